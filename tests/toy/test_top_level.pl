:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).
:- use_module('../docs/pages').

session(Arguments, Lines, Run) :-
    atomic_list_concat(Lines, '\n', Input),
    trompo(Arguments, [input(Input)], Run).

%   The output of the lines, on programs/language.toy, has these parts in this order.
dialogue(["bit == X", "y", "y"], ["X -> 0", "sol.1, more solutions (y/n/d/a) [y]?", "X -> 1", "sol.2", "  no"]).
dialogue(["dup bit == P", "a", "> 7"], ["(0, 0)", "(1, 1)", "  no", "  7"]).
dialogue(["bit == X", "> 7"], ["X -> 0", "  7"]).
dialogue(["bit == X", "d", "n"], ["debugger is not supported"]).
dialogue(["X == [1,", "2],", "Y == X"], ["Y -> [ 1, 2 ]"]).
dialogue(["% a comment", "", "/type(swap)", "/type (+)", "/t (1, bud)."],
         ["swap :: (A, A) -> (A, A)", "(+) :: real -> real -> real", "(int, A -> rose A)"]).
dialogue(["/status", "/cflpfd", "X #> 0", "/nocflpfd", "/status"], ["misc, basic", "X in 1..sup", "libraries: misc"]).
dialogue(["/cd(examples/toy)", "/reload", "> between2", "/ls", "/run(queens).", "> head (queens 4)", "n", "/pwd"],
         ["  1", "queens.toy", "  2", "examples/toy"]).
dialogue(["/system(echo hello)", "/cut", "/help", "/q", "> error \"too late\""], ["hello", "no effect", "/reload"]).
dialogue(["getLine >>= putStrLn . reverse", "abc"], ["cba"]).

complaint("/relaod", "did you mean /reload?").
complaint("/run", "write /run FILE").
complaint("/run(nowhere)", "nowhere.toy").
complaint("/cd nowhere", "no such folder").
complaint("/cflpr", "not supported").
complaint("X #> 1", "include \"cflpfd.toy\"").
complaint("> divide 1 0", "division by zero").

in_order(Text, Parts) :-
    foldl(after_part, Parts, Text, _).

after_part(Part, Text, Rest) :-
    contains(Text, Part),
    once(sub_string(Text, _, _, After, Part)),
    sub_string(Text, _, After, 0, Rest).

%   command(Arguments, Status, Output)
command(['-g', 'X == 1 // 2'], 0, "  { X -> 1 }\n").
command(['-g', 'X == 1 // 2 // 3', '-n', 2], 0, "  { X -> 1 }\n  { X -> 2 }\n").
command(['-g', '1 == 2'], 1, "  no\n").
command(['-g', '1 == 2', '--json'], 1, "").
command(['-g', '1 == true'], 2, "").
command(['nowhere.toy', '-g', true], 2, "").
command(['nowhere.toy'], 2, "").
command(['-g', 'length (repeat 0) == X', '--time-limit', 0.1], 3, "").
command(['-g', true, '--solver', clpfd, '--threads', 2], 2, "").
command(['--check', 'examples/toy/queens.toy', 'examples/toy/timetable.toy'], 0, "").
command(['--json', '-g', 'T == (1.5, "\\"", [true], take 3, [A | B]), X /= Z, X #\\= 1, Y == X'], 0,
        "{\"bindings\": {\"T\": [1.5, [\"'\\\"'\"], [true], \"take 3\", \"[ A | B ]\"]}, \c
          \"domains\": {\"X\": \"inf..0\\\\/2..sup\", \"Y\": \"inf..0\\\\/2..sup\"}, \c
          \"constraints\": [\"Y == X\", \"X /= Z\"]}\n").
command(['--json', '-g', '> 1 + 1'], 0, "{\"value\": 2, \"bindings\": {}, \"domains\": {}, \"constraints\": []}\n").

%   A transcript of the manual is a console block that starts the top level and shows its prompts.
transcript(Page:Line, Arguments, Typed, Shown) :-
    doc_page(Page),
    page_examples(Page, console, Examples),
    member(command(Line, Command, Text), Examples),
    once(sub_atom(Text, _, _, _, 'Toy>')),
    atomic_list_concat([_|Arguments], ' ', Command),
    split_string(Text, "\n", "", Lines),
    typed_and_shown(Lines, Typed, ShownLines),
    atomic_list_concat(ShownLines, '\n', Shown).

typed_and_shown([], [], []).
typed_and_shown([Line|Lines], Typed, Shown) :-
    (   ( string_concat("Toy> ", Entry, Line) ; string_concat("   | ", Entry, Line) )
    ->  Typed = [Entry|MoreTyped],
        Shown = MoreShown
    ;   sub_string(Line, _, _, After, "[y]?")
    ->  sub_string(Line, _, After, 0, Reply),
        sub_string(Line, 0, _, After, Question),
        Typed = [Reply|MoreTyped],
        Shown = [Question|MoreShown]
    ;   Typed = MoreTyped,
        Shown = [Line|MoreShown]
    ),
    typed_and_shown(Lines, MoreTyped, MoreShown).

%   It runs in a folder of its own, which gets the files that it writes.
replayed(Arguments, Typed, Output) :-
    scratch_path(transcripts, Folder),
    (   exists_directory(Folder)
    ->  true
    ;   make_directory(Folder),
        project_file(examples, Examples),
        directory_file_path(Folder, examples, Link),
        link_file(Examples, Link, symbolic)
    ),
    built_file(trompo, Trompo),
    atomic_list_concat(Typed, '\n', Input),
    run_program(sh, ['-c', 'cd "$0" && exec "$@" 2>&1', Folder, Trompo|Arguments], [input(Input)], Run),
    get_dict(out, Run, Output).

:- begin_tests(toy_top_level).

test(dialogues, forall(dialogue(Lines, Parts))) :-
    session(['tests/toy/programs/language.toy'], Lines, Run),
    _{status: 0, out: Out, err: Err} :< Run,
    assertion(Err == ""),
    in_order(Out, Parts).

test(the_session_survives_errors) :-
    findall(Line, complaint(Line, _), Lines),
    findall(Part, complaint(_, Part), Parts),
    append(Lines, ["> between2"], All),
    session(['tests/toy/programs/language.toy'], All, Run),
    _{status: 0, out: "  1\n", err: Err} :< Run,
    in_order(Err, Parts).

test(reload_sees_an_edit_and_keeps_the_old_program_on_an_error, Out == "  1\n  2\n  2\n") :-
    scratch_file('edited.toy', "f = 1", File),
    format(string(Mend), "/system echo 'f = 2' > ~w", [File]),
    format(string(Break), "/system echo 'f = (' > ~w", [File]),
    session([File], ["> f", Mend, "/reload", "> f", Break, "/reload", "> f"], Run),
    get_dict(out, Run, Out).

test(commands, [forall(command(Arguments, Status, Output)), true(Found == Status-Output)]) :-
    trompo(Arguments, Run),
    _{status: Code, out: Out} :< Run,
    Found = Code-Out.

test(a_time_limit_gives_the_best_so_far) :-
    trompo(['examples/toy/golomb.toy', '-g', 'golomb 16 == L', '--time-limit', 1, '--stats', '--seed', 1], Run),
    _{status: Status, err: Err} :< Run,
    assertion(memberchk(Status, [0, 3])),
    in_order(Err, ["nodes ", "engines: portfolio", "limit"]).

test(tree) :-
    scratch_path('search-tree.html', Page),
    file_directory_name(Page, Folder),
    format(string(Move), "/cd ~w", [Folder]),
    session(['examples/toy/queens.toy'], [Move, "/tree queens 4 == Rows", "a"], _),
    read_file_to_string(Page, Html, []),
    contains(Html, "queens 4 == Rows"),
    contains(Html, "Rows[").

test(on_a_terminal, Status-Err == 0-"") :-
    maplist(project_file, ['tests/toy/terminal.py', 'tests/toy/programs/language.toy'], [Driver, Program]),
    built_file(trompo, Trompo),
    scratch_path('.trompo_history', History),
    file_directory_name(History, Home),
    run_program(python3, [Driver, Trompo, Program], [environment(['HOME' = Home])], Run),
    _{status: Status, err: Err} :< Run,
    assertion(exists_file(History)).

test(transcripts, forall(transcript(Place, Arguments, Typed, Shown))) :-
    replayed(Arguments, Typed, Output),
    (   shows(Shown, Output)
    ->  true
    ;   format(user_error, "~n~w shows~n~w~nbut the output is~n~w~n", [Place, Shown, Output]),
        fail
    ).

%   A block of TOY in the manual is quoted from a program that the tests load.
test(quoted_programs, forall(quoted_program(Page, Text))) :-
    (   example_text(Source),
        sub_string(Source, _, _, _, Text)
    ->  true
    ;   format(user_error, "~n~w quotes what is in no example:~n~w~n", [Page, Text]),
        fail
    ).

test(examples_have_no_errors_or_warnings, Status-Err == 0-"") :-
    findall(File, example_file(File), Files),
    trompo(['--check'|Files], Run),
    _{status: Status, err: Err} :< Run.

:- end_tests(toy_top_level).

quoted_program(Page, Text) :-
    doc_page(Page),
    read_file_to_string(Page, Whole, [encoding(utf8)]),
    atomic_list_concat([_|Starts], '```toy\n', Whole),
    member(Start, Starts),
    atomic_list_concat([Block|_], '\n```', Start),
    atomic_list_concat(Paragraphs, '\n\n', Block),
    member(Text, Paragraphs).

example_file(File) :-
    project_file(examples, Folder),
    directory_member(Folder, File, [recursive(true), extensions([toy])]).

example_text(Text) :-
    example_file(File),
    read_file_to_string(File, Text, [encoding(utf8)]).
