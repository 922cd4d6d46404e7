:- module(trompo_optional_tasks,
          [ disjunctive/1,              % +Tasks
            cumulative/3,               % +Tasks, ?Capacity, +Options
            cumulatives/2,              % +Tasks, +Machines
            cumulatives/3               % +Tasks, +Machines, +Options
          ]).
:- use_module('../arguments').
:- use_module('../../store/operators').
:- use_module('../reflection', [fd_inf/2]).
:- use_module('../../store/store', [post/2]).
:- autoload(library(apply), [foldl/4, foldl/5, foldl/6, maplist/2, maplist/3, maplist/5]).
:- autoload(library(error), [domain_error/2, must_be/2, type_error/2]).
:- autoload(library(lists), [is_set/1]).
:- autoload(library(option), [option/3]).
:- autoload(library(pairs), [pairs_keys/2]).

/** <module> Resources with optional tasks and a choice of machines

A task is task(Start, Duration, End, Usage, Id), as for cumulative/2, but Duration may be 0 and domains may be
infinite. It runs from Start until just before End. A task written optional(Present, Task) uses a resource only if the
0/1 variable Present is 1; Start + Duration = End holds in any case.
*/

%!  disjunctive(+Tasks:list) is semidet.
%
%   Of any two present tasks, one ends no later than the other starts. Usages are ignored.
%
%   @error type_error(task, Task)

disjunctive(Tasks) :-
    task_columns(Tasks, columns(Starts, Durations, _, _, Presences), Items, [unary(Starts, Durations, Presences)]),
    post(disjunctive(Tasks), Items).

%!  cumulative(+Tasks:list, ?Capacity:nonneg, +Options:list) is semidet.
%
%   The present tasks that run at any time use at most Capacity together. Usages are not negative. The one option is
%   consistency(Level): `value`, the default, reasons on the times at which a task is sure to run; `bounds` adds
%   edge finding, and `domain` also energetic reasoning, which takes cubic time.

cumulative(Tasks, Capacity, Options) :-
    must_be_variable(Capacity),
    must_be_options(cumulative_option, [consistency(_)], Options),
    consistency_option(Options, value, Level),
    task_columns(Tasks, columns(Starts, Durations, _, Usages, Presences), Items,
                 [[Capacity|Usages] ins 0..sup, cumulative(Starts, Durations, Usages, Presences, Capacity, Level)]),
    must_be_variables(Usages),
    post(cumulative(Tasks, Capacity, Options), Items).

%!  cumulatives(+Tasks:list, +Machines:list) is semidet.
%!  cumulatives(+Tasks:list, +Machines:list, +Options:list) is semidet.
%
%   Each task runs on the machine(Id, Limit) whose integer Id is its last argument, which may be a variable. At any
%   time when a machine runs a task, the usages of its running tasks total at most Limit. Usages and limits may be
%   negative. Options are consistency(Level), as for cumulative/3, and bound(Side): `upper`, the default, or `lower`,
%   which asks for at least Limit instead.
%
%   @error type_error(machine, Machine)
%   @error domain_error(machines_with_different_ids, Machines)

cumulatives(Tasks, Machines) :-
    cumulatives(Tasks, Machines, []).

cumulatives(Tasks, Machines, Options) :-
    must_be_options(cumulatives_option, [consistency(_), bound(upper), bound(lower)], Options),
    consistency_option(Options, value, Level),
    option(bound(Side), Options, upper),
    machine_limits(Machines, Limits, Ids),
    task_columns(Tasks, Columns, Items, [Choices ins Ids|MachineItems]),
    maplist(chosen_machine, Tasks, Choices),
    Columns = columns(_, _, _, Usages, _),
    must_be_variables(Usages),
    foldl(machine_items(Side, Level, Columns, Choices), Limits, MachineItems, []),
    post(cumulatives(Tasks, Machines, Options), Items).

machine_limits(Machines, Limits, Domain) :-
    must_be(list(nonvar), Machines),
    maplist(machine_limit, Machines, Limits),
    pairs_keys(Limits, Ids),
    (   is_set(Ids)
    ->  values_domain(Ids, Domain)
    ;   domain_error(machines_with_different_ids, Machines)
    ).

machine_limit(Machine, Id-Limit) :-
    (   Machine = machine(Id, Limit)
    ->  must_be(integer, Id),
        must_be_variable(Limit)
    ;   type_error(machine, Machine)
    ).

chosen_machine(Task, Machine) :-
    task_parts(Task, task(_, _, _, _, Machine), _),
    must_be_variable(Machine).

machine_items(Side, Level, columns(Starts, Durations, Ends, Usages, Presences), Choices, Id-Limit) -->
    foldl(assigned_to(Id), Choices, Presences, Assigned),
    (   { Side == upper, maplist(is_never_negative, [Limit|Usages]) }
    ->  [cumulative(Starts, Durations, Usages, Assigned, Limit, Level)]
    ;   { maplist(span, Starts, Ends, Assigned, Spans) },
        foldl(limit_at(Side, Limit, Spans, Usages), Starts),
        foldl(limit_at(Side, Limit, Spans, Usages), Ends)
    ).

assigned_to(Id, Choice, Present, Assigned) -->
    [Assigned #<==> Present #/\ Choice #= Id].

is_never_negative(Variable) :-
    fd_inf(Variable, Least),
    Least \== inf,
    Least >= 0.

span(Start, End, Assigned, span(Start, End, Assigned)).

%   The load of a machine changes only where a task starts or ends.
limit_at(Side, Limit, Spans, Usages, Time) -->
    foldl(running_at(Time), Spans, Running),
    { foldl(added_load, Running, Usages, 0, Load),
      sum_expression(Running, Busy)
    },
    (   { Side == upper }
    ->  [Busy #> 0 #==> Load #=< Limit]
    ;   [Busy #> 0 #==> Load #>= Limit]
    ).

running_at(Time, span(Start, End, Assigned), Running) -->
    [Running #<==> Assigned #/\ Start #=< Time #/\ Time #< End].

added_load(Running, Usage, Load, Load + Running * Usage).

%   The items say what holds of each task whatever its resource.
task_columns(Tasks, columns(Starts, Durations, Ends, Usages, Presences)) -->
    { must_be(list, Tasks) },
    [Durations ins 0..sup, Presences ins 0..1],
    task_columns(Tasks, Starts, Durations, Ends, Usages, Presences).

task_columns([], [], [], [], [], []) -->
    [].
task_columns([Task|Tasks], [Start|Ss], [Duration|Ds], [End|Es], [Usage|Us], [Present|Ps]) -->
    { task_parts(Task, task(Start, Duration, End, Usage, _), Present),
      must_be_variables([Start, Duration, End, Present])
    },
    [End #= Start + Duration],
    task_columns(Tasks, Ss, Ds, Es, Us, Ps).

task_parts(Term, Task, Present) :-
    must_be(nonvar, Term),
    (   Term = Task
    ->  Present = 1
    ;   subsumes_term(optional(_, task(_, _, _, _, _)), Term)
    ->  Term = optional(Present, Task)
    ;   type_error(task, Term)
    ).
