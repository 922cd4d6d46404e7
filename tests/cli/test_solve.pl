% `trompo solve` as a user meets it, on the scheduling kinds.
:- use_module(library(process)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

example(jobshop, 15, [starts]).
example('jobshop-setup', 19, [starts]).
example('flexible-jobshop', 11, [machines, starts]).
example(openshop, 15, [starts]).
example(rcpsp, 18, [starts]).

example_file(Kind, File) :-
    format(atom(File), "examples/instances/~w.txt", [Kind]).

%   Square shops of this size are far beyond proof.
hard_shop(Size, File) :-
    set_random(seed(1)),
    Last is Size - 1,
    numlist(0, Last, Machines),
    with_output_to(string(Text),
                   ( format("~d ~d~n", [Size, Size]),
                     forall(member(_, Machines), print_random_job(Machines))
                   )),
    scratch_file('hard.txt', Text, File).

print_random_job(Machines) :-
    random_permutation(Machines, Route),
    forall(member(Machine, Route), ( random_between(1, 99, Duration), format("~d ~d ", [Machine, Duration]) )),
    nl.

:- begin_tests(solve).

test(json, [forall(example(Kind, Makespan, Expected)), true(Keys == Expected)]) :-
    example_file(Kind, File),
    trompo_json([solve, Kind, File], 0, Json),
    _{status: "optimal", objective: Makespan, bound: Makespan, solution: Solution} :< Json,
    dict_pairs(Solution, _, Pairs),
    pairs_keys(Pairs, Keys).

test(every_engine, [forall(member(Engine, [auto, kernel, gecode, learning, sat])), true(Objective == 19)]) :-
    trompo_json([solve, 'jobshop-setup', 'examples/instances/jobshop-setup.txt', '--engine', Engine], 0, Json),
    _{status: "optimal", objective: Objective} :< Json.

%   The searches of this instance last long enough to leave the live store.
test(statistics_name_the_engine, [forall(member(Engine, ["kernel", "gecode", "learning", "sat"]))]) :-
    hard_shop(7, File),
    Arguments = [solve, jobshop, File, '--engine', Engine, '--stats'],
    trompo_json(Arguments, 0, Json),
    Engines = Json.statistics.engines,
    assertion(memberchk(Engines, [[Engine], [Engine, "kernel"]])),
    trompo(Arguments, Run),
    string_concat("\nengines: ", Engine, Line),
    contains(Run.err, Line).

test(infeasible, Status-Answer == 1-"infeasible") :-
    scratch_file('project.txt', "1 1\n2\n1 3 0\n", File),
    trompo_json([solve, rcpsp, File], Status, Json),
    Answer = Json.status.

test(an_error_names_its_line, Status-Out == 2-"") :-
    scratch_file('short.txt', "2 2\n0 1 1\n", File),
    trompo([solve, jobshop, File], Run),
    _{status: Status, out: Out} :< Run,
    contains(Run.err, "short.txt:2: expected a duration").

test(the_instance_is_never_overwritten, Status-Text == 2-"1 1\n0 1\n") :-
    scratch_file('shop.txt', "1 1\n0 1\n", File),
    trompo([solve, jobshop, File, '--html', File], Run),
    Status = Run.status,
    read_file_to_string(File, Text, []).

test(a_time_limit_gives_no_proof, [forall(member(Size, [20, 30]))]) :-
    hard_shop(Size, File),
    trompo_json([solve, jobshop, File, '--time-limit', '1'], Status, Json),
    get_dict(status, Json, Answer),
    assertion(memberchk(Status-Answer, [0-"feasible", 3-"unknown"])).

%   The progress line, which needs a terminal, shows that there is a solution to interrupt.
test(an_interrupt_gives_the_best_so_far, Status == 0) :-
    hard_shop(20, File),
    built_file(trompo, Trompo),
    project_file('tests/support/interrupt.py', Driver),
    run_program(python3, [Driver, best, Trompo, solve, jobshop, File], [], Run),
    Status = Run.status,
    contains(Run.out, "feasible: makespan").

:- end_tests(solve).
