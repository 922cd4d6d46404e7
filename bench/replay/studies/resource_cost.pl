:- module(resource_cost, []).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(library(trompo/replay), [track/2]).
:- load_files(steel:'../../../examples/steel_casting', []).
:- load_files(tours:'../../../examples/product_matrix_tsp', []).

/** <module> Resource-cost alldifferent against a sum of elements

After sections 5.3 and 5.4 of Van Cauwelaert's thesis: steel casting at the least cost of electricity, and the
product-matrix travelling salesman.
*/

summary("resource-cost alldifferent added to a sum of elements").

models([elements, resource_cost]).

instance(Size, Name, [Kind], problem(Data, Nodes)) :-
    shape(Size, Kind, Count, Seed, Nodes),
    format(atom(Name), "~w ~d, seed ~d", [Kind, Count, Seed]),
    (   Kind == steel
    ->  steel:random_plant(Count, Seed, Data)
    ;   tours:random_cities(Count, Seed, Data)
    ).

shape(quick, Kind, Count, 1, 1500) :-
    member(Kind-Count, [steel-64, tour-12]).
shape(full, Kind, Count, Seed, Nodes) :-
    member(Kind-Count-Nodes, [steel-96-30_000, steel-192-30_000, tour-15-100_000, tour-30-100_000]),
    between(1, 8, Seed).

model(Model, problem(Plant, Nodes), Times, [ff, minimize(Bill), node_limit(Nodes)]) :-
    Plant = plant(Prices, _, _),
    steel:casting_by_starts(Plant, Batches, Furnaces),
    Furnaces = [furnace(_, ArcBill), furnace(_, LadleBill)],
    Bill #= ArcBill + LadleBill,
    foldl(batch_times, Batches, Times, []),
    (   Model == elements
    ->  true
    ;   maplist(tracked_furnace(Prices), Furnaces)
    ).
model(Model, problem(cities(Leave, Enter), Nodes), Successors, [ff, minimize(Length), node_limit(Nodes)]) :-
    same_length(Leave, Successors),
    circuit(Successors),
    maplist(entry_price(Enter), Successors, Prices),
    scalar_product(Leave, Prices, #=, Length),
    (   Model == elements
    ->  true
    ;   track(filter, resource_cost_alldifferent(Successors, Leave, [0|Enter], Length))
    ).

batch_times(batch(Arc, Ladle, Refiner, Caster, End)) -->
    [Arc, Ladle, Refiner, Caster, End].

tracked_furnace(Prices, Furnace) :-
    track(filter, steel:post_resource_cost(Prices, Furnace)).

entry_price(Enter, Successor, Price) :-
    element(Successor, Enter, Price).
