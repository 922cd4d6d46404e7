% `trompo MODEL.mzn`, and fzn-trompo as a program.
:- use_module(library(process)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

solved(Text, Flags, Run) :-
    scratch_file('a model.mzn', Text, File),
    trompo([File|Flags], Run).

%   It has answers at once, and no proof for a long time.
ruler("array[1..16] of var 0..400: m;
       constraint forall(i in 2..16)(m[i - 1] < m[i]);
       include \"all_different.mzn\"; constraint all_different(i, j in 1..16 where i < j)(m[j] - m[i]);
       solve :: int_search(m, input_order, indomain_min) minimize m[16];").

%   fzn-trompo is searching the ruler, with a limit that only a failing test reaches. It has read all of its input.
searching(Process, Output) :-
    ruler(Model),
    scratch_file('ruler.mzn', Model, File),
    built_file('trompo.msc', Solver),
    run_program(minizinc, ['--solver', Solver, '-c', '--output-fzn-to-stdout', '--no-output-ozn', File], [], Flat),
    built_file('fzn-trompo', Program),
    process_create(Program, ['-t', 20000, -], [stdin(pipe(Input)), stdout(pipe(Output)), stderr(null), process(Process)]),
    format(Input, "~w", [Flat.out]),
    close(Input),
    sleep(1).

%   outcome(Model, Flags, Status, Out)
outcome("var 1..3: x; solve maximize x;", [], 0, "x = 3;\n----------\n==========\n").
outcome("var 1..2: x; solve :: int_search([x], input_order, indomain_max) satisfy;", ['--all'], 0,
        "x = 2;\n----------\nx = 1;\n----------\n==========\n").
outcome("var set of 1..3: s; constraint card(s) = 2 /\\ not (2 in s);", ['--threads', '2', '--seed', '5'], 0,
        "s = {1,3};\n----------\n").
outcome("array[1..3] of var 1..2: x; constraint forall(i, j in 1..3 where i < j)(x[i] != x[j]);", ['--engine', sat], 1,
        "=====UNSATISFIABLE=====\n").
outcome("var 1..3: x; constraint y > 1;", [], 2, "").
outcome("var 1..3: x;", ['--json'], 2, "").

:- begin_tests(minizinc_command).

test(outcomes, [forall(outcome(Model, Flags, Status, Out)), true(Found == Status-Out)]) :-
    solved(Model, Flags, Run),
    Found = Run.status-Run.out.

test(data_may_come_first, [ forall(member(Name-Text, ['n.dzn'-"n = 3;", 'n.json'-"{\"n\": 3}"])),
                            true(Out == "x = 3;\n----------\n==========\n")
                          ]) :-
    scratch_file(Name, Text, Data),
    scratch_file('model.mzn', "int: n; var 1..n: x; solve maximize x;", Model),
    trompo([Data, Model], Run),
    Out = Run.out.

test(a_float_variable_is_refused, Status == 2) :-
    solved("var 0.0..1.0: share; solve maximize share;", [], Run),
    Status = Run.status,
    contains(Run.err, "`share` is a float variable").

test(a_missing_minizinc_is_named, Status == 2) :-
    trompo(['examples/minizinc/exams.mzn'], [environment(['PATH'='/nowhere'])], Run),
    Status = Run.status,
    contains(Run.err, "needs the program `minizinc`").

test(a_time_limit_gives_the_best_so_far, Status == 0) :-
    ruler(Model),
    solved(Model, ['--time-limit', '2'], Run),
    Status = Run.status,
    once(string_concat(_, "----------\n", Run.out)).

%   Several times, since the signal races with the output.
test(an_interrupt_gives_the_best_so_far, [forall(between(1, 4, _)), Status == 0]) :-
    ruler(Model),
    scratch_file('ruler.mzn', Model, File),
    built_file(trompo, Trompo),
    project_file('tests/support/interrupt.py', Driver),
    run_program(python3, [Driver, '----------', Trompo, File, '--all', '--stats'], [], Run),
    Status = Run.status,
    contains(Run.out, "mzn-stat: objective="),
    \+ sub_string(Run.out, _, _, _, "==========").

test(a_repeated_sigterm_gives_the_best_so_far, Status == exit(0)) :-
    searching(Process, Output),
    forall(between(1, 1000, _), process_kill(Process, term)),
    call_cleanup(read_string(Output, _, Shown), close(Output)),
    process_wait(Process, Status),
    contains(Shown, "----------").

test(the_search_ends_with_its_reader, true(Seconds < 10)) :-
    searching(Process, Output),
    get_time(Closed),
    close(Output),
    process_wait(Process, _),
    get_time(Ended),
    Seconds is Ended - Closed.

test(files_as_people_save_them, [forall(member(Encoding, [utf8, utf16le, utf16be])), Out == "x = 2;\n----------\n"]) :-
    scratch_path('saved.fzn', File),
    setup_call_cleanup(open(File, write, Stream, [encoding(Encoding), bom(true)]),
                       format(Stream, "% Jos\u00e9\r\nvar 2..2: x :: output_var;\r\nsolve satisfy;\r\n", []),
                       close(Stream)),
    built_file('fzn-trompo', Program),
    run_program(Program, [File], [], Run),
    Out = Run.out.

test(a_fault_has_its_line, Status-Err == 2-"-:2:11: error: expected a name, found the end of the file\n") :-
    built_file('fzn-trompo', Program),
    run_program(Program, [-], [input("var 1..2: x;\nconstraint")], Run),
    _{status: Status, err: Err} :< Run.

:- end_tests(minizinc_command).
