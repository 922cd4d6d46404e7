:- module(test_portfolio, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(solution_sequences)).
:- use_module(library(time)).
:- use_module(library(yall)).
:- use_module(library(trompo)).

%   Item I in place J costs I * J, so the best is the reverse order. Depth-first search cannot prove that for long.
products(Count, Places, Cost) :-
    length(Places, Count),
    Places ins 1..Count,
    all_different(Places),
    numlist(1, Count, Items),
    maplist(price(Items), Items, Places, Prices),
    sum(Prices, #=, Cost).

price(Items, Item, Place, Price) :-
    maplist({Item}/[Other, Product]>>(Product is Item * Other), Items, Row),
    element(Place, Row, Price).

least_product_sum(Count, Sum) :-
    Sum is Count * (Count + 1) * (Count + 2) // 6.

%   The same with prices that depend on half the numbers, so that many answers tie.
ties(Count, Places, Cost) :-
    length(Places, Count),
    Places ins 1..Count,
    all_different(Places),
    findall(Half, ( between(1, Count, Item), Half is (Item + 1) // 2 ), Halves),
    maplist(price(Halves), Halves, Places, Prices),
    sum(Prices, #=, Cost).

%   Its best answers, in lexicographic order: each pair of items takes the opposite pair of places.
best_tie(0, []) :-
    !.
best_tie(Count, [First, Second|Places]) :-
    Before is Count - 1,
    member(First-Second, [Before-Count, Count-Before]),
    Left is Count - 2,
    best_tie(Left, Places).

%   Far too hard to prove.
clashes(Count, Holes, Cost) :-
    length(Holes, Count),
    Holes ins 0..4,
    findall(I-J, ( between(1, Count, I), between(I, Count, J), I < J ), Pairs),
    maplist(clash(Holes), Pairs, Clashes),
    sum(Clashes, #=, Cost).

clash(Holes, I-J, Clash) :-
    nth1(I, Holes, X),
    nth1(J, Holes, Y),
    Clash #<==> X + Y #\= (I * I + J * J * J + I * J) mod 7 + 1.

:- begin_tests(portfolio).

test(proves_with_no_advice, [forall(member(Threads, [1, 2, 4])), true(Cost-Status-Engine == Least-optimal-portfolio)]) :-
    products(20, Places, Cost),
    least_product_sum(20, Least),
    labeling([minimize(Cost), threads(Threads), status(Status), statistics(Statistics)], Places),
    get_dict(engine, Statistics, Engine).

test(statistics_credit_the_best_answer_to_a_worker, true(Best-Rejected == Cost-0)) :-
    products(20, Places, Cost),
    labeling([maximize(-Cost), statistics(Statistics)], Places),
    get_dict(workers, Statistics, Workers),
    aggregate_all(min(Own), ( get_dict(_, Workers, Worker), get_dict(best, Worker, Value), Own is -Value ), Best),
    aggregate_all(sum(Count), ( get_dict(_, Workers, Worker), get_dict(rejected, Worker, Count) ), Rejected).

test(a_small_problem_stays_depth_first, true(Places-Engine == [4, 3, 2, 1]-kernel)) :-
    products(4, Places, Cost),
    labeling([minimize(Cost), statistics(Statistics)], Places),
    get_dict(engine, Statistics, Engine),
    \+ get_dict(workers, Statistics, _).

test(a_plan_of_exploration_is_followed, [forall(member(Option, [restart(luby(50)), lns(20), lds(1), fail_limit(1000000)]))]) :-
    products(20, Places, Cost),
    labeling([minimize(Cost), Option, time_limit(0.4), status(_), statistics(Statistics)], Places),
    get_dict(engine, Statistics, kernel).

test(min_keeps_the_order_of_answers, [forall(member(Order, [up, down])), true(Found == Expected)]) :-
    findall(Places, best_tie(16, Places), Rising),
    ( Order == up -> All = Rising ; reverse(Rising, All) ),
    findall(Places, limit(5, member(Places, All)), Expected),
    findall(Places,
            ( ties(16, Places, Cost),
              limit(5, labeling([Order, min(Cost), statistics(Statistics)], Places)),
              assertion(get_dict(engine, Statistics, portfolio))
            ),
            Found).

test(min_stays_with_propagation_if_variables_are_left_open, true(Highest == 2)) :-
    length(Rooms, 5),
    [Highest|Rooms] ins 1..5,
    all_different(Rooms),
    maplist(#>=(Highest), Rooms),
    products(10, Places, Cost),
    once(labeling([min(Cost + Highest)], [Highest|Places])).

test(maximum_of_a_wide_domain, true(X == 1_000_000_000_000)) :-
    X in 0..1_000_000_000_000,
    once(labeling([max(X)], [X])).

test(all_answers_once_each, [forall(member(Threads, [1, 3])), true(Sorted == Expected)]) :-
    findall(Places, ( products(6, Places, Cost), Cost #=< 66, label(Places) ), Expected),
    findall(Places, ( products(6, Places, Cost), Cost #=< 66, labeling([engine(portfolio), threads(Threads)], Places) ), Found),
    msort(Found, Sorted).

test(takes_numbers_that_only_the_kernel_can, true(X-Y == 9-3)) :-
    [X, Y] ins 0..9,
    X + Y #>= 12,
    Big is 10 ** 30,
    labeling([engine(portfolio), minimize(X + Big * Y)], [X, Y]).

test(a_limit_gives_the_best_so_far, [forall(member(Engine, [auto, portfolio, local])), true(Status == feasible)]) :-
    clashes(30, Holes, Cost),
    Seen = seen(0),
    Enough = ( arg(1, Seen, Count), Count >= 3 ),
    labeling([engine(Engine), minimize(Cost), on_solution(count_in(Seen)), stop_when(Enough), status(Status)], Holes),
    ground(Holes-Cost).

count_in(Seen) :-
    arg(1, Seen, Before),
    After is Before + 1,
    nb_setarg(1, Seen, After).

test(an_interrupt_leaves_the_store_usable, [forall(member(Threads, [1, 2])), true(Ball == time_limit_exceeded)]) :-
    clashes(60, Holes, Cost),
    catch(call_with_time_limit(0.5, labeling([minimize(Cost), threads(Threads)], Holes)), Ball, true),
    once(label(Holes)).

test(local_search_needs_a_limit, error(domain_error(consistent_labeling_options, [engine(local)]))) :-
    products(3, Places, Cost),
    labeling([engine(local), minimize(Cost)], Places).

test(local_search_claims_nothing, true(Cost-Status == Least-feasible)) :-
    products(8, Places, Cost),
    least_product_sum(8, Least),
    labeling([engine(local), minimize(Cost), node_limit(100_000), status(Status)], Places).

test(local_search_does_not_say_no, true(Status == unknown)) :-
    length(Holes, 4),
    Holes ins 1..3,
    all_different(Holes),
    labeling([engine(local), node_limit(1000), status(Status)], Holes).

:- end_tests(portfolio).
