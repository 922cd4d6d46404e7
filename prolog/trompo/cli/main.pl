:- module(trompo_cli_main,
          [ main/0
          ]).
:- use_module(arguments).
:- use_module(start_up).
:- autoload('../version', [print_version/0]).
:- autoload(help, [print_help/0]).
:- autoload(minizinc_command, [minizinc_command/3]).
:- autoload(profile_command, [profile_command/3]).
:- autoload(prolog_command, [prolog_command/3]).
:- autoload(solve_command, [solve_command/3]).
:- autoload(toy_command, [toy_top_level/2, toy_run_goal/4, toy_check/2]).

/** <module> The `trompo` command

Works out from the arguments which use is meant, and loads only that. Start-up time counts here, so this module and
`arguments.pl` use built-in predicates alone until something goes wrong.
*/

%!  main is det.
%
%   Runs the command line that follows swipl's `--`, and halts. It returns only for a Prolog program with no `-g`,
%   whose main goal or top level swipl then runs as its own.

main :-
    current_prolog_flag(os_argv, Everything),
    after_dashes(Everything, Arguments),
    findall(flag(Name, Type, Help), common_flag(Name, Type, Help), Flags),
    catch(command(Flags, Arguments, Outcome), Error, report(Error, Outcome)),
    (   Outcome == continue
    ->  true
    ;   halt(Outcome)
    ).

after_dashes([], []).
after_dashes([First|Others], Arguments) :-
    (   First == '--'
    ->  Arguments = Others
    ;   after_dashes(Others, Arguments)
    ).

command(Flags, Arguments, Outcome) :-
    leading_flags(Flags, Arguments, Leading, Rest),
    (   Rest = [File|_],
        prolog_program(File),
        \+ minizinc_files(Rest)
    ->  program_arguments(Flags, Rest, Own, ScriptArguments),
        joined(Leading, Own, OwnArguments),
        parse_arguments(Flags, OwnArguments, Options, Files),
        prolog_use(Files, ScriptArguments, Options, Outcome)
    ;   on_signal(pipe, _, default),    % a reader that has had enough, such as `head`, ends the process quietly
        (   Rest = [solve|Others]
        ->  joined(Leading, Others, SolveArguments),
            start_up(solver),
            solve_command(Flags, SolveArguments, Outcome)
        ;   Rest = [profile|Others]
        ->  joined(Leading, Others, ProfileArguments),
            start_up(nothing),
            profile_command(Flags, ProfileArguments, Outcome)
        ;   parse_arguments(Flags, Arguments, Options, Files),
            other_use(Files, Options, Outcome)
        ),
        flush_output(user_output)
    ).

%   Leading are the arguments that spell Flags at the start of Arguments.
leading_flags(Flags, Arguments, Leading, Rest) :-
    (   take_flag(Flags, Arguments, _, After)
    ->  once(joined(Taken, After, Arguments)),
        leading_flags(Flags, After, More, Rest),
        joined(Taken, More, Leading)
    ;   Leading = [],
        Rest = Arguments
    ).

joined([], Back, Back).
joined([First|Front], Back, [First|Whole]) :-
    joined(Front, Back, Whole).

%   Like swipl, any existing file is taken for a script, whatever its name.
prolog_program(File) :-
    (   has_extension(File, pl)
    ->  true
    ;   \+ memberchk(File, [solve, profile]),
        \+ has_extension(File, toy),
        exists_file(File)
    ).

%   MiniZinc takes a model and its data in any order, and the data may be JSON.
minizinc_files([File|Files]) :-
    (   has_extension(File, json)
    ->  minizinc_files(Files)
    ;   minizinc_file(File)
    ).

minizinc_file(File) :-
    joined(_, [Extension|_], [mzn, dzn, fzn]),
    has_extension(File, Extension).

has_extension(File, Extension) :-
    file_name_extension(_, Given, File),
    downcase_atom(Given, Extension).

%   As under swipl, what follows a program's files is the program's own. The exception is a run of flags for Prolog
%   programs that starts, right after them, with `-g` or `--solver`.
program_arguments(Flags, [File|Arguments], [File|Own], ScriptArguments) :-
    (   Arguments = [Next|_],
        has_extension(Next, pl),
        \+ sub_atom(Next, 0, _, _, -)
    ->  program_arguments(Flags, Arguments, Own, ScriptArguments)
    ;   trailing_flags(Flags, Arguments, Own, Rest),
        (   Rest = [--|ScriptArguments]
        ->  true
        ;   ScriptArguments = Rest
        )
    ).

trailing_flags(Flags, Arguments, Own, Rest) :-
    (   Arguments = [First|_],
        memberchk(First, ['-g', '--solver', '--solver=clpfd', '--solver=trompo'])
    ->  prolog_flags(Names),
        findall(Flag, ( joined(_, [Flag|_], Flags), arg(1, Flag, Name), memberchk(Name, Names) ), Applicable),
        leading_flags(Applicable, Arguments, Own, Rest)
    ;   Own = [],
        Rest = Arguments
    ).

%   `--engine` and `--stats` apply too, but only before the files: after them, programs may have their own.
prolog_flags([g, solver, time_limit, q, 'O', t, stack_limit]).

prolog_use(_, _, Options, 0) :-
    informed(Options),
    !.
prolog_use(Files, ScriptArguments, Options, Outcome) :-
    prolog_flags(Names),
    allow_only([engine, stats|Names], Options, "a Prolog program"),
    (   memberchk(solver(clpfd), Options)
    ->  start_up(nothing)
    ;   start_up(redirection)
    ),
    apply_stack_limit(Options),
    prolog_command(Files, [arguments(ScriptArguments)|Options], Outcome).

other_use(_, Options, 0) :-
    informed(Options),
    !.
other_use(Files, Options, ExitStatus) :-
    minizinc_files(Files),
    !,
    minizinc_command(Files, Options, ExitStatus).
other_use(Files, Options, ExitStatus) :-
    forall(joined(_, [File|_], Files), must_be_toy_file(File)),
    start_up(solver),
    apply_stack_limit(Options),
    toy_use(Files, Options, ExitStatus).

informed(Options) :-
    (   memberchk(help(true), Options)
    ->  print_help
    ;   memberchk(version(true), Options),
        print_version
    ).

must_be_toy_file(File) :-
    (   has_extension(File, toy)
    ->  true
    ;   usage_error("`~w` is neither `solve`, `profile`, a .toy or .mzn file, nor a Prolog program", [File])
    ).

toy_use(Files, Options, ExitStatus) :-
    memberchk(check(true), Options),
    !,
    allow_only([check, stack_limit], Options, "--check"),
    (   Files == []
    ->  usage_error("--check needs a .toy file", [])
    ;   toy_check(Files, ExitStatus)
    ).
toy_use(Files, Options, ExitStatus) :-
    Search = [json, solver, time_limit, threads, seed, engine, stats, stack_limit],
    (   memberchk(g(Goal), Options)
    ->  allow_only([g, all, n|Search], Options, "a TOY goal"),
        answer_count(Options, Count),
        atom_string(Goal, GoalText),
        toy_run_goal(Files, GoalText, [answers(Count)|Options], ExitStatus)
    ;   allow_only(Search, Options, "the TOY top level"),
        toy_top_level(Files, Options),
        ExitStatus = 0
    ).

answer_count(Options, Count) :-
    (   memberchk(n(Given), Options)
    ->  (   memberchk(all(true), Options)
        ->  usage_error("give either --all or -n", [])
        ;   Count = Given
        )
    ;   memberchk(all(true), Options)
    ->  Count = all
    ;   Count = 1
    ).

report(error(usage_error(Message), _), 2) :-
    !,
    format(user_error, "trompo: ~w~nTry `trompo --help`.~n", [Message]).
report(error(resource_error(_), _), 2) :-
    !,
    format(user_error, "trompo: out of memory; --stack-limit raises Prolog's share~n", []).
report(error(input_error(Place, Message), _), 2) :-
    !,
    phrase(prolog:error_message(input_error(Place, Message)), Lines),
    print_message_lines(user_error, '', Lines).
report(error(trompo_cannot_load(Reason), _), 2) :-
    !,
    phrase(prolog:error_message(trompo_cannot_load(Reason)), Lines),
    print_message_lines(user_error, 'trompo: ', Lines).
report(Error, _) :-
    ( Error == '$aborted' ; Error = unwind(_) ),
    !,
    throw(Error).
report(Error, 2) :-
    print_message(error, Error).
