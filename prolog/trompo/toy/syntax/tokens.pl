:- module(trompo_toy_tokens,
          [ peek//2,                    % ?Kind, -Span
            expect//2,                  % +Kind, -Span
            unexpected//1,              % +Expected
            separated//2,               % :Item, -Items
            block//3                    % :Item, -Items, -Span
          ]).
:- use_module('../diagnostics', [reject/3]).
:- use_module('../source', [span_text/2]).

/** <module> What the grammars of expressions and declarations share

The grammars read `Kind-Span` pairs and never backtrack: at a token that fits nowhere they raise a syntax error.
*/

:- meta_predicate
    separated(3, -, ?, ?),
    block(3, -, -, ?, ?).

%!  peek(?Kind, -Span)// is semidet.
peek(Kind, Span, Tokens, Tokens) :-
    Tokens = [Kind-Span|_].

%!  expect(+Kind:atom, -Span)// is det.
expect(Kind, Span) -->
    (   [Kind-Span]
    ->  []
    ;   unexpected("`~w`"-[Kind])
    ).

%!  unexpected(+Expected)// is det.
%
%   Raises a syntax error at the next token.
unexpected(Expected) -->
    [Kind-Span],
    {   Kind = bad(Fault)
    ->  (   Fault = Format-Arguments
        ->  format(string(Text), Format, Arguments)
        ;   Text = Fault
        ),
        reject(Span, "syntax error: ~s"-[Text], [])
    ;   token_description(Kind, Span, Found),
        findall(note-Hint, hint(Kind, Hint), Notes),
        reject(Span, "syntax error", [expected-Expected, found-Found|Notes])
    }.

token_description(end, span(goal, _, _), "the end of the goal") :-
    !.
token_description(end, _, "the end of the declaration") :-
    !.
token_description(close, _, "the end of the block") :-
    !.
token_description(next, _, "a new line of the block") :-
    !.
token_description(_, Span, "`~s`"-[Text]) :-
    span_text(Span, Text).

hint(=, "`=` defines a function; equality is `==`, and a declaration starts at the left margin").
hint(::, "a signature starts at the left margin").
hint(->, "a lambda is written `\\X -> X + 1`").

%!  separated(:Item, -Items:list)// is det.
%
%   One or more items, with commas between them.
separated(Item, [First|Rest]) -->
    call(Item, First),
    (   [','-_]
    ->  separated(Item, Rest)
    ;   { Rest = [] }
    ).

%!  block(:Item, -Items:list, -Span)// is det.
%
%   One or more items, in braces or laid out. Span is that of the last one.
block(Item, Items, Span) -->
    (   ['{'-_]
    ->  block_items(Item, '}', Items, Span)
    ;   [open-_]
    ->  block_items(Item, close, Items, Span)
    ;   unexpected("a block")
    ).

block_items(Item, Closer, [First|Rest], Span) -->
    call(Item, First),
    (   separators
    ->  { Separated = true }
    ;   { Separated = false }
    ),
    (   [Closer-_]
    ->  { Rest = [],
          functor(First, _, Arity),
          arg(Arity, First, Span)
        }
    ;   { Separated == true }
    ->  block_items(Item, Closer, Rest, Span)
    ;   { Closer == close }
    ->  unexpected("an operator or a new line")
    ;   unexpected("`;` or `}`")
    ).

separators -->
    [Kind-_],
    { memberchk(Kind, [;, next]) },
    (   separators
    ->  []
    ;   []
    ).
