:- module(trompo_cli_toy,
          [ toy_top_level/2,            % +Files, +Options
            toy_run_goal/4,             % +Files, +Text, +Options, -ExitStatus
            toy_check/2                 % +Files, -ExitStatus
          ]).
:- use_module('../toy/answers').
:- use_module('../toy/diagnostics', [print_diagnostics/1]).
:- use_module('../toy/program').
:- use_module('../toy/runtime/backend', [use_solver/1]).
:- use_module('../toy/top_level/limits').
:- autoload('../toy/top_level/loop', [top_level/2]).
:- autoload(arguments, [usage_error/2]).
:- autoload(library(lists), [member/2]).

/** <module> `trompo [FILE.toy]`: the top level, one goal, or a check
*/

%!  toy_top_level(+Files:list(atom), +Options:list) is det.
toy_top_level(Files, Options) :-
    choose_solver(Options),
    top_level(Files, Options).

choose_solver(Options) :-
    (   memberchk(solver(clpfd), Options)
    ->  (   member(Option, [threads(_), seed(_), engine(_)]),
            memberchk(Option, Options)
        ->  functor(Option, Name, _),
            usage_error("--~w does not apply to --solver clpfd", [Name])
        ;   use_solver(clpfd)
        )
    ;   true
    ).

%!  toy_run_goal(+Files:list(atom), +Text:string, +Options:list, -ExitStatus:integer) is det.
%
%   Prints as many answers of the goal Text as answers(Count) in Options asks for; Count may be `all`.
toy_run_goal(Files, Text, Options, ExitStatus) :-
    choose_solver(Options),
    Printed = printed(0),
    catch(( load(Files, Program),
            prepare_goal(Program, Text, plain, Goal),
            with_limits(Options, print_answers(Goal, Options, Printed))
          ),
          Error,
          report_error(Error)),
    Printed = printed(Count),
    (   nonvar(Error),
        \+ is_limit(Error)
    ->  ExitStatus = 2
    ;   Count > 0
    ->  ExitStatus = 0
    ;   nonvar(Error)
    ->  ExitStatus = 3
    ;   ExitStatus = 1,
        (   memberchk(json(true), Options)
        ->  true
        ;   format("  no~n")
        )
    ).

load(Files, Program) :-
    load_program(Files, [], Program, Warnings),
    print_diagnostics(Warnings).

print_answers(Goal, Options, Printed) :-
    memberchk(answers(Wanted), Options),
    (   solve_goal(Goal, Values, Result),
        goal_answer(Goal, Values, Result, Answer),
        sig_atomic(print_answer(Answer, Options, Printed)),
        Printed = printed(Wanted)
    ->  true
    ;   true
    ).

print_answer(Answer, Options, Printed) :-
    (   memberchk(json(true), Options)
    ->  write_json_answer(Answer)
    ;   write_answer(Answer)
    ),
    arg(1, Printed, Earlier),
    Count is Earlier + 1,
    nb_setarg(1, Printed, Count).

%!  toy_check(+Files:list(atom), -ExitStatus:integer) is det.
%
%   Checks each of Files as a program of its own.
toy_check([], 0).
toy_check([File|Files], ExitStatus) :-
    catch(load([File], _), Error, report_error(Error)),
    toy_check(Files, Later),
    (   var(Error)
    ->  ExitStatus = Later
    ;   ExitStatus = 2
    ).
