:- module(trompo_clpfd_private,
          [ clpfd_equal/2,              % ?Left, ?Right
            clpfd_neq/2,                % ?Left, ?Right
            clpfd_geq/2,                % ?Left, ?Right
            clpfd_in/2,                 % ?Variable, +Domain
            neq_num/2,                  % ?Variable, +Integer
            constrain_to_integer/1,     % ?Variable
            fd_get/3,                   % +Variable, -Set, -Propagators
            fd_get/5,                   % +Variable, -Set, -Least, -Greatest, -Propagators
            fd_put/3,                   % ?Variable, +Set, +Propagators
            update_bounds/7,            % ?Variable, +Set, +Propagators, +Least0, +Greatest0, +Least, +Greatest
            do_queue/0,
            disable_queue/0,
            enable_queue/0,
            trigger_prop/1,             % +Propagator
            propagator_init_trigger/1,  % +Constraint
            propagator_init_trigger/2   % +Variables, +Constraint
          ]).
:- reexport(clpfd_bounds).
:- reexport(clpfd_domains).
:- use_module(library(apply), [maplist/2]).
:- use_module('../store/operators').
:- use_module('../store/store', [post_formula/1]).
:- use_module(custom, [init_propagator/2, make_propagator/2, trigger_once/1]).
:- use_module(fdsets).

/** <module> The private predicates of library(clpfd) that programs and compiled code call

Those here read or change the store. What clpfd calls a domain is an FD set.
*/

%!  clpfd_equal(?Left, ?Right) is semidet.
%!  clpfd_neq(?Left, ?Right) is semidet.
%!  clpfd_geq(?Left, ?Right) is semidet.
%!  clpfd_in(?Variable, +Domain) is semidet.
%
%   The constraints #=/2, #\=/2, #>=/2 and in/2, by the names that clpfd's goal expansion leaves in compiled code.

clpfd_equal(Left, Right) :- post_formula(Left #= Right).
clpfd_neq(Left, Right) :- post_formula(Left #\= Right).
clpfd_geq(Left, Right) :- post_formula(Left #>= Right).
clpfd_in(Variable, Domain) :- post_formula(Variable in Domain).

:- multifile sandbox:safe_primitive/1.

sandbox:safe_primitive(trompo_clpfd_private:clpfd_equal(_, _)).
sandbox:safe_primitive(trompo_clpfd_private:clpfd_geq(_, _)).
sandbox:safe_primitive(trompo_clpfd_private:clpfd_in(_, _)).

%!  neq_num(?Variable, +Integer:integer) is semidet.
%!  constrain_to_integer(?Variable) is semidet.

neq_num(Variable, Integer) :- post_formula(#(Variable) #\= Integer).
constrain_to_integer(Variable) :- post_formula(Variable in inf..sup).

%!  fd_get(+Variable, -Set:fdset, -Propagators) is semidet.
%!  fd_get(+Variable, -Set:fdset, -Least, -Greatest, -Propagators) is semidet.
%
%   Both fail on an integer. A bound is `n(Integer)`, `inf` or `sup`. Propagators is only for passing to fd_put/3.

fd_get(Variable, Set, fd_props([], [], [])) :-
    var(Variable),
    fd_set(Variable, Set).

fd_get(Variable, Set, Least, Greatest, Propagators) :-
    fd_get(Variable, Set, Propagators),
    fdset_min(Set, Min),
    fdset_max(Set, Max),
    fdset_interval(from_to(Least, Greatest), Min, Max).

%!  fd_put(?Variable, +Set:fdset, +Propagators) is semidet.
%
%   It can only narrow the domain.

fd_put(Variable, Set, _) :-
    Variable in_set Set.

%!  update_bounds(?Variable, +Set:fdset, +Propagators, +Least0, +Greatest0, +Least, +Greatest) is semidet.
%
%   Confines Variable to the part of Set from Least to Greatest. The four arguments before those come from fd_get/5.

update_bounds(_, _, _, Least0, Greatest0, Least, Greatest) :-
    Least0-Greatest0 == Least-Greatest,
    !.
update_bounds(Variable, Set0, Propagators, _, _, Least, Greatest) :-
    Interval = from_to(Least, Greatest),
    is_fdset(Interval),
    domains_intersection(Set0, Interval, Set),
    fd_put(Variable, Set, Propagators).

%!  do_queue is det.
%!  disable_queue is det.
%!  enable_queue is det.
%!  trigger_prop(+Propagator) is nondet.
%
%   There is no queue: a propagator runs when it is triggered.

do_queue.
disable_queue.
enable_queue.

trigger_prop(Propagator) :-
    trigger_once(Propagator).

%!  propagator_init_trigger(+Constraint) is nondet.
%!  propagator_init_trigger(+Variables:list, +Constraint) is nondet.
%
%   Makes a propagator for Constraint, attaches it to Variables (by default all of its own), and runs it.

propagator_init_trigger(Constraint) :-
    term_variables(Constraint, Variables),
    propagator_init_trigger(Variables, Constraint).

propagator_init_trigger(Variables, Constraint) :-
    make_propagator(Constraint, Propagator),
    maplist(watched_by(Propagator), Variables),
    trigger_once(Propagator).

watched_by(Propagator, Variable) :-
    init_propagator(Variable, Propagator).
