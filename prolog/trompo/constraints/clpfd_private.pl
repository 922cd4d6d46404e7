:- module(trompo_clpfd_private,
          [ fd_get/3,                   % +Variable, -Set, -Propagators
            fd_get/5,                   % +Variable, -Set, -Least, -Greatest, -Propagators
            fd_put/3,                   % ?Variable, +Set, +Propagators
            do_queue/0,
            trigger_prop/1,             % +Propagator
            domain_contains/2,          % +Set, +Element
            domain_remove/3,            % +Set0, +Element, -Set
            domains_intersection/3,     % +Set1, +Set2, -Set
            domains_union/3,            % +Set1, +Set2, -Set
            domain_to_list/2,           % +Set, -List
            list_to_domain/2,           % +List, -Set
            domain_to_drep/2,           % +Set, -Domain
            drep_to_domain/2,           % +Domain, -Set
            list_to_drep/2              % +List, -Domain
          ]).
:- use_module('../store/operators').
:- use_module(custom, [trigger_once/1]).
:- use_module(fdsets).

/** <module> The private predicates of library(clpfd) that programs call in their own propagators

What clpfd calls a domain here is an FD set, and a drep is the notation of in/2.
*/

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

%!  do_queue is det.
%!  trigger_prop(+Propagator) is nondet.
%
%   There is no queue: a propagator runs when it is triggered.

do_queue.

trigger_prop(Propagator) :-
    trigger_once(Propagator).

%!  domain_contains(+Set:fdset, +Element:integer) is semidet.
%!  domain_remove(+Set0:fdset, +Element:integer, -Set:fdset) is semidet.
%!  domains_intersection(+Set1:fdset, +Set2:fdset, -Set:fdset) is semidet.
%!  domains_union(+Set1:fdset, +Set2:fdset, -Set:fdset) is det.
%
%   An empty intersection fails.

domain_contains(Set, Element) :- fdset_member(Element, Set).
domain_remove(Set0, Element, Set) :- fdset_del_element(Set0, Element, Set).
domains_intersection(Set1, Set2, Set) :- fdset_intersection(Set1, Set2, Set), Set \== empty.
domains_union(Set1, Set2, Set) :- fdset_union(Set1, Set2, Set).

%!  domain_to_list(+Set:fdset, -List:list(integer)) is det.
%!  list_to_domain(+List:list(integer), -Set:fdset) is det.
%!  domain_to_drep(+Set:fdset, -Domain) is det.
%!  drep_to_domain(+Domain, -Set:fdset) is det.
%!  list_to_drep(+List:list(integer), -Domain) is det.

domain_to_list(Set, List) :- fdset_to_list(Set, List).
list_to_domain(List, Set) :- list_to_fdset(List, Set).
domain_to_drep(Set, Domain) :- fdset_to_range(Set, Domain).
drep_to_domain(Domain, Set) :- range_to_fdset(Domain, Set).
list_to_drep(List, Domain) :- list_to_fdset(List, Set), fdset_to_range(Set, Domain).
