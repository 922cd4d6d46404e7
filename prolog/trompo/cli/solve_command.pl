:- module(trompo_cli_solve,
          [ solve_command/3             % +Flags, +Arguments, -ExitStatus
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../models/run', [run_solver/3, stop_run/0]).
:- use_module('../text/write', [check_writable/1]).
:- use_module(arguments).
:- use_module(kinds).
:- use_module(solve_report, [print_result/4, write_result_files/5]).
:- autoload(help, [print_solve_help/1]).

/** <module> `trompo solve KIND FILE`
*/

:- thread_local problem/1.

%!  solve_command(+Flags:list, +Arguments:list(atom), -ExitStatus:integer) is det.
%
%   Arguments are those of the command without the word `solve`, and Flags the common ones.

solve_command(Flags, Arguments, ExitStatus) :-
    (   kind_argument(Flags, Arguments, Kind)
    ->  kind_module(Kind, Module),
        kind_flags(Module, KindFlags),
        Kinds = [Kind]
    ;   KindFlags = [],
        kind_names(Kinds)
    ),
    append(KindFlags, Flags, AllFlags),
    parse_arguments(AllFlags, Arguments, Options, Operands),
    (   memberchk(help(true), Options)
    ->  print_solve_help(Kinds),
        ExitStatus = 0
    ;   Operands = [_, File],
        nonvar(Module)
    ->  findall(Name, member(flag(Name, _, _), KindFlags), Own),
        allow_only([json, html, time_limit, threads, engine, seed, stats, stack_limit|Own], Options, "solve"),
        check_outputs(AllFlags, Options, File),
        apply_stack_limit(Options),
        solve_file(Module, File, Options, ExitStatus)
    ;   atomic_list_concat(Kinds, '|', Choice),
        usage_error("solve needs a kind and one file: trompo solve ~w FILE", [Choice])
    ).

kind_argument(Flags, Arguments, Kind) :-
    (   take_flag(Flags, Arguments, _, Rest)
    ->  kind_argument(Flags, Rest, Kind)
    ;   Arguments = [Kind|_],
        \+ sub_atom(Kind, 0, _, _, -)
    ).

check_outputs(Flags, Options, Instance) :-
    findall(File, file_option(Flags, Options, input_file, File), Inputs),
    forall(file_option(Flags, Options, output_file, Output),
           (   member(Input, [Instance|Inputs]),
               exists_file(Input),
               same_file(Input, Output)
           ->  usage_error("~w is an input and would be overwritten", [Output])
           ;   check_writable(Output)
           )).

file_option(Flags, Options, Type, File) :-
    member(flag(Name, Type, _), Flags),
    Option =.. [Name, File],
    memberchk(Option, Options).

solve_file(Module, File, Options, ExitStatus) :-
    statistics(process_epoch, Started),
    (   stream_property(user_error, tty(true)),
        \+ getenv('TERM', dumb)
    ->  Progress = true
    ;   Progress = false
    ),
    call_cleanup(run_solver(read_and_solve(Module, File, Options),
                            [started(Started), progress(Progress)|Options], Result),
                 clear_progress(Progress)),
    ignore(retract(problem(Problem))),
    % Files come first, as a closed pipe ends the process; the answer is printed even if they cannot be written.
    catch(write_result_files(Module, File, Problem, Result, Options), Error, true),
    print_result(Module, Problem, Result, Options),
    (   var(Error)
    ->  true
    ;   throw(Error)
    ),
    get_dict(status, Result, Status),
    exit_status(Status, ExitStatus).

%   The problem is asserted because a run that is stopped loses its bindings.
read_and_solve(Module, File, Options, Run) :-
    setup_call_cleanup(on_signal(int, Before, interrupt),
                       once(( Module:read_problem(File, Options, Problem),
                              assertz(problem(Problem)),
                              Module:solve(Problem, Run)
                            )),
                       on_signal(int, _, Before)).

%   Any thread may be the one that receives the signal.
interrupt(_Signal) :-
    (   thread_self(main)
    ->  stop_run
    ;   thread_signal(main, stop_run)
    ).

clear_progress(true) :-
    format(user_error, "\r\e[K", []).
clear_progress(false).

exit_status(optimal, 0).
exit_status(feasible, 0).
exit_status(infeasible, 1).
exit_status(unknown, 3).
