:- module(trompo_toy_session,
          [ start_session/1,            % +Options
            session_options/1,          % -Options
            session_program/1,          % -Program
            session_files/1,            % -Files
            load_session/1,             % +Files
            anchor_session_files/0,
            set_session_libraries/1,    % +Units
            with_goal/4,                % +Text, +Mode, -Goal, :Action
            converse/3                  % +Goal, ?Values, :Solve
          ]).
:- use_module('../answers').
:- use_module('../diagnostics', [print_diagnostics/1]).
:- use_module('../program').
:- use_module(limits, [with_limits/2, off_the_clock/1]).
:- use_module(terminal, [read_reply/2]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(lists), [member/2]).

/** <module> What the top level has loaded, and how it gives answers
*/

:- meta_predicate
    with_goal(+, +, -, 0),
    converse(+, ?, 1).

:- dynamic setting/2.

set(Key, Value) :-
    retractall(setting(Key, _)),
    assertz(setting(Key, Value)).

%!  start_session(+Options:list) is det.
start_session(Options) :-
    set(options, Options),
    set(libraries, []),
    load_session([]).

%!  session_options(-Options:list) is det.
session_options(Options) :-
    setting(options, Options).

%!  session_program(-Program) is det.
session_program(Program) :-
    setting(program, Program).

%!  session_files(-Files:list(atom)) is det.
%
%   The files last asked for, even if they had errors.
session_files(Files) :-
    setting(files, Files).

%!  load_session(+Files:list(atom)) is det.
%
%   Files replace the program. If they have errors, the old program stays.
load_session(Files) :-
    set(files, Files),
    setting(libraries, Libraries),
    load_program(Files, [libraries(Libraries)], Program, Warnings),
    print_diagnostics(Warnings),
    forall(setting(program, Old), unload_program(Old)),
    set(program, Program),
    set(loaded, Files).

%!  anchor_session_files is det.
%
%   Makes the names of the program's files independent of the working folder.
anchor_session_files :-
    forall(( member(Key, [files, loaded]), setting(Key, Files) ),
           ( maplist(absolute_file_name, Files, Paths),
             set(Key, Paths)
           )).

%!  set_session_libraries(+Units:list(atom)) is det.
%
%   Every program gets the libraries Units, whether or not it includes them.
set_session_libraries(Units) :-
    set(libraries, Units),
    session_files(Files),
    load_session(Files).

%!  with_goal(+Text:string, +Mode:oneof([plain,observed]), -Goal:dict, :Action) is det.
%
%   Calls Action once, with Goal compiled from Text. To be observed, the program is compiled again.
with_goal(Text, plain, Goal, Action) :-
    session_program(Program),
    on_program(Program, Text, plain, Goal, Action).
with_goal(Text, observed, Goal, Action) :-
    setting(loaded, Files),
    setting(libraries, Libraries),
    load_program(Files, [libraries(Libraries), mode(observed)], Program, _),
    call_cleanup(on_program(Program, Text, observed, Goal, Action), unload_program(Program)).

on_program(Program, Text, Mode, Goal, Action) :-
    prepare_goal(Program, Text, Mode, Goal),
    call_cleanup(ignore(Action), discard_goal(Goal)).

%!  converse(+Goal:dict, ?Values:list, :Solve) is det.
%
%   Shows the answers of call(Solve, Result), which binds the Values of Goal, for as long as the user asks for more.
converse(Goal, Values, Solve) :-
    session_options(Options),
    with_limits(Options, answers(Goal, Values, Solve, Options)).

answers(Goal, Values, Solve, Options) :-
    Progress = progress(0, asking),
    (   call_cleanup(call(Solve, Result), Last = true),
        goal_answer(Goal, Values, Result, Answer),
        (   memberchk(json(true), Options)
        ->  write_json_answer(Answer),
            fail
        ;   write_answer(Answer)
        ),
        (   Last == true,
            get_dict(kind, Goal, expression)
        ->  true
        ;   is_enough(Progress)
        )
    ->  true
    ;   memberchk(json(true), Options)
    ->  true
    ;   format("  no~n")
    ).

is_enough(Progress) :-
    Progress = progress(Earlier, asking),
    Count is Earlier + 1,
    nb_setarg(1, Progress, Count),
    format(string(Question), "sol.~d, more solutions (y/n/d/a) [y]?", [Count]),
    ask(Question, Reply),
    (   Reply == all
    ->  nb_setarg(2, Progress, all),
        fail
    ;   Reply == no
    ).

ask(Question, Reply) :-
    off_the_clock(read_reply(Question, Given)),
    (   Given == debug
    ->  format("The declarative debugger is not supported; /trace shows the steps of a goal.~n"),
        ask(Question, Reply)
    ;   Reply = Given
    ).
