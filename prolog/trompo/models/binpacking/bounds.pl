:- module(trompo_binpacking_bounds,
          [ volume_bound/3,             % +Capacity, +Sizes, -Bound
            rounding_bound/3,           % +Capacity, +Sizes, -Bound
            reduction_bound/3           % +Capacity, +Sizes, -Bound
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/3, clumped/2, nth0/3, reverse/2, select/3, sum_list/2]).

:- set_prolog_flag(optimise, true).

/** <module> Lower bounds on the number of bins
*/

%!  volume_bound(+Capacity:positive_integer, +Sizes:list(nonneg), -Bound:positive_integer) is det.
%
%   Martello and Toth's L1: the bins that the items, of which there is one at least, would fill if they could be cut.

volume_bound(Capacity, Sizes, Bound) :-
    sum_list(Sizes, Volume),
    Bound is max(1, (Volume + Capacity - 1) // Capacity).

%!  rounding_bound(+Capacity:positive_integer, +Sizes:list(nonneg), -Bound:nonneg) is det.
%
%   The best volume bound after the sizes, which do not rise, are rounded in ways that keep every packing valid
%   (Fekete and Schepers' dual feasible functions). Items below a threshold vanish, and those that leave no room for
%   any other fill their bin. Sizes may then be rounded to whole parts of a bin.

rounding_bound(Capacity, Sizes, Bound) :-
    clumped(Sizes, Groups),
    aggregate_all(max(Rounded),
                  ( threshold(Groups, Capacity, Threshold),
                    between(0, 6, Parts),
                    rounded_bound(Groups, Capacity, Threshold, Parts, Rounded)
                  ),
                  Bound).

%   With very many distinct sizes only a sample is tried: each costs a pass over them, and 40,000 steps are allowed.
threshold(_, _, 0).
threshold(Groups, Capacity, Size) :-
    length(Groups, Count),
    Step is 1 + Count * Count // 40_000,
    nth0(Position, Groups, Size-_),
    Position mod Step =:= Step - 1,
    2 * Size =< Capacity.

rounded_bound(Groups, Capacity, Threshold, Parts, Bound) :-
    rounded_volume(Groups, Capacity, Threshold, Parts, 0, Volume),
    Unit is Capacity * max(1, Parts * (Parts + 1)),
    Bound is (Volume + Unit - 1) // Unit.

rounded_volume([], _, _, _, Volume, Volume).
rounded_volume([Size-Count|Groups], Capacity, Threshold, Parts, Volume0, Volume) :-
    (   Size < Threshold
    ->  Kept = 0
    ;   Size > Capacity - Threshold
    ->  Kept = Capacity
    ;   Kept = Size
    ),
    in_parts(Parts, Capacity, Kept, Rounded),
    Volume1 is Volume0 + Count * Rounded,
    rounded_volume(Groups, Capacity, Threshold, Parts, Volume1, Volume).

%   Scaled by Parts * (Parts + 1), to stay whole.
in_parts(Parts, Capacity, Size, Rounded) :-
    (   Parts =:= 0
    ->  Rounded = Size
    ;   Size * (Parts + 1) mod Capacity =:= 0
    ->  Rounded is Size * Parts * (Parts + 1)
    ;   Rounded is Size * (Parts + 1) // Capacity * Capacity * (Parts + 1)
    ).

%!  reduction_bound(+Capacity:positive_integer, +Sizes:list(nonneg), -Bound:nonneg) is det.
%
%   After Martello and Toth's L3, for Sizes that do not rise. The largest item is packed for good if its best partner is
%   plain; otherwise the smallest item is given up. At each step the bins so far and the volume left are a bound.
%   Takes quadratic time.

reduction_bound(Capacity, Sizes, Bound) :-
    reduction_bound(Sizes, Capacity, 0, 0, Bound).

reduction_bound([], _, _, Bound, Bound).
reduction_bound([Largest|Others], Capacity, Closed, Bound0, Bound) :-
    volume_bound(Capacity, [Largest|Others], Open),
    Bound1 is max(Bound0, Closed + Open),
    Room is Capacity - Largest,
    (   without_best_partner(Room, Others, Left)
    ->  More is Closed + 1,
        reduction_bound(Left, Capacity, More, Bound1, Bound)
    ;   once(append(Left, [_], Others)),
        reduction_bound([Largest|Left], Capacity, Closed, Bound1, Bound)
    ).

%   Martello and Toth's dominance: an item that fills Room exactly is a best choice for it, and so is the largest that
%   fits if no two items do.
without_best_partner(Room, Sizes, Left) :-
    (   select(Partner, Sizes, Others),
        Partner =< Room
    ->  (   Partner =:= Room
        ->  true
        ;   \+ ( reverse(Sizes, [Smallest, Second|_]), Smallest + Second =< Room )
        ),
        Left = Others
    ;   Left = Sizes
    ).
