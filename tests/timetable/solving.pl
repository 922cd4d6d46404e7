:- module(solving,
          [ problem_from/4,             % +Kind, +Text, +Options, -Problem
            solved/4,                   % +Kind, +Text, +Options, -Result
            rules_option/2,             % +Text, -Option
            fault_of/3                  % :Goal, -Line, -Message
          ]).
:- use_module(library(trompo/cli/kinds), [kind_module/2]).
:- use_module(library(trompo/models/run), [run_solver/3]).
:- use_module(test_support(scratch)).

/** <module> Solving a timetable given as text, within the test's own process
*/

:- meta_predicate fault_of(0, -, -).

problem_from(Kind, Text, Options, Problem) :-
    kind_module(Kind, Module),
    scratch_file(instance, Text, File),
    Module:read_problem(File, Options, Problem).

solved(Kind, Text, Options, Result) :-
    problem_from(Kind, Text, Options, Problem),
    kind_module(Kind, Module),
    run_solver(Module:solve(Problem), [threads(1), time_limit(200)|Options], Result).

rules_option(Text, rules(File)) :-
    scratch_file('rules.pl', Text, File).

%   Line is `none` for a fault of the file as a whole.
fault_of(Goal, Line, Message) :-
    catch(( Goal, Place = file(none), Message = "no fault" ), error(input_error(Place, Message), _), true),
    (   Place = line(_, Number)
    ->  Line = Number
    ;   Line = none
    ).
