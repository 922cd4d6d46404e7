:- module(trompo_rostering,
          [ solve_rostering/2           % +Problem, +Run
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(thread), [concurrent/3]).
:- use_module(rostering/bound).
:- use_module(rostering/model).
:- use_module(rostering/negotiate).
:- use_module(rostering/rows, [whole_rows/1]).
:- use_module(rostering/whole).
:- use_module(run).
:- autoload('rostering/reasons', [employee_demands/2, roster_demands/1]).
:- autoload('timetable/clashes', [clash_reasons/4, record_clash/3]).

/** <module> Staff rostering

A first roster is built row by row. Then come rounds, each longer than the last, in which some jobs run side by side:
the search of `rostering/negotiate.pl` always, and besides it the lower bound until that stops rising, and after that a
search of the whole model, which alone can close a gap that the bound leaves.
*/

%!  solve_rostering(+Problem:dict, +Run) is det.
%
%   Records rosters as lists of rows. If Run has no time limit, they are improved for a minute.

solve_rostering(Problem, Run) :-
    run_option(Run, seed(Seed), 0),
    set_random(seed(Seed)),
    get_time(Start),
    (   roster_plan(Problem, Plan)
    ->  begin(Plan, Run),
        improve(Plan, Run, Start)
    ;   record_clash(Run, roster_demands(Problem), [ff])
    ).

begin(Plan, Run) :-
    first_roster(Plan, Run, Outcome),
    (   Outcome = stuck(Employee)
    ->  (   clash_reasons(Run, employee_demands(Plan, Employee.worker), [ff], Reasons)
        ->  record_infeasible(Run, Reasons)
        ;   any_roster(Plan, Run)
        ->  true
        ;   record_clash(Run, roster_demands(Plan), [dom_w_deg])
        )
    ;   true
    ).

improve(Plan, Run, Start) :-
    (   best_solution(Run, _, _)
    ->  record_bound(Run, 0),
        get_time(Now),
        seconds_left(Run, Left),
        (   Left =:= inf
        ->  Deadline is Now + 60
        ;   Deadline is Now + Left
        ),
        Seconds is max(0.02, 2 * (Now - Start)),
        first_ascent(Plan, Ascent),
        rounds(Plan, Run, Deadline, Seconds, Ascent, Ascent.prices)
    ;   true
    ).

rounds(Plan, Run, Deadline, Wanted, Ascent0, Prices0) :-
    get_time(Now),
    Left is Deadline - Now,
    (   ( settled(Run) ; Left < 0.02 )
    ->  true
    ;   (   Left < 2 * Wanted
        ->  Seconds = Left
        ;   Seconds = Wanted
        ),
        starting_prices(Plan, Run, Ascent0, Prices0, Prices1),
        (   side_job(Plan, Run, Left, Ascent0, Ascent, Job)
        ->  Jobs = [Job]
        ;   Jobs = [],
            Ascent = Ascent0
        ),
        run_jobs([negotiate(Plan, Run, Prices1, Prices)|Jobs], negotiate(Plan, Run, Prices1, _), Run, Seconds),
        (   whole_rows(Plan.days)
        ->  Longer is 2 * Seconds
        ;   Longer is 8 * Seconds
        ),
        rounds(Plan, Run, Deadline, Longer, Ascent, Prices)
    ).

%   The prices of a good bound lead to better rosters than those that the last search ended with.
starting_prices(Plan, Run, Ascent, Last, Prices) :-
    best_solution(Run, Cost, _),
    (   Ascent.value >= 0.85 * Plan.scale * Cost
    ->  Prices = Ascent.prices
    ;   Prices = Last
    ).

side_job(Plan, Run, Left, Ascent0, Ascent, Job) :-
    (   Plan.linking \== [],
        random(2) =:= 0
    ->  Job = search_neighbourhoods(Plan, Run, Ascent0.prices),
        Ascent = Ascent0
    ;   whole_rows(Plan.days),
        worth_ascending(Ascent0, Left)
    ->  Job = ascend(Plan, Run, Ascent0, Ascent)
    ;   small_enough_to_prove(Plan)
    ->  Job = search_whole(Plan, Run, Ascent0.prices),
        Ascent = Ascent0
    ).

small_enough_to_prove(Plan) :-
    length(Plan.employees, Count),
    Count * Plan.days =< 600.

%   A job is called with the time stamp at which to stop. Threads beyond the number of jobs each run Spare.
run_jobs(Jobs, Spare, Run, Seconds) :-
    current_prolog_flag(cpu_count, Processors),
    Default is min(2, Processors),
    run_option(Run, threads(Threads), Default),
    length(Jobs, Count),
    (   Threads =:= 1
    ->  Share is Seconds / Count,
        maplist(run_for(Share), Jobs)
    ;   findall(Spare, ( Extra is Threads - Count, between(1, Extra, _) ), Spares),
        append(Jobs, Spares, All),
        maplist(seeded(Seconds), All, Goals),
        concurrent(Threads, Goals, [])
    ).

seeded(Seconds, Job, ( set_random(seed(Seed)), trompo_rostering:run_for(Seconds, Job) )) :-
    Seed is random(1 << 30).

run_for(Seconds, Job) :-
    get_time(Now),
    Until is Now + Seconds,
    call(Job, Until).
