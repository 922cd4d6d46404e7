:- module(at_most_seq_card, []).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(library(trompo/models/carseq/read), [read_cars/2]).
:- use_module(library(trompo/replay), [track/2]).

/** <module> AtMostSeqCard against sliding sums

After Siala, Hebrard and Huguet: car sequencing, from the middle of the line outwards, with the classes that load the
stations most tried first. It also reads the files of `trompo solve carseq`.
*/

summary("car sequencing: AtMostSeqCard added to a sum for each window").

models([sums, at_most_seq_card]).

answers(1).

instance(Size, Name, [Label], problem(cars(Count, Stations, Classes), Nodes)) :-
    shape(Size, Count, Percent, Seed),
    node_limit(Size, Nodes),
    format(atom(Name), "~d cars at ~d%, seed ~d", [Count, Percent, Seed]),
    format(atom(Label), "~d% load", [Percent]),
    set_random(seed(Seed)),
    Stations = [station(1, 2), station(2, 3), station(1, 3), station(2, 5), station(1, 5)],
    maplist(random_option(Count, Percent), Stations, Columns),
    transpose(Columns, Cars),
    msort(Cars, Sorted),
    clumped(Sorted, Counted),
    findall(class(Index, Demand, Options), nth0(Index, Counted, Options-Demand), Classes).

read_instance(Size, File, problem(Cars, Nodes)) :-
    read_cars(File, Cars),
    node_limit(Size, Nodes).

shape(quick, 100, 95, Seed) :-
    between(1, 2, Seed).
shape(full, 100, Percent, Seed) :-
    member(Percent, [85, 90, 95]),
    between(1, 20, Seed).

node_limit(quick, 1500).
node_limit(full, 150_000).

random_option(Count, Percent, station(Capacity, Window), Column) :-
    Demand is Count * Capacity * Percent // (100 * Window),
    findall(Has, ( between(1, Count, Car), ( Car =< Demand -> Has = 1 ; Has = 0 ) ), Ordered),
    random_permutation(Ordered, Column).

model(Model, problem(cars(Count, Stations, Classes), Nodes), Vars, [node_limit(Nodes)]) :-
    map_list_to_pairs(load(Stations), Classes, Keyed),
    sort(1, @>=, Keyed, ByLoad),
    findall([Rank|Options]-(Rank-Demand), nth1(Rank, ByLoad, _-class(_, Demand, Options)), Pairs),
    pairs_keys_values(Pairs, Table, Demands),
    Table = [Shape|_],
    length(Line, Count),
    maplist(same_length(Shape), Line),
    tuples_in(Line, Table),
    transpose(Line, [Cars|Columns]),
    global_cardinality(Cars, Demands, [consistency(value)]),
    findall(Totals, ( member(class(_, Demand, Options), Classes), maplist(times(Demand), Options, Totals) ), ByClass),
    transpose(ByClass, ByStation),
    maplist(post_station(Model), Stations, ByStation, Columns),
    from_the_middle(Cars, Vars).

load(Stations, class(_, _, Options), Load) :-
    foldl(add_load, Stations, Options, 0, Load).

add_load(station(Capacity, Window), Has, Before, After) :-
    After is Before + Has * Window / max(1, Capacity).

times(Factor, Number, Product) :-
    Product is Factor * Number.

post_station(Model, station(Capacity, Window), Totals, Slots) :-
    sum_list(Totals, Demand),
    sum(Slots, #=, Demand),
    sliding_sums(Slots, Capacity, Window),
    (   Model == sums
    ->  true
    ;   track(filter, at_most_seq_card(Slots, Capacity, Window, Demand))
    ).

sliding_sums(Slots, Capacity, Window) :-
    (   length(Front, Window),
        append(Front, _, Slots)
    ->  sum(Front, #=<, Capacity),
        Slots = [_|Later],
        sliding_sums(Later, Capacity, Window)
    ;   true
    ).

from_the_middle(Cars, Ordered) :-
    length(Cars, Count),
    findall(Distance, ( between(1, Count, Place), Distance is abs(2 * Place - Count) ), Distances),
    pairs_keys_values(Pairs, Distances, Cars),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ordered).
