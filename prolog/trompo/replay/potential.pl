:- module(trompo_replay_potential,
          [ fictional_seconds/4,        % +Statistics, +Name, +Fiction, -Seconds
            replay_gains/3,             % +Pairs, +Name, -Gains
            write_replay_results/3      % +File, +Metric, +Instances
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, existence_error/2, must_be/2, type_error/2]).
:- use_module(library(lists), [list_to_set/2, member/2, nth0/3]).
:- autoload('../text/profile_results', [write_results/2]).

/** <module> What a propagator is worth, and what it could be

Sections 4.2 and 4.3 of Van Cauwelaert, Lombardi and Schaus, "How Efficient is a Global Constraint in Practice?".
*/

%!  fictional_seconds(+Statistics:dict, +Name:atom, +Fiction, -Seconds:float) is det.
%
%   The replay that gave Statistics would take Seconds if the constraints tracked as Name pruned as they do, but were:
%
%     - cost(Mu): cheaper by the share Mu, from 0 to 1;
%     - complexity(Steps, FewerSteps): run by an algorithm that takes FewerSteps for Steps, such as
%       complexity(30**3, 30**2);
%     - oracle(P): guarded by a free test that lets a fruitless call through with probability P.
%
%   @error existence_error(tracked_constraint, Name)

fictional_seconds(Statistics, Name, Fiction, Seconds) :-
    tracked_costs(Statistics, Name, Costs),
    must_be(nonvar, Fiction),
    (   saving(Fiction, Costs, Saved)
    ->  Seconds is max(0.0, Statistics.seconds - Saved)
    ;   domain_error(fictional_propagator, Fiction)
    ).

tracked_costs(Statistics, Name, Costs) :-
    must_be(dict, Statistics),
    must_be(atom, Name),
    (   get_dict(tracked, Statistics, Tracked),
        get_dict(Name, Tracked, Found)
    ->  Costs = Found
    ;   existence_error(tracked_constraint, Name)
    ).

saving(cost(Mu), Costs, Saved) :-
    must_be(between(0.0, 1.0), Mu),
    _{pruning_seconds: Pruning, fruitless_seconds: Fruitless, upkeep_seconds: Upkeep} :< Costs,
    Saved is Mu * (Pruning + Fruitless + Upkeep).
saving(complexity(Steps, FewerSteps), Costs, Saved) :-
    FewerSteps >= 0,
    Steps >= FewerSteps,
    Steps > 0,
    Mu is 1 - FewerSteps / Steps,
    saving(cost(Mu), Costs, Saved).
saving(oracle(P), Costs, Saved) :-
    must_be(between(0.0, 1.0), P),
    Saved is (1 - P) * Costs.fruitless_seconds.

%!  replay_gains(+Pairs:list(pair), +Name:atom, -Gains:dict) is det.
%
%   Pairs has, for each of at least one tree, Baseline-Extended: the statistics of its replay without and with the
%   constraints tracked as Name. Gains holds the share of trees on which the extended model is at least as fast:
%
%     - actual: as measured;
%     - activation_control: with no fruitless call, which bounds what any guard can gain;
%     - upper_bound: at no cost at all, which bounds what any algorithm can gain.

replay_gains(Pairs, Name, gains{actual: Actual, activation_control: Guarded, upper_bound: Free}) :-
    must_be(list(pair), Pairs),
    (   Pairs == []
    ->  domain_error(non_empty_list, Pairs)
    ;   maplist(gain(Pairs, Name), [cost(0), oracle(0), cost(1)], [Actual, Guarded, Free])
    ).

gain(Pairs, Name, Fiction, Gain) :-
    aggregate_all(count,
                  ( member(Baseline-Extended, Pairs),
                    fictional_seconds(Extended, Name, Fiction, Seconds),
                    Seconds =< Baseline.seconds
                  ),
                  Wins),
    length(Pairs, Count),
    Gain is float(Wins) / Count.

%!  write_replay_results(+File, +Metric:atom, +Instances:list) is det.
%
%   Writes File for `trompo profile`. Metric is `seconds`, `nodes` or `failures`. An instance is a term
%   instance(Name, Labels, Replays), where Replays has Model-Statistics for each model, the baseline first. A model
%   that an instance lacks counts as unsolved there. Tracked times are components of their own, so the page's sliders
%   make the fictional propagators.

write_replay_results(File, Metric, Instances) :-
    must_be(oneof([seconds, nodes, failures]), Metric),
    must_be(list, Instances),
    maplist(instance_row, Instances, Rows),
    distinct_answers(Label, ( member(row(_, Own, _), Rows), member(Label, Own) ), Labels),
    distinct_answers(Model, ( member(row(_, _, Replays), Rows), member(Model-_, Replays) ), Models),
    (   Models = [Baseline|_]
    ->  true
    ;   domain_error(non_empty_list, Instances)
    ),
    findall(Name, member(row(Name, _, _), Rows), Names),
    maplist(label_indices(Labels), Rows, Indices),
    maplist(model_data(Metric, Rows), Models, Data),
    text(Metric, Title),
    write_results(File, results{metric: Title, labels: Labels, instances: Indices, names: Names,
                                baselines: [Baseline], data: Data}).

instance_row(Instance, row(Text, LabelTexts, Named)) :-
    (   subsumes_term(instance(_, _, _), Instance)
    ->  Instance = instance(Name, Labels, Replays)
    ;   type_error(instance, Instance)
    ),
    must_be(list, Labels),
    must_be(list(pair), Replays),
    maplist(text, [Name|Labels], [Text|LabelTexts]),
    maplist(named_replay, Replays, Named).

named_replay(Model-Statistics, Text-Statistics) :-
    must_be(dict, Statistics),
    text(Model, Text).

text(Term, Text) :-
    format(string(Text), "~w", [Term]).

distinct_answers(Template, Goal, Answers) :-
    findall(Template, Goal, All),
    list_to_set(All, Answers).

label_indices(Labels, row(_, Own, _), Indices) :-
    findall(Index, ( nth0(Index, Labels, Label), memberchk(Label, Own) ), Indices).

model_data(Metric, Rows, Model, Model-Components) :-
    maplist(row_parts(Metric, Model), Rows, PartsByRow),
    distinct_answers(Name, ( member(Parts, PartsByRow), is_list(Parts), member(Name-_, Parts) ), Names),
    findall(Name-Values, ( member(Name, Names), maplist(part_value(Name), PartsByRow, Values) ), Components).

row_parts(Metric, Model, row(_, _, Replays), Parts) :-
    (   memberchk(Model-Statistics, Replays)
    ->  findall(Part, tracked_part(Metric, Statistics, Part), Tracked),
        aggregate_all(sum(Value), member(_-Value, Tracked), Sum),
        Rest is max(0, Statistics.Metric - Sum),
        Parts = [search-Rest|Tracked]
    ;   Parts = unsolved
    ).

tracked_part(seconds, Statistics, Component-Seconds) :-
    get_dict(tracked, Statistics, Tracked),
    get_dict(Name, Tracked, Costs),
    member(Key-Words, [pruning_seconds-'calls that prune', fruitless_seconds-'fruitless calls', upkeep_seconds-upkeep]),
    get_dict(Key, Costs, Seconds),
    atomic_list_concat([Name, ': ', Words], Component).

part_value(Name, Parts, Value) :-
    (   Parts == unsolved
    ->  Value = null
    ;   memberchk(Name-Found, Parts)
    ->  Value = Found
    ;   Value = 0
    ).
