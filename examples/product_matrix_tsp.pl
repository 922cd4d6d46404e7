% The product-matrix travelling salesman (CSPLib problem 75): going from city I to city J costs Leave[I] * Enter[J].
% Each city has its own successor, so the length of a tour is a resource cost.
%
%     trompo examples/product_matrix_tsp.pl -g main
%     trompo examples/product_matrix_tsp.pl -g 'main(100, 7)'        100 cities from the seed 7

:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).

main :-
    main(30, 1).

main(Count, Seed) :-
    random_cities(Count, Seed, Cities),
    shortest_tour(Cities, Successors, Length),
    route(Successors, 1, Route),
    format("length ~d~n~w~n", [Length, Route]).

%!  random_cities(+Count:positive_integer, +Seed:integer, -Cities) is det.
%
%   Cities is cities(Leave, Enter), two lists of Count factors.

random_cities(Count, Seed, cities(Leave, Enter)) :-
    set_random(seed(Seed)),
    length(Leave, Count),
    length(Enter, Count),
    maplist(random_between(1, 100), Leave),
    maplist(random_between(1, 100), Enter).

%!  tour(+Cities, -Successors:list, -Length) is semidet.
%
%   Cities count from 1 and slots from 0, so the prices start with one that is never paid.

tour(cities(Leave, Enter), Successors, Length) :-
    same_length(Leave, Successors),
    circuit(Successors),
    resource_cost_alldifferent(Successors, Leave, [0|Enter], Length).

%!  shortest_tour(+Cities, -Successors:list(integer), -Length:integer) is semidet.

shortest_tour(Cities, Successors, Length) :-
    tour(Cities, Successors, Length),
    Cities = cities(Leave, Enter),
    cheapest_pairing(Leave, Enter, Hint),
    once(labeling([minimize(Length), conflict_order, hint(Hint)], Successors)).

%   If it needed no single circuit, the dearest city to leave would go to the cheapest to enter, and so on.
cheapest_pairing(Leave, Enter, Successors) :-
    cities_in_order(@>=, Leave, Origins),
    cities_in_order(@=<, Enter, Destinations),
    pairs_keys_values(Pairs, Origins, Destinations),
    keysort(Pairs, ByOrigin),
    pairs_values(ByOrigin, Successors).

cities_in_order(Order, Factors, Cities) :-
    findall(Factor-City, nth1(City, Factors, Factor), Pairs),
    sort(1, Order, Pairs, Sorted),
    pairs_values(Sorted, Cities).

route(Successors, City, [City|Rest]) :-
    nth1(City, Successors, Next),
    (   Next =:= 1
    ->  Rest = []
    ;   route(Successors, Next, Rest)
    ).
