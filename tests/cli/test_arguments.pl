% The command line, and the manual page and completion that describe it.
:- use_module(library(trompo/cli/arguments)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).

misuse(['--jsno'], "did you mean --json?").
misuse(['--time-limit'], "--time-limit needs a positive number of seconds").
misuse([solve, jobshop, 'f', '--time-limit', '-1'], "not `-1`").
misuse([solve, jobshop, 'f', '--engine=fast'], "one of auto, portfolio, local, kernel, gecode, learning, sat").
misuse([solve, jobshop, 'f', '--all'], "--all does not apply to solve").
misuse([solve, jobshop], "solve needs a kind and one file").
misuse([solve, sudoku, 'f'], "unknown kind of problem `sudoku`").
misuse(['-g', true, '--all', '-n', '2'], "either --all or -n").
misuse(['--json', 'p.pl'], "--json does not apply to a Prolog program").
misuse(['--stats', '--solver', clpfd, 'examples/crew_rostering.pl'], "--stats does not apply to --solver clpfd").
misuse([nonsense], "`nonsense` is neither").

completions(Words, Found) :-
    project_file('share/completion/trompo.bash', Script),
    built_file(trompo, Trompo),
    Driver = '. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _trompo "$1" "${@: -1}" "${@: -2:1}";
              echo -n "${COMPREPLY[*]}"',
    run_program(bash, ['-c', Driver, bash, Script, Trompo|Words], [], Run),
    Found = Run.out.

:- begin_tests(arguments).

test(misuse, [forall(misuse(Arguments, Message)), true(Status-Out == 2-"")]) :-
    trompo(Arguments, Run),
    _{status: Status, out: Out} :< Run,
    contains(Run.err, Message).

test(version_is_that_of_the_build) :-
    trompo(['--version'], Run),
    split_string(Run.out, " ", "", ["trompo", Version|_]),
    project_file('CMakeLists.txt', File),
    read_file_to_string(File, Text, []),
    string_concat("Trompo VERSION ", Version, Declared),
    contains(Text, Declared).

test(each_flag_is_in_the_help_and_the_manual_page, Missing == []) :-
    trompo(['--help'], Help),
    project_file('share/man/trompo.1', Page),
    read_file_to_string(Page, Roff, []),
    atomic_list_concat(Pieces, '\\-', Roff),
    atomic_list_concat(Pieces, -, Manual),
    get_dict(out, Help, Usage),
    findall(Spelling,
            ( common_flag(Name, _, _),
              flag_spelling(Name, Spelling),
              member(Text, [Usage, Manual]),
              \+ sub_string(Text, _, _, _, Spelling)
            ),
            Missing).

test(completion,
     [ forall(member(Words-Expected, [ [so]-"solve", ['--time']-"--time-limit", [solve, job]-"jobshop jobshop-setup",
                                       [solve, rcpsp, '--engine', '']-"auto portfolio local kernel gecode learning sat",
                                       [solve, rcpsp, '']-""
                                     ])),
       true(Found == Expected)
     ]) :-
    completions(Words, Found).

:- end_tests(arguments).
