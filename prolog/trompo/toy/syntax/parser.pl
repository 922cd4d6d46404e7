:- module(trompo_toy_parser,
          [ parse_declaration/3,        % +Claimed, +Tokens, -Declaration
            parse_goal/3                % +Claimed, +Tokens, -Conditions
          ]).
:- use_module('../source', [span_of/2, join_spans/3]).
:- use_module(expressions).
:- use_module(layout, [lay_out/3]).
:- use_module(tokens).
:- autoload(library(lists), [last/2]).

/** <module> The grammar of declarations and types

| Declaration | |
|---|---|
| `include(File, Span)` | |
| `data(Name, Parameters, Constructors, Span)` | each is `constructor(Name, Types, Span)` |
| `synonym(Name, Parameters, Type, Span)` | |
| `fixity(Grouping, Priority, Operators, Span)` | |
| `signature(Names, Type, Span)`, `primitive(Names, Type, Span)` | |
| `rule(Left, Result, Conditions, Locals, Span)` | see expressions.pl |
*/

%!  parse_declaration(+Claimed:list(atom), +Tokens:list, -Declaration) is det.
%
%   @error toy_error(_) for a syntax error.
parse_declaration(Claimed, Tokens, Declaration) :-
    lay_out(Claimed, Tokens, LaidOut),
    whole(declaration(Declaration), "the end of the declaration", LaidOut, _).

%!  parse_goal(+Claimed:list(atom), +Tokens:list, -Conditions:list) is det.
%
%   @error toy_error(_) for a syntax error.
parse_goal(Claimed, Tokens, Conditions) :-
    lay_out(Claimed, Tokens, LaidOut),
    whole(separated(expression, Conditions), "an operator, `,` or the end of the goal", LaidOut, _).

whole(Grammar, Expected) -->
    call(Grammar),
    (   [end-_]
    ->  []
    ;   unexpected(Expected)
    ).

declaration(include(File, Span)) -->
    [name(include)-_],
    !,
    (   [string(Codes)-Span]
    ->  { atom_codes(File, Codes) }
    ;   unexpected("a file name in double quotes")
    ).
declaration(include('cflpfd.toy', Span)) -->
    [name(includecflpfd)-Span],
    !.
declaration(data(Name, Parameters, Constructors, Span)) -->
    [name(data)-_],
    !,
    type_head(Name, Parameters, Span),
    constructors(Constructors).
declaration(synonym(Name, Parameters, Type, Span)) -->
    [name(type)-_],
    !,
    type_head(Name, Parameters, Span),
    type(Type).
declaration(fixity(Grouping, Priority, Operators, Span)) -->
    [name(Keyword)-Span],
    { grouping(Keyword, Grouping) },
    !,
    (   [literal(Priority)-_],
        { integer(Priority) }
    ->  separated(declared_operator, Operators)
    ;   unexpected("a priority, such as 50")
    ).
declaration(primitive(Names, Type, Span)) -->
    [name(primitive)-Span],
    !,
    (   function_names(Names)
    ->  expect(::, _),
        type(Type)
    ;   unexpected("a function name")
    ).
declaration(signature(Names, Type, Span)) -->
    function_names(Names),
    [(::)-Span],
    !,
    type(Type).
declaration(Rule) -->
    equation(Rule).

grouping(infix, none).
grouping(infixl, left).
grouping(infixr, right).

declared_operator(Name) -->
    (   [Kind-_],
        { memberchk(Kind, [op(Name), quoted(Name), name(Name)]) }
    ->  []
    ;   ['('-_, op(Name)-_, ')'-_]
    ->  []
    ;   unexpected("an operator")
    ).

function_names([name(Name, Span)|Names]) -->
    (   [name(Name)-Span]
    ->  []
    ;   ['('-_, op(Name)-Span, ')'-_]
    ),
    (   [','-_]
    ->  function_names(Names)
    ;   { Names = [] }
    ).

type_head(Name, Parameters, Span) -->
    (   [name(Name)-Span]
    ->  type_parameters(Parameters),
        expect(=, _)
    ;   unexpected("a type name, which starts with a small letter")
    ).

type_parameters([var(Name, Span)|Parameters]) -->
    [var(Name)-Span],
    !,
    type_parameters(Parameters).
type_parameters([]) -->
    [].

constructors([Constructor|Constructors]) -->
    constructor(Constructor),
    (   ['|'-_]
    ->  constructors(Constructors)
    ;   { Constructors = [] }
    ).

constructor(constructor(Name, Types, Span)) -->
    ['('-_, op(Name)-Span, ')'-_],
    !,
    simple_types(Types).
constructor(Constructor) -->
    applied_type(Left),
    [Kind-Span],
    { memberchk(Kind, [op(Name), quoted(Name)]) },
    !,
    required_type(Right),
    { Constructor = constructor(Name, [Left, Right], Span) }.
constructor(constructor(Name, Types, Span)) -->
    [name(Name)-Span],
    !,
    simple_types(Types).
constructor(_) -->
    unexpected("a constructor, which starts with a small letter").

type(Type) -->
    required_type(Left),
    (   [(->)-_]
    ->  type(Right),
        { span_of(Left, From),
          span_of(Right, To),
          join_spans(From, To, Span),
          Type = function(Left, Right, Span)
        }
    ;   { Type = Left }
    ).

required_type(Type) -->
    (   applied_type(Type)
    ->  []
    ;   unexpected("a type")
    ).

applied_type(named(Name, Arguments, Span)) -->
    [name(Name)-Start],
    !,
    simple_types(Arguments),
    {   last(Arguments, Last)
    ->  span_of(Last, End),
        join_spans(Start, End, Span)
    ;   Span = Start
    }.
applied_type(Type) -->
    [Kind-Span],
    simple_type(Kind, Span, Type).

simple_types([Type|Types]) -->
    [Kind-Span],
    simple_type(Kind, Span, Type),
    !,
    simple_types(Types).
simple_types([]) -->
    [].

simple_type(var(Name), Span, var(Name, Span)) -->
    [].
simple_type(name(Name), Span, named(Name, [], Span)) -->
    [].
simple_type('[', Start, list(Element, Span)) -->
    type(Element),
    expect(']', End),
    { join_spans(Start, End, Span) }.
simple_type('(', Start, Type) -->
    (   peek(')', _)
    ->  { Types = [] }
    ;   separated(type, Types)
    ),
    expect(')', End),
    {   Types = [Type]
    ->  true
    ;   join_spans(Start, End, Span),
        Type = tuple(Types, Span)
    }.
