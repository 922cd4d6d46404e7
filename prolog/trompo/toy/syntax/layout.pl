:- module(trompo_toy_layout,
          [ split_declarations/2,       % +Tokens, -Declarations
            claimed_words/2,            % +Declarations, -Words
            lay_out/3                   % +Claimed, +Tokens, -LaidOut
          ]).
:- use_module('../diagnostics', [reject/3]).
:- autoload(library(lists), [append/3, member/2]).

/** <module> The layout rule

Cuts a file into declarations, and writes the braces and semicolons that indentation stands for.

The original language has no `let`, `case`, `do` blocks, lambdas or ranges, and its programs may use their words and
symbols as names. So they become keywords only here, and only where the old reading is impossible.
*/

deepest_nesting(1000).

%!  split_declarations(+Tokens:list, -Declarations:list(list)) is det.
split_declarations([], []).
split_declarations([First|Tokens], Declarations) :-
    (   First = t('{', _, _),
        append(Inside, [t('}', _, _)], Tokens)
    ->  declarations(Inside, 0, Declarations)
    ;   First = t(_, Place, _),
        arg(1, Place, Margin),
        declarations([First|Tokens], Margin, Declarations)
    ).

declarations([], _, []).
declarations([Token|Tokens], Margin, Declarations) :-
    (   Token = t(;, _, _)
    ->  declarations(Tokens, Margin, Declarations)
    ;   Declarations = [[Token|Own]|More],
        declaration(Tokens, Margin, 0, plain, Own, Rest),
        declarations(Rest, Margin, More)
    ).

%   Once a block may have opened, a semicolon belongs to that block.
declaration([], _, _, _, [], []).
declaration([Token|Tokens], Margin, Braces, Blocks, Own, Rest) :-
    Token = t(Kind, Place, _),
    (   Braces == 0,
        ends_declaration(Kind, Place, Margin, Blocks)
    ->  Own = [],
        Rest = [Token|Tokens]
    ;   Own = [Token|More],
        brace_depth(Kind, Braces, Braces1),
        (   Braces == 0,
            may_open_block(Kind),
            Tokens \= [t('{', _, _)|_]
        ->  Blocks1 = blocks
        ;   Blocks1 = Blocks
        ),
        declaration(Tokens, Margin, Braces1, Blocks1, More, Rest)
    ).

ends_declaration(;, _, _, plain) :-
    !.
ends_declaration(Kind, first(Column), Margin, _) :-
    Column =< Margin,
    \+ continues(Kind).

may_open_block(where).
may_open_block(name(Word)) :-
    memberchk(Word, [let, of, do]).

brace_depth('{', Depth0, Depth) :-
    !,
    Depth is Depth0 + 1.
brace_depth('}', Depth0, Depth) :-
    !,
    Depth is max(0, Depth0 - 1).
brace_depth(_, Depth, Depth).

%   No item starts with one of these, so it continues the one before, whatever its column.
continues(Kind) :-
    memberchk(Kind, [then, else, where, in, <==, '|', ',', ')', ']', '}', =]).

%!  claimed_words(+Declarations:list(list), -Words:list(atom)) is det.
%
%   Words are those of the newer syntax that Declarations define as names of their own.
claimed_words(Declarations, Words) :-
    findall(Word,
            ( member(Tokens, Declarations),
              defining_token(Tokens, Kind),
              claimable(Kind, Word)
            ),
            Found),
    sort(Found, Words).

defining_token([t(name(data), _, _)|Tokens], Kind) :-
    !,
    member(t(Kind, _, _), Tokens).
defining_token(Tokens, Kind) :-
    left_side_token(Tokens, Kind).

left_side_token([t(First, _, _)|Tokens], Kind) :-
    \+ memberchk(First, [=, ::, :-, -->]),
    (   Kind = First
    ;   left_side_token(Tokens, Kind)
    ).

claimable(name(do), do).
claimable(op(..), ..).
claimable(op('||'), '||').
claimable(op(<-), <-).

%!  lay_out(+Claimed:list(atom), +Tokens:list, -LaidOut:list) is det.
%
%   LaidOut is one declaration or goal as `Kind-Span` pairs, with `open`, `next` and `close` where indentation opens,
%   continues and closes a block, and a last token `end`.
lay_out(Claimed, Tokens, LaidOut) :-
    keywords(Tokens, Claimed, [], Marked),
    Tokens = [t(_, _, Start)|_],
    blocks(Marked, [], Start, LaidOut).

keywords([], _, _, []).
keywords([t(Kind, Place, Span)|Tokens], Claimed, Seen, [t(Marked, Place, Span)|More]) :-
    (   keyword(Kind, Tokens, Claimed, Seen, Word)
    ->  Marked = Word,
        sort([Word|Seen], Seen1)
    ;   Marked = Kind,
        Seen1 = Seen
    ),
    keywords(Tokens, Claimed, Seen1, More).

keyword(name(let), Tokens, _, Seen, let) :-
    (   ( memberchk(do, Seen) ; memberchk('||', Seen) ; memberchk(<-, Seen) )
    ->  memberchk(t(=, _, _), Tokens)
    ;   followed_by(Tokens, =, name(in))
    ).
keyword(name(in), _, _, Seen, in) :-
    memberchk(let, Seen).
keyword(name(case), Tokens, _, _, case) :-
    followed_by(Tokens, name(of), ->).
keyword(name(of), _, _, Seen, of) :-
    memberchk(case, Seen).
keyword(name(do), [t(Next, _, _)|_], Claimed, _, do) :-
    (   Next == '{'
    ->  true
    ;   \+ memberchk(do, Claimed),
        memberchk(Next, [name(_), var(_), '(', if])
    ).
keyword(op(Symbol), _, Claimed, _, Symbol) :-
    claimable(op(Symbol), _),
    \+ memberchk(Symbol, Claimed).

followed_by([t(Kind, _, _)|Tokens], First, Second) :-
    (   Kind == First
    ->  memberchk(t(Second, _, _), Tokens)
    ;   followed_by(Tokens, First, Second)
    ).

%   The stack holds Depth-Context, where Context is block(Keyword, Column), `bracket` or `if`.
blocks([], Stack, span(Source, _, To), Out) :-
    End = span(Source, To, To),
    findall(close-End, member(_-block(_, _), Stack), Out, [end-End]).
blocks([t(Kind, Place, Span)|Tokens], Stack0, _, Out0) :-
    indentation(Place, Kind, Span, Stack0, Stack1, Out0, Out1),
    closing(Kind, Span, Stack1, Stack2, Out1, [Kind-Span|Out2]),
    opening(Kind, Span, Tokens, Rest, Stack2, Stack, Out2, Out),
    blocks(Rest, Stack, Span, Out).

indentation(first(Column), Kind, Span, Stack0, Stack, Out0, Out) :-
    innermost_block(Stack0, Margin, AtBlock),
    Column =< Margin,
    Kind \== in,
    !,
    (   Column < Margin
    ->  AtBlock = [_|Outer],
        Out0 = [close-Span|Out1],
        indentation(first(Column), Kind, Span, Outer, Stack, Out1, Out)
    ;   continues(Kind)
    ->  Stack = Stack0,
        Out0 = Out
    ;   Stack = AtBlock,
        Out0 = [next-Span|Out]
    ).
indentation(_, _, _, Stack, Stack, Out, Out).

innermost_block([Top|Stack], Margin, AtBlock) :-
    (   Top = _-block(_, Margin)
    ->  AtBlock = [Top|Stack]
    ;   Top = _-if,
        innermost_block(Stack, Margin, AtBlock)
    ).

%   A token that belongs to an enclosing construct closes the blocks opened since.
closing(Kind, Span, [_-Context|Stack0], Stack, Out0, Out) :-
    atom(Kind),
    closes(Kind, Context, Extent),
    !,
    (   Context = block(_, _)
    ->  Out0 = [close-Span|Out1]
    ;   Out0 = Out1
    ),
    (   Extent == last
    ->  Stack = Stack0,
        Out1 = Out
    ;   closing(Kind, Span, Stack0, Stack, Out1, Out)
    ).
closing(_, _, Stack, Stack, Out, Out).

closes(Kind, Context, Extent) :-
    memberchk(Kind, [')', ']', '}']),
    !,
    (   Context == bracket
    ->  Extent = last
    ;   Extent = more
    ).
closes(else, if, last).
closes(else, block(Keyword, _), more) :-
    Keyword \== where.
closes(then, block(of, _), more).
closes(in, block(let, _), last).
closes(in, Context, more) :-
    memberchk(Context, [if, block(of, _), block(do, _)]).
closes(Kind, Context, more) :-
    memberchk(Kind, [',', <==, where]),
    memberchk(Context, [if, block(of, _), block(do, _), block(let, _)]).

opening(Kind, Span, Tokens, Tokens, Stack0, Stack, Out, Out) :-
    opens(Kind, Context),
    !,
    push(Context, Span, Stack0, Stack).
opening(Kind, Span, [t(Next, Place, NextSpan)|Tokens], [t(Next, later(Column), NextSpan)|Tokens], Stack0, Stack,
        [open-NextSpan|Out], Out) :-
    memberchk(Kind, [where, let, of, do]),
    Next \== '{',
    !,
    arg(1, Place, Column),
    push(block(Kind, Column), Span, Stack0, Stack).
opening(_, _, Tokens, Tokens, Stack, Stack, Out, Out).

opens('(', bracket).
opens('[', bracket).
opens('{', bracket).
opens(if, if).

push(Context, _, [], [1-Context]) :-
    !.
push(Context, Span, [Depth0-Top|Stack], [Depth-Context, Depth0-Top|Stack]) :-
    Depth is Depth0 + 1,
    deepest_nesting(Limit),
    (   Depth =< Limit
    ->  true
    ;   reject(Span, "syntax error: nested more than ~D deep"-[Limit], [])
    ).
