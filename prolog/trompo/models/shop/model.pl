:- module(trompo_shop_model,
          [ shop_model/4                % +Run, +Shop, +Window, -Posted
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4, maplist/5]).
:- use_module(library(lists), [append/2, append/3, nth1/3, numlist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../../../trompo').
:- use_module('../orders', [schedule_search/5]).
:- use_module('../run', [best_solution/3]).
:- use_module(dispatch, [left_justify/4]).
:- use_module(resources, [share_resources/5]).
:- use_module(setups, [needs_no_machine/2]).

/** <module> The constraint model of the four shop problems

Each operation becomes a dict with these keys:

  - id: Job-Position; start, duration: variables or integers; end: an expression; type: the setup type;
  - modes: a term mode(Machine, Duration, Present) for each machine that it may use;
  - known: its slot in the best schedule so far;
  - decisions: the variables that choose its machine, each paired with its value in that schedule;
  - zone: where that slot starts: `before`, `inside` or `after` the window.
*/

%!  shop_model(+Run, +Shop:dict, +Window, -Posted:dict) is semidet.
%
%   A model, for search_model/2, of the schedules that are no longer than the best one of Run. Window is `whole`,
%   or From-To: then only the operations that now start from From to To may change their order and their machines.

shop_model(Run, Shop, Window, Posted) :-
    best_solution(Run, Horizon, Schedule),
    Makespan in 0..Horizon,
    _{jobs: Operations, routing: Routing, setups: Setups} :< Shop,
    numbered_map(job_tasks(Window, Horizon), Operations, Schedule, Jobs),
    maplist(route(Routing, Makespan), Jobs),
    append(Jobs, Tasks),
    phrase(foldl(task_uses(Routing, Setups), Tasks), Uses),
    keysort(Uses, SortedUses),
    group_pairs_by_key(SortedUses, Resources),
    share_resources(Resources, Routing, Setups, Makespan, Orders),
    exclude_mirror_images(Routing, Window, Orders),
    limit_total_work(Routing, Window, Tasks, Resources, Makespan),
    maplist(get_dict(decisions), Tasks, Nested),
    append(Nested, Choices),
    maplist(start_decision, Tasks, Starts),
    append([Choices, Orders, Starts], Decisions),
    schedule_search(Run, Horizon, Decisions, Variables, Options),
    maplist(maplist(task_answer), Jobs, Answer),
    Posted = posted{variables: Variables, cost: Makespan, solution: Answer, options: Options, hinted: true,
                    polish: trompo_shop_model:answer_schedule(Shop)}.

:- meta_predicate numbered_map(4, +, +, -).

numbered_map(Goal, Firsts, Seconds, Results) :-
    length(Firsts, Count),
    numlist(1, Count, Numbers),
    maplist(Goal, Numbers, Firsts, Seconds, Results).

job_tasks(Window, Horizon, Job, Operations, Slots, Tasks) :-
    numbered_map(task(Window, Horizon, Job), Operations, Slots, Tasks).

task(Window, Horizon, Job, Position, operation(Choices, Type), Slot, Task) :-
    Task = task{id: Job-Position, start: Start, duration: Duration, end: End, type: Type, modes: Modes, known: Slot,
                zone: Zone, decisions: Decisions},
    Slot = slot(KnownStart, KnownDuration, KnownMachine),
    zone(Window, KnownStart, Zone),
    (   Zone == before
    ->  Start = KnownStart
    ;   Start in 0..Horizon
    ),
    (   Zone == inside,
        Choices = [_, _|_]
    ->  choose_mode(Choices, Slot, Duration, Modes, Decisions)
    ;   Duration = KnownDuration,
        Modes = [mode(KnownMachine, KnownDuration, 1)],
        Decisions = []
    ),
    (   integer(Duration)
    ->  End = Start + Duration
    ;   End #= Start + Duration
    ).

zone(whole, _, inside).
zone(From-To, Start, Zone) :-
    (   Start < From
    ->  Zone = before
    ;   Start =< To
    ->  Zone = inside
    ;   Zone = after
    ).

choose_mode(Choices, slot(_, KnownDuration, KnownMachine), Duration, Modes, Decisions) :-
    pairs_values(Choices, Durations),
    element(Chosen, Durations, Duration),
    once(nth1(Known, Choices, KnownMachine-_)),
    numbered_map(mode(Chosen, Known), Choices, Presences, Modes),
    append(Presences, [Chosen-Known, Duration-KnownDuration], Decisions).

mode(Chosen, Known, Index, Machine-Duration, Present-Value, mode(Machine, Duration, Present)) :-
    Present #<==> Chosen #= Index,
    Value #<==> Known #= Index.

%   Implied: all the work must fit on all the machines. Unlike the load of each, this rules out too many slow choices.
limit_total_work(Routing, Window, Tasks, Resources, Makespan) :-
    (   Routing-Window == flexible-whole
    ->  maplist(get_dict(duration), Tasks, Durations),
        length(Resources, Count),
        sum(Durations, #=<, Count * Makespan)
    ;   true
    ).

route(Routing, Makespan, Tasks) :-
    (   Routing == open
    ->  maplist(end_by(Makespan), Tasks)
    ;   Tasks = [First|Others],
        foldl(follow, Others, First, Last),
        end_by(Makespan, Last)
    ).

follow(Task, Previous, Task) :-
    get_dict(start, Task, Start),
    end_by(Start, Previous).

end_by(Time, Task) :-
    get_dict(end, Task, End),
    End #=< Time.

%   In an open shop a job is a resource like a machine.
task_uses(Routing, Setups, Task) -->
    { get_dict(modes, Task, Modes) },
    foldl(mode_uses(Routing, Setups, Task), Modes).

mode_uses(Routing, Setups, Task, mode(Machine, Duration, Present)) -->
    { Use = use(Task, Duration, Present),
      get_dict(id, Task, Job-_)
    },
    (   { needs_no_machine(Duration, Setups) }
    ->  []
    ;   { Routing == open }
    ->  [machine(Machine)-Use, job(Job)-Use]
    ;   [machine(Machine)-Use]
    ).

%   An open shop's schedule, run backwards, is as good and has every order reversed. So one order may be fixed.
exclude_mirror_images(Routing, Window, Orders) :-
    (   Routing-Window == open-whole,
        Orders = [Order-Known|_]
    ->  Order = Known
    ;   true
    ).

start_decision(Task, Start-Known) :-
    _{start: Start, known: slot(Known, _, _)} :< Task.

task_answer(Task, Start-Modes) :-
    _{start: Start, modes: Modes} :< Task.

answer_schedule(Shop, Answer, Makespan, Schedule) :-
    maplist(maplist(answer_slot), Answer, Found),
    left_justify(Shop, Found, Makespan, Schedule).

answer_slot(Start-Modes, slot(Start, Duration, Machine)) :-
    memberchk(mode(Machine, Duration, 1), Modes).
