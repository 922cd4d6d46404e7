:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(cases).

random_plan(Seed, plan(Slots, Domains, Consumptions, Prices, Low-High)) :-
    set_random(seed(Seed)),
    random_between(0, 4, Count),
    random_between(1, 6, Horizon),
    length(Slots, Count),
    length(Domains, Count),
    maplist(random_values(-1, Horizon), Domains),
    random_member(Least, [0, 0, -4]),
    random_list(Least, 6, Count, Consumptions),
    random_list(Least, 9, Horizon, Prices),
    random_between(-40, 40, Low),
    High is Low + random(80).

bill(Slots, Consumptions, Prices, Total) :-
    is_set(Slots),
    foldl(add_cost(Prices), Slots, Consumptions, 0, Total).

add_cost(Prices, Slot, Consumption, Sum0, Sum) :-
    Slot >= 0,
    nth0(Slot, Prices, Price),
    Sum is Sum0 + Consumption * Price.

priced(plan(Slots, Domains, Consumptions, Prices, Low-High), Total) :-
    maplist(member, Slots, Domains),
    bill(Slots, Consumptions, Prices, Total),
    between(Low, High, Total).

posted(plan(Slots, Domains, Consumptions, Prices, Low-High), Total) :-
    maplist(within, Slots, Domains),
    Total in Low..High,
    resource_cost_alldifferent(Slots, Consumptions, Prices, Total).

:- begin_tests(resource_cost).

test(same_plans_as_brute_force, [forall(seed(200, Seed)), true(Wrong == [])]) :-
    random_plan(Seed, Plan),
    arg(1, Plan, Slots),
    findall([Total|Slots], priced(Plan, Total), Unsorted),
    sort(Unsorted, Expected),
    findall(Engine,
            ( member(Engine, [gecode, indomain, learning, sat]),
              \+ answers(Engine, [Total|Slots], posted(Plan, Total), Expected)
            ),
            Wrong).

%   When any item may take any slot the relaxation loses nothing, so the bound is exact and so is the filtering.
test(open_slots_are_filtered_exactly, [forall(seed(60, Seed)), true(Least-Kept == Cheapest-Supported)]) :-
    set_random(seed(Seed)),
    random_list(-3, 9, 3, Consumptions),
    random_list(-3, 9, 5, Prices),
    Slots = [_, _, _],
    findall(Total-Slots, ( maplist(between(0, 4), Slots), bill(Slots, Consumptions, Prices, Total) ), Plans),
    min_member(Cheapest-_, Plans),
    Budget is Cheapest + random(12),
    findall(Plan, ( member(Cost-Plan, Plans), Cost =< Budget ), Affordable),
    transpose(Affordable, Columns),
    maplist(sort, Columns, Supported),
    Total #=< Budget,
    resource_cost_alldifferent(Slots, Consumptions, Prices, Total),
    fd_inf(Total, Least),
    maplist(values, Slots, Kept).

test(one_variable_for_two_items, fail) :-
    resource_cost_alldifferent([A, B], [1, 2], [3, 4, 5], _),
    A = B,
    label([A]).

test(the_total_is_a_slot, Answers == [[0, 1], [2, 0], [2, 1]]) :-
    findall([A, B], ( resource_cost_alldifferent([A, B], [1, 1], [0, 0, 2], A), label([A, B]) ), Answers).

test(costs_past_machine_integers, Slots-Total == [1, 0]-Least) :-
    Large is 10**15,
    Least is 3 * Large + 2 * Large,
    Slots = [_, _],
    resource_cost_alldifferent(Slots, [2, Large], [3, Large], Total),
    once(labeling([minimize(Total)], Slots)).

test(no_prices, Total == 0) :-
    \+ resource_cost_alldifferent([_], [1], [], _),
    resource_cost_alldifferent([], [], [], Total).

test(a_consumption_is_missing, error(domain_error(list_of_length(2), [1]))) :-
    resource_cost_alldifferent([_, _], [1], [1, 2], _).

test(a_price_is_unknown, error(instantiation_error)) :-
    resource_cost_alldifferent([_], [1], [1, _], _).

:- end_tests(resource_cost).
