:- module(trompo_replay_report,
          [ report/3                    % +Study, +Folder, +Runs
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(trompo/replay), [replay_gains/3, write_replay_results/3]).

/** <module> The table of a study, and its files for `trompo profile`
*/

%   A shorter replay is too quick to time.
fewest_nodes(1000).

%!  report(+Study:atom, +Folder, +Runs:list) is det.

report(Study, Folder, Runs) :-
    include(is_long_enough, Runs, Kept),
    maplist(length, [Runs, Kept], [All, Count]),
    Study:models([Baseline|Models]),
    Study:summary(Summary),
    fewest_nodes(Fewest),
    format("~w~n~d of ~d trees have at least ~D nodes. Ratios are to ~w.~n", [Summary, Count, All, Fewest, Baseline]),
    (   Kept == []
    ->  true
    ;   print_row([model, failures, fewer, time, faster, worst, fruitless, actual, guarded, free]),
        forall(member(Model, Models), print_model(Kept, Model)),
        forall(member(Model, Models), print_doubts(Kept, Model)),
        forall(results_file(Name, Metric, Argument), write_file(Study, Folder, Kept, Name, Metric, Argument))
    ).

is_long_enough(run(_, _, [replays(_, Baseline, _)|_])) :-
    fewest_nodes(Fewest),
    Baseline.nodes >= Fewest.

replays_of(Runs, Model, Baseline, Plain, Tracked) :-
    member(run(_, _, [replays(_, Baseline, _)|Others]), Runs),
    memberchk(replays(Model, Plain, Tracked), Others).

print_model(Runs, Model) :-
    ratios(Runs, Model, failures, 1, Failures),
    ratios(Runs, Model, seconds, 1.0e-6, Times),
    maplist(geometric_mean, [Failures, Times], [FailureMean, TimeMean]),
    maplist(share_below_one, [Failures, Times], [Fewer, Faster]),
    aggregate_all(max(Time), member(Time, Times), Worst),
    tracked_cells(Runs, Model, Tracked),
    maplist(cell, [FailureMean, Fewer, TimeMean, Faster, Worst|Tracked], Cells),
    print_row([Model|Cells]).

ratios(Runs, Model, Metric, Least, Ratios) :-
    findall(Ratio,
            ( replays_of(Runs, Model, Baseline, Plain, _),
              Ratio is max(Least, Plain.Metric) / max(Least, Baseline.Metric)
            ),
            Ratios).

geometric_mean(Ratios, Mean) :-
    aggregate_all(count-sum(log(Ratio)), member(Ratio, Ratios), Count-Sum),
    Mean is exp(Sum / Count).

share_below_one(Ratios, Share) :-
    aggregate_all(count, ( member(Ratio, Ratios), Ratio < 1 ), Below),
    length(Ratios, Count),
    Share is Below / Count.

tracked_cells(Runs, Model, Cells) :-
    findall(Baseline-Tracked, ( replays_of(Runs, Model, Baseline, _, Tracked), filter_costs(Tracked, _) ), Pairs),
    (   Pairs == []
    ->  Cells = []
    ;   aggregate_all(sum(Pruning)-sum(Fruitless),
                      ( member(_-Statistics, Pairs),
                        filter_costs(Statistics, Costs),
                        _{pruning_seconds: Pruning, fruitless_seconds: Fruitless} :< Costs
                      ),
                      Useful-Wasted),
        Share is Wasted / max(1.0e-9, Useful + Wasted),
        replay_gains(Pairs, filter, Gains),
        Cells = [Share, Gains.actual, Gains.activation_control, Gains.upper_bound]
    ).

filter_costs(Statistics, Costs) :-
    get_dict(filter, Statistics.tracked, Costs).

cell(Number, Text) :-
    ( Number > 0 -> Digits is max(2, 1 - floor(log10(Number))) ; Digits = 2 ),
    format(string(Text), "~*f", [Digits, Number]).

print_row([Name|Cells]) :-
    format("~w~t~16|", [Name]),
    forall(member(Cell, Cells), format("~|~t~w~10+", [Cell])),
    nl.

print_doubts(Runs, Model) :-
    forall(( replays_of(Runs, Model, Baseline, Plain, Tracked),
             Solutions = [Baseline.solutions, Plain.solutions, Tracked.solutions],
             \+ sort(Solutions, [_])
           ),
           format("Warning: the baseline, ~w and its tracked replay find ~w solutions in one tree.~n",
                  [Model, Solutions])),
    aggregate_all(sum(Unsettled)-sum(Nodes),
                  ( replays_of(Runs, Model, _, Statistics, _), _{unsettled: Unsettled, nodes: Nodes} :< Statistics ),
                  Leaves-All),
    forall(Leaves > 0, format("~w prunes less than the baseline at ~D of ~D nodes.~n", [Model, Leaves, All])).

results_file(seconds,  seconds,  2).
results_file(failures, failures, 2).
results_file(tracked,  seconds,  3).

write_file(Study, Folder, Runs, Name, Metric, Argument) :-
    findall(instance(Instance, Labels, Pairs),
            ( member(run(Instance, Labels, Replays), Runs),
              findall(Model-Statistics,
                      ( member(Own, Replays), arg(1, Own, Model), arg(Argument, Own, Statistics) ),
                      Pairs)
            ),
            Instances),
    format(atom(File), "~w/~w-~w.json", [Folder, Study, Name]),
    write_replay_results(File, Metric, Instances).
