:- module(trompo_rcpsp,
          [ solve_project/2             % +Project, +Run
          ]).
:- reexport(rcpsp/read).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(terms), [mapargs/3]).
:- use_module(run).
:- use_module(search, [search_model/2]).
:- use_module(rcpsp/model, [project_model/5]).
:- use_module(rcpsp/network, [earliest_starts/2, project_nodes/3]).
:- use_module(rcpsp/serial, [justify/6, serial_schedule/5]).

/** <module> Resource-constrained project scheduling
*/

%!  solve_project(+Project:dict, +Run) is det.
%
%   Minimises the makespan. A solution is a term with the start of each activity as its arguments.

solve_project(Project, Run) :-
    findall(Reason, excess_demand(Project, Reason), Reasons),
    (   Reasons == []
    ->  schedule(Project, Run)
    ;   record_infeasible(Run, Reasons)
    ).

excess_demand(Project, Reason) :-
    nth1(Index, Project.activities, activity(Duration, Demands, _)),
    Duration > 0,
    once(( nth1(Resource, Demands, Demand),
           nth1(Resource, Project.capacities, Capacity),
           Demand > Capacity
         )),
    format(string(Reason), "activity ~d needs ~d of resource ~d, whose capacity is ~d",
           [Index, Demand, Resource, Capacity]).

schedule(Project, Run) :-
    _{capacities: Capacities, activities: Activities} :< Project,
    project_nodes(Activities, Forward, Backward),
    earliest_starts(Backward, Tails),
    aggregate_all(max(Least), lower_bound(Project, Tails, Least), Bound),
    record_bound(Run, Bound),
    mapargs(negated, Tails, LatestEnds),
    serial_schedule(Capacities, Forward, LatestEnds, First, Starts),
    record_solution(Run, First, Starts),
    justify(Capacities, Forward, Backward, Starts, Makespan, Justified),
    record_solution(Run, Makespan, Justified),
    search_model(Run, project_model(Run, Capacities, Forward, Backward)).

negated(Number, Negated) :-
    Negated is -Number.

%   A chain of precedences, or all the work of one resource.
lower_bound(Project, Tails, Bound) :-
    nth1(Index, Project.activities, activity(Duration, _, _)),
    arg(Index, Tails, Tail),
    Bound is Duration + Tail.
lower_bound(Project, _, Bound) :-
    nth1(Resource, Project.capacities, Capacity),
    Capacity > 0,
    aggregate_all(sum(Duration * Demand),
                  ( member(activity(Duration, Demands, _), Project.activities), nth1(Resource, Demands, Demand) ),
                  Work),
    Bound is (Work + Capacity - 1) // Capacity.
