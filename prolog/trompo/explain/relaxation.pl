:- module(trompo_explain_relaxation,
          [ no_rational_solution/1      % +Variables
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(clpq), [{}/1]).
:- use_module('../../trompo').

/** <module> Refuting linear constraints on variables with no bounds, which neither propagation nor search can do
*/

%!  no_rational_solution(+Variables:list) is semidet.
%
%   True if the linear constraints on Variables, and their bounds, cannot hold even over the rationals.

no_rational_solution(Variables) :-
    maplist(fd_inf, Variables, Lows),
    maplist(fd_sup, Variables, Highs),
    copy_term(Variables, Copies, Constraints),
    \+ ( maplist(relax_bounds, Lows, Copies, Highs), maplist(relax, Constraints) ).

relax_bounds(Low, Variable, High) :-
    relax(Low #=< Variable),
    relax(Variable #=< High).

relax(Qualified) :-
    strip_module(Qualified, _, Constraint),
    (   comparison(Constraint, Relation),
        Relation =.. [_, Left, Right],
        maplist(linear, [Left, Right])
    ->  {Relation}
    ;   true
    ).

comparison(Left #= Right, Left =:= Right).
comparison(Left #=< Right, Left =< Right).
comparison(Left #>= Right, Left >= Right).
comparison(Left #< Right, Left + 1 =< Right).
comparison(Left #> Right, Left >= Right + 1).
comparison(sum(Variables, Operator, Right), Relation) :-
    foldl(add, Variables, 0, Left),
    Plain =.. [Operator, Left, Right],
    comparison(Plain, Relation).

add(Term, Sum, Sum + Term).

linear(Expression) :-
    (   ( var(Expression) ; rational(Expression) )
    ->  true
    ;   linear_parts(Expression, Parts),
        maplist(linear, Parts)
    ).

linear_parts(-Operand, [Operand]).
linear_parts(Left + Right, [Left, Right]).
linear_parts(Left - Right, [Left, Right]).
linear_parts(Left * Right, [Left, Right]) :-
    (   ground(Left)
    ->  true
    ;   ground(Right)
    ).
