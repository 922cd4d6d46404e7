" Syntax of TOY, the functional-logic language of Trompo.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,39
syntax keyword toyDeclaration data type primitive where infix infixl infixr
syntax keyword toyInclude include includecflpfd
syntax keyword toyConditional if then else
syntax keyword toyBoolean true false
syntax keyword toyType bool char int io real unit

syntax match toyVariable "\<[A-Z_][A-Za-z0-9_']*"
syntax match toyNumber "\<\d\+\(\.\d\+\([eE][-+]\=\d\+\)\=\)\="
syntax match toyOperator "[-#&*+./:<=>\\^|$!?@~]\+"
syntax match toyReserved "\(<==\|-->\|->\|::\|:-\|=\)[-#&*+./:<=>\\^|$!?@~]\@!"
syntax match toySignature "^[a-z][A-Za-z0-9_']*\ze\s*::"
syntax match toyCharacter "'\([^'\\]\|\\.\)'"
syntax region toyString start=+"+ skip=+\\.+ end=+"+ oneline
syntax match toyComment "%.*" contains=@Spell
syntax region toyBlockComment start="/\*" end="\*/" contains=toyBlockComment,@Spell
syntax sync fromstart

highlight default link toyDeclaration Keyword
highlight default link toyInclude Include
highlight default link toyConditional Conditional
highlight default link toyBoolean Boolean
highlight default link toyType Type
highlight default link toyVariable Identifier
highlight default link toyNumber Number
highlight default link toyOperator Operator
highlight default link toyReserved Special
highlight default link toySignature Function
highlight default link toyCharacter Character
highlight default link toyString String
highlight default link toyComment Comment
highlight default link toyBlockComment Comment

let b:current_syntax = 'toy'
