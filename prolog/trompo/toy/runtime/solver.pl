:- module(trompo_toy_solver,
          [ use_solver/1,               % +Name
            solver_name/1,              % -Name
            solver_module/1,            % -Module
            is_solver_variable/1,       % @Term
            post/1,                     % +Constraint
            posts_directly/1,           % -Module
            end_direct_posting/0,
            post_in/2,                  % +Module, +Constraint
            define_variable/2,          % -Variable, +Term
            ask/1,                      % +Question
            search/1,                   % +Search
            set_batch_mode/1,           % +Mode
            settle_solver/0,
            is_counting/0,
            needs_trompo/1              % +What
          ]).
:- set_prolog_flag(optimise, true).
:- use_module('../symbols', [lookup/4]).
:- use_module(observer, [current_observer/1]).
:- autoload(equality, [move_disequalities/1]).
:- autoload(library(apply), [maplist/2]).
:- autoload(library(lists), [reverse/2]).

/** <module> The finite-domain solver behind a TOY program

It is library(trompo), or SWI-Prolog's library(clpfd), and is loaded when a program first needs it. clpfd has no batch
mode, so for it the constraints wait here.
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

%!  post(+Constraint:callable) is semidet.
post(Constraint) :-
    solver_module(Module),
    (   Module == trompo_toy_on_trompo,
        \+ current_observer(_),
        \+ is_counting,
        \+ nb_current(trompo_toy_disequalities, stored)
    ->  b_setval(trompo_toy_direct, Module)
    ;   true
    ),
    post_in(Module, Constraint).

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

%!  post_in(+Module:atom, +Constraint:callable) is semidet.
post_in(Module, Constraint) :-
    post_as(constraint, Module, Constraint).

%!  define_variable(-Variable, +Term) is semidet.
%
%   Variable is a new one, equal to the arithmetic Term.
define_variable(Variable, Term) :-
    (   posts_directly(Module)
    ->  call(Module:(#=(Variable, Term)))
    ;   solver_module(Module),
        post_as(definition, Module, #=(Variable, Term))
    ).

post_as(Kind, Module, Constraint) :-
    move_disequalities(Constraint),
    (   is_counting
    ->  flag(trompo_toy_constraints, Count, Count + 1)
    ;   true
    ),
    (   Module == trompo_toy_on_clpfd,
        nb_current(trompo_toy_batch, waiting(Earlier))
    ->  b_setval(trompo_toy_batch, waiting([Constraint|Earlier]))
    ;   run(Kind, Module:Constraint)
    ).

run(Kind, Goal) :-
    (   current_observer(Observer)
    ->  Event =.. [Kind, Goal],
        call(Observer, Event)
    ;   call(Goal)
    ).

%!  ask(+Question:callable) is nondet.
ask(Question) :-
    solver_module(Module),
    settle_batch,
    call(Module:Question).

%!  search(+Search:callable) is nondet.
search(Search) :-
    solver_module(Module),
    move_disequalities(Search),
    settle_batch,
    run(search, Module:Search).

%!  set_batch_mode(+Mode:oneof([batch_on,batch_off])) is semidet.
set_batch_mode(Mode) :-
    b_setval(trompo_toy_batched, true),
    (   solver_name(trompo)
    ->  ask(Mode)
    ;   Mode == batch_off
    ->  settle_batch,
        b_setval(trompo_toy_batch, [])
    ;   nb_current(trompo_toy_batch, waiting(_))
    ->  true
    ;   b_setval(trompo_toy_batch, waiting([]))
    ).

%!  settle_solver is semidet.
%
%   Ends batch mode, if a goal has left it on, so that no answer hides a clash.
settle_solver :-
    (   nb_current(trompo_toy_batched, true)
    ->  set_batch_mode(batch_off)
    ;   true
    ).

%   Posts the constraints that wait for clpfd. The mode stays.
settle_batch :-
    (   nb_current(trompo_toy_batch, waiting([Latest|Earlier]))
    ->  b_setval(trompo_toy_batch, []),
        reverse([Latest|Earlier], Constraints),
        maplist(post, Constraints),
        b_setval(trompo_toy_batch, waiting([]))
    ;   true
    ).

%!  needs_trompo(+What:atom) is det.
%
%   @error toy_complaint(Message) if the solver is clpfd.
needs_trompo(What) :-
    (   solver_name(trompo)
    ->  true
    ;   throw(error(toy_complaint("`~w` is not available with `--solver clpfd`"-[What]), _))
    ).
