:- module(trompo_binpacking_repack,
          [ drop_a_bin/5                % +Capacity, +Sizes, +Bins, +Effort, -FewerBins
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3, pairs_values/2]).

:- set_prolog_flag(optimise, true).

/** <module> Local search for a packing with one bin fewer

The items of the three emptiest bins go to a pool. Each other bin in turn swaps up to two items for up to two of the
pool's, until the pool fits in two bins. A swap should raise the weight in the bin, though as in simulated annealing it
may fall a little. Weight grows a bit faster than size, so that small items, which are easy to place, gather in the
pool.

An item is item(Weight, Size, Position), and a group of them is group(Size, Weight, Items).
*/

%   As shares of a bin's capacity. The higher escapes more local optima; the lower suits bins that must be nearly full.
temperature(0.003).
temperature(0.0005).

%   Pairs are formed among so many items only, so that a bin of many small items does not cost their square.
pairable_items(8).

%   Splitting the pool in two is a subset-sum search, tried after every swap. A hard one is given up.
most_inferences_to_split(2000).

%!  drop_a_bin(+Capacity:positive_integer, +Sizes:list(nonneg), +Bins:list(positive_integer), +Effort:nonneg,
%!             -FewerBins:list(positive_integer)) is semidet.
%
%   Bins and FewerBins give the bin of each item, numbered from 1 without gaps. Fails after about Effort visits to a bin
%   at each of a few temperatures. Uses random numbers.

drop_a_bin(Capacity, Sizes, Bins, Effort, FewerBins) :-
    temperature(Temperature),
    foldl(new_item(Capacity, Temperature), Sizes, Items, 1, _),
    pairs_keys_values(Pairs, Bins, Items),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    pairs_values(Grouped, Contents),
    maplist(new_bin(Capacity), Contents, All),
    sort(1, @>=, All, [bin(_, First, _), bin(_, Second, _), bin(_, Third, _)|Kept]),
    append([First, Second, Third], Pooled),
    new_pool(Capacity, Pooled, Pool),
    length(All, Used),
    Sweeps is 1 + Effort // Used,
    sweep(Pool, Sweeps, Capacity-Temperature, Kept, Packed),
    !,
    findall(Position-Bin, ( nth1(Bin, Packed, Held), member(item(_, _, Position), Held) ), Places),
    keysort(Places, InOrder),
    pairs_values(InOrder, FewerBins).

new_item(Capacity, Temperature, Size, item(Weight, Size, Position), Position, Next) :-
    Share is Size / float(Capacity),
    Weight is Share * (1 + 10 * Temperature * Share),
    Next is Position + 1.

new_bin(Capacity, Items, bin(Room, Items, [group(0, 0.0, [])|Groups])) :-
    foldl(take_room, Items, Capacity, Room),
    msort(Items, LightestFirst),
    groups(LightestFirst, Groups).

take_room(item(_, Size, _), Room0, Room) :-
    Room is Room0 - Size.

%   Each item alone, and each pair among the first few.
groups(Items, Groups) :-
    pairable_items(Pairable),
    groups(Items, Pairable, Groups).

groups([], _, []).
groups([Item|Items], Pairable, [group(Size, Weight, [Item])|Groups]) :-
    Item = item(Weight, Size, _),
    Partners is Pairable - 1,
    pairs_with(Items, Partners, Item, Groups, Rest),
    groups(Items, Partners, Rest).

pairs_with(Items, Partners, First, Groups, Rest) :-
    (   Partners > 0,
        Items = [Second|Others]
    ->  First = item(FirstWeight, FirstSize, _),
        Second = item(SecondWeight, SecondSize, _),
        Size is FirstSize + SecondSize,
        Weight is FirstWeight + SecondWeight,
        Groups = [group(Size, Weight, [First, Second])|More],
        Fewer is Partners - 1,
        pairs_with(Others, Fewer, First, More, Rest)
    ;   Groups = Rest
    ).

%   A pool is packed(Contents) once it fits in two bins, and pool(Items, Offers) until then.
new_pool(Capacity, Items, Pool) :-
    sort(1, @>=, Items, HeaviestFirst),
    Room is 2 * Capacity,
    (   foldl(take_room, Items, Room, Spare),
        Spare >= 0,
        most_inferences_to_split(Most),
        call_with_inference_limit(halves(HeaviestFirst, Capacity, Capacity, Left, Right), Most, Outcome),
        Outcome \== inference_limit_exceeded
    ->  exclude(==([]), [Left, Right], Contents),
        Pool = packed(Contents)
    ;   groups(HeaviestFirst, Groups),
        sort(2, @>=, Groups, Offers),
        Pool = pool(Items, Offers)
    ).

halves([], _, _, [], []).
halves([Item|Items], LeftRoom, RightRoom, Left, Right) :-
    (   take_room(Item, LeftRoom, Room),
        Room >= 0,
        Left = [Item|Others],
        halves(Items, Room, RightRoom, Others, Right)
    ;   RightRoom =\= LeftRoom,
        take_room(Item, RightRoom, Room),
        Room >= 0,
        Right = [Item|Others],
        halves(Items, LeftRoom, Room, Left, Others)
    ).

sweep(packed(Last), _, _, Bins, Contents) :-
    maplist(arg(2), Bins, Kept),
    append(Kept, Last, Contents).
sweep(pool(Items, Offers), Sweeps, Setting, Bins0, Contents) :-
    Sweeps > 0,
    foldl(visit(Setting), Bins0, Bins, pool(Items, Offers), Pool),
    Left is Sweeps - 1,
    sweep(Pool, Left, Setting, Bins, Contents).

visit(Capacity-Temperature, Bin0, Bin, Pool0, Pool) :-
    (   Bin0 = bin(Room, Held, Groups),
        Pool0 = pool(Pooled, Offers),
        Tolerated is Temperature * log(random_float),
        best_swap(Groups, Room, Offers, swap(Tolerated, [], []), swap(_, Out, In)),
        In \== []
    ->  exchange(Held, Out, In, NowHeld),
        exchange(Pooled, In, Out, NowPooled),
        new_bin(Capacity, NowHeld, Bin),
        new_pool(Capacity, NowPooled, Pool)
    ;   Bin = Bin0,
        Pool = Pool0
    ).

%   Swapping an item for its twin would change nothing.
best_swap([], _, _, Best, Best).
best_swap([group(Size, Weight, Out)|Groups], Room, Offers, Best0, Best) :-
    Best0 = swap(Gain0, _, _),
    Space is Room + Size,
    ToBeat is Weight + Gain0,
    (   heaviest_that_fits(Offers, Space, ToBeat, group(_, Offered, In)),
        \+ ( Out = [_], Offered =:= Weight )
    ->  Gain is Offered - Weight,
        best_swap(Groups, Room, Offers, swap(Gain, Out, In), Best)
    ;   best_swap(Groups, Room, Offers, Best0, Best)
    ).

heaviest_that_fits([Offer|Offers], Space, ToBeat, Found) :-
    Offer = group(Size, Weight, _),
    Weight > ToBeat,
    (   Size =< Space
    ->  Found = Offer
    ;   heaviest_that_fits(Offers, Space, ToBeat, Found)
    ).

exchange(Items0, Leaving, Coming, Items) :-
    exclude(among(Leaving), Items0, Staying),
    append(Coming, Staying, Items).

among(Items, Item) :-
    memberchk(Item, Items).
