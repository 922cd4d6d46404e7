:- module(trompo_binpacking_heuristics,
          [ packing_heuristic/1,        % ?Name
            pack_greedily/4             % +Name, +Capacity, +Sizes, -Bins
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(heaps), [add_to_heap/4, empty_heap/1, get_from_heap/4, min_of_heap/3]).

:- set_prolog_flag(optimise, true).

/** <module> Four greedy ways to pack items, each in O(n log n) time
*/

%!  packing_heuristic(?Name:atom) is nondet.
%
%   An item goes to the open bin with the most room (`max_rest`), the first with room enough (`first_fit`), the one
%   with the least that is enough (`best_fit`) or the last (`next_fit`). If it does not fit there, it opens a bin.

packing_heuristic(max_rest).
packing_heuristic(first_fit).
packing_heuristic(best_fit).
packing_heuristic(next_fit).

%!  pack_greedily(+Name:atom, +Capacity:positive_integer, +Sizes:list(nonneg), -Bins:list(positive_integer)) is det.
%
%   Bins has the bin of each item, counted from 1. Sizes do not rise, and none is above Capacity.

pack_greedily(next_fit, Capacity, Sizes, Bins) :-
    !,
    foldl(next_fit(Capacity), Sizes, Bins, bin(1, Capacity), _).
pack_greedily(Name, Capacity, Sizes, Bins) :-
    empty_heap(None),
    foldl(place(Name, Capacity), Sizes, Bins, bins(0, None, None), _).

next_fit(Capacity, Size, Bin, bin(Last, Room0), bin(Bin, Room)) :-
    (   Size =< Room0
    ->  Bin = Last,
        Room is Room0 - Size
    ;   Bin is Last + 1,
        Room is Capacity - Size
    ).

%   Items come largest first. Waiting is a heap, by room, of the bins not yet known to fit the next item. A bin that
%   fits one item fits all later ones, so it moves to Fitting, a heap in the heuristic's order of preference.
place(Name, Capacity, Size, Bin, bins(Opened0, Waiting0, Fitting0), bins(Opened, Waiting, Fitting)) :-
    admit(Name, Size, Waiting0, Waiting1, Fitting0, Fitting1),
    (   get_from_heap(Fitting1, _, bin(Bin, Room), Fitting)
    ->  Opened = Opened0
    ;   Opened is Opened0 + 1,
        Bin = Opened,
        Room = Capacity,
        Fitting = Fitting1
    ),
    Left is Room - Size,
    Priority is -Left,
    add_to_heap(Waiting1, Priority, bin(Bin, Left), Waiting).

admit(Name, Size, Waiting0, Waiting, Fitting0, Fitting) :-
    (   min_of_heap(Waiting0, _, bin(Bin, Room)),
        Size =< Room
    ->  get_from_heap(Waiting0, _, _, Waiting1),
        preference(Name, Bin, Room, Priority),
        add_to_heap(Fitting0, Priority, bin(Bin, Room), Fitting1),
        admit(Name, Size, Waiting1, Waiting, Fitting1, Fitting)
    ;   Waiting = Waiting0,
        Fitting = Fitting0
    ).

preference(first_fit, Bin, _, Bin).
preference(best_fit, Bin, Room, Room-Bin).
preference(max_rest, Bin, Room, Negated-Bin) :-
    Negated is -Room.
