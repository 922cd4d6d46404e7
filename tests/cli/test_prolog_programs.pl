% `trompo FILE.pl` beside swipl itself, and what the command adds.
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).

program(Text, File) :-
    string_concat(":- use_module(library(clpfd)).\n", Text, Whole),
    scratch_file('program.pl', Whole, File).

%   like_swipl(Program, Arguments, Input)
like_swipl(":- initialization(main, main). main(A) :- print(A).", [a, 'b c', '--json', '-n', '3', 'x.txt'], "").
like_swipl(":- initialization(main, main). main(A) :- print(A).", [], "").
like_swipl(":- initialization(main, main). main :- fail.", [], "").
like_swipl(":- initialization(main, main). main :- throw(oops).", [], "").
like_swipl(":- initialization(main, main). main :- halt(7).", [], "").
like_swipl(":- initialization(main, main). main :- read(N), X #= N + 1, print(X).", [], "41.\n").
like_swipl(":- initialization((current_prolog_flag(argv, [_|A]), print(A), halt)).", [one, two], "").
like_swipl("p(X) :- X #> 3.", [], "p(X).\nX in 1..2, X #> 1.\nundefined_goal.\nX #= 1 + 2.\n").
like_swipl(":- initialization(writeln(loaded)).", [], "").

goal_status(true, 0).
goal_status('X #> 3, X #< 2', 1).
goal_status('atom_length(_, _)', 2).
goal_status('throw(oops)', 2).
goal_status('foo(', 2).
goal_status('halt(5)', 5).

:- begin_tests(prolog_programs).

test(like_swipl, [forall(like_swipl(Text, Arguments, Input)), true(Ours == Theirs)]) :-
    program(Text, File),
    trompo([File|Arguments], [input(Input)], Run),
    run_program(swipl, [File|Arguments], [input(Input)], Reference),
    Ours = Run.status-Run.out,
    Theirs = Reference.status-Reference.out.

test(goal_status, [forall(goal_status(Goal, Expected)), true(Status-Out == Expected-"")]) :-
    program("", File),
    trompo([File, '-g', Goal], Run),
    _{status: Status, out: Out} :< Run.

test(arguments_after_a_goal, Out == "['--stats',a,'--help']") :-
    program("main(A) :- print(A).", File),
    trompo([File, '-g', main, '--stats', a, '--help'], Run),
    Out = Run.out.

test(solver_chooses_the_library, Statuses == [0, 2]) :-
    program("main :- X in 1..3, labeling([maximize(X)], [X]).", File),
    findall(Status,
            ( member(Solver, [trompo, clpfd]),
              trompo([File, '--solver', Solver, '-g', main], Run),
              Status = Run.status
            ),
            Statuses).

test(statistics_name_the_engine,
     [ forall(member(Start-Arguments, [""-['-g', main], ":- initialization(main, main)."-[]])),
       true(Status == 0)
     ]) :-
    string_concat(Start, " main :- X in 1..3, label([X]).", Text),
    program(Text, File),
    trompo(['--engine', sat, '--stats', File|Arguments], Run),
    Status = Run.status,
    contains(Run.err, "\nengines: sat\n").

test(a_time_limit_cannot_be_caught, Status == 3) :-
    program("main :- repeat, catch(sleep(10), _, true), fail.", File),
    trompo(['--time-limit', '0.2', File, '-g', main], Run),
    Status = Run.status.

test(a_missing_file_is_named, Status-Err == 2-"absent.pl: no such file\n") :-
    trompo(['absent.pl'], Run),
    _{status: Status, err: Err} :< Run.

:- end_tests(prolog_programs).
