:- module(trompo_toy_expressions,
          [ expression//1,              % -Expression
            equation//1                 % -Rule
          ]).
:- use_module('../diagnostics', [reject/3]).
:- use_module('../source', [span_of/2, join_spans/3]).
:- use_module(tokens).
:- autoload(library(lists), [last/2]).

/** <module> The grammar of expressions and rules

Patterns are parsed as expressions, and operators are left in a flat list, `operators(Items, Span)`: only the
declarations of the whole program tell constructors from functions, and give priorities. An absent part is `none`.
*/

%!  equation(-Rule)// is det.
%
%   Rule is `rule(Left, Result, Conditions, Locals, Span)`. Guards become nested conditionals.
equation(rule(Left, Result, Conditions, Locals, Span)) -->
    expression(Left),
    (   [(:-)-Neck]
    ->  { Result = truth(Neck) },
        separated(expression, Conditions)
    ;   result(Result),
        (   [(<==)-_]
        ->  separated(expression, Conditions)
        ;   { Conditions = [] }
        )
    ),
    (   [where-_]
    ->  block(equation, Locals, _)
    ;   { Locals = [] }
    ),
    { last([Result|Conditions], Last),
      spanning(Left, Last, Span)
    }.

result(Result) -->
    (   [Kind-_],
        { memberchk(Kind, [=, -->]) }
    ->  expression(Result)
    ;   peek('|', _)
    ->  guards(=, Result)
    ;   unexpected("`=`, `:-` or `::`")
    ).

guards(Arrow, guarded(Test, Then, Else, Span)) -->
    ['|'-_],
    !,
    expression(Test),
    expect(Arrow, _),
    expression(Then),
    guards(Arrow, Else),
    { spanning(Test, Then, Span) }.
guards(_, none) -->
    [].

spanning(First, Last, Span) :-
    span_of(First, From),
    reaching(From, Last, Span).

reaching(From, Last, Span) :-
    span_of(Last, To),
    join_spans(From, To, Span).

%!  expression(-Expression)// is det.
expression(Expression) -->
    operator_items(Items, Trailing),
    (   { Trailing == none }
    ->  { items_expression(Items, Expression) }
    ;   unexpected("an expression")
    ).

items_expression([Expression], Expression) :-
    !.
items_expression([First|Items], operators([First|Items], Span)) :-
    last(Items, Last),
    spanning(First, Last, Span),
    length(Items, Length),
    most_operators(Most),
    (   Length =< 2 * Most
    ->  true
    ;   reject(Span, "syntax error: more than ~D operators in a row"-[Most], [])
    ).

most_operators(10_000).

%   Trailing is an operator that a closing parenthesis follows, as in the section `(2 *)`.
operator_items([minus(Span)|Items], Trailing) -->
    [op(-)-Span],
    !,
    operator_items(Items, Trailing).
operator_items([Operand|Items], Trailing) -->
    operand(Operand),
    (   operator(Operator)
    ->  (   peek(')', _)
        ->  { Items = [],
              Trailing = Operator
            }
        ;   { Items = [Operator|More] },
            operator_items(More, Trailing)
        )
    ;   { Items = [],
          Trailing = none
        }
    ).

operator(operator(Name, Span)) -->
    [Kind-Span],
    { operator_token(Kind, Name) }.

operator_token(op(Name), Name).
operator_token(quoted(Name), Name).

operand(if(Test, Then, Else, Span)) -->
    [if-Start],
    !,
    expression(Test),
    expect(then, _),
    expression(Then),
    (   [else-_]
    ->  expression(Else),
        { reaching(Start, Else, Span) }
    ;   { Else = none,
          reaching(Start, Then, Span)
        }
    ).
operand(lambda([Pattern|Patterns], Body, Span)) -->
    [op(\)-Start],
    !,
    required_atom("a pattern", Pattern),
    atoms(Patterns),
    expect(->, _),
    expression(Body),
    { reaching(Start, Body, Span) }.
operand(let(Locals, Body, Span)) -->
    [let-Start],
    !,
    block(equation, Locals, _),
    expect(in, _),
    expression(Body),
    { reaching(Start, Body, Span) }.
operand(case(Subject, Alternatives, Span)) -->
    [case-Start],
    !,
    expression(Subject),
    expect(of, _),
    block(alternative, Alternatives, End),
    { join_spans(Start, End, Span) }.
operand(Expression) -->
    [do-Start],
    !,
    block(statement, Statements, End),
    { join_spans(Start, End, Span),
      (   Statements = [Actions],
          ( Actions = var(_, _) ; Actions = parenthesised(_, _) )
      ->  Expression = apply(name(do, Start), [Actions], Span)
      ;   Expression = do(Statements, Span)
      )
    }.
operand(Expression) -->
    required_atom("an expression", Head),
    atoms(Arguments),
    {   last(Arguments, Last)
    ->  spanning(Head, Last, Span),
        Expression = apply(Head, Arguments, Span)
    ;   Expression = Head
    }.

alternative(alternative(Pattern, Body, Span)) -->
    expression(Pattern),
    (   peek('|', _)
    ->  guards(->, Body)
    ;   expect(->, _),
        expression(Body)
    ),
    { spanning(Pattern, Body, Span) }.

%   A statement of a `do` block, or a qualifier of a list comprehension.
statement(Statement) -->
    [let-Start],
    !,
    block(equation, Locals, End),
    (   [in-_]
    ->  expression(Body),
        { reaching(Start, Body, Span),
          Statement = let(Locals, Body, Span)
        }
    ;   { join_spans(Start, End, Span),
          Statement = locals(Locals, Span)
        }
    ).
statement(Statement) -->
    expression(First),
    statement_from(First, Statement).

statement_from(Pattern, draw(Pattern, From, Span)) -->
    [(<-)-_],
    !,
    expression(From),
    { spanning(Pattern, From, Span) }.
statement_from(Expression, Expression) -->
    [].

required_atom(Expected, Atom) -->
    (   [Kind-Span],
        atom(Kind, Span, Atom)
    ->  []
    ;   unexpected(Expected)
    ).

atoms([Atom|Atoms]) -->
    [Kind-Span],
    atom(Kind, Span, Atom),
    !,
    atoms(Atoms).
atoms([]) -->
    [].

atom(var(Name), Span, var(Name, Span)) -->
    [].
atom(name(Name), Span, name(Name, Span)) -->
    [].
atom(literal(Value), Span, literal(Value, Span)) -->
    [].
atom(string(Codes), Span, string(Codes, Span)) -->
    [].
atom('(', Start, Atom) -->
    parenthesised(Atom, Span),
    closer(')', Start, Span).
atom('[', Start, Atom) -->
    bracketed(Atom, Span),
    closer(']', Start, Span).

closer(Bracket, Start, Span) -->
    (   [Bracket-End]
    ->  { join_spans(Start, End, Span) }
    ;   unexpected("`,` or `~w`"-[Bracket])
    ).

parenthesised(tuple([], Span), Span) -->
    peek(')', _),
    !.
parenthesised(name(Name, Span), Span) -->
    operator(operator(Name, _)),
    peek(')', _),
    !.
parenthesised(right_section(Operator, Operand, Span), Span) -->
    operator(Operator),
    { Operator \= operator(-, _) },
    \+ lambda_follows(Operator),
    !,
    expression(Operand).
parenthesised(Expression, Span) -->
    operator_items(Items, Trailing),
    { items_expression(Items, First) },
    (   { Trailing \== none }
    ->  { Expression = left_section(First, Trailing, Span) }
    ;   [','-_]
    ->  separated(expression, Others),
        { Expression = tuple([First|Others], Span) }
    ;   { Expression = parenthesised(First, Span) }
    ).

lambda_follows(operator(\, _)) -->
    atoms(_),
    [(->)-_].

bracketed(list([], none, Span), Span) -->
    peek(']', _),
    !.
bracketed(Expression, Span) -->
    separated(expression, Elements),
    after_elements(Elements, Expression, Span).

after_elements([Element], comprehension(Element, Qualifiers, Span), Span) -->
    ['||'-_],
    !,
    separated(statement, Qualifiers).
after_elements(Elements, Expression, Span) -->
    ['|'-_],
    !,
    expression(Tail),
    (   { Elements = [Element] },
        peek(<-, _)
    ->  statement_from(Tail, First),
        (   [','-_]
        ->  separated(statement, Others)
        ;   { Others = [] }
        ),
        { Expression = comprehension(Element, [First|Others], Span) }
    ;   { Expression = list(Elements, Tail, Span) }
    ).
after_elements(Starts, range(Starts, Limits, Span), Span) -->
    { Starts \= [_, _, _|_] },
    [(..)-_],
    !,
    (   peek(']', _)
    ->  { Limits = [] }
    ;   expression(Limit),
        { Limits = [Limit] }
    ).
after_elements(Elements, list(Elements, none, Span), Span) -->
    [].
