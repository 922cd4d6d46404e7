:- module(trompo_profile_curves,
          [ performance_profile/3,      % +Results, +Options, -Profile
            share_within/3,             % +Curve, +Tau, -Share
            curve_steps/2,              % +Curve, -Steps
            geometric_mean_ratio/2      % +Curve, -Mean
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, include/3, maplist/3, maplist/4]).
:- use_module(library(lists), [clumped/2, member/2, nth0/3]).
:- use_module(library(option), [option/3]).

/** <module> Performance profiles

F(tau) is the share of instances on which a solver's metric is at most tau times that of the best baseline: equation 2.1
of Van Cauwelaert's 2018 thesis, after Dolan and More. page.js does the same sums in the browser, and the tests compare
the two.
*/

%!  performance_profile(+Results:dict, +Options:list, -Profile:dict) is det.
%
%   Profile has `metric`, `baselines`, the number of `instances` that the filters keep out of `total`, and `curves`:
%   for each solver a term curve(Solver, Solved, Ratios), with a ratio for each instance kept, perhaps infinite.
%   Options:
%
%     - baselines(Solvers), by default those of Results;
%     - without_labels(Labels): leave out the instances that carry any of these;
%     - reductions(List) of reduce(Solver, Component, Percent);
%     - min_baseline(Metric): leave out the instances on which a baseline measured less;
%     - unsolved(Metric): a solver that measured more did not solve the instance.
%
%   Both thresholds look at what was measured, since a reduction cannot finish a run that was cut short.

performance_profile(Results, Options, Profile) :-
    _{metric: Metric, labels: Labels, instances: Instances, baselines: Default, data: Data} :< Results,
    option(baselines(Baselines), Options, Default),
    option(without_labels(Unwanted), Options, []),
    option(min_baseline(Least), Options, 0),
    maplist(solver_totals(Options), Data, Totals),
    least_totals(Baselines, Totals, Best),
    findall(Index, ( nth0(Index, Labels, Label), memberchk(Label, Unwanted) ), UnwantedIndices),
    maplist(reference(UnwantedIndices, Least), Instances, Best, References),
    maplist(curve(References), Totals, Curves),
    length(Instances, Total),
    aggregate_all(count, member(kept(_), References), Kept),
    Profile = profile{metric: Metric, baselines: Baselines, instances: Kept, total: Total, curves: Curves}.

%   Each total is a pair: the sum of the components as measured, and the sum after the reductions of Options.
solver_totals(Options, Solver-Components, Solver-Totals) :-
    option(reductions(Reductions), Options, []),
    option(unsolved(Most), Options, inf),
    Components = [_-Values|_],
    findall(0.0-0.0, member(_, Values), Zeros),
    foldl(add_component(Reductions, Solver), Components, Zeros, Sums),
    maplist(solved_total(Most), Sums, Totals).

add_component(Reductions, Solver, Component-Values, Sums0, Sums) :-
    (   memberchk(reduce(Solver, Component, Percent), Reductions)
    ->  Factor is (100 - Percent) / 100.0
    ;   Factor = 1.0
    ),
    maplist(add_value(Factor), Values, Sums0, Sums).

add_value(Factor, Value, Sum0, Sum) :-
    (   number(Value),
        Sum0 = Measured0-Reduced0
    ->  Measured is Measured0 + Value,
        Reduced is Reduced0 + Factor * Value,
        Sum = Measured-Reduced
    ;   Sum = null
    ).

solved_total(Most, Sum, Measured-Reduced) :-
    (   Sum = Measured-Finite
    ->  ( at_most(Measured, Most) -> Reduced = Finite ; Reduced is inf )
    ;   Measured is inf,
        Reduced is inf
    ).

%   Forgives the rounding of sums such as 0.1 + 0.2.
at_most(Value, Limit) :-
    (   Value =< Limit
    ->  true
    ;   Value < inf,
        Value * (1 - 1.0e-12) =< Limit
    ).

least_totals(Baselines, Totals, Best) :-
    findall(Column, ( member(Solver-Column, Totals), memberchk(Solver, Baselines) ), [First|Others]),
    foldl(maplist(lesser_total), Others, First, Best).

lesser_total(Measured1-Reduced1, Measured2-Reduced2, Measured-Reduced) :-
    msort([Measured1, Measured2], [Measured, _]),
    msort([Reduced1, Reduced2], [Reduced, _]).

reference(Unwanted, Least, Indices, Measured-Reduced, Reference) :-
    (   at_most(Least, Measured),
        \+ ( member(Index, Indices), memberchk(Index, Unwanted) )
    ->  Reference = kept(Reduced)
    ;   Reference = left_out
    ).

curve(References, Solver-Totals, curve(Solver, Solved, Ratios)) :-
    maplist(against, References, Totals, All),
    exclude(==(left_out), All, Pairs),
    aggregate_all(count, ( member(Value/_, Pairs), Value < inf ), Solved),
    maplist(ratio, Pairs, Ratios).

against(left_out, _, left_out).
against(kept(Best), _-Value, Value/Best).

ratio(Value/Best, Ratio) :-
    (   Value =:= inf
    ->  Ratio is inf
    ;   Value =:= Best
    ->  Ratio = 1.0
    ;   Best =:= 0
    ->  Ratio is inf
    ;   Best =:= inf
    ->  Ratio = 0.0
    ;   Ratio is Value / Best
    ).

%!  share_within(+Curve, +Tau:number, -Share:float) is det.
%
%   Share is F(Tau), or 0 when there is no instance.

share_within(curve(_, _, Ratios), Tau, Share) :-
    aggregate_all(count, ( member(Ratio, Ratios), at_most(Ratio, Tau) ), Count),
    length(Ratios, Length),
    Share is float(Count) / max(1, Length).

%!  curve_steps(+Curve, -Steps:list(pair)) is det.
%
%   Steps holds Tau-F(Tau) for each finite Tau at which F rises, in ascending order.

curve_steps(curve(_, _, Ratios), Steps) :-
    length(Ratios, Length),
    include(>(inf), Ratios, Finite),
    msort(Finite, Sorted),
    clumped(Sorted, Counted),
    foldl(step(Length), Counted, Steps, 0, _).

step(Length, Tau-Count, Tau-Share, Before, After) :-
    After is Before + Count,
    Share is float(After) / Length.

%!  geometric_mean_ratio(+Curve, -Mean:float) is semidet.
%
%   Over the ratios that are neither 0 nor infinite; fails if there is none.

geometric_mean_ratio(curve(_, _, Ratios), Mean) :-
    aggregate_all(count-sum(log(Ratio)), ( member(Ratio, Ratios), Ratio > 0, Ratio < inf ), Count-Sum),
    Count > 0,
    Mean is exp(Sum / Count).
