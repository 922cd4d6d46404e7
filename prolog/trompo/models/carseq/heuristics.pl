:- module(trompo_carseq_heuristics,
          [ heuristic_choices/2,        % ?Criterion, ?Choices
            sequence_cars/5             % +Heuristic, +Noise, +Problem, +Line, +Budget
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3, maplist/5, partition/4]).
:- use_module(library(lists), [member/2, sum_list/2]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module('../../../trompo').
:- use_module('../budget', [count_failure/1, count_node/1]).
:- use_module(model, [option_demands/2]).

:- set_prolog_flag(optimise, true).

/** <module> Siala, Hebrard and Huguet's family of search heuristics for car sequencing

Each weighs the options by how hard they are to place, and places the hardest first.
*/

%!  heuristic_choices(?Criterion:atom, ?Choices:list(atom)) is nondet.
%
%   The first choices together make one of the heuristics that the authors found most robust.

heuristic_choices(branching, [class, option]).
heuristic_choices(exploration, [lex, middle]).
heuristic_choices(selection, [load, capacity, demand, slack, usage, one]).
heuristic_choices(aggregation, [sum, euclidean, lex]).

%!  sequence_cars(+Heuristic, +Noise:number, +Problem, +Line:list(list), +Budget) is nondet.
%
%   Labels the Line of post_line/2. Heuristic is heuristic(Branching, Exploration, Selection, Aggregation). At each node
%   the weight of each option is raised by a random share of up to Noise. Budget is that of within_budget/4.

sequence_cars(heuristic(Branching, Exploration, Selection, Aggregation), Noise, Problem, Line, Budget) :-
    Problem = cars(Count, Stations, Classes),
    in_order(Exploration, Count, Line, Places),
    option_demands(Problem, Demands),
    Weigh = weight(Selection, Noise, Count),
    transpose(Places, [Slots|Rows]),
    (   Branching == option
    ->  fix_options(Rows, Demands, Weigh, Stations, Budget) % classes with the same options are still to be told apart
    ;   true
    ),
    maplist(arg(3), Classes, OptionLists),
    Table =.. [options|OptionLists],
    fix_classes(Slots, Rows, Demands, search(Weigh, Aggregation, Stations, Table, Budget)).

in_order(lex, _, Line, Line).
in_order(middle, Count, Line, Places) :-
    foldl(by_distance(Count), Line, Keyed, 1, _),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Places).

by_distance(Count, Place, Distance-Place, Position, Next) :-
    Distance is abs(2 * Position - Count - 1),
    Next is Position + 1.

%   Demand cars with the option are still to be placed, and Row has the option's variables at the places left.
weight(Selection, Noise, Count, station(Capacity, Window), Demand, Row, Weight) :-
    Spacing is Window / max(0.5, float(Capacity)),
    selection(Selection, Count, Spacing, Demand, Row, Plain),
    Weight is Plain * (1 + Noise * random_float).

selection(one, _, _, _, _, 1).
selection(capacity, _, Spacing, _, _, Spacing).
selection(demand, _, _, Demand, _, Demand).
selection(load, _, Spacing, Demand, _, Load) :-
    Load is Demand * Spacing.
selection(slack, Count, Spacing, Demand, Row, Tightness) :-
    room(Row, Room),
    Tightness is Count - (Room - Demand * Spacing).
selection(usage, _, Spacing, Demand, Row, Rate) :-
    room(Row, Room),
    Rate is Demand * Spacing / max(1, Room).

room(Row, Room) :-
    exclude(==(0), Row, Possible),
    length(Possible, Room).

fix_classes([], _, _, _).
fix_classes([Slot|Slots], Rows, Demands, Search) :-
    (   integer(Slot)
    ->  true
    ;   Search = search(Weigh, Aggregation, Stations, Table, Budget),
        maplist(Weigh, Stations, Demands, Rows, Weights),
        fd_set(Slot, Set),
        fdset_to_list(Set, Classes),
        maplist(scored(Aggregation, Weights, Table), Classes, Scored),
        sort(1, @>=, Scored, Ranked),
        try_classes(Ranked, Slot, Budget)
    ),
    pass_place(Rows, Demands, Later, Left),
    fix_classes(Slots, Later, Left, Search).

pass_place([], [], [], []).
pass_place([[Has|Row]|Rows], [Demand|Demands], [Row|Later], [Left|Lefts]) :-
    Left is Demand - Has,
    pass_place(Rows, Demands, Later, Lefts).

try_classes([_-Class|Ranked], Slot, Budget) :-
    (   count_node(Budget),
        Slot = Class
    ;   count_failure(Budget),
        try_classes(Ranked, Slot, Budget)
    ).

scored(Aggregation, Weights, Table, Class, Score-Class) :-
    arg(Class, Table, Options),
    weights_of(Options, Weights, Own),
    aggregated(Aggregation, Own, Score).

weights_of([], [], []).
weights_of([Has|Options], [Weight|Weights], Own) :-
    (   Has =:= 1
    ->  Own = [Weight|More]
    ;   Own = More
    ),
    weights_of(Options, Weights, More).

aggregated(sum, Weights, Sum) :-
    sum_list(Weights, Sum).
aggregated(euclidean, Weights, Squared) :-
    foldl(add_square, Weights, 0, Squared).
aggregated(lex, Weights, HeaviestFirst) :-
    sort(0, @>=, Weights, HeaviestFirst).

add_square(Weight, Sum0, Sum) :-
    Sum is Sum0 + Weight * Weight.

%   Gives the heaviest option to its first open place.
fix_options(Rows0, Demands0, Weigh, Stations, Budget) :-
    maplist(open_part, Rows0, Demands0, Rows, Demands),
    maplist(Weigh, Stations, Demands, Rows, Weights),
    pairs_keys_values(Weighted, Weights, Rows),
    sort(1, @>=, Weighted, Ranked),
    (   member(_-[Has|_], Ranked)
    ->  (   count_node(Budget),
            Has = 1
        ;   count_failure(Budget),
            Has = 0
        ),
        fix_options(Rows, Demands, Weigh, Stations, Budget)
    ;   true
    ).

open_part(Row, Demand, Open, Left) :-
    partition(var, Row, Open, Fixed),
    sum_list(Fixed, Placed),
    Left is Demand - Placed.
