:- module(trompo_cli_prolog,
          [ prolog_command/3            % +Files, +Options, -Outcome
          ]).
:- autoload(library(time), [alarm_at/4]).
:- autoload('../text/input_error', [input_error/3]).
:- autoload(prolog_searches, [guide_searches/1]).

/** <module> `trompo FILE.pl`: a Prolog program, run as swipl would run it

The program is loaded by swipl's own start-up goal. So `initialization(main, main)`, the top level and their exit
statuses need no imitation: they follow when that goal returns.
*/

%!  prolog_command(+Files:list(atom), +Options:list, -Outcome) is det.
%
%   Loads Files into the module `user`. Options are the command's, with arguments(List) for the flag `argv`. Outcome is
%   the exit status of the goal g(Text) if there is one, and otherwise `continue`.

prolog_command(Files, Options, Outcome) :-
    must_all_exist(Files),
    Files = [First|_],
    absolute_file_name(First, Path),
    set_prolog_flag(associated_file, Path),
    apply_options(Options),
    (   ( memberchk(engine(_), Options) ; memberchk(stats(true), Options) )
    ->  guide_searches(Options)
    ;   true
    ),
    load_files(user:Files, [expand(false)]),
    (   memberchk(g(Text), Options)
    ->  run_goal(Text, Outcome)
    ;   forall(memberchk(t(Text), Options), set_top_level(Text)),
        greet,
        Outcome = continue
    ).

must_all_exist([]).
must_all_exist([File|Files]) :-
    (   access_file(File, read),
        \+ exists_directory(File)
    ->  must_all_exist(Files)
    ;   exists_file(File)
    ->  input_error(file(File), "cannot read the file: permission denied", [])
    ;   input_error(file(File), "no such file", [])
    ).

apply_options([]).
apply_options([Option|Options]) :-
    apply_option(Option),
    apply_options(Options).

apply_option(arguments(Arguments)) :-
    !,
    set_arguments(Arguments).
apply_option(q(true)) :-
    !,
    set_prolog_flag(verbose, silent).
apply_option('O'(true)) :-
    !,
    set_prolog_flag(optimise, true).
apply_option(time_limit(Seconds)) :-
    !,
    statistics(process_epoch, Started),
    Deadline is Started + Seconds,
    alarm_at(Deadline, out_of_time, _, [remove(true)]).
apply_option(_).

%   Some versions of swipl keep their own name at the head of `argv`.
set_arguments(Arguments) :-
    (   current_prolog_flag(os_argv, [Program|_]),
        current_prolog_flag(argv, [Program|_])
    ->  set_prolog_flag(argv, [Program|Arguments])
    ;   set_prolog_flag(argv, Arguments)
    ).

%   Halts in place, since a program may catch any exception.
out_of_time :-
    format(user_error, "trompo: the time limit was reached~n", []),
    halt(3).

run_goal(Text, ExitStatus) :-
    catch_with_backtrace(call_text(Text, ExitStatus), Error, unhandled(Error, ExitStatus)).

call_text(Text, ExitStatus) :-
    term_string(Goal, Text, [module(user)]),
    (   user:Goal
    ->  ExitStatus = 0
    ;   print_message(error, format("-g ~w: false", [Text])),
        ExitStatus = 1
    ).

unhandled(Error, 2) :-
    (   Error = unwind(_)
    ->  throw(Error)
    ;   Error = error(_, _)
    ->  print_message(error, Error)
    ;   print_message(error, unhandled_exception(Error))
    ).

set_top_level(Text) :-
    term_string(Goal, Text, [module(user)]),
    set_prolog_flag(toplevel_goal, Goal).

%   swipl leaves out its banner once it has run a goal, and this command is one.
greet :-
    (   current_prolog_flag(toplevel_goal, default),
        \+ system:'$init_goal'(when(_), _, _)
    ->  version
    ;   true
    ).

%   A program may use pipes and sockets of its own, so SIGPIPE stays ignored. When nobody reads standard output any
%   more, the uncaught error ends the process as that signal would.
:- multifile user:message_hook/3.

user:message_hook(Message, Kind, _) :-
    memberchk(Kind, [error, warning]),
    closed_output(Message),
    halt(141).

closed_output(error(io_error(write, Stream), context(_, Reason))) :-
    Reason == 'Broken pipe',
    !,
    stream_property(Stream, file_no(1)).
closed_output(Wrapper) :-
    compound(Wrapper),
    \+ Wrapper = error(_, _),
    arg(_, Wrapper, Error),
    subsumes_term(error(io_error(_, _), _), Error),
    closed_output(Error).
