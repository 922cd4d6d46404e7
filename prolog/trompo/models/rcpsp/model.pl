:- module(trompo_rcpsp_model,
          [ project_model/5             % +Run, +Capacities, +Forward, +Backward, -Posted
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, foldl/5, maplist/2, maplist/4]).
:- use_module(library(lists), [append/3, nth1/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../../trompo').
:- use_module('../orders', [order_boolean/5, schedule_search/5]).
:- use_module('../run', [best_solution/3]).
:- use_module(network, [ancestor_sets/2]).
:- use_module(serial, [justify/6]).

/** <module> The constraint model of a resource-constrained project
*/

%   Order variables for pairs of activities help the search, but their number grows with the square of the activities.
most_activities_to_order(300).

%!  project_model(+Run, +Capacities:list, +Forward:list, +Backward:list, -Posted:dict) is semidet.
%
%   A model, for search_model/2, of the schedules that are no longer than the best one of Run. Each resource is a
%   cumulative constraint. Two activities that cannot run together also get a Boolean for their order.

project_model(Run, Capacities, Forward, Backward, Posted) :-
    best_solution(Run, Horizon, Known),
    Known =.. [Name|KnownTimes],
    pairs_keys_values(Timings, Times, KnownTimes),
    Starts =.. [Name|Times],
    [Makespan|Times] ins 0..Horizon,
    maplist(follow_predecessors(Starts), Forward),
    maplist(end_last_by(Starts, Makespan), Backward),
    foldl(share_resource(Forward, Starts), Capacities, 1, _),
    (   length(Times, Count),
        most_activities_to_order(Most),
        Count =< Most
    ->  ancestor_sets(Forward, Ancestors),
        phrase(clashes(Forward, frame(Capacities, Ancestors, Starts, Known)), Orders)
    ;   Orders = []
    ),
    append(Orders, Timings, Decisions),
    schedule_search(Run, Horizon, Decisions, Variables, Options),
    Posted = posted{variables: Variables, cost: Makespan, solution: Starts, options: Options, hinted: true,
                    polish: trompo_rcpsp_model:justify(Capacities, Forward, Backward)}.

follow_predecessors(Starts, node(Index, _, _, Predecessors)) :-
    arg(Index, Starts, Start),
    maplist(end_by(Starts, Start), Predecessors).

end_last_by(Starts, Makespan, node(Index, Duration, _, Successors)) :-
    (   Successors == []
    ->  end_by(Starts, Makespan, Index-Duration)
    ;   true
    ).

end_by(Starts, Time, Index-Duration) :-
    arg(Index, Starts, Start),
    Start + Duration #=< Time.

share_resource(Nodes, Starts, Capacity, Resource, Next) :-
    convlist(resource_task(Starts, Resource), Nodes, Tasks),
    (   Tasks = [_, _|_]
    ->  cumulative(Tasks, [limit(Capacity)])
    ;   true
    ),
    Next is Resource + 1.

resource_task(Starts, Resource, node(Index, Duration, Demands, _), task(Start, Duration, _, Demand, Index)) :-
    nth1(Resource, Demands, Demand),
    Duration * Demand > 0,
    arg(Index, Starts, Start).

clashes([], _) -->
    [].
clashes([First|Later], Frame) -->
    foldl(clash(Frame, First), Later),
    clashes(Later, Frame).

clash(frame(Capacities, Ancestors, Starts, Known), node(First, FirstDuration, FirstDemands, _),
      node(Second, SecondDuration, SecondDemands, _)) -->
    (   { FirstDuration * SecondDuration > 0,
          \+ maplist(fit_together, FirstDemands, SecondDemands, Capacities),
          arg(Second, Ancestors, Earlier),
          getbit(Earlier, First) =:= 0
        }
    ->  { arg(First, Starts, FirstStart),
          arg(Second, Starts, SecondStart),
          order_boolean(FirstStart, FirstDuration, SecondStart, SecondDuration, Order),
          known_order(Known, First, Second, Value)
        },
        [Order-Value]
    ;   []
    ).

fit_together(First, Second, Capacity) :-
    First + Second =< Capacity.

known_order(Known, First, Second, Value) :-
    arg(First, Known, FirstStart),
    arg(Second, Known, SecondStart),
    (   FirstStart < SecondStart
    ->  Value = 1
    ;   Value = 0
    ).
