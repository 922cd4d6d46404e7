:- module(trompo_search_run,
          [ run_search/3                % +Name, +Settings, +Vars
          ]).
:- use_module('../store/store', [current_store/1]).
:- use_module(completion, [with_connected/4]).
:- use_module(driver, [answers/3]).
:- use_module(live, [objective_variable/2]).
:- use_module(native).
:- use_module(optimum).
:- use_module(scope, [add_defaults/2]).
:- use_module(watch).
:- use_module(library(lists), [member/2]).
:- autoload(drawing, [add_stage/4, reach_last_answer/1, with_drawing/4]).

/** <module> One search from its start to its end

This is what labeling/2 and the eight primitives have in common. glue/search/settings.cpp reads the settings that shape
the tree; the others are read here and in the modules beside this one.
*/

%!  run_search(+Name:atom, +Settings:list, +Vars:list) is nondet.
%
%   Searches Vars, which have finite domains in a propagated store. All that the search holds is freed on exhaustion,
%   cut and exception.
%
%   @error domain_error(consistent_labeling_options, [engine(local)]) if that engine has no limit.
%   @error resource_error(search_limit) if it stops with no answer to give, and Settings ask for no status.

run_search(Name, Own, Vars) :-
    add_defaults(Own, Settings),
    (   is_quiet(Settings)
    ->  objectives(Settings, Task),
        with_connected(Settings, Vars, Task, All),
        current_store(Store),
        Search = search(Handle, Vars, All, Store),
        setup_call_cleanup(new_search(All, Handle), perform(Task, Search, _, _), free_search(Handle))
    ;   memberchk(tree(File), Settings)
    ->  with_drawing(File, [], Drawing, run_watched(Name, [drawing(Drawing)|Settings], Vars))
    ;   run_watched(Name, Settings, Vars)
    ).

must_be_able_to_end(Settings) :-
    (   memberchk(engine(local), Settings),
        \+ ( member(Limit, [time_limit(_), seconds_left(_), node_limit(_), fail_limit(_), stop_when(_)]),
             memberchk(Limit, Settings)
           )
    ->  throw(error(domain_error(consistent_labeling_options, [engine(local)]),
                    context(labeling/2, "engine(local) proves nothing, so it needs a limit such as time_limit/1")))
    ;   true
    ).

%   Nothing can stop such a search, and it has nothing to report.
is_quiet([]).
is_quiet([Setting|Settings]) :-
    quiet(Setting),
    is_quiet(Settings).

quiet(variable_order(_)).
quiet(value_order(_)).
quiet(branching(_)).
quiet(ordering(_)).
quiet(objective(_)).
quiet(any_optimum(_)).
quiet(picks(_)).
quiet(one_branch(_)).
quiet(pieces(_)).
quiet(engine(Name)) :-
    Name \== local.
quiet(threads(_)).

run_watched(Name, Settings0, Vars) :-
    must_be_able_to_end(Settings0),
    objectives(Settings0, Task),
    (   memberchk(drawing(Drawing), Settings0)
    ->  add_stage(Drawing, Name, Vars, Stage),
        Settings1 = [Stage|Settings0]
    ;   Settings1 = Settings0
    ),
    with_connected(Settings1, Vars, Task, Settings2),
    watched_settings(Settings2, Settings),
    current_store(Store),
    Search = search(Handle, Vars, Settings, Store),
    setup_call_cleanup(new_search(Settings, Handle),
                       watched_answer(Task, Search),
                       call_cleanup(report(Search), free_search(Handle))).

watched_answer(Task, Search) :-
    arg(3, Search, Settings),
    (   can_stop(Search),
        Task \= best(_)
    ->  (   perform(Task, Search, Status, Choices)
        ;   stopped_without_answer(Search, Status)
        )
    ;   perform(Task, Search, Status, Choices)
    *-> true
    ;   stopped_without_answer(Search, Status)
    ),
    report(Search),
    deliver(Settings, Search, Task, Status, Choices).

stopped_without_answer(Search, unknown) :-
    is_stopped(Search),
    arg(3, Search, Settings),
    (   memberchk(status(_), Settings)
    ->  true
    ;   throw(error(resource_error(search_limit), context(_, "the search was stopped before it found an answer")))
    ).

deliver([], _, _, _, _).
deliver([Setting|Settings], Search, Task, Status, Choices) :-
    (   Setting = status(Wanted)
    ->  Wanted = Status
    ;   Setting = statistics(Wanted)
    ->  search_statistics(Search, Statistics),
        Wanted = Statistics
    ;   Setting = assumptions(Wanted)
    ->  Wanted = Choices
    ;   Status == unknown
    ->  true
    ;   Setting = drawing(Drawing)
    ->  reach_last_answer(Drawing)
    ;   Setting = on_solution(Goal),
        Task == all
    ->  ignore(\+ Goal)
    ;   true
    ),
    deliver(Settings, Search, Task, Status, Choices).

objectives(Settings, Task) :-
    (   memberchk(objective(Given), Settings)
    ->  objective(Given, Objective),
        Task = best(Objective)
    ;   memberchk(ordering(_), Settings)
    ->  orderings(Settings, Objectives),
        Task = ordered(Objectives)
    ;   Task = all
    ).

orderings([], []).
orderings([Setting|Settings], Objectives) :-
    (   Setting = ordering(Given)
    ->  objective(Given, Objective),
        Objectives = [Objective|Rest]
    ;   Objectives = Rest
    ),
    orderings(Settings, Rest).

objective(minimize(Expression), minimize(X)) :-
    objective_variable(Expression, X).
objective(maximize(Expression), maximize(X)) :-
    objective_variable(Expression, X).

perform(all, Search, feasible, Choices) :-
    answers(Search, none, Choices).
perform(best(Objective), Search, Status, Choices) :-
    best_answer(Search, Objective, Status, Choices).
perform(ordered(Objectives), Search, Status, Choices) :-
    ordered_answers(Search, Objectives, Status, Choices).
