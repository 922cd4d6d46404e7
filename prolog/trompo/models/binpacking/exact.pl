:- module(trompo_binpacking_exact,
          [ pack_exactly/6              % +Run, +Failures, +Capacity, +Sizes, +Count, -Outcome
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [numlist/3, same_length/2, selectchk/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../../../trompo').
:- use_module('../../globals', [bin_packing/3]).
:- use_module('../budget').
:- use_module('../run', [is_tree_engine/1, run_option/3]).
:- use_module('../search', [run_labeling/4]).

/** <module> Whether items fit a given number of bins (Castiñeiras 2014, section 6.2.2)
*/

%!  pack_exactly(+Run, +Failures:number, +Capacity:positive_integer, +Sizes:list(nonneg), +Count:positive_integer,
%!               -Outcome) is det.
%
%   Outcome is packed(Bins), `impossible`, or `stopped` after Failures or at the end of Run's time. Sizes do not rise.

pack_exactly(Run, Failures, Capacity, Sizes, Count, Outcome) :-
    run_option(Run, engine(Engine), auto),
    (   findall(Found, packing(Engine, Run, Failures, Capacity, Sizes, Count, Found), [First])
    ->  Outcome = First
    ;   Outcome = impossible
    ).

packing(Engine, Run, Failures, Capacity, Sizes, Count, Outcome) :-
    post_packing(Capacity, Sizes, Count, Bins),
    pairs_keys_values(Items, Sizes, Bins),
    (   is_tree_engine(Engine)
    ->  numlist(1, Count, Numbers),
        maplist(empty_bin(Capacity), Numbers, Rooms),
        within_budget(Run, Failures, best_fit(Items, Rooms), Result),
        Result \== exhausted
    ;   order_interchangeable(Items, 1),
        (   Failures =:= inf
        ->  Limits = []
        ;   Limits = [fail_limit(Failures)]
        ),
        run_labeling(Run, Limits, Bins, Result)
    ),
    (   memberchk(Result, [stopped, unknown])
    ->  Outcome = stopped
    ;   Outcome = packed(Bins)
    ).

post_packing(Capacity, Sizes, Count, Bins) :-
    same_length(Sizes, Bins),
    foldl(own_bin_if_large(Capacity), Sizes, Bins, 1, _),
    Bins ins 1..Count,
    length(Loads, Count),
    Loads ins 0..Capacity,
    bin_packing(Bins, Sizes, Loads).

own_bin_if_large(Capacity, Size, Bin, Position, Next) :-
    (   2 * Size > Capacity
    ->  Bin = Position
    ;   true
    ),
    Next is Position + 1.

%   Keeps the lexicographically first of the packings that differ by renumbering bins or swapping equal items. It would
%   lose solutions together with best_fit/3, which breaks the same symmetries its own way.
order_interchangeable([], _).
order_interchangeable([Size-Bin|Items], Position) :-
    Bin #=< Position,
    (   Items = [Size-NextBin|_]
    ->  Bin #=< NextBin
    ;   true
    ),
    Next is Position + 1,
    order_interchangeable(Items, Next).

empty_bin(Capacity, Bin, Capacity-Bin).

%   Gent and Walsh's complete decreasing best fit. Rooms has a pair Room-Bin for each bin, after the items so far.
best_fit([], _, _).
best_fit([Size-Bin|Items], Rooms0, Budget) :-
    (   integer(Bin)
    ->  true
    ;   memberchk(Size-Exact, Rooms0)
    ->  count_node(Budget),
        Bin = Exact                     % whatever else could fill that bin can take this item's place
    ;   msort(Rooms0, Sorted),
        group_pairs_by_key(Sorted, Alike),
        twins(Items, Size, Twins),
        choose_bin(Alike, Bin, Twins, Budget)
    ),
    selectchk(Room-Bin, Rooms0, Others),
    Left is Room - Size,
    best_fit(Items, [Left-Bin|Others], Budget).

twins(Items, Size, Twins) :-
    (   Items = [Size-Twin|Others]
    ->  Twins = [Twin|More],
        twins(Others, Size, More)
    ;   Twins = []
    ).

%   If an item cannot go to a bin, no item of its size can go to any bin with the same room.
choose_bin([_-[First|Same]|Roomier], Bin, Twins, Budget) :-
    (   fd_set(Bin, Possible),
        fdset_member(First, Possible)
    ->  (   count_node(Budget),
            Bin = First
        ;   count_failure(Budget),
            list_to_fdset([First|Same], Refuted),
            fdset_complement(Refuted, Allowed),
            fdset_to_range(Allowed, Domain),
            [Bin|Twins] ins Domain,
            choose_bin(Roomier, Bin, Twins, Budget)
        )
    ;   choose_bin(Roomier, Bin, Twins, Budget)
    ).
