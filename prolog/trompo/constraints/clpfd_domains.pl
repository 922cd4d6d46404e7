:- module(trompo_clpfd_domains,
          [ domain_contains/2,              % +Set, +Element
            domain_remove/3,                % +Set0, +Element, -Set
            domains_intersection/3,         % +Set1, +Set2, -Set
            domains_union/3,                % +Set1, +Set2, -Set
            domain_to_list/2,               % +Set, -List
            list_to_domain/2,               % +List, -Set
            domain_to_drep/2,               % +Set, -Domain
            drep_to_domain/2,               % +Domain, -Set
            list_to_drep/2,                 % +List, -Domain
            domain_infimum/2,               % +Set, -Least
            domain_supremum/2,              % +Set, -Greatest
            domain_num_elements/2,          % +Set, -Size
            domain_remove_smaller_than/3,   % +Set0, +Least, -Set
            domain_remove_greater_than/3,   % +Set0, +Greatest, -Set
            domain_subtract/3,              % +Set1, +Set2, -Set
            domain_complement/2,            % +Set0, -Set
            domain_intervals/2,             % +Set, -Intervals
            intervals_to_domain/2,          % +Intervals, -Set
            drep_to_intervals//1,           % +Domain
            is_drep/1                       % @Term
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, last/2]).
:- use_module(fdsets).

/** <module> The private predicates of library(clpfd) on its domain terms

What clpfd calls a domain is an FD set, and a drep is the notation of in/2. A bound is `n(Integer)`, `inf` or `sup`.
*/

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

%!  domain_infimum(+Set:fdset, -Least) is semidet.
%!  domain_supremum(+Set:fdset, -Greatest) is semidet.
%!  domain_num_elements(+Set:fdset, -Size) is det.
%
%   Each gives a bound. The first two fail on an empty set.

domain_infimum(Set, Least) :-
    domain_intervals(Set, [Least-_|_]).

domain_supremum(Set, Greatest) :-
    domain_intervals(Set, Intervals),
    last(Intervals, _-Greatest).

domain_num_elements(Set, Size) :-
    fdset_size(Set, Count),
    ( integer(Count) -> Size = n(Count) ; Size = sup ).

%!  domain_remove_smaller_than(+Set0:fdset, +Least:integer, -Set:fdset) is det.
%!  domain_remove_greater_than(+Set0:fdset, +Greatest:integer, -Set:fdset) is det.
%!  domain_subtract(+Set1:fdset, +Set2:fdset, -Set:fdset) is det.
%!  domain_complement(+Set0:fdset, -Set:fdset) is det.
%
%   Set may be `empty`.

domain_remove_smaller_than(Set0, Least, Set) :- fdset_intersection(Set0, from_to(n(Least), sup), Set).
domain_remove_greater_than(Set0, Greatest, Set) :- fdset_intersection(Set0, from_to(inf, n(Greatest)), Set).
domain_subtract(Set1, Set2, Set) :- fdset_subtract(Set1, Set2, Set).
domain_complement(Set0, Set) :- fdset_complement(Set0, Set).

%!  domain_intervals(+Set:fdset, -Intervals:list(pair)) is semidet.
%!  intervals_to_domain(+Intervals:list(pair), -Set:fdset) is det.
%!  drep_to_intervals(+Domain)// is det.
%
%   An interval is a pair of bounds. They are given in ascending order. The first fails if Set is no set.

domain_intervals(Set, Intervals) :-
    (   fdset_parts(Set, Min, Max, Rest)
    ->  fdset_interval(from_to(From, To), Min, Max),
        Intervals = [From-To|Later],
        domain_intervals(Rest, Later)
    ;   Set == empty,
        Intervals = []
    ).

intervals_to_domain(Intervals, Set) :-
    maplist(interval_set, Intervals, Sets),
    fdset_union(Sets, Set).

interval_set(From-To, from_to(From, To)).

drep_to_intervals(Domain, List, Rest) :-
    range_to_fdset(Domain, Set),
    domain_intervals(Set, Intervals),
    append(Intervals, Rest, List).

%!  is_drep(@Term) is semidet.
%
%   Term is a domain that in/2 takes.

is_drep(Term) :-
    ground(Term),
    catch(range_to_fdset(Term, _), error(domain_error(_, _), _), fail).
