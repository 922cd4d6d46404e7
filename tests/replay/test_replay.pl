:- use_module(library(trompo)).
:- use_module(library(trompo/replay)).
:- use_module(test_support(command), [contains/2]).
:- use_module(test_support(scratch)).
:- use_module(tree_file).

%   Different values in random domains, with one random sum; Cost is a weighted sum.
problem(Seed, Strength, Vars, Cost) :-
    set_random(seed(Seed)),
    length(Vars, 7),
    maplist(random_domain, Vars, Domains),
    Vars = [A, B, C|_],
    random_between(8, 16, Most),
    findall(Weight, ( member(_, Vars), random_between(-3, 5, Weight) ), Weights),
    batch_on,
    maplist(in, Vars, Domains),
    Cost in -200..300,
    A + B + C #=< Most,
    scalar_product(Weights, Vars, #=, Cost),
    all_different(Vars),
    strengthen(Strength, Vars).

random_domain(_, Low..High) :-
    random_between(1, 3, Low),
    random_between(4, 8, High).

strengthen(weak, _).
strengthen(strong, Vars) :-
    all_distinct(Vars).
strengthen(tracked, Vars) :-
    track(distinct, all_distinct(Vars)).
strengthen(live, Vars) :-
    all_distinct(Vars),
    last(Vars, Last),
    freeze(Last, true).

strategy(_, Options) :-
    member(Options, [ [], [ff, bisect], [dom_w_deg, down, enum], [random_variable(3), random_value(4)], [lds(1)],
                      [activity, restart(luby(2))], [ff, node_limit(25)], [fail_limit(7)], [threads(2)]
                    ]).
strategy(Cost, [Aim|Options]) :-
    member(Aim-Options, [ minimize(Cost)-[], maximize(Cost)-[conflict_order, bisect], minimize(Cost)-[node_limit(30)],
                          minimize(Cost)-[dom_w_deg, restart(luby(2))], maximize(Cost)-[lns(40), node_limit(150)],
                          minimize(Cost)-[lds(1)]
                        ]).

case(Seed, Nth) :-
    between(1, 4, Seed),
    call_nth(strategy(_, _), Nth).

%   Answers are those of a labeling without an objective. Fails for a problem that has none at its root.
record(Seed, Nth, File, Answers) :-
    format(atom(Name), "recorded_~d_~d.tree", [Seed, Nth]),
    scratch_path(Name, File),
    findall(Found,
            ( problem(Seed, weak, Vars, Cost),
              batch_off,
              call_nth(strategy(Cost, Options), Nth),
              findall(Vars, ( labeling([record(File), status(Status)|Options], Vars), Status \== unknown ), Found)
            ),
            [Answers]).

replayed(Seed, Strength, File, Statistics, Tree) :-
    scratch_path('replayed.tree', Copy),
    findall(Found, ( problem(Seed, Strength, Vars, Cost), replay(File, Vars, Found, [objective(Cost), record(Copy)]) ),
            [Statistics]),
    read_tree(Copy, Tree).

queens(Count, Rows) :-
    length(Rows, Count),
    Rows ins 1..Count,
    safe(Rows).

safe([]).
safe([Row|Rows]) :-
    foldl(no_attack(Row), Rows, 1, _),
    safe(Rows).

no_attack(Row, Other, Distance, Next) :-
    Row #\= Other,
    Row #\= Other + Distance,
    Row #\= Other - Distance,
    Next is Distance + 1.

recorded_queens(File) :-
    scratch_path('queens.tree', File),
    forall(( queens(6, Rows), labeling([record(File)], Rows) ), true).

refusal(Goal, Part) :-
    catch(Goal, error(input_error(file(_), Message), _), true),
    string(Message),
    contains(Message, Part).

by_coroutine(X, Y) :-
    freeze(X, track_call(mine, [Y], Y #> 3 - X)).

by_propagator(X, Y) :-
    track(mine, ( clpfd:make_propagator(over_three(X, Y), Propagator), clpfd:init_propagator(X, Propagator) )).

:- multifile clpfd:run_propagator/2.

clpfd:run_propagator(over_three(X, Y), State) :-
    (   integer(X)
    ->  clpfd:kill(State),
        Y #> 3 - X
    ;   true
    ).

counts(Statistics, Nodes-Failures-Solutions) :-
    _{nodes: Nodes, failures: Failures, solutions: Solutions} :< Statistics.

:- begin_tests(replay).

test(the_same_model_repeats_the_tree, [forall(( case(Seed, Nth), record(Seed, Nth, File, _) )), Again == Tree]) :-
    read_tree(File, Tree),
    replayed(Seed, weak, File, Statistics, Again),
    assertion(_{unsettled: 0} :< Statistics).

test(a_stronger_model_visits_a_subtree_and_finds_the_same_solutions,
     [forall(( case(Seed, Nth), record(Seed, Nth, File, Answers), member(Strength, [strong, tracked, live]) ))]) :-
    read_tree(File, Tree),
    replayed(Seed, Strength, File, Statistics, Part),
    assertion(tree_includes(Tree, Part)),
    tree_answers(Tree, Recorded),
    assertion(tree_answers(Part, Recorded)),
    assertion(( Recorded == Answers ; last(Recorded, Best), Answers == [Best] )),
    length(Recorded, Count),
    assertion(_{solutions: Count, unsettled: 0} :< Statistics).

test(without_its_objective_a_tree_gives_the_same_counts, [forall(( case(Seed, Nth), record(Seed, Nth, File, _) ))]) :-
    replayed(Seed, weak, File, Given, _),
    counts(Given, Nodes-Failures-Solutions),
    \+ \+ ( problem(Seed, weak, Vars, _), replay(File, Vars, Same), counts(Same, Nodes-Failures-Solutions) ),
    problem(Seed, strong, Vars, _),
    replay(File, Vars, Stronger),
    counts(Stronger, Fewer-_-Solutions),
    Fewer =< Nodes.

test(counts_as_labeling_does, [forall(member(Options, [[], [ff], [node_limit(20)], [maximize(_)]]))]) :-
    scratch_path('counted.tree', File),
    queens(9, Rows),
    ignore(( Options = [maximize(Row)], last(Rows, Row) )),
    findall(Found, once(labeling([record(File), statistics(Found), status(_)|Options], Rows)), [Search]),
    replay(File, Rows, Replay),
    _{nodes: Nodes, failures: Failures} :< Search,
    assertion(_{nodes: Nodes, failures: Failures} :< Replay).

test(skips_what_a_stronger_model_refutes, [Before, After] == [46-24-0, 0-1-0]) :-
    scratch_path('pigeons.tree', File),
    length(Xs, 5),
    Xs ins 1..4,
    pairwise(Xs),
    \+ labeling([record(File)], Xs),
    replay(File, Xs, Weak),
    batch_on,
    all_distinct(Xs),
    replay(File, Xs, Strong),
    maplist(counts, [Weak, Strong], [Before, After]).

pairwise([]).
pairwise([X|Xs]) :-
    maplist(#\=(X), Xs),
    pairwise(Xs).

test(a_further_constraint_removes_solutions, [forall(member(Post, [#<, [X, Y]>>when(ground(X-Y), X < Y)]))]) :-
    recorded_queens(File),
    queens(6, Rows),
    Rows = [First, Second|_],
    call(Post, First, Second),
    replay(File, Rows, Statistics),
    assertion(_{solutions: 2} :< Statistics),
    assertion(maplist(var, Rows)).

test(integers_repeats_and_large_numbers, Solutions == 6) :-
    scratch_path('large.tree', File),
    Low is 10 ** 30,
    High is Low + 2,
    [X, Y] ins Low..High,
    X #\= Y,
    forall(labeling([record(File)], [X, 3, Y, X]), true),
    replay(File, [X, 3, Y, X], Statistics),
    counts(Statistics, _-_-Solutions).

test(values_that_were_no_answer_are_no_solution, Solutions == [1, 0]) :-
    recorded_queens(File),
    findall(Count,
            ( member(Rows, [[5, 3, 1, 6, 4, 2], [1, 2, 3, 4, 5, 6]]),
              replay(File, Rows, Statistics),
              counts(Statistics, _-_-Count)
            ),
            Solutions).

test(no_variables, Counts == 0-0-1) :-
    scratch_path('empty.tree', File),
    once(labeling([record(File)], [])),
    replay(File, [], Statistics),
    counts(Statistics, Counts).

test(a_weaker_model_leaves_leaves_unsettled) :-
    recorded_queens(File),
    length(Rows, 6),
    Rows ins 1..6,
    replay(File, Rows, Statistics),
    assertion(_{solutions: 4} :< Statistics),
    get_dict(unsettled, Statistics, Unsettled),
    Unsettled > 4.

test(an_exception_in_a_coroutine_passes_through) :-
    recorded_queens(File),
    queens(6, Rows),
    Rows = [First|_],
    freeze(First, ( First < 3 -> true ; throw(three) )),
    catch(replay(File, Rows, _), Ball, true),
    Ball == three,
    First = 2,
    once(label(Rows)),
    Rows == [2, 4, 6, 1, 3, 5].

test(refuses_other_variables) :-
    recorded_queens(File),
    queens(7, Seven),
    refusal(replay(File, Seven, _), "recorded on 6 variables, and the list has 7"),
    length(Others, 6),
    Others ins 0..5,
    refusal(replay(File, Others, _), "variable 1 of the list can be 0").

test(refuses_a_bad_file) :-
    recorded_queens(File),
    read_file_to_string(File, Whole, [encoding(octet)]),
    sub_string(Whole, 0, 200, _, Start),
    sub_string(Whole, 201, _, 0, End),
    atomics_to_string([Start, "\xff\", End], Damaged),
    queens(6, Rows),
    forall(member(Text-Part, [Start-"cut off", Damaged-"damaged", ""-"empty", "a list"-"not a recorded search tree"]),
           ( scratch_file('bad.tree', Text, octet, Bad), refusal(replay(Bad, Rows, _), Part) )),
    scratch_path('absent.tree', Absent),
    refusal(replay(Absent, Rows, _), "no such file"),
    refusal(replay(File, Rows, _, [record(File)]), "over the tree").

test(refuses_a_tree_whose_labeling_is_open) :-
    scratch_path('open.tree', File),
    queens(6, Rows),
    once(( labeling([record(File)], Rows), refusal(replay(File, Rows, _), "unfinished") )).

test(a_file_that_cannot_be_written) :-
    scratch_path('absent/new.tree', File),
    queens(6, Rows),
    refusal(labeling([record(File)], Rows), "cannot write").

test(a_search_that_is_interrupted_leaves_a_tree) :-
    scratch_path('interrupted.tree', File),
    queens(8, Rows),
    catch(( labeling([record(File)], Rows), throw(stop) ), stop, true),
    replay(File, Rows, Statistics),
    assertion(_{solutions: 1} :< Statistics).

:- end_tests(replay).

:- begin_tests(tracking).

%   X1 = 1 wakes both marks and prunes through the first only; X1 \= 1 prunes nothing.
test(counts_calls_that_prune_and_calls_that_do_not, Calls == [idle-0-0, order-1-2, sum-0-3]) :-
    scratch_path('calls.tree', File),
    [X, Y, Z] ins 1..2,
    forall(labeling([record(File)], [X]), true),
    track(order, X #>= Y),
    track(sum, X + Z + W #\= V),
    [V, W] ins 0..9,
    track(idle, true),
    Y #\= V + W,
    replay(File, [X], Statistics),
    findall(Name-Pruning-Fruitless,
            ( get_dict(tracked, Statistics, Tracked),
              get_dict(Name, Tracked, Costs),
              _{pruning_calls: Pruning, fruitless_calls: Fruitless} :< Costs
            ),
            Unsorted),
    msort(Unsorted, Calls).

test(marks_change_no_count, [forall(( case(Seed, 2), record(Seed, 2, File, _) )), Tracked == Plain]) :-
    replayed(Seed, strong, File, _, Plain),
    replayed(Seed, tracked, File, _, Tracked).

test(marks_end_on_backtracking_and_can_be_ignored) :-
    recorded_queens(File),
    queens(6, Rows),
    \+ \+ track(gone, all_distinct(Rows)),
    track(outer, ( track(inner, all_distinct(Rows)) )),
    replay(File, Rows, Marked),
    get_dict(tracked, Marked, tracked{inner: Inner, outer: Outer}),
    assertion(_{pruning_calls: 0, fruitless_calls: 0} :< Outer),
    assertion(\+ get_dict(fruitless_calls, Inner, 0)),
    replay(File, Rows, Plain, [tracking(false)]),
    get_dict(tracked, Plain, tracked{}).

test(times_a_propagator_written_in_prolog, [forall(member(Post-Expected, [by_coroutine-(2-1), by_propagator-(2-2)])),
                                            Calls == Expected]) :-
    scratch_path('prolog.tree', File),
    [X, Y] ins 1..3,
    forall(labeling([record(File)], [X]), true),
    call(Post, X, Y),
    replay(File, [X], Statistics),
    get_dict(tracked, Statistics, tracked{mine: Costs}),
    _{pruning_calls: Pruning, fruitless_calls: Fruitless} :< Costs,
    Calls = Pruning-Fruitless.

measured(Seconds, Pruning, Fruitless, replay{seconds: Seconds, failures: 5, tracked: tracked{mine: Costs}}) :-
    Costs = costs{pruning_seconds: Pruning, fruitless_seconds: Fruitless, upkeep_seconds: 1.0}.

test(fictional_propagators, Times == [10.0, 6.0, 2.0, 4.0, 5.0, 7.5]) :-
    measured(10.0, 2.0, 5.0, Statistics),
    maplist(fictional_seconds(Statistics, mine),
            [cost(0), cost(0.5), cost(1), complexity(4 ** 3, 4 ** 2), oracle(0), oracle(0.5)], Times).

test(an_unknown_name, error(existence_error(tracked_constraint, other))) :-
    measured(10.0, 2.0, 5.0, Statistics),
    fictional_seconds(Statistics, other, cost(1), _).

test(the_three_gains, Gains == gains{actual: 0.25, activation_control: 0.5, upper_bound: 0.75}) :-
    measured(10.0, 2.0, 5.0, Extended),
    findall(replay{seconds: Seconds}-Extended, member(Seconds, [1, 3, 6, 10]), Pairs),
    replay_gains(Pairs, mine, Gains).

test(results_for_a_profile, Data == Expected) :-
    measured(10.0, 2.0, 5.0, Extended),
    scratch_path('results.json', File),
    write_replay_results(File, seconds, [ instance(a, [easy], [base-replay{seconds: 3}, new-Extended]),
                                          instance(b, [], [base-replay{seconds: 4}])
                                        ]),
    use_module(library(trompo/text/profile_results), []),
    trompo_profile_results:read_results(File, Results),
    _{data: Data, instances: [[0], []], baselines: ["base"]} :< Results,
    Expected = [ "base"-["search"-[3, 4]],
                 "new"-[ "search"-[2.0, null], "mine: calls that prune"-[2.0, null],
                         "mine: fruitless calls"-[5.0, null], "mine: upkeep"-[1.0, null]
                       ]
               ].

:- end_tests(tracking).
