:- module(trompo_cli_help,
          [ print_help/0,
            print_solve_help/1,         % +Kinds
            print_flag/1                % +Flag
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(arguments, [common_flag/3, flag_spelling/2]).
:- use_module(kinds).

/** <module> The texts of `--help`
*/

%!  print_help is det.

print_help :-
    format("Trompo: constraint functional-logic programming on SWI-Prolog.~n~nUsage:~n"),
    forall(usage(Form, Meaning), format("  trompo ~w~t~44|~w~n", [Form, Meaning])),
    format("~nOptions:~n"),
    forall(common_flag(Name, Type, Help), print_flag(flag(Name, Type, Help))),
    kind_names(Kinds),
    atomic_list_concat(Kinds, ' ', Listed),
    format("~nKinds (see `trompo solve --help`):~n  ~w~n", [Listed]),
    print_exit_statuses.

usage("[FILE.toy...]",                   "the TOY top level").
usage("FILE.toy -g GOAL [--all | -n N]", "print the first, all or N answers").
usage("--check FILE.toy...",             "check syntax and types").
usage("FILE.pl [-g GOAL] [ARGUMENT...]", "as swipl, with Trompo for library(clpfd)").
usage("MODEL.mzn [DATA.dzn...]",         "solve a MiniZinc model").
usage("solve KIND FILE",                 "solve an instance with a ready-made model").
usage("profile RESULTS.json",            "a performance profile; see its --help").

%!  print_solve_help(+Kinds:list(atom)) is det.

print_solve_help(Kinds) :-
    format("Usage: trompo solve KIND FILE [OPTION...]~n~nOptions:~n"),
    forall(( member(Name, [json, html, time_limit, threads, engine, seed, stats]), common_flag(Name, Type, Help) ),
           print_flag(flag(Name, Type, Help))),
    forall(member(Kind, Kinds), print_kind(Kind)),
    format("~nCtrl-C stops the search and prints the best solution so far.~n"),
    print_exit_statuses.

print_kind(Kind) :-
    kind_module(Kind, Module),
    Module:summary(Summary),
    format("~n~w: ~w~n", [Kind, Summary]),
    kind_flags(Module, Flags),
    forall(member(Flag, Flags), print_flag(Flag)).

%!  print_flag(+Flag) is det.

print_flag(flag(Name, Type, Help)) :-
    flag_spelling(Name, Spelling),
    placeholder(Type, Placeholder),
    format("  ~w ~w ~t~25|~w", [Spelling, Placeholder, Help]),
    (   Type = one_of(Atoms)
    ->  atomic_list_concat(Atoms, ', ', Listed),
        format(": ~w~n", [Listed])
    ;   nl
    ).

placeholder(switch, '').
placeholder(seconds, 'SECONDS').
placeholder(bytes, 'SIZE').
placeholder(between(_, _), 'N').
placeholder(one_of(_), 'NAME').
placeholder(text(Placeholder), Placeholder).
placeholder(input_file, 'FILE').
placeholder(output_file, 'OUT').

print_exit_statuses :-
    format("~nExit status: 0 an answer, 1 proved that there is none, 2 an error, 3 a limit came before any answer.~n").
