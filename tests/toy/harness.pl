:- module(toy_harness,
          [ outcome/3,                  % +Program, +Goal, -Outcome
            gives/3,                    % +Program, +Goal, +Expected
            program_warnings/2,         % +Program, -Text
            test_program/2              % +Name, -File
          ]).
:- use_module(library(trompo/toy/answers)).
:- use_module(library(trompo/toy/diagnostics)).
:- use_module(library(trompo/toy/program)).
:- use_module(library(trompo/toy/runtime/errors)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

/** <module> Runs TOY goals in this process

A program is a list of lines, or `file(Name)` for one of tests/toy/programs, or `example(Name)`.
*/

:- dynamic loaded/3.

test_program(Name, File) :-
    format(atom(Relative), 'tests/toy/programs/~w.toy', [Name]),
    project_file(Relative, File).

program_file(file(Name), File) :-
    test_program(Name, File).
program_file(example(Name), File) :-
    format(atom(Relative), 'examples/toy/~w.toy', [Name]),
    project_file(Relative, File).
program_file(Lines, File) :-
    is_list(Lines),
    atomic_list_concat(Lines, '\n', Text),
    scratch_file('p.toy', Text, File).

load(Written, Program, Warnings) :-
    (   loaded(Written, Program, Warnings)
    ->  true
    ;   once(program_file(Written, File)),
        load_program([File], [libraries([globals])], Program, Warnings),
        assertz(loaded(Written, Program, Warnings))
    ).

program_warnings(Written, Text) :-
    load(Written, _, Warnings),
    diagnostics_text(Warnings, Text).

%   Outcome is the text of up to 20 answers, each on one line and without its braces, or error(Text).
outcome(Written, Text, Outcome) :-
    catch(( load(Written, Program, _),
            prepare_goal(Program, Text, plain, Goal),
            findall(Line, limit(20, answer_line(Goal, Line)), Outcome)
          ),
          Error,
          ( uncaught_diagnostics(Error, Diagnostics),
            diagnostics_text(Diagnostics, Message),
            Outcome = error(Message)
          )).

answer_line(Goal, Line) :-
    solve_goal(Goal, Values, Result),
    goal_answer(Goal, Values, Result, Answer),
    with_output_to(string(Raw), write_answer(Answer)),
    normalize_space(atom(Spaced), Raw),
    foldl(replaced, [' } { '-', ', '{ '-'', ' }'-'', '[ '-'[', ' ]'-']'], Spaced, Compact),
    atom_string(Compact, Line).

replaced(Old-New, Text, Changed) :-
    atomic_list_concat(Parts, Old, Text),
    atomic_list_concat(Parts, New, Changed).

%   Expected is a list of answers, or error(Parts) with parts of the message.
gives(Program, Goal, Expected) :-
    outcome(Program, Goal, Outcome),
    (   (   Expected = error(Parts)
        ->  Outcome = error(Message),
            forall(member(Part, Parts), sub_string(Message, _, _, _, Part))
        ;   Outcome == Expected
        )
    ->  true
    ;   format(user_error, "~n~s~n  expected ~q~n  but got  ~q~n", [Goal, Expected, Outcome]),
        fail
    ).
