:- module(trompo_toy_cheap,
          [ cheap_integer//3,           % +Expression, +Frame, -Arithmetic
            cheap_test//3,              % +Expression, +Frame, -Test
            is_numeric/1,               % +Expression
            refutation/3,               % +Rivals, +Frame, -Test
            prolog_arithmetic/3         % ?Name, ?Operands, ?Arithmetic
          ]).
:- use_module('../symbols', [symbol/4]).
:- use_module(core, [data_term/3]).
:- use_module(frames).
:- autoload(library(apply), [convlist/3, foldl/5, maplist/2, maplist/3]).
:- autoload(library(lists), [append/3, same_length/2]).

/** <module> Expressions that are safe to evaluate early (cheap eagerness)

Small sums and comparisons of integers cannot fail, loop or choose. So when their variables turn out to hold integers,
they can be evaluated before they are needed. The grammar rules give the tests for that, and fail on other expressions.
*/

%!  prolog_arithmetic(?Name:atom, ?Operands:list, ?Arithmetic) is nondet.
prolog_arithmetic(+, [X, Y], X + Y).
prolog_arithmetic(-, [X, Y], X - Y).
prolog_arithmetic(*, [X, Y], X * Y).
prolog_arithmetic(min, [X, Y], min(X, Y)).
prolog_arithmetic(max, [X, Y], max(X, Y)).
prolog_arithmetic(abs, [X], abs(X)).
prolog_arithmetic(uminus, [X], -X).
prolog_arithmetic(div, [X, Y], X div Y).
prolog_arithmetic(mod, [X, Y], X mod Y).

%!  cheap_integer(+Expression, +Frame, -Arithmetic)// is semidet.
cheap_integer(Expression, Frame, Arithmetic) -->
    cheap(6, Frame, Expression, Arithmetic).

cheap(_, _, const(Integer), Integer) -->
    !,
    { integer(Integer) }.
cheap(_, Frame, var(Slot), Value) -->
    !,
    { known(Frame, Slot, Value, _),
      \+ compound(Value)
    },
    [integer(Value)].
cheap(Depth, Frame, arithmetic(Name, Operands, _), Arithmetic) -->
    { succ(Deeper, Depth) },
    foldl(cheap(Deeper, Frame), Operands, Values),
    harmless(Name, Values),
    { once(prolog_arithmetic(Name, Values, Arithmetic)) }.

%   Squaring again and again would soon fill the memory with a number that may never be needed.
harmless(*, [X, Y]) -->
    { \+ integer(X),
      \+ integer(Y)
    },
    !,
    [min(abs(X), abs(Y)) < 0x1000000000000].
harmless(Name, [_, Divisor]) -->
    { memberchk(Name, [div, mod]) },
    !,
    [Divisor =\= 0].
harmless(_, _) -->
    [].

%!  cheap_test(+Expression, +Frame, -Test)// is semidet.
cheap_test(compare(Operator, Left, Right, _), Frame, Test) -->
    cheap_integer(Left, Frame, X),
    cheap_integer(Right, Frame, Y),
    { Test =.. [Operator, X, Y] }.
cheap_test(equal(Left, Right), Frame, Test) -->
    cheap_test(compare(=:=, Left, Right, none), Frame, Test).
cheap_test(differ(Left, Right), Frame, Test) -->
    cheap_test(compare(=\=, Left, Right, none), Frame, Test).

%!  is_numeric(+Expression) is semidet.
%
%   If its variables hold numbers, Expression soon gives one value or raises an error, and does nothing else.
is_numeric(Expression) :-
    numeric(6, Expression).

numeric(_, var(_)).
numeric(_, const(Value)) :-
    atomic(Value).
numeric(Depth, Expression) :-
    succ(Deeper, Depth),
    numeric_operands(Expression, Operands),
    maplist(numeric(Deeper), Operands).

numeric_operands(arithmetic(_, Operands, _), Operands).
numeric_operands(compare(_, Left, Right, _), [Left, Right]).
numeric_operands(equal(Left, Right), [Left, Right]).
numeric_operands(differ(Left, Right), [Left, Right]).
numeric_operands(if(_, Test, Then, Else), [Test, Then, Else]).
numeric_operands(call(Id, Arguments, _), Arguments) :-
    symbol(Id, numeric, _, _).
numeric_operands(primitive(trompo_toy_basic, Name, Moded, _), Operands) :-
    memberchk(Name, [/, sqrt, exp, ln, sin, cos, gcd, toReal, round, trunc, floor, ceiling]),
    maplist(arg(1), Moded, Operands).

%!  refutation(+Rivals:list, +Frame, -Test) is semidet.
%
%   If Test succeeds, none of the rules Rivals applies. Test binds and evaluates nothing.
refutation(Rivals, Frame, Test) :-
    is_list(Rivals),
    maplist(rule_refutation(Frame), Rivals, Tests),
    conjunction(Tests, Test).

rule_refutation(Frame, Tests-Conditions, Refutation) :-
    convlist(clash(Frame), Tests, Clashes),
    false_conditions(Conditions, Frame, Falsehoods),
    append(Clashes, Falsehoods, [First|Others]),
    any(Others, First, Refutation).

any([], Last, Last).
any([Next|Tests], First, (First -> true ; Rest)) :-
    any(Tests, Next, Rest).

clash(Frame, Slot-con(Name, Patterns), Test) :-
    known(Frame, Slot, Value, _),
    (   integer(Name)
    ->  Test = (integer(Value), Value \== Name)
    ;   \+ number(Name),
        same_length(Patterns, Fields),
        data_term(Name, Fields, Template),
        Test = (nonvar(Value), \+ Value = Template, \+ Value = '$lazy'(_, _))
    ).

false_conditions([Condition|Conditions], Frame, [Test|Tests]) :-
    falsehood(Condition, Frame, Test),
    !,
    false_conditions(Conditions, Frame, Tests).
false_conditions(_, _, []).

falsehood(Condition, Frame, (Numbers, \+ Holds)) :-
    cheap_test(Condition, Frame, Holds, Guards, []),
    \+ Condition = equal(var(_), var(_)),
    \+ Condition = differ(var(_), var(_)),
    conjunction(Guards, Numbers).
falsehood(equal(var(Left), var(Right)), Frame, (atomic(X), atomic(Y), X \== Y, \+ float(X), \+ float(Y))) :-
    known(Frame, Left, X, _),
    known(Frame, Right, Y, _).
falsehood(differ(var(Left), var(Right)), Frame, (atomic(X), X == Y)) :-
    known(Frame, Left, X, _),
    known(Frame, Right, Y, _).
falsehood(if(_, Left, _, const(false)), Frame, Test) :-
    falsehood(Left, Frame, Test).
