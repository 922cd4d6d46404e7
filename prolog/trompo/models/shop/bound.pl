:- module(trompo_shop_bound,
          [ shop_bound/2                % +Shop, -Bound
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/6, maplist/3]).
:- use_module(library(lists), [append/2, member/2, sum_list/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(dispatch, [shortest_duration/2]).

/** <module> A lower bound on a shop's makespan, without search
*/

%!  shop_bound(+Shop:dict, -Bound:nonneg) is det.
%
%   The longest job, or the work that only some set of machines can do, shared among them, with the least time that
%   must pass before and after it.

shop_bound(Shop, Bound) :-
    maplist(job_work(Shop.routing), Shop.jobs, Lengths, Nested),
    append(Nested, Keyed),
    aggregate_all(set(Machine), ( member(Machines-_, Keyed), member(Machine, Machines) ), All),
    findall(All-Work, member(_-Work, Keyed), Pooled),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    group_pairs_by_key(Pooled, [Whole]),
    aggregate_all(max(Least),
                  (   member(Least, Lengths)
                  ;   member(Group, [Whole|Groups]),
                      group_bound(Group, Least)
                  ),
                  Bound).

job_work(Routing, Operations, Length, Keyed) :-
    maplist(shortest_duration, Operations, Durations),
    sum_list(Durations, Length),
    foldl(operation_work(Routing, Length), Operations, Durations, Keyed, 0, _).

operation_work(Routing, Length, operation(Choices, _), Duration, Machines-Work, Before, After) :-
    aggregate_all(set(Machine), member(Machine-_, Choices), Machines),
    After is Before + Duration,
    (   Routing \== open
    ->  Tail is Length - After,
        Work = work(Before, Duration, Tail)
    ;   Work = work(0, Duration, 0)
    ).

group_bound(Machines-Works, Bound) :-
    length(Machines, Count),
    aggregate_all(r(min(Before), sum(Duration), min(After)), member(work(Before, Duration, After), Works),
                  r(Head, Load, Tail)),
    Bound is Head + (Load + Count - 1) // Count + Tail.
