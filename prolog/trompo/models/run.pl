:- module(trompo_model_run,
          [ run_solver/3,               % :Solver, +Options, -Result
            stop_run/0,
            run_option/3,               % +Run, ?Option, +Default
            is_tree_engine/1,           % +Engine
            seconds_left/2,             % +Run, -Seconds
            record_solution/3,          % +Run, +Cost, +Solution
            record_bound/2,             % +Run, +Bound
            record_exhausted/1,         % +Run
            record_infeasible/2,        % +Run, +Reasons
            record_statistics/2,        % +Run, +Statistics
            best_solution/3,            % +Run, -Cost, -Solution
            best_bound/2,               % +Run, -Bound
            settled/1,                  % +Run
            show_progress/1             % +Run
          ]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).
:- autoload(library(time), [alarm_at/4, remove_alarm/1]).

/** <module> One run of a ready-made model

A solver records what it finds and what it proves, as it goes. The result is worked out from those records, so it is
the same whether the solver returns, runs out of time or is interrupted, and no status is claimed without a proof.
Every cost is minimised. The records may be used from several threads.
*/

:- meta_predicate run_solver(1, +, -).

:- dynamic
    solution/3,                         % Id, Cost, Solution
    bound/2,                            % Id, Bound
    infeasible/2,                       % Id, Reasons
    count/3,                            % Id, Name, Total
    engine_ran/2.                       % Id, Engine

%!  run_solver(:Solver, +Options, -Result:dict) is det.
%
%   Calls call(Solver, Run) once. Result has the keys `status` (`optimal`, `feasible`, `infeasible` or `unknown`),
%   `statistics` and, where they are known, `solution`, `objective`, `bound` and `reasons`. Options:
%
%     - time_limit(+Seconds)
%       Solver is stopped by an exception if it has not returned shortly after.
%     - started(+TimeStamp)
%       When the time began to count; by default now.
%     - engine(+Name), threads(+Count), seed(+Seed), progress(+Bool)
%       For search_model/2. These and any others are there for run_option/3.

run_solver(Solver, Options, Result) :-
    flag(trompo_model_runs, Id, Id + 1),
    get_time(Now),
    option(started(Started), Options, Now),
    (   option(time_limit(Seconds), Options)
    ->  Deadline is Started + Seconds
    ;   Deadline = none
    ),
    Run = run(Id, Started, Deadline, Options),
    call_cleanup(( catch(call_by(Deadline, Solver, Run), trompo_stop_run, true),
                   result(Run, Result)
                 ),
                 forget(Id)).

call_by(none, Solver, Run) :-
    !,
    call_surely(Solver, Run).
call_by(Deadline, Solver, Run) :-
    Cutoff is Deadline + 0.25,          % a search that keeps the deadline has this long to hand over its figures
    setup_call_cleanup(alarm_at(Cutoff, stop_run, Alarm, []),
                       call_surely(Solver, Run),
                       remove_alarm(Alarm)).

%   A failure proves nothing: it is a fault in the solver.
call_surely(Solver, Run) :-
    (   call(Solver, Run)
    ->  true
    ;   Solver = Module:Goal,
        functor(Goal, Name, _),
        throw(error(determinism_error(Module:Name, det, fail, guard), _))
    ).

%!  stop_run is det.
%
%   Ends the run_solver/3 under way in this thread, which gives what was recorded. Meant for signal handlers.

stop_run :-
    throw(trompo_stop_run).

forget(Id) :-
    retractall(solution(Id, _, _)),
    retractall(bound(Id, _)),
    retractall(infeasible(Id, _)),
    retractall(count(Id, _, _)),
    retractall(engine_ran(Id, _)).

result(Run, Result) :-
    status(Run, Status),
    findall(Key-Value, result_field(Run, Key, Value), Fields),
    dict_pairs(Result, result, [status-Status|Fields]).

status(Run, Status) :-
    Run = run(Id, _, _, _),
    (   best_solution(Run, Cost, _)
    ->  (   Cost \== none,
            settled(Run)
        ->  Status = optimal
        ;   Status = feasible
        )
    ;   infeasible(Id, _)
    ->  Status = infeasible
    ;   Status = unknown
    ).

result_field(Run, solution, Solution) :-
    best_solution(Run, _, Solution).
result_field(Run, objective, Cost) :-
    best_solution(Run, Cost, _),
    Cost \== none.
result_field(Run, bound, Bound) :-
    \+ status(Run, infeasible),
    best_bound(Run, Bound).
result_field(run(Id, _, _, _), reasons, Reasons) :-
    findall(Reason, ( infeasible(Id, Some), member(Reason, Some) ), Reasons),
    Reasons \== [].
result_field(Run, statistics, Statistics) :-
    Run = run(Id, _, _, _),
    elapsed(Run, Seconds),
    findall(Name-Total, ( counter(Name), total(Id, Name, Total) ), Counts),
    findall(Engine, engine_ran(Id, Engine), Ran),
    sort(Ran, Engines),
    dict_pairs(Statistics, statistics, [seconds-Seconds, engines-Engines|Counts]).

elapsed(run(_, Started, _, _), Seconds) :-
    get_time(Now),
    Seconds is round((Now - Started) * 1000) / 1000.0.

%!  run_option(+Run, ?Option, +Default) is det.
%
%   As option/3, on the options of Run.

run_option(run(_, _, _, Options), Option, Default) :-
    option(Option, Options, Default).

%!  is_tree_engine(+Engine:atom) is semidet.
%
%   Engine branches as it is told to. The others learn from failure, and do best with their own heuristics.

is_tree_engine(Engine) :-
    memberchk(Engine, [auto, kernel, gecode]).

%!  seconds_left(+Run, -Seconds:float) is det.
%
%   Seconds is at least 0, and infinite if Run has no limit.

seconds_left(run(_, _, Deadline, _), Seconds) :-
    (   Deadline == none
    ->  Seconds is inf
    ;   get_time(Now),
        Seconds is max(0.0, Deadline - Now)
    ).

%!  record_solution(+Run, +Cost, +Solution) is det.
%
%   Keeps the ground term Solution if it is the best yet. Cost is an integer, or `none` if there is no objective.

record_solution(run(Id, _, _, _), Cost, Solution) :-
    must_be(ground, Cost-Solution),
    update(( solution(Id, Best, _),
             ( Cost == none ; Best =< Cost )
           ->  true
           ;   retractall(solution(Id, _, _)),
               assertz(solution(Id, Cost, Solution))
           )).

%!  record_bound(+Run, +Bound:integer) is det.
%
%   It is proved that no solution better than the recorded one costs less than Bound.

record_bound(run(Id, _, _, _), Bound) :-
    must_be(integer, Bound),
    update(( bound(Id, Known),
             Known >= Bound
           ->  true
           ;   retractall(bound(Id, _)),
               assertz(bound(Id, Bound))
           )).

%!  record_exhausted(+Run) is det.
%
%   It is proved that no solution is better than the recorded one or, if none is recorded, that there is none.

record_exhausted(Run) :-
    (   best_solution(Run, Cost, _)
    ->  (   Cost == none
        ->  true
        ;   record_bound(Run, Cost)
        )
    ;   record_infeasible(Run, [])
    ).

%!  record_infeasible(+Run, +Reasons:list(string)) is det.
%
%   It is proved that there is no solution. Reasons say why, in the user's words.

record_infeasible(run(Id, _, _, _), Reasons) :-
    assertz(infeasible(Id, Reasons)).

%!  record_statistics(+Run, +Statistics:dict) is det.
%
%   Adds the counts of one search, as labeling/2 gives them, to those of Run, and notes its engine.

record_statistics(run(Id, _, _, _), Statistics) :-
    update(forall(( counter(Name), get_dict(Name, Statistics, More) ),
                  ( total(Id, Name, Before),
                    After is Before + More,
                    retractall(count(Id, Name, _)),
                    assertz(count(Id, Name, After))
                  ))),
    forall(( get_dict(engine, Statistics, Engine), \+ engine_ran(Id, Engine) ), assertz(engine_ran(Id, Engine))).

counter(nodes).
counter(failures).
counter(propagations).

total(Id, Name, Total) :-
    (   count(Id, Name, Known)
    ->  Total = Known
    ;   Total = 0
    ).

:- meta_predicate update(0).

%   Neither another thread nor an interrupt may come between the removal of a record and its replacement.
update(Goal) :-
    sig_atomic(with_mutex(trompo_model_run, Goal)).

%!  best_solution(+Run, -Cost, -Solution) is semidet.

best_solution(run(Id, _, _, _), Cost, Solution) :-
    with_mutex(trompo_model_run, solution(Id, Cost, Solution)).

%!  best_bound(+Run, -Bound:integer) is semidet.
%
%   No solution costs less than Bound.

best_bound(Run, Bound) :-
    Run = run(Id, _, _, _),
    with_mutex(trompo_model_run, bound(Id, Proved)),
    (   best_solution(Run, Cost, _)
    ->  Bound is min(Proved, Cost)
    ;   Bound = Proved
    ).

%!  settled(+Run) is semidet.
%
%   True when nothing is left to search for.

settled(Run) :-
    (   best_solution(Run, Cost, _)
    ->  (   Cost == none
        ->  true
        ;   best_bound(Run, Cost)
        )
    ;   Run = run(Id, _, _, _),
        \+ \+ infeasible(Id, _)
    ).

%!  show_progress(+Run) is det.
%
%   Rewrites the progress line on standard error, if Run has one. For solvers that do not spend their time in one
%   long labeling, which shows its own.

show_progress(Run) :-
    (   run_option(Run, progress(true), false)
    ->  format(user_error, "\r\e[K", []),
        forall(result_field(Run, objective, Cost), format(user_error, "best ~d  ", [Cost])),
        forall(best_bound(Run, Bound), format(user_error, "bound ~d  ", [Bound])),
        elapsed(Run, Seconds),
        format(user_error, "~1f s", [Seconds])
    ;   true
    ).
