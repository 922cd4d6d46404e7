:- module(trompo_rcpsp_network,
          [ precedence_order/2,         % +Activities, ?Outcome
            project_nodes/3,            % +Activities, -Forward, -Backward
            earliest_starts/2,          % +Nodes, -Starts
            ready_time/3,               % +Starts, +Node, -Time
            ancestor_sets/2             % +Nodes, -Sets
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3, numlist/3, reverse/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).

/** <module> A project's precedences as a graph

A node(Index, Duration, Demands, Predecessors) is an activity with pairs Index-Duration for those that it directly
follows. In a list of nodes, each comes after its predecessors. Values for each activity are arguments of one term.
*/

%!  precedence_order(+Activities:list, ?Outcome) is semidet.
%
%   Outcome is order(Indices), with each activity before its successors, or cycle(Index) for an activity on a cycle.

precedence_order(Activities, Outcome) :-
    Table =.. [activities|Activities],
    functor(Table, _, Count),
    functor(Marks, marks, Count),
    numlist(1, Count, Indices),
    catch(( foldl(visit(Table, Marks), Indices, [], Order), Found = order(Order) ), cycle(Index), Found = cycle(Index)),
    Outcome = Found.

visit(Table, Marks, Index, Later, Order) :-
    arg(Index, Marks, Mark),
    (   var(Mark)
    ->  Mark = entered(Left),
        arg(Index, Table, activity(_, _, Successors)),
        foldl(visit(Table, Marks), Successors, Later, Following),
        Left = left,
        Order = [Index|Following]
    ;   Mark == entered(left)
    ->  Order = Later
    ;   throw(cycle(Index))
    ).

%!  project_nodes(+Activities:list, -Forward:list, -Backward:list) is det.
%
%   Forward are the nodes of the project, and Backward those of the project with time reversed.

project_nodes(Activities, Forward, Backward) :-
    precedence_order(Activities, order(Order)),
    Table =.. [activities|Activities],
    findall(Successor-(Index-Duration),
            ( nth1(Index, Activities, activity(Duration, _, Successors)), member(Successor, Successors) ),
            Arcs),
    keysort(Arcs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    dict_pairs(Predecessors, predecessors, Grouped),
    maplist(forward_node(Table, Predecessors), Order, Forward),
    reverse(Order, Reversed),
    maplist(backward_node(Table), Reversed, Backward).

forward_node(Table, Predecessors, Index, node(Index, Duration, Demands, Before)) :-
    arg(Index, Table, activity(Duration, Demands, _)),
    (   get_dict(Index, Predecessors, Before)
    ->  true
    ;   Before = []
    ).

backward_node(Table, Index, node(Index, Duration, Demands, After)) :-
    arg(Index, Table, activity(Duration, Demands, Successors)),
    maplist(with_duration(Table), Successors, After).

with_duration(Table, Index, Index-Duration) :-
    arg(Index, Table, activity(Duration, _, _)).

%!  earliest_starts(+Nodes:list, -Starts:compound) is det.
%
%   The starts if resources had no limit.

earliest_starts(Nodes, Starts) :-
    length(Nodes, Count),
    functor(Starts, starts, Count),
    maplist(start_when_ready(Starts), Nodes).

start_when_ready(Starts, Node) :-
    ready_time(Starts, Node, Start),
    arg(1, Node, Index),
    arg(Index, Starts, Start).

%!  ready_time(+Starts:compound, +Node, -Time:nonneg) is det.
%
%   When the last predecessor of Node ends.

ready_time(Starts, node(_, _, _, Predecessors), Time) :-
    foldl(later_end(Starts), Predecessors, 0, Time).

later_end(Starts, Index-Duration, Time0, Time) :-
    arg(Index, Starts, Start),
    Time is max(Time0, Start + Duration).

%!  ancestor_sets(+Nodes:list, -Sets:compound) is det.
%
%   Each set is an integer with a bit for each activity that must come before, directly or not.

ancestor_sets(Nodes, Sets) :-
    length(Nodes, Count),
    functor(Sets, sets, Count),
    maplist(ancestor_set(Sets), Nodes).

ancestor_set(Sets, node(Index, _, _, Predecessors)) :-
    foldl(add_ancestors(Sets), Predecessors, 0, Set),
    arg(Index, Sets, Set).

add_ancestors(Sets, Index-_, Set0, Set) :-
    arg(Index, Sets, Inherited),
    Set is Set0 \/ Inherited \/ (1 << Index).
