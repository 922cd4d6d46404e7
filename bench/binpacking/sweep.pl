:- module(trompo_study_sweep,
          [ sweep/3                     % +Folder, +Settings, +Shard
          ]).
:- use_module(library(lists), [max_list/2, member/2]).
:- use_module(library(trompo/models/binpacking/exact), []).     % so that no run pays for loading it
:- use_module(library(trompo/models/binpacking/heuristics), [pack_greedily/4, packing_heuristic/1]).
:- use_module(library(trompo/models/binpacking/solve), [solve_packing/2]).
:- use_module(library(trompo/models/run), [run_solver/3]).
:- use_module('../common/shards', [run_shard/4]).
:- use_module(journal).
:- use_module(weibull, [scaled_capacity/3, weibull_sizes/3]).

/** <module> Shape against capacity, with the exact model and the four heuristics (Castiñeiras 2014, section 6.2)
*/

:- dynamic recorded/3.                  % Shape, Factor, Instance

%!  sweep(+Folder, +Settings:dict, +Shard) is det.
%
%   Makes the runs of Shard, a term Index/Count, that no journal in Folder has yet.

sweep(Folder, Settings, Shard) :-
    with_journal(Folder, Shard, sweep_into(Folder, Settings, Shard)).

sweep_into(Folder, Settings, Shard, Journal) :-
    recorded_runs(Folder, Runs),
    retractall(recorded(_, _, _)),
    forall(( member(Run, Runs), Run =.. [run, Shape, Factor, Instance|_] ),
           assertz(recorded(Shape, Factor, Instance))),
    run_shard(Shard, run_key(Settings), is_recorded, record_run(Settings, Journal)).

is_recorded(key(Shape, Factor, Instance)) :-
    recorded(Shape, Factor, Instance).

%   The instance changes slowest, so that an unfinished sweep covers the whole grid.
run_key(Settings, key(Shape, Factor, Instance)) :-
    _{shapes: Shapes, factors: Factors, instances: Instances} :< Settings,
    between(1, Instances, Instance),
    member(Shape, Shapes),
    member(Factor, Factors).

record_run(Settings, Journal, Key) :-
    make_run(Settings, Key, Run),
    append_run(Journal, Run).

make_run(Settings, key(Shape, Factor, Instance), Run) :-
    weibull_sizes(Settings, Shape-Instance, Sizes),
    scaled_capacity(Sizes, Factor, Capacity),
    _{time_limit: Limit, method: Method} :< Settings,
    statistics(cputime, Before),
    run_solver(solve_packing(packing(Capacity, Sizes)), [time_limit(Limit), method(Method)], Result),
    statistics(cputime, After),
    Seconds is round((After - Before) * 1.0e4) / 1.0e4,
    findall(Used,
            ( packing_heuristic(Name), pack_greedily(Name, Capacity, Sizes, Bins), max_list(Bins, Used) ),
            Greedy),
    Greedy = [_, FirstFit|_],
    Run =.. [ run, Shape, Factor, Instance, Capacity, Result.get(objective, FirstFit), Result.get(bound, 1),
              Result.statistics.nodes, Seconds
            | Greedy
            ].
