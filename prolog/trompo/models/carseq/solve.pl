:- module(trompo_carseq_solve,
          [ solve_cars/2                % +Problem, +Run
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../budget').
:- use_module('../run').
:- use_module('../search', [run_labeling/4]).
:- use_module(heuristics).
:- use_module(model).

/** <module> Finding a sequence of cars, or proving that there is none
*/

%!  solve_cars(+Problem, +Run) is det.
%
%   Records the classes of Problem, as class/3 terms, in the order of the line. Run may have an option for each
%   criterion of heuristic_choices/2.

solve_cars(Problem, Run) :-
    findall(Reason, overloaded_station(Problem, Reason), Reasons),
    (   Reasons \== []
    ->  record_infeasible(Run, Reasons)
    ;   seed_random(Run),
        run_option(Run, engine(Engine), gecode),
        \+ \+ ( post_line(Problem, Line), search(Engine, Problem, Line, Run) )
    ->  true
    ;   record_exhausted(Run)
    ).

%   Fails only if there is no sequence.
search(gecode, Problem, Line, Run) :-
    !,
    maplist(chosen(Run), [branching, exploration, selection, aggregation], Choices),
    Heuristic =.. [heuristic|Choices],
    restart(Heuristic, 0, 20, Problem, Line, Run).
search(_, Problem, Line, Run) :-
    maplist(arg(1), Line, Slots),
    run_labeling(Run, [], Slots, Status),
    (   Status == unknown
    ->  true
    ;   record_line(Problem, Line, Run)
    ).

chosen(Run, Criterion, Choice) :-
    heuristic_choices(Criterion, [Default|_]),
    Option =.. [Criterion, Choice],
    run_option(Run, Option, Default).

restart(Heuristic, Noise, Failures, Problem, Line, Run) :-
    within_budget(Run, Failures, sequence_cars(Heuristic, Noise, Problem, Line), Outcome),
    (   Outcome == found
    ->  record_line(Problem, Line, Run)
    ;   Outcome == stopped,
        (   seconds_left(Run, 0.0)
        ->  true
        ;   More is Failures * 1.02,
            restart(Heuristic, 0.3, More, Problem, Line, Run)
        )
    ).

record_line(cars(_, _, Classes), Line, Run) :-
    Table =.. [classes|Classes],
    maplist(class_at(Table), Line, Sequence),
    record_solution(Run, none, Sequence).

class_at(Table, [Position|_], Class) :-
    arg(Position, Table, Class).
