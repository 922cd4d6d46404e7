:- module(trompo_toy_backend,
          [ use_solver/1,               % +Name
            solver_name/1,              % -Name
            solver_module/1,            % -Module
            is_solver_variable/1,       % @Term
            posts_directly/1,           % -Module
            end_direct_posting/0,
            is_counting/0,
            send_constraint/3,          % +Kind, +Module, +Constraint
            call_solver/2,              % +Kind, +Goal
            needs_trompo/1              % +What
          ]).
:- set_prolog_flag(optimise, true).
:- use_module('../symbols', [lookup/4]).
:- use_module(observer, [current_observer/1]).

/** <module> The finite-domain solver behind a TOY program

It is library(trompo), or SWI-Prolog's library(clpfd), and is loaded when a program first needs it.
*/

:- dynamic chosen/1, loaded/2.

%!  use_solver(+Name:oneof([trompo,clpfd])) is det.
use_solver(Name) :-
    retractall(chosen(_)),
    assertz(chosen(Name)).

%!  solver_name(-Name:oneof([trompo,clpfd])) is det.
solver_name(Name) :-
    (   chosen(Chosen)
    ->  Name = Chosen
    ;   Name = trompo
    ).

%!  solver_module(-Module:atom) is det.
%
%   The solver is loaded, and its predicates can be called in Module.
solver_module(Module) :-
    solver_name(Name),
    (   loaded(Name, Known)
    ->  Module = Known
    ;   atom_concat(trompo_toy_on_, Name, Module),
        sig_atomic(use_module(Module:library(Name))),
        assertz(loaded(Name, Module))
    ).

%!  is_solver_variable(@Term) is semidet.
is_solver_variable(Term) :-
    attvar(Term),
    solver_name(Name),
    current_module(Name),
    solver_module(Module),
    Module:fd_var(Term).

%!  posts_directly(-Module:atom) is semidet.
%
%   To post a constraint is just to call it in Module: nothing waits, watches or counts. Only while a goal runs.
posts_directly(Module) :-
    b_getval(trompo_toy_direct, Module),
    Module \== [].

%!  end_direct_posting is det.
end_direct_posting :-
    b_setval(trompo_toy_direct, []).

%!  is_counting is semidet.
%
%   The running goal or its program reads the statistics.
is_counting :-
    nb_current(trompo_toy_scope, Scope),
    lookup(Scope, uses, statistics, _).

%!  send_constraint(+Kind:oneof([constraint,definition]), +Module:atom, +Constraint:callable) is semidet.
%
%   Counts Constraint and posts it, or leaves it waiting if clpfd is in batch mode. Its variables must have no stored
%   disequalities.
send_constraint(Kind, Module, Constraint) :-
    (   is_counting
    ->  flag(trompo_toy_constraints, Count, Count + 1)
    ;   true
    ),
    (   Module == trompo_toy_on_clpfd,
        nb_current(trompo_toy_batch, waiting(Earlier))
    ->  b_setval(trompo_toy_batch, waiting([Constraint|Earlier]))
    ;   call_solver(Kind, Module:Constraint)
    ).

%!  call_solver(+Kind:oneof([constraint,definition,search]), +Goal) is nondet.
%
%   Calls Goal, which names its module, through the observer if there is one.
call_solver(Kind, Goal) :-
    (   current_observer(Observer)
    ->  Event =.. [Kind, Goal],
        call(Observer, Event)
    ;   call(Goal)
    ).

%!  needs_trompo(+What:atom) is det.
%
%   @error toy_complaint(Message) if the solver is clpfd.
needs_trompo(What) :-
    (   solver_name(trompo)
    ->  true
    ;   throw(error(toy_complaint("`~w` is not available with `--solver clpfd`"-[What]), _))
    ).
