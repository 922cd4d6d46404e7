% Continuous casting of steel at the least cost of electricity (Van Cauwelaert 2018, section 5.3).
%
% A batch passes, without a pause, through the arc furnace, the ladle furnace, perhaps the refiner, and the caster. Each
% takes one batch at a time; the ladle furnace and the refiner may hold it a little longer than they need. The batches
% of a programme are cast back to back. Both furnaces draw power, whose price changes with each slot of time.
%
%     trompo examples/steel_casting.pl -g main
%     trompo examples/steel_casting.pl -g 'main(96, 7)'              96 slots from the seed 7

:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).

main :-
    main(40, 1).

main(Horizon, Seed) :-
    random_plant(Horizon, Seed, Plant),
    casting(Plant, Batches, Bill),
    term_variables(Batches, Times),
    once(labeling([minimize(Bill), conflict_order, time_limit(60), status(Status)], Times)),
    (   Status == unknown
    ->  format("no schedule was found in time~n")
    ;   format("bill ~d (~w)~n", [Bill, Status]),
        forall(member(batch(Arc, Ladle, Refiner, Caster, End), Batches),
               format("arc ~d, ladle ~d, refiner ~d, caster ~d, done ~d~n", [Arc, Ladle, Refiner, Caster, End]))
    ).

%!  random_plant(+Horizon:positive_integer, +Seed:integer, -Plant) is det.
%
%   Plant is plant(Prices, LadleProfile, Programmes). A programme(RefiningTime, Orders) has an order(ArcProfile,
%   CastingTime) for each batch, and a profile is the power drawn in each slot. Batches are added for as long as the
%   caster is busy for at most 80% of the slots that it can use.

random_plant(Horizon, Seed, plant(Prices, LadleProfile, Programmes)) :-
    set_random(seed(Seed)),
    findall(Price, ( between(1, Horizon, Slot), random_price(Slot, Horizon, Price) ), Prices),
    random_profile(4, LadleProfile),
    Room is (Horizon - 12) * 4 // 5,
    random_programmes(Room, Programmes).

%   Two peaks, with noise.
random_price(Slot, Horizon, Price) :-
    random_between(0, 15, Noise),
    Price is round(40 - 20 * cos(4 * pi * Slot / Horizon)) + Noise.

%   A furnace ramps up in its first slot.
random_profile(Slots, [First|Rest]) :-
    random_between(2, 100, Full),
    random_between(1, Full, First),
    findall(Full, between(2, Slots, _), Rest).

random_programmes(Room, Programmes) :-
    Most is min(15, Room // 5),
    (   Most >= 2
    ->  random_between(2, Most, Count),
        length(Orders, Count),
        maplist(random_order, Orders),
        random_member(Refining, [4, 4, 4, 4, 0]),
        Programmes = [programme(Refining, Orders)|Others],
        aggregate_all(sum(Casting), member(order(_, Casting), Orders), Busy),
        Left is Room - Busy,
        random_programmes(Left, Others)
    ;   Programmes = []
    ).

random_order(order(Profile, Casting)) :-
    random_between(3, 4, Melting),
    random_profile(Melting, Profile),
    random_between(4, 5, Casting).

%!  casting(+Plant, -Batches:list, -Bill) is semidet.
%
%   A batch(Arc, Ladle, Refiner, Caster, End) has the time at which it enters each machine, and leaves the last. The
%   bill is stated twice: neither the cost of each start nor the resource cost prunes all that the other does.

casting(Plant, Batches, Bill) :-
    casting_by_starts(Plant, Batches, Furnaces),
    Plant = plant(Prices, _, _),
    maplist(post_resource_cost(Prices), Furnaces),
    Furnaces = [furnace(_, ArcBill), furnace(_, LadleBill)],
    Bill #= ArcBill + LadleBill.

%!  casting_by_starts(+Plant, -Batches:list, -Furnaces:list) is semidet.
%
%   The model without resource costs. A furnace(Runs, Bill) has a pair Start-Profile for each batch.

casting_by_starts(plant(Prices, LadleProfile, Programmes), Batches, Furnaces) :-
    length(Prices, Horizon),
    foldl(post_programme(Horizon, LadleProfile), Programmes, Steps, []),
    pairs_keys_values(Steps, Batches, Uses),
    transpose(Uses, [ArcRuns, LadleRuns|Machines]),
    maplist(one_at_a_time, Machines),
    maplist(post_start_costs(Prices), [ArcRuns, LadleRuns], Furnaces).

post_programme(Horizon, LadleProfile, programme(Refining, Orders), Steps, Rest) :-
    foldl(post_batch(Horizon, LadleProfile, Refining), Orders, Own, _, _),
    append(Own, Rest, Steps).

%   Caster is the end of the batch before, so that casting never stops.
post_batch(Horizon, LadleProfile, Refining, order(ArcProfile, Casting), Batch-Uses, Caster, End) :-
    Batch = batch(Arc, Ladle, Refiner, Caster, End),
    [Arc, Ladle, Refiner, Caster, End] ins 0..Horizon,
    length(ArcProfile, Melting),
    length(LadleProfile, Heating),
    Ladle #= Arc + Melting,
    Refiner #>= Ladle + Heating,
    (   Refining =:= 0
    ->  Caster = Refiner
    ;   Caster #>= Refiner + Refining
    ),
    End #= Caster + Casting,
    Caster - Ladle #=< (Heating + Refining) * 3 // 2,
    Uses = [Arc-ArcProfile, Ladle-LadleProfile, Arc-Ladle, Ladle-Refiner, Refiner-Caster, Caster-End].

one_at_a_time(Spans) :-
    convlist(span_task, Spans, Tasks),
    cumulative(Tasks).

span_task(Start-End, task(Start, Duration, End, 1, _)) :-
    Start \== End,
    Duration #= End - Start.

post_start_costs(Prices, Runs, furnace(Runs, Bill)) :-
    maplist(start_cost(Prices), Runs, Costs),
    sum(Costs, #=, Bill).

start_cost(Prices, Start-Profile, Cost) :-
    findall(Sum,
            ( append(_, Later, Prices),
              same_length(Profile, Paid),
              append(Paid, _, Later),
              scalar_product(Profile, Paid, #=, Sum)
            ),
            CostByStart),
    Position #= Start + 1,
    element(Position, CostByStart, Cost).

%   Each slot of a run is an item of its own.
post_resource_cost(Prices, furnace(Runs, Bill)) :-
    foldl(run_slots, Runs, Items, []),
    pairs_keys_values(Items, Slots, Consumptions),
    resource_cost_alldifferent(Slots, Consumptions, Prices, Bill).

run_slots(Start-Profile, Items, Rest) :-
    foldl(slot_item(Start), Profile, Own, 0, _),
    append(Own, Rest, Items).

slot_item(Start, Power, Slot-Power, Offset, Next) :-
    Slot #= Start + Offset,
    Next is Offset + 1.
