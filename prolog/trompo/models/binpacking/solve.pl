:- module(trompo_binpacking_solve,
          [ solve_packing/2,            % +Problem, +Run
            packing_method/1,           % ?Method
            bin_contents/3              % +Problem, +Bins, -Contents
          ]).
:- use_module(library(lists), [max_list/2, numlist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3, pairs_values/2]).
:- use_module('../budget', [finished/1, seed_random/1]).
:- use_module('../run').
:- use_module(bounds).
:- use_module(heuristics).
:- use_module(repack).
:- autoload(exact, [pack_exactly/6]).

/** <module> Packing items into the fewest bins

The methods see the items by falling size, as items(Capacity, Sizes, Positions), where Positions are those in the
problem. A recorded solution is the bin of each item in the problem's order, counted from 1.
*/

%   Turns double, so a short first one costs little and settles the easy instances at once.
first_turn_failures(50).

%   The reduction bound takes more than linear time, and on more items would delay the search.
most_items_to_reduce(2000).

%!  packing_method(?Method:atom) is nondet.
%
%   `exact` is the model of Castiñeiras 2014: the L1 and first-fit bounds, and a complete search for each number of bins
%   between them. `auto` adds stronger lower bounds, and lets that search take turns with a local one. The others are
%   greedy heuristics.

packing_method(auto).
packing_method(exact).
packing_method(Heuristic) :-
    packing_heuristic(Heuristic).

%!  solve_packing(+Problem, +Run) is det.
%
%   Problem is packing(Capacity, Sizes), with one item at least. Run may have the option method(Method).

solve_packing(packing(Capacity, Sizes), Run) :-
    length(Sizes, Count),
    numlist(1, Count, InOrder),
    pairs_keys_values(Pairs, Sizes, InOrder),
    sort(1, @>=, Pairs, Sorted),
    (   Sorted = [Largest-Position|_],
        Largest > Capacity
    ->  format(string(Reason), "item ~d, of size ~d, is larger than a bin, of ~d", [Position, Largest, Capacity]),
        record_infeasible(Run, [Reason])
    ;   pairs_keys_values(Sorted, Falling, Positions),
        volume_bound(Capacity, Sizes, Bound),
        record_bound(Run, Bound),
        run_option(Run, method(Method), auto),
        solve_by(Method, items(Capacity, Falling, Positions), Run)
    ).

solve_by(auto, Items, Run) :-
    !,
    record_greedy(first_fit, Items, Run, Bins),
    Items = items(Capacity, Sizes, _),
    forall(( \+ settled(Run), stronger_bound(Capacity, Sizes, Bound) ), record_bound(Run, Bound)),
    seed_random(Run),
    first_turn_failures(Failures),
    take_turns(Items, Bins, Failures, Run).
solve_by(exact, Items, Run) :-
    !,
    record_greedy(first_fit, Items, Run, _),
    raise_bound(Items, inf, Run).
solve_by(Heuristic, Items, Run) :-
    record_greedy(Heuristic, Items, Run, _).

stronger_bound(Capacity, Sizes, Bound) :-
    rounding_bound(Capacity, Sizes, Bound).
stronger_bound(Capacity, Sizes, Bound) :-
    length(Sizes, Count),
    most_items_to_reduce(Most),
    Count =< Most,
    reduction_bound(Capacity, Sizes, Bound).

record_greedy(Heuristic, Items, Run, Bins) :-
    Items = items(Capacity, Sizes, _),
    pack_greedily(Heuristic, Capacity, Sizes, Bins),
    record_packing(Items, Bins, Run).

record_packing(items(_, _, Positions), Bins, Run) :-
    pairs_keys_values(Pairs, Positions, Bins),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, InOrder),
    max_list(Bins, Count),
    record_solution(Run, Count, InOrder),
    show_progress(Run).

%   Local search and the complete search alternate. Turns are measured in steps and not in seconds, so that a seed
%   always gives the same packing. A failure of the complete search costs about as much as one bin visit for each item.
take_turns(Items, Bins, Failures, Run) :-
    Items = items(Capacity, Sizes, _),
    length(Sizes, Count),
    Visits is Failures * Count,
    (   finished(Run)
    ->  true
    ;   drop_a_bin(Capacity, Sizes, Bins, Visits, Fewer)
    ->  record_packing(Items, Fewer, Run),
        take_turns(Items, Fewer, Failures, Run)
    ;   (   repays_descent(Count, Failures)
        ->  raise_bound(Items, Failures, Run)
        ;   true
        ),
        Longer is 2 * Failures,
        take_turns(Items, Bins, Longer, Run)
    ).

%   The first descent of the complete search takes about as long as Count * Count / 1000 failures.
repays_descent(Count, Failures) :-
    Count * Count =< 1000 * Failures.

raise_bound(_, _, Run) :-
    finished(Run),
    !.
raise_bound(Items, Failures, Run) :-
    Items = items(Capacity, Sizes, _),
    best_bound(Run, Count),
    pack_exactly(Run, Failures, Capacity, Sizes, Count, Outcome),
    (   Outcome = packed(Bins)
    ->  record_packing(Items, Bins, Run)
    ;   Outcome == impossible
    ->  More is Count + 1,
        record_bound(Run, More),
        raise_bound(Items, Failures, Run)
    ;   true
    ).

%!  bin_contents(+Problem, +Bins:list(positive_integer), -Contents:list(pair)) is det.
%
%   Contents has a pair Bin-Items for each bin, where Items are pairs Size-Position, largest first.

bin_contents(packing(_, Sizes), Bins, Contents) :-
    length(Sizes, Count),
    numlist(1, Count, Positions),
    pairs_keys_values(Items, Sizes, Positions),
    pairs_keys_values(Placed, Bins, Items),
    sort([2, 1], @>=, Placed, BySize),
    keysort(BySize, ByBin),
    group_pairs_by_key(ByBin, Contents).
