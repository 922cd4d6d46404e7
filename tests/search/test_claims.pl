:- module(test_claims, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(library(trompo/toy)).

%   Count different rooms, of which only the highest is labeled.
rooms(Count, Highest, Rooms) :-
    length(Rooms, Count),
    [Highest|Rooms] ins 1..Count,
    all_different(Rooms),
    maplist(#>=(Highest), Rooms).

way([]).
way([engine(Engine)]) :-
    member(Engine, [kernel, gecode, learning, sat, portfolio]).
way([threads(2), engine(Engine)]) :-
    member(Engine, [gecode, learning]).
way([Option]) :-
    member(Option, [ff, dom_w_deg, restart(luby(2)), lds(1), time_limit(60), bisect]).

queens(Count, Qs) :-
    length(Qs, Count),
    Qs ins 1..Count,
    numlist(1, Count, Up),
    reverse(Up, Down),
    all_different(Qs, [offsets(Up)]),
    all_different(Qs, [offsets(Down)]),
    findall(Value-1, member(Value, Up), Once),
    global_cardinality(Qs, Once, [consistency(value)]),
    Qs = [A, B, C|_],
    3 * A + B #\= 2 * C,
    A * B #> C.

:- begin_tests(claims).

test(an_optimum_has_a_completion, [forall(( way(Options) ; Options = [lns(50)] )), true(Highest-Status == 5-optimal)]) :-
    rooms(5, Highest, Rooms),
    labeling([minimize(Highest), status(Status)|Options], [Highest]),
    assertion(maplist(var, Rooms)).

test(a_feasible_answer_has_a_completion, [forall(way(Options)), all(Highest == [5])]) :-
    rooms(5, Highest, _),
    labeling([status(feasible)|Options], [Highest]).

test(so_has_a_maximum, Spare == 0) :-
    rooms(5, Highest, _),
    Spare #= 5 - Highest,
    labeling([maximize(Spare)], []).

test(clpfds_options_ask_for_none, all(Highest == [2, 3, 4, 5])) :-
    rooms(5, Highest, _),
    labeling([min(Highest)], [Highest]).

test(variables_that_the_first_choices_cut_off_still_count, [forall(way(Options)), fail]) :-
    length(Xs, 6),
    Xs ins 0..1,
    rooms(4, 3, Rooms),
    Xs = [First|_],
    maplist(#<(First), Rooms),
    labeling([status(_)|Options], Xs).

test(a_waiting_goal_connects_its_variables, [forall(way(Options)), true(Highest == 3)]) :-
    [Highest, Y] ins 1..3,
    when(ground(Highest-Y), Highest + Y >= 6),
    labeling([minimize(Highest)|Options], [Highest]).

test(so_it_does_those_that_it_will_constrain, [forall(member(Option, [status(_), engine(sat)])), all(Highest == [3])]) :-
    Highest in 1..3,
    freeze(Highest, ( length(Rooms, 3), Rooms ins 1..Highest, all_different(Rooms) )),
    labeling([Option], [Highest]).

test(a_goal_woken_by_an_optimum_can_suspend, X == 3) :-
    X in 1..3,
    freeze(X, shift(X)),
    once(( reset(labeling([max(X)], [X]), _, Rest), call(Rest) )).

test(coroutines_on_unlabeled_variables_count, Highest == 3) :-
    [Highest, A, B, C] ins 1..5,
    maplist(#>=(Highest), [A, B, C]),
    dif(A, B), dif(A, C), dif(B, C),
    labeling([minimize(Highest)], [Highest]).

test(a_domain_that_becomes_finite_counts, [forall(member(Engine, [auto, gecode])), true(X == 1)]) :-
    X in 0..1,
    Wide in 0..1,
    all_different([A, B, C]),
    (Wide #= 0 #\/ Wide #= 1 #/\ X #= 0) #==> A in 1..2 #/\ B in 1..2 #/\ C in 1..2,
    labeling([minimize(X), engine(Engine)], [X]).

test(a_limit_stops_a_completion, [forall(member(Watched, [true, freeze(Room, true)])), true(Status == unknown)]) :-
    rooms(14, Highest, [Room|_]),
    Highest #> 11,
    call(Watched),
    labeling([minimize(Highest), node_limit(2000), status(Status)], [Highest]).

test(labO_of_all_its_variables_has_a_completion, Highest == 5) :-
    rooms(5, Highest, _),
    labO(toMinimize(Highest), unassignedLeftVar, smallestVal, 0, [Highest]).

test(in_toy_too, Highest == 4) :-
    toy_load('examples/toy/golomb.toy'),
    once(toy("domain [N,A,B,C,D] 1 4, all_different [A,B,C,D], A #<= N, B #<= N, C #<= N, D #<= N, \c
              labeling [toMinimize N] [N]", Bindings)),
    memberchk('N' = Highest, Bindings).

test(limits_and_reports_keep_the_first_answer,
     [ forall(( between(8, 16, Count),
                member(Option, [time_limit(60), node_limit(1 000 000), statistics(_), status(_)])
              )),
       true(Limited == Plain)
     ]) :-
    findall(Qs, ( queens(Count, Qs), once(labeling([ff], Qs)) ), Plain),
    findall(Qs, ( queens(Count, Qs), once(labeling([ff, Option], Qs)) ), Limited).

test(statistics_name_the_engine,
     [ forall(member(Wanted-Top-Ran, [ auto-9-kernel, kernel-9-kernel, gecode-9-gecode, gecode-(1 << 40)-kernel,
                                       learning-9-learning, sat-9-sat
                                     ])),
       true(Engine == Ran)
     ]) :-
    Most is Top,
    [X, Y] ins 0..Most,
    X #< Y,
    once(labeling([engine(Wanted), statistics(Statistics)], [X, Y])),
    get_dict(engine, Statistics, Engine).

:- end_tests(claims).
