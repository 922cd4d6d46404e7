:- module(trompo_custom,
          [ make_propagator/2,          % +Constraint, -Propagator
            init_propagator/2,          % ?Variable, +Propagator
            trigger_once/1,             % +Propagator
            kill/1,                     % -State
            contracting/1               % +Variables
          ]).
:- use_module(library(apply), [include/3, maplist/2, foldl/4]).
:- use_module(library(error), [must_be/2, instantiation_error/1]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../store/operators').
:- use_module('../store/store', [post/2]).
:- use_module(reflection).

/** <module> Propagators written in Prolog, through library(clpfd)'s interface

Programs call these predicates in the module `clpfd`, and add clauses to `clpfd:run_propagator/2`.

A watched variable has the attribute `watched(Propagators)`. The store tells Prolog only of fixed variables, so a change
to its domain sets off a tripwire that fixes a helper variable, whose attribute is `alarm(Variable)`.
*/

:- multifile clpfd:run_propagator/2.

%!  observer(-Observer:callable) is semidet.
%
%   A hook. Each run of a propagator that is made now goes through `call(Observer, Variables, Run)`. Its state keeps
%   the attribute `observed_by(Observer)` until kill/1 binds it.

:- multifile observer/1.

%!  make_propagator(+Constraint, -Propagator) is det.
%
%   Running Propagator calls `clpfd:run_propagator(Constraint, State)`.

make_propagator(Constraint, propagator(Constraint, State)) :-
    (   observer(Observer)
    ->  put_attr(State, trompo_custom, observed_by(Observer))
    ;   true
    ).

%!  init_propagator(?Variable, +Propagator) is semidet.
%
%   Propagator runs whenever the domain of Variable changes.

init_propagator(Variable, Propagator) :-
    (   var(Variable)
    ->  watch(Variable, [Propagator])
    ;   true
    ).

watch(Variable, Added) :-
    (   get_attr(Variable, trompo_custom, watched(Before))
    ->  include(is_alive, Before, Alive),
        append(Added, Alive, All),
        put_attr(Variable, trompo_custom, watched(All))
    ;   arm(Variable),
        ( var(Variable) -> put_attr(Variable, trompo_custom, watched(Added)) ; true )
    ).

arm(Variable) :-
    put_attr(Alarm, trompo_custom, alarm(Variable)),
    post(true, [tripwire(Variable, Alarm)]).

is_alive(propagator(_, State)) :-
    var(State).

%!  trigger_once(+Propagator) is nondet.
%
%   Runs Propagator, unless it has been killed.

trigger_once(propagator(Constraint, State)) :-
    (   get_attr(State, trompo_custom, observed_by(Observer))
    ->  term_variables(Constraint, Variables),
        call(Observer, Variables, clpfd:run_propagator(Constraint, State))
    ;   var(State)
    ->  clpfd:run_propagator(Constraint, State)
    ;   true
    ).

%!  kill(-State) is det.
%
%   The propagator that was given State never runs again.

kill(dead).

attr_unify_hook(observed_by(_), _).
attr_unify_hook(watched(Propagators), Other) :-
    ( var(Other) -> watch(Other, Propagators) ; true ),
    maplist(trigger_once, Propagators).
attr_unify_hook(alarm(Variable), _) :-
    (   get_attr(Variable, trompo_custom, watched(Propagators))
    ->  arm(Variable),
        maplist(trigger_once, Propagators)
    ;   true
    ).

attribute_goals(Variable) -->
    (   { get_attr(Variable, trompo_custom, watched(Propagators)) }
    ->  foldl(shown, Propagators)
    ;   []
    ).

shown(propagator(Constraint, State)) -->
    ( { State = shown(Mark), var(Mark) } -> { Mark = once }, [Constraint] ; [] ).

%!  contracting(+Variables:list(integer)) is semidet.
%
%   Removes each bound of Variables that propagation refutes, until none is.

contracting(Variables) :-
    must_be(list, Variables),
    forall(( member(Variable, Variables), fd_size(Variable, sup) ), instantiation_error(Variable)),
    shave_all(Variables).

shave_all(Variables) :-
    foldl(shave, Variables, stable, Outcome),
    ( Outcome == stable -> true ; shave_all(Variables) ).

shave(Variable, Outcome0, Outcome) :-
    (   ( fd_inf(Variable, Bound) ; fd_sup(Variable, Bound) ),
        Variable \= Bound
    ->  post(true, [Variable #\= Bound]),
        shave(Variable, shaved, Outcome)
    ;   Outcome = Outcome0
    ).
