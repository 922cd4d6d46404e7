:- module(trompo_carseq_solve,
          [ solve_cars/2                % +Problem, +Run
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module('../budget').
:- use_module('../run').
:- use_module('../search', [run_labeling/4]).
:- use_module(heuristics).
:- use_module(model).

/** <module> Finding a sequence of cars, or proving that there is none
*/

%   The heuristic solves most lines within a few tries, so its first turn is longer than the later ones.
tries_per_turn(/* first */ 150, /* later */ 75).

%   The heuristic succeeds almost without failing or not at all, so tries are short and grow slowly.
geometric_restarts(/* failures */ 20, /* growth */ 1.02).

%   Enough to vary the tries, and little enough that the heuristic still leads.
restart_noise(0.3).

%   The SAT engine gets about the time that the heuristic has had: so many conflicts for each failure of the last try.
%   Beyond so many cars it gets fewer, as its encoding grows with their square. A shorter turn would not repay encoding.
sat_budget(/* conflicts */ 100, /* cars */ 100, /* shortest turn */ 10_000).

%!  solve_cars(+Problem, +Run) is det.
%
%   Records the classes of Problem, as class/3 terms, in the order of the line. Run may have an option for each
%   criterion of heuristic_choices/2. With neither those nor an engine, the default heuristic, which is best at finding
%   a sequence, takes turns with the SAT engine, which is best at proving that there is none.

solve_cars(Problem, Run) :-
    findall(Reason, overloaded_station(Problem, Reason), Reasons),
    (   Reasons \== []
    ->  record_infeasible(Run, Reasons)
    ;   seed_random(Run),
        \+ \+ ( post_line(Problem, Line), search(Problem, Line, Run) )
    ->  true
    ;   record_exhausted(Run)
    ).

%   This and the searches below fail only if there is no sequence.
search(Problem, Line, Run) :-
    run_option(Run, engine(Engine), unset),
    maplist(chosen(Run), [branching, exploration, selection, aggregation], Given, Choices),
    Heuristic =.. [heuristic|Choices],
    Search = search(Heuristic, Problem, Line, Run),
    (   maplist(==(unset), [Engine|Given])
    ->  tries_per_turn(Tries, _),
        take_turns(Search, 1, Tries)
    ;   ( Engine == unset ; is_tree_engine(Engine) )
    ->  restarts(Search, 1, inf)
    ;   label_line(Search, [])
    ).

chosen(Run, Criterion, Given, Choice) :-
    Option =.. [Criterion, Given],
    run_option(Run, Option, unset),
    (   Given == unset
    ->  heuristic_choices(Criterion, [Choice|_])
    ;   Choice = Given
    ).

%   Turns are measured in failures and not in seconds, so that a seed always gives the same sequence.
take_turns(Search, First, Last) :-
    restarts(Search, First, Last),
    Search = search(_, cars(Count, _, _), _, Run),
    allowed_failures(Last, Failures),
    sat_budget(PerFailure, Cars, Fewest),
    Conflicts is round(Failures * PerFailure * min(1, (Cars / Count) ** 2)),
    (   ( finished(Run) ; Conflicts < Fewest )
    ->  true
    ;   catch(label_line(Search, [engine(sat), fail_limit(Conflicts)]), error(resource_error(engine_size), _), true)
    ),
    (   finished(Run)
    ->  true
    ;   Next is Last + 1,
        tries_per_turn(_, Tries),
        Later is Last + Tries,
        take_turns(Search, Next, Later)
    ).

%   The first try is the heuristic as published. Later ones are randomised, and ever longer so that one is complete.
restarts(Search, Try, Last) :-
    Search = search(Heuristic, Problem, Line, Run),
    (   ( Try > Last ; finished(Run) )
    ->  true
    ;   restart_noise(Most),
        Noise is min(Most, Try - 1),
        allowed_failures(Try, Failures),
        within_budget(Run, Failures, sequence_cars(Heuristic, Noise, Problem, Line), Outcome),
        (   Outcome == found
        ->  record_line(Problem, Line, Run)
        ;   Outcome == stopped,
            Next is Try + 1,
            restarts(Search, Next, Last)
        )
    ).

allowed_failures(Try, Failures) :-
    geometric_restarts(Base, Growth),
    Failures is Base * Growth ** Try.

label_line(search(_, Problem, Line, Run), Options) :-
    maplist(arg(1), Line, Slots),
    run_labeling(Run, Options, Slots, Status),
    (   Status == unknown
    ->  true
    ;   record_line(Problem, Line, Run)
    ).

record_line(cars(_, _, Classes), Line, Run) :-
    Table =.. [classes|Classes],
    maplist(class_at(Table), Line, Sequence),
    record_solution(Run, none, Sequence).

class_at(Table, [Position|_], Class) :-
    arg(Position, Table, Class).
