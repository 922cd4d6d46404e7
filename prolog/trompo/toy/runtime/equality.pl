:- module(trompo_toy_equality,
          [ equality/3,                 % +Left, +Right, ?Truth
            disequality/3,              % +Left, +Right, ?Truth
            move_disequalities/1        % +Term
          ]).
:- set_prolog_flag(optimise, true).
:- use_module('../symbols', [symbol/4]).
:- use_module(backend, [end_direct_posting/0, is_solver_variable/1, send_constraint/3, solver_module/1]).
:- use_module(code, [head_form/2, normal_form/2]).
:- autoload(library(apply), [exclude/3, include/3, maplist/2]).
:- autoload(library(lists), [member/2, subset/2]).

/** <module> Strict equality and disequality

Both work from the outside in and from left to right, and evaluate no further than the first clash. A disequality on an
unbound variable waits in an attribute until the variable is bound, or until the solver gets to know it.
*/

%!  equality(+Left, +Right, ?Truth:boolean) is nondet.
%
%   Truth is `Left == Right`. Where that is open, first `true` and then `false`.
equality(Left, Right, Truth) :-
    (   Truth == true
    ->  equate(Left, Right)
    ;   decide([Left-Right], true, Truth)
    ).

%!  disequality(+Left, +Right, ?Truth:boolean) is nondet.
%
%   Truth is `Left /= Right`. Where that is open, first `true` and then `false`.
disequality(Left, Right, Truth) :-
    (   Truth == false
    ->  equate(Left, Right)
    ;   decide([Left-Right], false, Truth)
    ).

equate(Left, Right) :-
    head_form(Left, X),
    head_form(Right, Y),
    (   var(X)
    ->  bind(X, Y)
    ;   var(Y)
    ->  bind(Y, X)
    ;   X = [FirstX|RestX]
    ->  Y = [FirstY|RestY],
        equate(FirstX, FirstY),
        equate(RestX, RestY)
    ;   same_constructor(X, Y, Pairs, []),
        equate_pairs(Pairs)
    ).

equate_pairs([]).
equate_pairs([Left-Right|Pairs]) :-
    (   Pairs == []
    ->  equate(Left, Right)
    ;   equate(Left, Right),
        equate_pairs(Pairs)
    ).

same_constructor(X, Y, Pairs, Tail) :-
    (   compound(X)
    ->  compound(Y),
        compound_name_arguments(X, Name, Xs),
        compound_name_arguments(Y, Name, Ys),
        pair_up(Xs, Ys, Pairs, Tail)
    ;   Pairs = Tail,
        (   X == Y
        ->  true
        ;   number(X),
            number(Y),
            X =:= Y
        )
    ).

pair_up([], [], Tail, Tail).
pair_up([X|Xs], [Y|Ys], [X-Y|Pairs], Tail) :-
    pair_up(Xs, Ys, Pairs, Tail).

%   Evaluating Term may itself bind Variable.
bind(Variable, Term) :-
    (   compound(Term)
    ->  normal_form(Term, Value),
        (   var(Variable)
        ->  unify_with_occurs_check(Variable, Value)
        ;   equate(Variable, Value)
        )
    ;   float(Term),
        is_solver_variable(Variable)
    ->  float_fractional_part(Term) =:= 0,
        Variable is integer(Term)
    ;   Variable = Term,
        (   attvar(Variable),
            is_solver_variable(Variable)
        ->  move_disequalities(Variable)
        ;   true
        )
    ).

%   decide(+Pairs, +IfEqual, ?Truth): Truth is IfEqual if all Pairs are equal, and its opposite if one is not.
decide([], Truth, Truth).
decide([Left-Right|Pairs], IfEqual, Truth) :-
    head_form(Left, X),
    head_form(Right, Y),
    (   nonvar(X),
        nonvar(Y)
    ->  (   same_constructor(X, Y, More, Pairs)
        ->  decide(More, IfEqual, Truth)
        ;   opposite(IfEqual, Truth)
        )
    ;   X == Y
    ->  decide(Pairs, IfEqual, Truth)
    ;   (   var(Truth)
        ->  member(Truth, [true, false])
        ;   true
        ),
        (   Truth == IfEqual
        ->  equate_pairs([X-Y|Pairs])
        ;   Pairs == []
        ->  keep_apart(X, Y)
        ;   evident_clash(Pairs)
        ->  true
        ;   (   keep_apart(X, Y)
            ;   decide(Pairs, IfEqual, Truth)
            )
        )
    ).

opposite(true, false).
opposite(false, true).

%   A clash in what is already evaluated makes the alternatives before it pointless.
evident_clash([X-Y|Pairs]) :-
    (   is_evaluated(X),
        is_evaluated(Y)
    ->  (   same_constructor(X, Y, More, Pairs)
        ->  evident_clash(More)
        ;   true
        )
    ;   evident_clash(Pairs)
    ).

is_evaluated(Term) :-
    nonvar(Term),
    Term \= '$lazy'(_, _).

keep_apart(X, Y) :-
    (   var(X)
    ->  normal_form(Y, Value),
        store(X, Value)
    ;   keep_apart(Y, X)
    ).

store(Variable, Value) :-
    (   nonvar(Variable)
    ->  disequality(Variable, Value, true)
    ;   ( is_solver_variable(Variable) ; is_solver_variable(Value) )
    ->  solver_disequality(Variable, Value)
    ;   compound(Value),
        term_variables(Value, Inside),
        member(Other, Inside),
        Other == Variable
    ->  true
    ;   b_setval(trompo_toy_disequalities, stored),
        end_direct_posting,
        exclude_value(Variable, Value),
        (   var(Value)
        ->  exclude_value(Value, Variable)
        ;   true
        )
    ).

solver_disequality(Variable, Value) :-
    (   float(Value)
    ->  (   float_fractional_part(Value) =:= 0
        ->  Integer is integer(Value),
            post_different(Variable, Integer)
        ;   true
        )
    ;   post_different(Variable, Value)
    ).

post_different(X, Y) :-
    solver_module(Module),
    move_disequalities(X-Y),
    send_constraint(constraint, Module, #\=(X, Y)).

exclude_value(Variable, Value) :-
    stored_disequalities(Variable, Others),
    (   member(Other, Others),
        Other == Value
    ->  true
    ;   atom(Value),
        include(atom, Others, Atoms),
        leaves_no_value(Value, [Value|Atoms])
    ->  fail
    ;   put_attr(Variable, trompo_toy_equality, [Value|Others])
    ).

%   Types are gone at run time, so each one that has a constructor of this name must be exhausted.
leaves_no_value(Constant, Excluded) :-
    (   opposite(Constant, Opposite)
    ->  memberchk(Opposite, Excluded)
    ;   once(symbol(Constant, enumeration, _, _)),
        forall(symbol(Constant, value, Unit, constructor(_, 0)),
               ( symbol(Constant, enumeration, Unit, Names),
                 subset(Names, Excluded)
               ))
    ).

%!  stored_disequalities(+Variable, -Others:list) is det.
%
%   Variable must differ from each of Others; the latest comes first.
stored_disequalities(Variable, Others) :-
    (   get_attr(Variable, trompo_toy_equality, Stored)
    ->  Others = Stored
    ;   Others = []
    ).

attr_unify_hook(Others, Value) :-
    maplist(still_apart(Value), Others).

still_apart(Value, Other) :-
    disequality(Value, Other, true).

attribute_goals(Variable, Goals, Tail) :-
    stored_disequalities(Variable, Others),
    exclude(shown_elsewhere(Variable), Others, Own),
    differences(Own, Variable, Goals, Tail).

shown_elsewhere(Variable, Other) :-
    var(Other),
    Other @< Variable.

differences([], _, Tail, Tail).
differences([Other|Others], Variable, Goals, Tail) :-
    differences(Others, Variable, Goals, [dif(Variable, Other)|Tail]).

%!  move_disequalities(+Term) is semidet.
%
%   Hands the solver the disequalities on the variables of Term, which are integers.
move_disequalities(Term) :-
    (   nb_current(trompo_toy_disequalities, stored)
    ->  term_variables(Term, Variables),
        maplist(move_to_solver, Variables)
    ;   true
    ).

move_to_solver(Variable) :-
    (   get_attr(Variable, trompo_toy_equality, Others)
    ->  del_attr(Variable, trompo_toy_equality),
        maplist(forget_from(Variable), Others),
        maplist(solver_disequality(Variable), Others)
    ;   true
    ).

forget_from(Variable, Other) :-
    (   get_attr(Other, trompo_toy_equality, Stored)
    ->  exclude(==(Variable), Stored, Rest),
        put_attr(Other, trompo_toy_equality, Rest)
    ;   true
    ).
