:- module(trompo_toy_solver,
          [ post/1,                     % +Constraint
            post_in/2,                  % +Module, +Constraint
            define_variable/2,          % -Variable, +Term
            ask/1,                      % +Question
            search/1,                   % +Search
            set_batch_mode/1,           % +Mode
            settle_solver/0
          ]).
:- set_prolog_flag(optimise, true).
:- use_module(backend).
:- use_module(equality, [move_disequalities/1]).
:- use_module(observer, [current_observer/1]).
:- autoload(library(apply), [maplist/2]).
:- autoload(library(lists), [reverse/2]).

/** <module> Posting, asking and searching from a TOY program

The solver is first handed the disequalities that wait on the variables concerned. clpfd has no batch mode, so for it
the constraints wait in a list.
*/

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
    send_constraint(Kind, Module, Constraint).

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
    call_solver(search, Module:Search).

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
