:- use_module(library(trompo/text/json), [atom_json_dict/3]).
:- use_module(library(process)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

study(Arguments, Status, Run) :-
    trompo(['bench/binpacking/study.pl'|Arguments], Run),
    get_dict(status, Run, Found),
    assertion(Found-Run = Status-_).

refused(Arguments, Part) :-
    study(Arguments, 2, Run),
    contains(Run.err, Part).

fitted(Numbers, Flags, Fit) :-
    atomic_list_concat(Numbers, '\n', Text),
    scratch_file('sizes.txt', Text, File),
    study([fit, File, '--json'|Flags], 0, Run),
    atom_json_dict(Run.out, Fit, []).

file_lines(Folder, Pattern, Lines) :-
    directory_file_path(Folder, Pattern, Wild),
    expand_file_name(Wild, Files),
    findall(Line,
            ( member(File, Files), read_file_to_string(File, Text, []), string_lines(Text, Own), member(Line, Own) ),
            Lines).

%   Every line of every journal, so that a repeat would show, without the time.
runs(Folder, Runs) :-
    file_lines(Folder, 'runs-*.csv', Lines),
    findall(Run,
            ( member(Line, Lines),
              split_string(Line, ",", "", Fields),
              nth1(8, Fields, Time, Run),
              Time \== "seconds"
            ),
            Unsorted),
    msort(Unsorted, Runs).

quick_runs(Runs) :-
    scratch_path(whole, Folder),
    (   exists_directory(Folder)
    ->  true
    ;   study([sweep, Folder, '--size', quick], 0, _)
    ),
    runs(Folder, Runs).

log_likelihood(Sizes, Shape, Scale, Sum) :-
    aggregate_all(sum(log(Shape / Scale) + (Shape - 1) * log(X / Scale) - (X / Scale) ** Shape), member(X, Sizes), Sum).

weibull_sample(Shape, Scale, Count, Sizes) :-
    set_random(seed(1)),
    findall(Size, ( between(1, Count, _), Size is 0.001 + Scale * (-log(random_float)) ** (1 / Shape) ), Sizes).

:- begin_tests(binpacking_study).

test(the_fit_is_the_most_likely) :-
    weibull_sample(1.7, 300, 60, Sizes),
    fitted(Sizes, [], Fit),
    _{shape: Shape, scale: Scale} :< Fit,
    log_likelihood(Sizes, Shape, Scale, Best),
    forall(member(A-B, [1.001-1, 0.999-1, 1-1.001, 1-0.999]),
           ( log_likelihood(Sizes, Shape * A, Scale * B, Other), Other < Best )).

test(the_statistics_follow_their_definitions) :-
    weibull_sample(2, 50, 200, Unsorted),
    msort(Unsorted, Sizes),
    fitted(Sizes, ['--categories', 5, '--tail', 80], Fit),
    _{shape: Shape, scale: Scale, kolmogorov_smirnov: Distance, chi_squared: Squares} :< Fit,
    aggregate_all(max(max(F - (I - 1) / 200, I / 200 - F)),
                  ( nth1(I, Sizes, X), F is 1 - exp(-((X / Scale) ** Shape)) ), D),
    assertion(abs(Distance.statistic - D) < 1.0e-6),
    aggregate_all(sum((Seen - Due) ** 2 / Due),
                  ( nextto(From, To, [0, 20, 40, 60, 80, 1000]),
                    aggregate_all(count, ( member(X, Sizes), X > From, X =< To ), Seen),
                    Due is 200 * (exp(-((From / Scale) ** Shape)) - exp(-((To / Scale) ** Shape)))
                  ),
                  Sum),
    assertion(abs(Squares.statistic - Sum) < 1.0e-5),
    assertion(abs(Squares.p - exp(-Sum / 2)) < 1.0e-5),      % two degrees of freedom
    assertion(Distance.p > 0.05).

test(sizes_as_a_spreadsheet_saves_them, Saved = Plain) :-
    fitted([12, 15.5, 30, 22], [], Plain),
    fitted(['"Size (kg)"', '1.2E+01', '"15.5"', '3e1', '', '22,'], [], Saved).

test(two_clusters_are_rejected) :-
    findall(Size, ( between(1, 60, K), member(Base, [100, 900]), Size is Base + K ), Sizes),
    fitted(Sizes, [], Fit),
    Fit.kolmogorov_smirnov.p < 0.01,
    Fit.chi_squared.p < 0.01.

test(instances_are_seeded_and_of_their_shape) :-
    maplist(scratch_path, [first, again, other], Folders),
    maplist([Folder, Seed, Lines]>>( study([generate, Folder, '--shapes', '2.5', '--factors', '1.1', '--instances', 1,
                                             '--items', 5000, '--seed', Seed], 0, _),
                                     file_lines(Folder, 'k2.5-c1.1-1.txt', Lines)
                                   ),
            Folders, [1, 1, 2], [First, First, Other]),
    First \== Other,
    maplist(number_string, [5000, Capacity, Largest|Sizes], First),
    Capacity =:= (Largest * 11 + 9) // 10,
    fitted([5000, Capacity, Largest|Sizes], [], Fit),
    _{sizes: 5000, shape: Shape, scale: Scale} :< Fit,
    abs(Shape - 2.5) < 0.1,
    abs(Scale - 1000) < 20.

test(sizes_that_cannot_be_fitted,
     [forall(member(Text-Part, [ "5\n5\n5"-"all the sizes are equal", "0\n4\n5"-"at least 3",
                                 "4\n5\n6,5\n"-":3: expected a size", "4\n-5"-":2:",
                                 "id size\n1 40\n2 50\n3 70"-":2: under a heading", "4\n#N/A\n5\n6"-":2:"
                               ]))]) :-
    scratch_file('bad.txt', Text, File),
    refused([fit, File], Part).

test(a_sweep_reports_its_grid) :-
    quick_runs(Runs),
    length(Runs, 12),
    scratch_path(whole, Folder),
    file_lines(Folder, 'summary.csv', [_, First|Others]),
    length(Others, 5),
    aggregate_all(sum(Last - Bins),
                  ( member(["1.0", "1.0"|Fields], Runs),
                    maplist(number_string, [_, _, Bins, _, _, _, _, _, Last], Fields)
                  ),
                  Extra),
    format(string(Gap), "~2f", [Extra / 2]),
    split_string(First, ",", "", ["1.0", "1.0", "2", "100.00", _, _, _, _, _, Gap]),
    file_lines(Folder, 'report.html', Page),
    aggregate_all(count, ( member(Line, Page), sub_string(Line, _, _, _, "<svg") ), 7).

test(shards_under_gnu_parallel_make_the_same_runs, Runs == Expected) :-
    quick_runs(Expected),
    scratch_path(parallel, Folder),
    scratch_path(parallel_home, Home),
    built_file(trompo, Trompo),
    run_program(parallel, ['-j', 3, '-q', Trompo, 'bench/binpacking/study.pl', sweep, Folder, '--size', quick,
                           '--shard', '{}/5', ':::', 1, 2, 3, 4, 5],
                [environment(['PARALLEL_HOME'=Home])], Run),
    assertion(get_dict(status, Run, 0)),
    runs(Folder, Runs).

test(a_line_cut_short_is_made_again, Runs == Expected) :-
    quick_runs(Expected),
    scratch_path(torn, Folder),
    study([sweep, Folder, '--size', quick, '--shard', '1/3'], 0, _),
    directory_file_path(Folder, 'runs-1-of-1.csv', Journal),
    setup_call_cleanup(open(Journal, write, Out), format(Out, "shape,,,,,,,seconds~n9.0,1.5,2,1", []), close(Out)),
    study([sweep, Folder], 0, Run),
    contains(Run.err, "4 of 12 runs"),
    runs(Folder, Runs).

%   The first line of progress shows that the sweep holds its shard.
test(a_killed_sweep_goes_on, Count-Distinct == 200-200) :-
    scratch_path(killed, Folder),
    built_file(trompo, Trompo),
    process_create(Trompo, [ 'bench/binpacking/study.pl', sweep, Folder, '--shapes', 19, '--factors', 1, '--items', 10,
                             '--instances', 200
                           ],
                   [stdout(null), stderr(pipe(Progress)), process(Process)]),
    read_line_to_string(Progress, _),
    sleep(0.1),
    process_kill(Process, kill),
    process_wait(Process, _),
    close(Progress),
    study([sweep, Folder], 0, _),
    runs(Folder, Runs),
    length(Runs, Count),
    aggregate_all(count, Instance, member([_, _, Instance|_], Runs), Distinct).

test(a_shard_has_one_writer) :-
    quick_runs(_),
    scratch_path(whole, Folder),
    directory_file_path(Folder, 'runs-1-of-1.lock', Lock),
    setup_call_cleanup(open(Lock, append, Held, [lock(write)]),
                       refused([sweep, Folder], "another process"),
                       close(Held)).

test(bad_arguments, [forall(member(Flags-Part, [ ['--items', 21]-"began with another --items",
                                                 ['--shard', '3/2']-"--shard needs I/N",
                                                 ['--shapes', '2:1:0.1']-"--shapes needs numbers"
                                               ]))]) :-
    quick_runs(_),
    scratch_path(whole, Folder),
    refused([sweep, Folder|Flags], Part).

:- end_tests(binpacking_study).
