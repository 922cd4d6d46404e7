:- module(trompo_shop_dispatch,
          [ dispatch/4,                 % +Rule, +Shop, -Makespan, -Schedule
            left_justify/4,             % +Shop, +Schedule0, -Makespan, -Schedule
            shortest_duration/2         % +Operation, -Duration
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, foldl/6, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, member/2, min_list/2, sum_list/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(setups, [needs_no_machine/2, setup_time/4]).

/** <module> Schedules made without search, by placing one operation after another as early as it can go

A schedule has a list for each job, with a term slot(Start, Duration, Machine) for each operation.
*/

%!  dispatch(+Rule, +Shop:dict, -Makespan:nonneg, -Schedule:list) is det.
%
%   A valid schedule for Shop. Rule is one of:
%
%     - by_work
%       Operations are placed in order of the work left in their job, in O(n log n).
%     - by_start(Weight)
%       The next is the one with the least start minus Weight times that work, in O(n) for each operation.

dispatch(Rule, Shop, Makespan, Schedule) :-
    foldl(job_items, Shop.jobs, Queues, Schedule, 1, _),
    idle_shop(Shop, State),
    place_by(Rule, Shop.routing, State, Queues),
    makespan(Schedule, Makespan).

%   In item(Work, Job, Operation, Slot), Work is what the job has left, and Slot is bound when Operation is placed.
job_items(Operations, Items, Slots, Job, Next) :-
    maplist(shortest_duration, Operations, Durations),
    sum_list(Durations, Work),
    foldl(job_item(Job), Operations, Items, Slots, Work, _),
    Next is Job + 1.

job_item(Job, Operation, item(Work, Job, Operation, Slot), Slot, Work, Left) :-
    shortest_duration(Operation, Duration),
    Left is Work - Duration.

%!  shortest_duration(+Operation, -Duration:nonneg) is det.

shortest_duration(operation(Choices, _), Duration) :-
    pairs_values(Choices, Durations),
    min_list(Durations, Duration).

place_by(by_work, _, State, Queues) :-
    append(Queues, Items),
    sort(1, @>=, Items, Sorted),
    maplist(place(State), Sorted).
place_by(by_start(Weight), Routing, State, JobQueues) :-
    (   Routing == open
    ->  append(JobQueues, Items),
        maplist(on_its_own, Items, Queues)
    ;   Queues = JobQueues
    ),
    place_most_urgent(Queues, Weight, State).

on_its_own(Item, [Item]).

place_most_urgent([], _, _).
place_most_urgent([Queue|Queues], Weight, State) :-
    urgency(Queue, Weight, State, Urgency),
    most_urgent(Queues, Weight, State, Urgency-Queue, [Item|Waiting], Others),
    place(State, Item),
    (   Waiting == []
    ->  place_most_urgent(Others, Weight, State)
    ;   place_most_urgent([Waiting|Others], Weight, State)
    ).

most_urgent([], _, _, _-Best, Best, []).
most_urgent([Queue|Queues], Weight, State, Least-Leader, Best, [Other|Others]) :-
    urgency(Queue, Weight, State, Urgency),
    (   Urgency < Least
    ->  Other = Leader,
        most_urgent(Queues, Weight, State, Urgency-Queue, Best, Others)
    ;   Other = Queue,
        most_urgent(Queues, Weight, State, Least-Leader, Best, Others)
    ).

urgency([item(Work, Job, Operation, _)|_], Weight, State, Urgency) :-
    earliest_slot(State, Job, Operation, slot(Start, _, _)),
    Urgency is Start - Weight * Work.

%!  left_justify(+Shop:dict, +Schedule0:list, -Makespan:nonneg, -Schedule:list) is det.
%
%   Schedule keeps the machines and the order of Schedule0, and starts each operation as early as they allow.

left_justify(Shop, Schedule0, Makespan, Schedule) :-
    foldl(ordered_job, Shop.jobs, Schedule0, Keyed, 1, _),
    append(Keyed, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Items),
    idle_shop(Shop, State),
    maplist(place(State), Items),
    maplist(maplist(keyed_slot), Keyed, Shifted),
    makespan(Shifted, After),
    makespan(Schedule0, Before),
    (   After =< Before
    ->  Makespan-Schedule = After-Shifted
    ;   Makespan-Schedule = Before-Schedule0    % operations of no duration at one time do not show their order
    ).

ordered_job(Operations, Slots, Keyed, Job, Next) :-
    maplist(ordered_item(Job), Operations, Slots, Keyed),
    Next is Job + 1.

ordered_item(Job, operation(_, Type), slot(Start, Duration, Machine),
             (Start-Duration)-item(0, Job, operation([Machine-Duration], Type), _)).

keyed_slot(_-item(_, _, _, Slot), Slot).

makespan(Schedule, Makespan) :-
    aggregate_all(max(Start + Duration), ( member(Job, Schedule), member(slot(Start, Duration, _), Job) ), Makespan).

%   The state is state(Jobs, Machines, Setups). Its arrays hold when each job is free, and for each machine when it is
%   free and the type of its last operation.
idle_shop(Shop, state(Jobs, Machines, Setups)) :-
    length(Shop.jobs, JobCount),
    filled_array(JobCount, 0, Jobs),
    aggregate_all(max(Machine + 1),
                  ( member(Job, Shop.jobs), member(operation(Choices, _), Job), member(Machine-_, Choices) ),
                  MachineCount),
    filled_array(MachineCount, free(0, 0), Machines),
    Setups = Shop.setups.

filled_array(Size, Value, Array) :-
    findall(Value, between(1, Size, _), Values),
    Array =.. [array|Values].

place(State, item(_, Job, Operation, Slot)) :-
    earliest_slot(State, Job, Operation, Slot),
    State = state(Jobs, Machines, Setups),
    Slot = slot(Start, Duration, Machine),
    End is Start + Duration,
    setarg(Job, Jobs, End),
    (   needs_no_machine(Duration, Setups)
    ->  true
    ;   Index is Machine + 1,
        Operation = operation(_, Type),
        setarg(Index, Machines, free(End, Type))
    ).

%   On the machine where Operation would end first.
earliest_slot(State, Job, operation([Choice|Choices], Type), Slot) :-
    State = state(Jobs, _, _),
    arg(Job, Jobs, Ready),
    slot_on(State, Ready, Type, Choice, First),
    foldl(sooner_slot(State, Ready, Type), Choices, First, Slot).

sooner_slot(State, Ready, Type, Choice, Best, Sooner) :-
    slot_on(State, Ready, Type, Choice, Slot),
    Slot = slot(Start, Duration, _),
    Best = slot(BestStart, BestDuration, _),
    (   Start + Duration < BestStart + BestDuration
    ->  Sooner = Slot
    ;   Sooner = Best
    ).

slot_on(state(_, Machines, Setups), Ready, Type, Machine-Duration, slot(Start, Duration, Machine)) :-
    (   needs_no_machine(Duration, Setups)
    ->  Start = Ready
    ;   Index is Machine + 1,
        arg(Index, Machines, free(Free, LastType)),
        setup_time(Setups, LastType, Type, Setup),
        Start is max(Ready, Free + Setup)
    ).
