:- module(trompo_model_search,
          [ search_model/2,             % +Run, :Model
            search_part/2,              % +Run, :Model
            run_labeling/4              % +Run, +Options, +Variables, -Status
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [select_option/4]).
:- use_module('../../trompo').
:- use_module(run).

/** <module> Searching a ready-made model under the limits and options of its run
*/

:- meta_predicate
    search_model(+, 1),
    search_part(+, 1).

%!  search_model(+Run, :Model) is det.
%
%   Searches for a solution better than the recorded one, and records all that is found and proved. The goal
%   call(Model, Posted) posts the whole problem, once; its failure counts as a proof. Posted is a dict:
%
%     - variables: the list to label;
%     - solution: the term to record, ground once they are labeled;
%     - cost: the variable to minimise, if there is one;
%     - options: for run_labeling/4, if any;
%     - hinted: present if the options hint at the recorded solution. The search may then find that one again, which
%       gives an engine a solution to improve from the start;
%     - polish: optionally a closure, with its module, that is given each answer before it is recorded:
%       call(Polish, Solution0, Cost, Solution) gives a solution that is no worse, and its true cost.
%
%   Nothing stays posted. Nothing is done if Run is settled or out of time.

search_model(Run, Model) :-
    search(whole, Run, Model).

%!  search_part(+Run, :Model) is det.
%
%   As search_model/2 for a Model that may leave solutions out, such as a neighbourhood. It proves nothing.

search_part(Run, Model) :-
    search(part, Run, Model).

search(Scope, Run, Model) :-
    (   ( settled(Run) ; seconds_left(Run, 0.0) )
    ->  true
    ;   \+ \+ ( call(Model, Posted) -> label_posted(Scope, Run, Posted) )
    ->  true
    ;   proved(Scope, record_exhausted(Run))
    ).

:- meta_predicate proved(+, 0).

proved(whole, Record) :-
    call(Record).
proved(part, _).

label_posted(Scope, Run, Posted) :-
    get_dict(variables, Posted, Variables),
    get_dict(solution, Posted, Solution),
    (   get_dict(options, Posted, Options)
    ->  true
    ;   Options = []
    ),
    (   get_dict(cost, Posted, Cost)
    ->  within_known_costs(Run, Posted, Cost),
        minimize(Scope, Run, Options, Variables, Cost, record_costed(Run, Posted))
    ;   run_labeling(Run, Options, Variables, Status),
        record_answer(Status, record_solution(Run, none, Solution))
    ).

record_costed(Run, Posted) :-
    _{cost: Cost0, solution: Solution0} :< Posted,
    (   get_dict(polish, Posted, Polish)
    ->  call(Polish, Solution0, Cost, Solution)
    ;   Cost-Solution = Cost0-Solution0
    ),
    record_solution(Run, Cost, Solution).

:- meta_predicate
    minimize(+, +, +, +, ?, 0),
    record_answer(+, 0).

minimize(Scope, Run, Options, Variables, Cost, Record) :-
    fd_inf(Cost, Least),
    (   integer(Least)
    ->  proved(Scope, record_bound(Run, Least))
    ;   true
    ),
    counted_labeling(Run, [minimize(Cost), on_solution(Record)|Options], Variables, Status, Statistics),
    record_answer(Status, Record),
    (   Status == optimal
    ->  proved(Scope, record_bound(Run, Cost))
    ;   get_dict(bound, Statistics, Bound),
        integer(Bound)
    ->  proved(Scope, record_bound(Run, Bound))
    ;   true
    ).

within_known_costs(Run, Posted, Cost) :-
    (   best_solution(Run, Best, _)
    ->  (   get_dict(hinted, Posted, _)
        ->  Cost #=< Best
        ;   Cost #< Best
        )
    ;   true
    ),
    (   best_bound(Run, Bound)
    ->  Cost #>= Bound
    ;   true
    ).

record_answer(Status, Record) :-
    (   Status == unknown
    ->  true
    ;   call(Record)
    ).

%!  run_labeling(+Run, +Options, +Variables, -Status) is semidet.
%
%   The first answer of labeling/2, with status(Status), within the time that Run has left. The engine chosen for Run
%   overrides one in Options; its threads, seed and progress apply unless Options name their own. A goal in Options
%   needs its module.

run_labeling(Run, Options, Variables, Status) :-
    counted_labeling(Run, Options, Variables, Status, _).

counted_labeling(Run, Own, Variables, Status, Statistics) :-
    with_engine(Run, Own, WithEngine),
    with_time_limit(Run, WithEngine, Limited),
    findall(Option, inherited(Run, Own, Option), Inherited),
    append(Inherited, Limited, Options),
    once(labeling([status(Status), statistics(Statistics)|Options], Variables)),
    record_statistics(Run, Statistics).

with_engine(Run, Options0, [engine(Engine)|Options]) :-
    select_option(engine(Default), Options0, Options, auto),
    run_option(Run, engine(Engine), Default).

with_time_limit(Run, Options0, Options) :-
    seconds_left(Run, Left),
    select_option(time_limit(Own), Options0, Others, Left),
    (   Own < Left                      % min/2 refuses to give an infinity
    ->  Least = Own
    ;   Least = Left
    ),
    (   Least =:= inf
    ->  Options = Others
    ;   Seconds is max(0.001, Least),
        Options = [time_limit(Seconds)|Others]
    ).

inherited(Run, Own, Option) :-
    member(Option, [threads(Value), seed(Value), progress(Value)]),
    \+ memberchk(Option, Own),
    run_option(Run, Option, unset),
    Value \== unset.
