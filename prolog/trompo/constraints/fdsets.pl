:- module(trompo_fdsets,
          [ (in_set)/2,                 % ?Variable, +Set
            fd_set/2,                   % ?Variable, -Set
            is_fdset/1,                 % @Term
            empty_fdset/1,              % ?Set
            fdset_parts/4,              % ?Set, ?Min, ?Max, ?Rest
            empty_interval/2,           % +Min, +Max
            fdset_interval/3,           % ?Set, ?Min, ?Max
            fdset_singleton/2,          % ?Set, ?Element
            fdset_min/2,                % +Set, -Min
            fdset_max/2,                % +Set, -Max
            fdset_size/2,               % +Set, -Size
            list_to_fdset/2,            % +List, -Set
            fdset_to_list/2,            % +Set, -List
            range_to_fdset/2,           % +Domain, -Set
            fdset_to_range/2,           % +Set, -Domain
            fdset_add_element/3,        % +Set0, +Element, -Set
            fdset_del_element/3,        % +Set0, +Element, -Set
            fdset_disjoint/2,           % +Set1, +Set2
            fdset_intersect/2,          % +Set1, +Set2
            fdset_intersection/3,       % +Set1, +Set2, -Set
            fdset_member/2,             % ?Element, +Set
            fdset_eq/2,                 % +Set1, +Set2
            fdset_subset/2,             % +Set1, +Set2
            fdset_subtract/3,           % +Set1, +Set2, -Set
            fdset_union/3,              % +Set1, +Set2, -Set
            fdset_union/2,              % +Sets, -Set
            fdset_complement/2          % +Set0, -Set
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(error), [must_be/2, instantiation_error/1]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module('../store/operators').
:- use_module('../store/store', [post_formula/1]).
:- use_module(reflection, [fd_dom/2]).

/** <module> FD sets: domains as values

A set is a term of the same shape as in library(clpfd), because programs print and store them: `empty`,
`from_to(From, To)` with bounds `inf`, `sup` or `n(Integer)`, or `split(Hole, Left, Right)`. Each operation is written
as a domain, which C++ brings to normal form.
*/

%!  in_set(?Variable:integer, +Set:fdset) is semidet.

Variable in_set Set :-
    post_formula(Variable in_set Set).

%!  fd_set(?Variable:integer, -Set:fdset) is semidet.
%
%   Set is Variable's present domain.

fd_set(Variable, Set) :-
    fd_dom(Variable, Domain),
    range_to_fdset(Domain, Set).

%!  range_to_fdset(+Domain, -Set:fdset) is det.
%!  fdset_to_range(+Set:fdset, -Domain) is det.
%
%   Convert from and to the notation of in/2. The empty set is `1..0`.

range_to_fdset(Domain, Set) :-
    trompo_store:normal_domain(Domain, Normal),
    intervals(Normal, Intervals, []),
    length(Intervals, Count),
    balanced(Count, Intervals, [], _, Balanced),
    Set = Balanced.

fdset_to_range(Set, Domain) :-
    trompo_store:fdset_domain(Set, Found),
    Domain = Found.

intervals(Left \/ Right, Intervals, Rest) =>
    intervals(Right, Last, Rest),
    intervals(Left, Intervals, Last).
intervals(1..0, Intervals, Rest) => Intervals = Rest.
intervals(Min..Max, Intervals, Rest) => Intervals = [Min-Max|Rest].
intervals(Value, Intervals, Rest) => Intervals = [Value-Value|Rest].

set_intervals(Set, Intervals) :-
    fdset_to_range(Set, Domain),
    intervals(Domain, Intervals, []).

%   Set is a tree of the first Count intervals, and Max is its greatest element.
balanced(0, Intervals, Rest, _, Set) =>
    Rest = Intervals,
    Set = empty.
balanced(1, [Min-Last|Intervals], Rest, Max, Set) =>
    Rest = Intervals,
    Max = Last,
    fdset_interval(Set, Min, Max).
balanced(Count, Intervals, Rest, Max, Set) =>
    Half is Count // 2,
    Others is Count - Half,
    balanced(Half, Intervals, Later, Before, Left),
    balanced(Others, Later, Rest, Max, Right),
    Hole is Before + 1,
    Set = split(Hole, Left, Right).

%!  is_fdset(@Term) is semidet.

is_fdset(Term) :-
    ground(Term),
    acyclic_term(Term),
    well_formed(Term).

well_formed(empty).
well_formed(from_to(From, To)) :-
    fdset_interval(from_to(From, To), _, _).
well_formed(split(Hole, Left, Right)) :-
    integer(Hole),
    well_formed(Left),
    well_formed(Right),
    fdset_subset(Left, from_to(inf, n(Hole))),
    fdset_subset(Right, from_to(n(Hole), sup)),
    \+ fdset_member(Hole, split(Hole, Left, Right)).

%!  empty_fdset(?Set:fdset) is semidet.

empty_fdset(empty).

%!  fdset_parts(?Set:fdset, ?Min, ?Max, ?Rest:fdset) is semidet.
%
%   Set is the interval Min..Max, then a gap, then Rest. Either Set or the other three must be given.

fdset_parts(Set, Min, Max, Rest) :-
    (   nonvar(Set)
    ->  first_interval(Set, First, Rest),
        fdset_interval(First, Min, Max)
    ;   fdset_interval(First, Min, Max),
        (   Rest = empty
        ->  Set = First
        ;   integer(Max),
            Hole is Max + 1,
            fdset_disjoint(Rest, from_to(inf, n(Hole))),
            Set = split(Hole, First, Rest)
        )
    ).

first_interval(from_to(From, To), from_to(From, To), empty).
first_interval(split(Hole, Left, Right), First, Rest) :-
    (   first_interval(Left, First, Between)
    ->  ( Between == empty -> Rest = Right ; Rest = split(Hole, Between, Right) )
    ;   first_interval(Right, First, Rest)
    ).

%!  empty_interval(+Min, +Max) is semidet.
%
%   No integer lies in Min..Max.

empty_interval(Min, Max) :-
    (   ( Min == sup ; Max == inf )
    ->  true
    ;   Min \== inf, Max \== sup, Min > Max
    ).

%!  fdset_interval(?Set:fdset, ?Min, ?Max) is semidet.
%!  fdset_singleton(?Set:fdset, ?Element:integer) is semidet.
%
%   Set is the interval Min..Max, which is not empty, or holds Element alone.

fdset_interval(from_to(From, To), Min, Max) :-
    bound(From, inf, Min),
    bound(To, sup, Max),
    \+ empty_interval(Min, Max).

bound(Infinity, Infinity, Infinity) :- !.
bound(n(Value), _, Value) :- integer(Value).

fdset_singleton(Set, Element) :-
    fdset_interval(Set, Element, Element).

%!  fdset_min(+Set:fdset, -Min) is semidet.
%!  fdset_max(+Set:fdset, -Max) is semidet.
%!  fdset_size(+Set:fdset, -Size) is det.
%
%   Each result is an integer, `inf` or `sup`. The empty set has no bounds.

fdset_min(Set, Min) :-
    set_intervals(Set, [Min-_|_]).

fdset_max(Set, Max) :-
    set_intervals(Set, Intervals),
    last(Intervals, _-Max).

fdset_size(Set, Size) :-
    set_intervals(Set, Intervals),
    ( is_finite(Intervals) -> foldl(add_length, Intervals, 0, Size) ; Size = sup ).

is_finite(Intervals) :-
    \+ memberchk(inf-_, Intervals),
    \+ memberchk(_-sup, Intervals).

add_length(Min-Max, Size0, Size) :-
    Size is Size0 + Max - Min + 1.

%!  list_to_fdset(+List:list(integer), -Set:fdset) is det.
%!  fdset_to_list(+Set:fdset, -List:list(integer)) is det.
%
%   The list that comes back is in ascending order.

list_to_fdset(List, Set) :-
    must_be(list(integer), List),
    foldl(joined, List, 1..0, Domain),
    range_to_fdset(Domain, Set).

joined(Added, Domain, Domain \/ Added).

fdset_to_list(Set, List) :-
    findall(Element, fdset_member(Element, Set), List).

%!  fdset_member(?Element:integer, +Set:fdset) is nondet.
%
%   @error instantiation_error if Element is unbound and Set is infinite.

fdset_member(Element, Set) :-
    (   var(Element)
    ->  set_intervals(Set, Intervals),
        ( is_finite(Intervals) -> true ; instantiation_error(Element) ),
        member(Min-Max, Intervals),
        between(Min, Max, Element)
    ;   integer(Element),
        holds(Set, Element)
    ).

holds(from_to(From, To), Element) :-
    ( From = n(Min) -> Min =< Element ; true ),
    ( To = n(Max) -> Element =< Max ; true ).
holds(split(Hole, Left, Right), Element) :-
    ( Element =< Hole, holds(Left, Element) -> true ; Element >= Hole, holds(Right, Element) ).

%!  fdset_add_element(+Set0:fdset, +Element:integer, -Set:fdset) is semidet.
%!  fdset_del_element(+Set0:fdset, +Element:integer, -Set:fdset) is semidet.

fdset_add_element(Set0, Element, Set) :-
    fdset_singleton(Single, Element),
    fdset_union(Set0, Single, Set).

fdset_del_element(Set0, Element, Set) :-
    fdset_singleton(Single, Element),
    fdset_subtract(Set0, Single, Set).

%!  fdset_union(+Set1:fdset, +Set2:fdset, -Set:fdset) is det.
%!  fdset_union(+Sets:list(fdset), -Set:fdset) is det.
%!  fdset_intersection(+Set1:fdset, +Set2:fdset, -Set:fdset) is det.
%!  fdset_subtract(+Set1:fdset, +Set2:fdset, -Set:fdset) is det.
%!  fdset_complement(+Set0:fdset, -Set:fdset) is det.

fdset_union(Set1, Set2, Set) :-
    fdset_union([Set1, Set2], Set).

fdset_union(Sets, Set) :-
    must_be(list, Sets),
    foldl(joined_set, Sets, 1..0, Domain),
    range_to_fdset(Domain, Set).

joined_set(Set, Domain, Domain \/ Added) :-
    fdset_to_range(Set, Added).

fdset_intersection(Set1, Set2, Set) :-
    fdset_to_range(Set1, Domain1),
    fdset_to_range(Set2, Domain2),
    range_to_fdset(\ (\ Domain1 \/ \ Domain2), Set).

fdset_subtract(Set1, Set2, Set) :-
    fdset_complement(Set2, Outside),
    fdset_intersection(Set1, Outside, Set).

fdset_complement(Set0, Set) :-
    fdset_to_range(Set0, Domain),
    range_to_fdset(\ Domain, Set).

%!  fdset_disjoint(+Set1:fdset, +Set2:fdset) is semidet.
%!  fdset_intersect(+Set1:fdset, +Set2:fdset) is semidet.
%!  fdset_eq(+Set1:fdset, +Set2:fdset) is semidet.
%!  fdset_subset(+Set1:fdset, +Set2:fdset) is semidet.

fdset_disjoint(Set1, Set2) :-
    fdset_intersection(Set1, Set2, empty).

fdset_intersect(Set1, Set2) :-
    \+ fdset_disjoint(Set1, Set2).

fdset_eq(Set1, Set2) :-
    fdset_to_range(Set1, Domain),
    fdset_to_range(Set2, Domain).

fdset_subset(Set1, Set2) :-
    fdset_subtract(Set1, Set2, empty).
