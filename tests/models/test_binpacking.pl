:- use_module(library(trompo/models/binpacking/bounds)).
:- use_module(library(trompo/models/binpacking/exact)).
:- use_module(library(trompo/models/binpacking/heuristics)).
:- use_module(library(trompo/models/binpacking/read)).
:- use_module(library(trompo/models/binpacking/repack)).
:- use_module(library(trompo/models/binpacking/solve)).
:- use_module(library(trompo/models/run)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).

%   Few distinct sizes around a third of a bin, which is where bounds and symmetry breaking go wrong.
random_packing(Seed, packing(Capacity, Sizes)) :-
    set_random(seed(Seed)),
    random_between(8, 24, Capacity),
    random_between(1, 11, Count),
    random_member(Low-High, [0-Capacity, (Capacity // 5)-(Capacity // 2), (Capacity // 4)-(Capacity * 3 // 5)]),
    findall(Size, ( between(1, Count, _), Size is Low + random(High - Low + 1) ), Unsorted),
    sort(0, @>=, Unsorted, Sizes).

fits(packing(Capacity, Sizes), Count) :-
    findall(Capacity, between(1, Count, _), Rooms),
    placed(Sizes, Rooms).

:- table placed/2.

placed([], _).
placed([Size|Sizes], Rooms) :-
    select(Room, Rooms, Others),
    Left is Room - Size,
    Left >= 0,
    msort([Left|Others], Sorted),
    placed(Sizes, Sorted).

optimum(Problem, Count) :-
    between(1, inf, Count),
    fits(Problem, Count),
    !,
    abolish_all_tables.

bins_used(packing(Capacity, Sizes), Bins, Count) :-
    pairs_keys_values(Pairs, Bins, Sizes),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    forall(member(_-Held, Groups), ( sum_list(Held, Load), Load =< Capacity )),
    length(Groups, Count).

%   The heuristics as they are defined, on a list of Bin-Room pairs.
plain_step(Name, Capacity, Size, Bin, Rooms0, Rooms) :-
    (   findall(Key-Open, candidate(Name, Size, Rooms0, Open, Key), Candidates),
        min_member(_-Bin, Candidates)
    ->  memberchk(Bin-Room, Rooms0),
        Left is Room - Size,
        selectchk(Bin-Room, Rooms0, Bin-Left, Rooms)
    ;   length([_|Rooms0], Bin),
        Left is Capacity - Size,
        append(Rooms0, [Bin-Left], Rooms)
    ).

candidate(Name, Size, Rooms, Bin, Key) :-
    (   Name == next_fit
    ->  last(Rooms, Bin-Room)
    ;   member(Bin-Room, Rooms)
    ),
    Size =< Room,
    memberchk(Name-Order, [max_rest-(-Room), first_fit-0, best_fit-Room, next_fit-0]),
    Key is Order.

decided(packing(Capacity, Sizes), Count, Engine, Outcome) :-
    run_solver(record_outcome(Capacity, Sizes, Count), [engine(Engine)], Result),
    get_dict(solution, Result, Outcome).

record_outcome(Capacity, Sizes, Count, Run) :-
    pack_exactly(Run, inf, Capacity, Sizes, Count, Outcome),
    record_solution(Run, none, Outcome).

:- begin_tests(binpacking).

test(the_instance_of_the_thesis, Found == [auto-47, exact-47, max_rest-48, first_fit-47, best_fit-47, next_fit-63]) :-
    read_packing('examples/instances/weibull-2405.txt', Problem),
    findall(Method-Count,
            ( packing_method(Method),
              run_solver(solve_packing(Problem), [method(Method)], Result),
              get_dict(solution, Result, Bins),
              bins_used(Problem, Bins, Count)
            ),
            Found).

test(heuristics_follow_their_definitions, [forall(( between(1, 100, Seed), packing_heuristic(Name) )),
                                           true(Bins == Expected)]) :-
    random_packing(Seed, packing(Capacity, Sizes)),
    foldl(plain_step(Name, Capacity), Sizes, Expected, [], _),
    pack_greedily(Name, Capacity, Sizes, Bins).

test(no_bound_passes_the_optimum, [forall(between(1, 400, Seed)), true(Best =< Optimum)]) :-
    random_packing(Seed, Problem),
    Problem = packing(Capacity, Sizes),
    optimum(Problem, Optimum),
    volume_bound(Capacity, Sizes, Volume),
    rounding_bound(Capacity, Sizes, Rounded),
    reduction_bound(Capacity, Sizes, Reduced),
    max_list([Volume, Rounded, Reduced], Best).

test(rounding_sees_that_three_never_share, Bound == 4) :-
    rounding_bound(100, [34, 34, 34, 34, 34, 34, 34], Bound).

test(the_search_decides_each_count, [forall(( member(Engine-Cases, [auto-300, learning-60, sat-30]),
                                              between(1, Cases, Seed) ))]) :-
    random_packing(Seed, Problem),
    optimum(Problem, Optimum),
    decided(Problem, Optimum, Engine, packed(Bins)),
    bins_used(Problem, Bins, Optimum),
    Fewer is Optimum - 1,
    forall(Fewer > 0, decided(Problem, Fewer, Engine, impossible)).

test(items_in_any_order, [forall(( between(1, 100, Seed), member(Method, [auto, exact]) )),
                          true(Status-Objective-Used == optimal-Optimum-Optimum)]) :-
    random_packing(Seed, packing(Capacity, Falling)),
    optimum(packing(Capacity, Falling), Optimum),
    random_permutation(Falling, Sizes),
    run_solver(solve_packing(packing(Capacity, Sizes)), [method(Method)], Result),
    _{status: Status, objective: Objective, solution: Bins} :< Result,
    bins_used(packing(Capacity, Sizes), Bins, Used).

test(local_search_saves_a_bin, Count == 62) :-
    read_packing('examples/instances/weibull-2405.txt', Problem),
    Problem = packing(Capacity, Sizes),
    pack_greedily(next_fit, Capacity, Sizes, Bins),
    set_random(seed(1)),
    drop_a_bin(Capacity, Sizes, Bins, 1000, Fewer),
    bins_used(Problem, Fewer, Count).

test(sizes_past_machine_integers, [forall(member(Method, [auto, exact])), true(Status-Count == optimal-4)]) :-
    read_packing('examples/instances/binpacking.txt', packing(Capacity, Sizes)),
    findall(Large, ( member(Size, [Capacity|Sizes]), Large is Size * 10**20 + Size // Capacity ), [Room|Items]),
    run_solver(solve_packing(packing(Room, Items)), [method(Method)], Result),
    _{status: Status, objective: Count} :< Result.

test(a_heuristic_claims_no_proof, Status-Bins-Bound == "feasible"-5-4) :-
    trompo_json([solve, binpacking, 'examples/instances/binpacking.txt', '--method', first_fit], 0, Json),
    _{status: Status, objective: Bins, bound: Bound} :< Json.

test(an_item_larger_than_a_bin) :-
    scratch_file('large.txt', "2 10 3 11", File),
    trompo([solve, binpacking, File], Run),
    _{status: 1, out: Out} :< Run,
    contains(Out, "item 2, of size 11, is larger than a bin").

test(the_page_has_each_item, Items == 10) :-
    scratch_path('bins.html', Page),
    trompo([solve, binpacking, 'examples/instances/binpacking.txt', '--html', Page], _),
    read_file_to_string(Page, Text, []),
    aggregate_all(count, sub_string(Text, _, _, _, "class=\"item\""), Items).

test(bad_files, [forall(bad_file(Text, Line, Part))]) :-
    scratch_file('bad.txt', Text, File),
    catch(( read_packing(File, _), fail ), error(input_error(line(_, Line), Message), _), true),
    contains(Message, Part).

bad_file("", 1, "the number of items").
bad_file("3\n10\n4\n5\n", 4, "the file ends").
bad_file("2\n10\n4\n5\n6\n", 5, "expected the end of the file").
bad_file("2\n10\n4\n-5\n", 4, "found `-5`").
bad_file("2\n10\n4.5\n5\n", 3, "found `4.5`").
bad_file("2\n0\n", 2, "the capacity").
bad_file("99999999999\n10\n", 1, "above the limit").

:- end_tests(binpacking).
