:- module(trompo_toy_lexer,
          [ tokens/3,                   % +Source, +Text, -Tokens
            symbolic_name/1             % +Name
          ]).
:- set_prolog_flag(optimise, true).
:- autoload(library(lists), [append/2]).

/** <module> From characters to tokens

A token is `t(Kind, Place, Span)`. Place is `first(Column)` for the first token of a line, else `later(Column)`. Kind is
`name(A)`, `var(A)`, `op(A)`, `quoted(A)` (a name in backquotes), `literal(Value)`, `string(Codes)`, an atom for a
keyword, reserved symbol or bracket, or `bad(Message)`, which the parser reports when it gets there.
*/

%!  tokens(+Source:atom, +Text:string, -Tokens:list) is det.
tokens(Source, Text, Tokens) :-
    string_codes(Text, Codes),
    scan(Codes, Source, 0, 1, first, Tokens).

scan([], _, _, _, _, []).
scan([Code|Codes], Source, Offset, Column, Order, Tokens) :-
    (   blank(Code, Column, Column1, Order, Order1)
    ->  Offset1 is Offset + 1,
        scan(Codes, Source, Offset1, Column1, Order1, Tokens)
    ;   Code == 0'%
    ->  rest_of_line(Codes, Rest, 1, Length),
        Offset1 is Offset + Length,
        scan(Rest, Source, Offset1, Column, Order, Tokens)
    ;   Code == 0'/,
        Codes = [0'*|Inside]
    ->  Offset1 is Offset + 2,
        Column1 is Column + 2,
        comment(Inside, 1, span(Source, Offset, Offset1), Offset1, Column1, Order, Tokens)
    ;   token(Code, Codes, Rest, Kind, Length),
        Offset1 is Offset + Length,
        Column1 is Column + Length,
        place(Order, Column, Place),
        Tokens = [t(Kind, Place, span(Source, Offset, Offset1))|More],
        scan(Rest, Source, Offset1, Column1, later, More)
    ).

place(first, Column, first(Column)).
place(later, Column, later(Column)).

blank(0' , Column, Next, Order, Order) :-
    Next is Column + 1.
blank(0'\n, _, 1, _, first).
blank(0'\t, Column, Next, Order, Order) :-
    Next is (Column + 7) // 8 * 8 + 1.
blank(0'\r, Column, Column, Order, Order).
blank(0'\f, Column, Column, Order, Order).
blank(0xA0, Column, Next, Order, Order) :-
    Next is Column + 1.
blank(0xFEFF, Column, Column, Order, Order).

rest_of_line([Code|Codes], Rest, Length0, Length) :-
    Code \== 0'\n,
    !,
    Length1 is Length0 + 1,
    rest_of_line(Codes, Rest, Length1, Length).
rest_of_line(Rest, Rest, Length, Length).

comment(Codes, 0, span(Source, _, _), Offset, Column, Order, Tokens) :-
    !,
    scan(Codes, Source, Offset, Column, Order, Tokens).
comment([], _, Start, _, _, _, [t(bad("this comment is never closed"), first(1), Start)]).
comment([Code|Codes], Depth, Start, Offset, Column, Order, Tokens) :-
    (   Codes = [Second|Rest],
        comment_bracket(Code, Second, Change)
    ->  Depth1 is Depth + Change,
        Offset1 is Offset + 2,
        Column1 is Column + 2,
        comment(Rest, Depth1, Start, Offset1, Column1, Order, Tokens)
    ;   Offset1 is Offset + 1,
        (   blank(Code, Column, Column1, Order, Order1)
        ->  true
        ;   Column1 is Column + 1,
            Order1 = Order
        ),
        comment(Codes, Depth, Start, Offset1, Column1, Order1, Tokens)
    ).

comment_bracket(0'/, 0'*, 1).
comment_bracket(0'*, 0'/, -1).

%   token(+First, +Codes, -Rest, -Kind, -Length)
token(Code, Codes, Codes, Kind, 1) :-
    punctuation(Code, Kind),
    !.
token(Code, Codes, Rest, Kind, Length) :-
    digit(Code),
    !,
    number_token([Code|Codes], Rest, Kind, Length).
token(Code, Codes, Rest, Kind, Length) :-
    symbol(Code),
    !,
    symbols(Codes, More, Rest),
    atom_codes(Name, [Code|More]),
    atom_length(Name, Length),
    (   reserved(Name)
    ->  Kind = Name
    ;   Kind = op(Name)
    ).
token(Code, Codes, Rest, Kind, Length) :-
    code_type(Code, prolog_identifier_continue),
    !,
    word(Codes, More, Rest),
    atom_codes(Name, [Code|More]),
    atom_length(Name, Length),
    (   code_type(Code, prolog_var_start)
    ->  Kind = var(Name)
    ;   reserved(Name)
    ->  Kind = Name
    ;   Kind = name(Name)
    ).
token(0'", Codes, Rest, Kind, Length) :-
    !,
    quoted(Codes, 0'", Rest, Contents, 1, Length, Fault),
    (   var(Fault)
    ->  Kind = string(Contents)
    ;   Kind = bad(Fault)
    ).
token(0'', Codes, Rest, Kind, Length) :-
    !,
    quoted(Codes, 0'', Rest, Contents, 1, Length, Fault),
    (   nonvar(Fault)
    ->  Kind = bad(Fault)
    ;   Contents = [Code]
    ->  Kind = literal('$char'(Code))
    ;   Kind = bad("single quotes hold one character; a string takes double quotes")
    ).
token(0'`, Codes, Rest, quoted(Name), Length) :-
    word(Codes, [First|More], [0'`|Rest]),
    code_type(First, prolog_atom_start),
    !,
    atom_codes(Name, [First|More]),
    atom_length(Name, Letters),
    Length is Letters + 2.
token(Code, Codes, Codes, bad("the character U+~|~`0t~16R~4+ has no meaning here"-[Code]), 1).

punctuation(0'(, '(').
punctuation(0'), ')').
punctuation(0'[, '[').
punctuation(0'], ']').
punctuation(0'{, '{').
punctuation(0'}, '}').
punctuation(0',, ',').
punctuation(0';, ';').

reserved(if).
reserved(then).
reserved(else).
reserved(where).
reserved(=).
reserved(:-).
reserved(::).
reserved(<==).
reserved(->).
reserved(-->).
reserved('|').

%!  symbolic_name(+Name:atom) is semidet.
%
%   Name is written with symbols, as an operator.
symbolic_name(Name) :-
    sub_atom(Name, 0, 1, _, First),
    char_code(First, Code),
    symbol(Code).

symbol(Code) :-
    Code < 127,
    \+ (Code >= 0'a, Code =< 0'z),
    memberchk(Code, `=<>-+*/#\\|:.&^$!?@~`).

digit(Code) :-
    Code >= 0'0,
    Code =< 0'9.

symbols([Code|Codes], [Code|More], Rest) :-
    symbol(Code),
    \+ (Code == 0'/, Codes = [0'*|_]),
    !,
    symbols(Codes, More, Rest).
symbols(Rest, [], Rest).

word([Code|Codes], [Code|More], Rest) :-
    (   Code == 0''
    ->  true
    ;   code_type(Code, prolog_identifier_continue)
    ),
    !,
    word(Codes, More, Rest).
word(Rest, [], Rest).

digits([Code|Codes], [Code|More], Rest) :-
    digit(Code),
    !,
    digits(Codes, More, Rest).
digits(Rest, [], Rest).

number_token(Codes, Rest, Kind, Length) :-
    digits(Codes, Whole, AfterWhole),
    fraction(AfterWhole, Fraction, AfterFraction),
    exponent(AfterFraction, Exponent, Rest),
    append([Whole, Fraction, Exponent], Written),
    length(Written, Length),
    (   Length =< 100_000,
        catch(number_codes(Value, Written), error(syntax_error(_), _), fail)
    ->  Kind = literal(Value)
    ;   Kind = bad("this number is too large")
    ).

fraction([0'.|Codes], [0'., Digit|Digits], Rest) :-
    digits(Codes, [Digit|Digits], Rest),
    !.
fraction(Rest, [], Rest).

exponent([Letter|Codes], [0'e, Sign, Digit|Digits], Rest) :-
    memberchk(Letter, `eE`),
    (   Codes = [Sign|Unsigned],
        memberchk(Sign, `+-`)
    ->  true
    ;   Sign = 0'+,
        Unsigned = Codes
    ),
    digits(Unsigned, [Digit|Digits], Rest),
    !.
exponent(Rest, [], Rest).

%   quoted(+Codes, +Quote, -Rest, -Contents, +Length0, -Length, -Fault) leaves Fault unbound if all is well.
quoted([Quote|Rest], Quote, Rest, [], Length0, Length, _) :-
    !,
    Length is Length0 + 1.
quoted([0'\\, Letter|Codes], Quote, Rest, [Code|Contents], Length0, Length, Fault) :-
    Letter \== 0'\n,
    !,
    (   escape(Letter, Code)
    ->  true
    ;   ignore(Fault = "unknown escape `\\~c`"-[Letter])
    ),
    Length1 is Length0 + 2,
    quoted(Codes, Quote, Rest, Contents, Length1, Length, Fault).
quoted([Code|Codes], Quote, Rest, [Code|Contents], Length0, Length, Fault) :-
    Code \== 0'\n,
    !,
    Length1 is Length0 + 1,
    quoted(Codes, Quote, Rest, Contents, Length1, Length, Fault).
quoted(Rest, _, Rest, [], Length, Length, Fault) :-
    ignore(Fault = "this quote is not closed on its line").

escape(0'n, 0'\n).
escape(0't, 0'\t).
escape(0'r, 0'\r).
escape(0'\\, 0'\\).
escape(0'', 0'').
escape(0'", 0'").
