:- module(trompo_toy_loop,
          [ top_level/2                 % +Files, +Options
          ]).
:- use_module('../program', [solve_goal/3]).
:- use_module('../symbols', [visible_names/3]).
:- use_module('../syntax/lexer', [tokens/3]).
:- use_module(commands).
:- use_module(limits, [report_error/1]).
:- use_module(session).
:- use_module(terminal).

/** <module> The TOY top level
*/

%!  top_level(+Files:list(atom), +Options:list) is det.
%
%   Loads Files, and answers until the input ends or the user leaves. If Files have errors and the input is not a
%   terminal, on which they could be mended and reloaded, it halts with status 2.
top_level(Files, Options) :-
    start_session(Options),
    catch(load_session(Files), Error, report_error(Error)),
    (   is_terminal
    ->  on_signal(int, _, trompo_toy_loop:interrupt),
        open_terminal(completions),
        format("Trompo: TOY with finite domains. /help lists the commands, and /q leaves.~n")
    ;   nonvar(Error)
    ->  halt(2)
    ;   true
    ),
    repeat,
    catch(setup_call_cleanup(interruptible(true), once(step(Next)), interruptible(false)), Fault, recover(Fault)),
    Next == leave,
    !.

:- public interrupt/1.

%   A second Ctrl-C, while the first is being dealt with, must not end the session.
interrupt(_) :-
    (   nb_current(trompo_toy_interruptible, true)
    ->  interruptible(false),
        throw(toy_interrupted)
    ;   true
    ).

interruptible(Truth) :-
    nb_setval(trompo_toy_interruptible, Truth).

recover(toy_interrupted) :-
    !,
    format(user_error, "~ninterrupted~n", []).
recover(Error) :-
    Error = error(io_error(_, Stream), _),
    memberchk(Stream, [user_input, user_output]),
    !,
    throw(Error).
recover(Error) :-
    report_error(Error).

step(Next) :-
    read_entry(Text),
    (   Text == end_of_file
    ->  Next = leave,
        (   is_terminal
        ->  nl
        ;   true
        )
    ;   tokens(goal, Text, [])
    ->  true
    ;   string_concat("/", Command, Text)
    ->  run_command(Command, Next)
    ;   with_goal(Text, plain, Goal, converse(Goal, Values, solve_goal(Goal, Values)))
    ).

completions(command, Names) :-
    command_names(Names).
completions(name, Names) :-
    session_program(program(Scope, _)),
    visible_names(Scope, value, Names).
