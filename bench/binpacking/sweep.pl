:- module(trompo_study_sweep,
          [ sweep/3                     % +Folder, +Settings, +Shard
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [max_list/2, member/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module(library(trompo/models/binpacking/exact), []).     % so that no run pays for loading it
:- use_module(library(trompo/models/binpacking/heuristics), [pack_greedily/4, packing_heuristic/1]).
:- use_module(library(trompo/models/binpacking/solve), [solve_packing/2]).
:- use_module(library(trompo/models/run), [run_solver/3]).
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
    aggregate_all(count, shard_key(Settings, Shard, _), Total),
    aggregate_all(count, ( shard_key(Settings, Shard, Key), is_recorded(Key) ), Before),
    get_time(Started),
    Progress = progress(Before, Started, Shard, Before, Total, Started),
    show_progress(Progress),
    forall(( shard_key(Settings, Shard, Key), \+ is_recorded(Key) ),
           ( make_run(Settings, Key, New),
             append_run(Journal, New),
             advance(Progress)
           )).

is_recorded(key(Shape, Factor, Instance)) :-
    recorded(Shape, Factor, Instance).

%   The instance changes slowest, so that an unfinished sweep covers the whole grid. Each round is dealt from the next
%   shard on, or some counts of shards would give all the hard capacities to one.
shard_key(Settings, Index/Count, key(Shape, Factor, Instance)) :-
    _{shapes: Shapes, factors: Factors, instances: Instances} :< Settings,
    call_nth(( between(1, Instances, Instance), member(Shape, Shapes), member(Factor, Factors) ), Nth),
    (Nth - 1 + (Nth - 1) // Count) mod Count =:= Index - 1.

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

%   A terminal gets a line that is rewritten after each run, and a log gets a new one each minute.
advance(Progress) :-
    Progress = progress(Earlier, Shown, _, _, Total, _),
    Done is Earlier + 1,
    nb_setarg(1, Progress, Done),
    get_time(Now),
    (   ( on_terminal ; Done =:= Total ; Now - Shown >= 60 )
    ->  nb_setarg(2, Progress, Now),
        show_progress(Progress)
    ;   true
    ).

show_progress(progress(Done, Now, Index/Count, Before, Total, Started)) :-
    (   Done > Before,
        Done < Total
    ->  Minutes is ceiling((Now - Started) / (Done - Before) * (Total - Done) / 60),
        format(string(Outlook), ", about ~D min left", [Minutes])
    ;   Outlook = ""
    ),
    format(string(Line), "shard ~d/~d: ~D of ~D runs~w", [Index, Count, Done, Total, Outlook]),
    (   \+ on_terminal
    ->  format(user_error, "~w~n", [Line])
    ;   Done < Total
    ->  format(user_error, "\r\e[K~w", [Line])
    ;   format(user_error, "\r\e[K~w~n", [Line])
    ).

on_terminal :-
    stream_property(user_error, tty(true)).
