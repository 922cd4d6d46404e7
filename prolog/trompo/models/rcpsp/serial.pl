:- module(trompo_rcpsp_serial,
          [ serial_schedule/5,          % +Capacities, +Nodes, +Priorities, -Makespan, -Starts
            justify/6                   % +Capacities, +Forward, +Backward, +Starts0, -Makespan, -Starts
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/4]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(network, [ready_time/3]).

/** <module> Schedules made without search, by placing one activity after another as early as it can go

This is the serial generation scheme. Its profile is a list of Time-Free: what is left of each resource from that time
until the next. No activity that takes time may need more than a capacity.
*/

%!  serial_schedule(+Capacities:list, +Nodes:list, +Priorities:compound, -Makespan:nonneg, -Starts:compound) is det.
%
%   Places the activities in order of Priorities, least first. None may have a lesser one than a predecessor.

serial_schedule(Capacities, Nodes, Priorities, Makespan, Starts) :-
    map_list_to_pairs(priority(Priorities), Nodes, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Queue),
    functor(Priorities, _, Count),
    functor(Starts, starts, Count),
    foldl(place(Starts), Queue, [0-Capacities], _),
    foldl(later_end(Starts), Nodes, 0, Makespan).

priority(Priorities, node(Index, _, _, _), Priority) :-
    arg(Index, Priorities, Priority).

later_end(Starts, node(Index, Duration, _, _), End0, End) :-
    arg(Index, Starts, Start),
    End is max(End0, Start + Duration).

place(Starts, Node, Profile0, Profile) :-
    Node = node(Index, Duration, Demands, _),
    ready_time(Starts, Node, Ready),
    (   Duration =:= 0
    ->  Start = Ready,
        Profile = Profile0
    ;   first_fit(Profile0, Ready, Duration, Demands, Start),
        End is Start + Duration,
        occupy(Profile0, Start, End, Demands, Profile)
    ),
    arg(Index, Starts, Start).

first_fit([Time-Free|Later], Candidate, Duration, Demands, Start) :-
    (   Time < Candidate + Duration,
        Later = [Next-_|_]
    ->  (   ( Next =< Candidate ; fits(Demands, Free) )
        ->  first_fit(Later, Candidate, Duration, Demands, Start)
        ;   first_fit(Later, Next, Duration, Demands, Start)
        )
    ;   Start = Candidate
    ).

fits([], []).
fits([Demand|Demands], [Free|Frees]) :-
    Demand =< Free,
    fits(Demands, Frees).

occupy([Time-Free|Later], Start, End, Demands, Profile) :-
    (   Time >= End
    ->  Profile = [Time-Free|Later]
    ;   Time < Start
    ->  Profile = [Time-Free|Rest],
        break_at(Start, Free, Later, Broken),
        occupy(Broken, Start, End, Demands, Rest)
    ;   maplist(plus, Demands, Left, Free),
        Profile = [Time-Left|Rest],
        break_at(End, Free, Later, Broken),
        occupy(Broken, Start, End, Demands, Rest)
    ).

break_at(Time, Free, Later, Broken) :-
    (   Later = [Next-_|_],
        Next =< Time
    ->  Broken = Later
    ;   Broken = [Time-Free|Later]
    ).

%!  justify(+Capacities:list, +Forward:list, +Backward:list, +Starts0:compound, -Makespan:nonneg,
%!          -Starts:compound) is det.
%
%   Packs a schedule to the right and then to the left, which never lengthens it and often shortens it.

justify(Capacities, Forward, Backward, Starts0, Makespan, Starts) :-
    latest_end_first(Forward, Starts0, Reversing),
    serial_schedule(Capacities, Backward, Reversing, _, Mirrored),
    latest_end_first(Backward, Mirrored, Restoring),
    serial_schedule(Capacities, Forward, Restoring, Makespan, Starts).

latest_end_first(Nodes, Starts, Priorities) :-
    functor(Starts, _, Count),
    functor(Priorities, priorities, Count),
    maplist(negated_end(Starts, Priorities), Nodes).

negated_end(Starts, Priorities, node(Index, Duration, _, _)) :-
    arg(Index, Starts, Start),
    Priority is -(Start + Duration),
    arg(Index, Priorities, Priority).
