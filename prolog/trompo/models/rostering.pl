:- module(trompo_rostering,
          [ solve_rostering/2           % +Problem, +Run
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3]).
:- use_module(library(thread), [concurrent/3]).
:- use_module(rostering/bound).
:- use_module(rostering/model).
:- use_module(rostering/row_search).
:- use_module(rostering/rows, [whole_rows/1]).
:- use_module(rostering/whole).
:- use_module(run).
:- autoload('rostering/reasons', [employee_demands/2, roster_demands/1]).
:- autoload('timetable/clashes', [clash_reasons/4, record_clash/4, worker_name/3]).

/** <module> Staff rostering

A first roster is built row by row. Then come rounds, each longer than the last, in which some jobs run side by side:
the search of `rostering/row_search.pl` always, and besides it the lower bound until that stops rising, and after that a
search of the whole model, which alone can close a gap that the bound leaves.
*/

default_seconds(60).

%   In seconds. A shorter round would be spent on starting its threads.
shortest_round(0.02).

%   The search stops early enough for the answer to be written within the time limit.
cells_written_per_second(50_000).

%   Once the bound is this share of the best cost, its prices lead to better rosters than those of the last search.
good_bound_share(0.85).

%   A search of the whole model is unlikely to finish on a larger roster, so its time goes to the row search.
most_cells_to_prove(600).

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
    ;   record_clash(Problem, Run, roster_demands(Problem), [ff])
    ).

begin(Plan, Run) :-
    first_roster(Plan, Run, Outcome),
    (   Outcome = stuck(Employee)
    ->  (   own_clash(Plan, Run, Employee, Reasons)
        ->  record_infeasible(Run, Reasons)
        ;   any_roster(Plan, Run)
        ->  true
        ;   record_clash(Plan, Run, roster_demands(Plan), [engine(portfolio)])
        )
    ;   true
    ).

%   Searching a long row is slow, and propagation alone refutes nearly every contract that cannot be kept.
own_clash(Plan, Run, Employee, Reasons) :-
    (   whole_rows(Plan.days)
    ->  Search = [ff]
    ;   Search = [node_limit(1)]
    ),
    (   clash_reasons(Run, employee_demands(Plan, Employee.worker), Search, Found)
    ->  Reasons = Found
    ;   Plan.rules == [],
        \+ valid_row(Employee, _),
        worker_name(Plan, Employee.worker, Name),
        format(string(Reason), "no row keeps the contract and the days off of ~w", [Name]),
        Reasons = [Reason]
    ).

improve(Plan, Run, Start) :-
    (   best_solution(Run, _, _)
    ->  record_bound(Run, 0),
        get_time(Now),
        seconds_left(Run, Left),
        (   Left =:= inf
        ->  default_seconds(Allowed),
            Deadline is Now + Allowed
        ;   length(Plan.employees, Count),
            cells_written_per_second(Rate),
            Deadline is Now + Left - Count * Plan.days / Rate
        ),
        shortest_round(Shortest),
        Seconds is max(Shortest, 2 * (Now - Start)),
        first_ascent(Plan, Ascent),
        rounds(Plan, Run, Deadline, Seconds, Ascent, Ascent.prices)
    ;   true
    ).

rounds(Plan, Run, Deadline, Wanted, Ascent0, Prices0) :-
    get_time(Now),
    Left is Deadline - Now,
    shortest_round(Shortest),
    (   ( settled(Run) ; Left < Shortest )
    ->  true
    ;   (   Left < 2 * Wanted
        ->  Seconds = Left
        ;   Seconds = Wanted
        ),
        starting_prices(Plan, Run, Ascent0, Prices0, Prices1),
        phrase(( proving_job(Plan, Run, Left, Ascent0, Ascent), linking_job(Plan, Run, Ascent0.prices) ), SideJobs),
        thread_count(Run, Threads),
        thread_jobs(Threads, Plan, Ascent0, search_rows(Plan, Run, Prices1), Prices, SideJobs, ThreadJobs),
        run_thread_jobs(Seconds, ThreadJobs),
        (   bound_was_skipped(Ascent0, SideJobs)
        ->  Longer is 8 * Seconds
        ;   Longer is 2 * Seconds
        ),
        rounds(Plan, Run, Deadline, Longer, Ascent, Prices)
    ).

starting_prices(Plan, Run, Ascent, Last, Prices) :-
    best_solution(Run, Cost, _),
    good_bound_share(Share),
    (   Ascent.value >= Share * Plan.scale * Cost
    ->  Prices = Ascent.prices
    ;   Prices = Last
    ).

proving_job(Plan, Run, Left, Ascent0, Ascent) -->
    { get_dict(days, Plan, Days), get_dict(prices, Ascent0, Prices) },
    (   { whole_rows(Days), worth_ascending(Ascent0, Left) }
    ->  [ascend(Plan, Run, Ascent0, Ascent)]
    ;   { Ascent = Ascent0 },
        (   { small_enough_to_prove(Plan) }
        ->  [search_whole(Plan, Run, Prices)]
        ;   []
        )
    ).

small_enough_to_prove(Plan) :-
    length(Plan.employees, Count),
    most_cells_to_prove(Most),
    Count * Plan.days =< Most.

linking_job(Plan, Run, Prices) -->
    (   { get_dict(linking, Plan, []) }
    ->  []
    ;   [search_neighbourhoods(Plan, Run, Prices)]
    ).

%   There was no time for the bound. One long cycle then does best, so rounds grow fast and threads share them.
bound_was_skipped(Ascent, []) :-
    Ascent.over == false.

%   A list of jobs for each thread. Either all share one cycle of the row search, or one thread does the side jobs and
%   each of the others has a row search of its own.
thread_jobs(1, _, _, Search, Prices, SideJobs, [[call(Search, alone, Prices)|SideJobs]]) :-
    !.
thread_jobs(Threads, Plan, Ascent, Search, Prices, SideJobs, ThreadJobs) :-
    (   bound_was_skipped(Ascent, SideJobs),
        shared_roles(Plan, Threads, Roles)
    ->  Side = []
    ;   exclude(==([]), [SideJobs], Side),
        length(Side, Taken),
        First is Taken + 1,
        findall(alone, between(First, Threads, _), Roles)
    ),
    maplist(row_search_jobs(Search), Roles, [Prices|_], Searching),
    append(Searching, Side, ThreadJobs).

row_search_jobs(Search, Role, Prices, [call(Search, Role, Prices)]).

thread_count(Run, Threads) :-
    current_prolog_flag(cpu_count, Processors),
    Default is min(2, Processors),
    run_option(Run, threads(Threads), Default).

run_thread_jobs(Seconds, ThreadJobs) :-
    (   ThreadJobs = [Jobs]
    ->  in_turn(Seconds, Jobs)
    ;   maplist(seeded(Seconds), ThreadJobs, Goals),
        length(Goals, Threads),
        concurrent(Threads, Goals, [])
    ).

seeded(Seconds, Jobs, ( set_random(seed(Seed)), trompo_rostering:in_turn(Seconds, Jobs) )) :-
    Seed is random(1 << 30).

%   Each job is called with the time stamp at which to stop.
in_turn(Seconds, Jobs) :-
    get_time(Start),
    length(Jobs, Count),
    Share is Seconds / Count,
    foldl(next_job(Share), Jobs, Start, _).

next_job(Share, Job, From, Until) :-
    Until is From + Share,
    call(Job, Until).
