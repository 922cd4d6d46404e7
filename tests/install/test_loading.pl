% How Trompo finds what was built for the running Prolog, and what it says when there is none. Each test has its own
% copy of the checkout.
:- use_module(library(filesex)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

%   Home holds the sources, the compiled files, and in Build the foreign library and the command.
checkout(Build, Home) :-
    gensym(checkout, Name),
    scratch_path(Name, Home),
    directory_file_path(Home, Build, Folder),
    make_directory_path(Folder),
    forall(( member(Part, [prolog, qlf]), project_file(Part, From), exists_directory(From) ), copy(From, Home)),
    forall(( member(Part, ['trompo4pl.so', 'trompo4pl.built_for']), built_file(Part, From) ), copy(From, Folder)),
    built_file(trompo, Launcher),
    read_file_to_string(Launcher, Script, []),
    split_string(Script, "\n", "", Lines),
    maplist(relocated(Home, Folder), Lines, Moved),
    atomic_list_concat(Moved, '\n', Text),
    write_file(Home, trompo, Text).

copy(From, Folder) :-
    run_program(cp, ['-pR', From, Folder], [], Run),
    get_dict(status, Run, 0).

relocated(Home, Folder, Line, Moved) :-
    (   member(Start-Value, ["home="-Home, "export TROMPO_BUILD="-Folder]),
        string_concat(Start, _, Line)
    ->  format(string(Moved), "~w'~w'", [Start, Value])
    ;   Moved = Line
    ).

write_file(Home, Name, Text) :-
    directory_file_path(Home, Name, Path),
    file_directory_name(Path, Folder),
    make_directory_path(Folder),
    setup_call_cleanup(open(Path, write, Out), write(Out, Text), close(Out)).

command(Home, Arguments, Run) :-
    directory_file_path(Home, trompo, Launcher),
    run_program(sh, [Launcher|Arguments], [environment(['XDG_CONFIG_HOME'=Home])], Run).

plain_swipl(Home, Goals, Run) :-
    format(atom(Library), "library=~w/prolog", [Home]),
    findall(Word, ( member(Goal, Goals), member(Word, ['-g', Goal]) ), Words),
    run_program(env, ['-u', 'TROMPO_BUILD', swipl, '-f', none, '-p', Library, '-t', halt|Words], [], Run).

solves(Home) :-
    plain_swipl(Home, ['use_module(library(trompo))', 'X #> 0, X * X #= 16, label([X]), print(X)'], Run),
    _{status: 0, out: "4", err: ""} :< Run.

%   Only Trompo can run it.
program(File) :-
    scratch_file('program.pl', ":- use_module(library(clpfd)). main :- X in 1..3, labeling([maximize(X)], [X]), print(X).",
                 File).

use([File, '-g', main]) :- program(File).
use(['examples/toy/queens.toy', '-g', 'queens 4 == Rows']).
use([solve, rostering, 'examples/timetable/ward.txt']).

%   damage(Files, Message): what is done to the copy, and a part of the line that the command must then print.
damage(['build/trompo4pl.built_for'-"prolog(8, 4, 3, gmp).", 'build/trompo4pl.so'-"never opened"],
       "was built for SWI-Prolog 8.4.3").
damage(['build/trompo4pl.so'-"not a library"], "scripts/run").

is_precompiled :-
    \+ getenv('ASAN_OPTIONS', _).

%   Gives a source another text, and the time of the old one moved by Seconds.
edit(Home, Seconds) :-
    Name = 'prolog/trompo/store/native.pl',
    directory_file_path(Home, Name, Path),
    time_file(Path, Before),
    read_file_to_string(Path, Old, []),
    string_concat(Old, ":- write(edited).\n", New),
    write_file(Home, Name, New),
    Time is Before + Seconds,
    set_time_file(Path, _, [modified(Time)]).

:- begin_tests(loading).

test(compiled_files_are_used, [condition(is_precompiled), true(Out == "")]) :-
    checkout(build, Home),
    edit(Home, -1),
    plain_swipl(Home, ['use_module(library(trompo))'], Run),
    _{status: 0, out: Out, err: ""} :< Run.

test(an_edited_source_wins, Out == "edited") :-
    checkout(build, Home),
    edit(Home, 1e9),
    plain_swipl(Home, ['use_module(library(trompo))'], Run),
    _{status: 0, out: Out, err: ""} :< Run.

test(files_of_another_version_are_left_alone, [condition(is_precompiled), true(Out-Written == "edited"-[])]) :-
    checkout(build, Home),
    edit(Home, -1),
    current_prolog_flag(version, Version),
    format(atom(Ours), "~w/qlf/~w", [Home, Version]),
    directory_file_path(Home, 'qlf/80403', Theirs),
    rename_file(Ours, Theirs),
    plain_swipl(Home, ['use_module(library(trompo))'], Run),
    _{status: 0, out: Out, err: ""} :< Run,
    directory_file_path(Home, prolog, Sources),
    findall(File, directory_member(Sources, File, [recursive(true), extensions([qlf])]), Written).

test(the_build_for_this_version_is_found) :-
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    format(atom(Build), "build-~w.~w.~w", [Major, Minor, Patch]),
    checkout(Build, Home),
    once(damage(Files, _)),
    forall(member(Name-Text, Files), write_file(Home, Name, Text)),
    solves(Home).

test(the_command_stops_with_one_line, [forall(( damage(Files, Message), use(Arguments) )), true(Status-Out == 2-"")]) :-
    checkout(build, Home),
    forall(member(Name-Text, Files), write_file(Home, Name, Text)),
    command(Home, Arguments, Run),
    _{status: Status, out: Out, err: Err} :< Run,
    split_string(Err, "\n", "", [Line, ""]),
    contains(Line, Message).

test(the_library_names_the_other_prolog) :-
    checkout('build-8.4.3', Home),
    write_file(Home, 'build-8.4.3/trompo4pl.built_for', "prolog(8, 4, 3, gmp)."),
    plain_swipl(Home, ['use_module(library(trompo))'], Run),
    contains(Run.err, "was built for SWI-Prolog 8.4.3"),
    \+ sub_string(Run.err, _, _, _, "is not defined").

test(clpfd_needs_no_foreign_library, Out == "3") :-
    checkout(build, Home),
    write_file(Home, 'build/trompo4pl.so', ""),
    scratch_file('plain.pl', ":- use_module(library(clpfd)). main :- X #= 1 + 2, print(X).", File),
    command(Home, [File, '--solver', clpfd, '-g', main], Run),
    _{status: 0, out: Out} :< Run.

test(a_failed_redirection_stops_the_command, Status-Out == 2-"") :-
    checkout(build, Home),
    write_file(Home, 'prolog/trompo/clpfd_redirect.pl', ":- module(trompo_clpfd_redirect, []). cut short"),
    scratch_file('silent.pl', ":- use_module(library(clpfd)). main :- write(ran).", File),
    command(Home, [File, '-g', main], Run),
    _{status: Status, out: Out} :< Run.

test(an_init_file_that_loads_clpfd_gets_trompo, Out-Err == "init3"-"") :-
    checkout(build, Home),
    write_file(Home, 'swi-prolog/init.pl', ":- use_module(library(clpfd)). :- write(init)."),
    program(File),
    command(Home, [File, '-g', main], Run),
    _{status: 0, out: Out, err: Err} :< Run.

test(a_late_redirection_is_an_error) :-
    project_file('.', Home),
    plain_swipl(Home, ['use_module(library(clpfd))', 'use_module(library(trompo/clpfd_redirect))'], Run),
    contains(Run.err, "the real one is loaded").

:- end_tests(loading).
