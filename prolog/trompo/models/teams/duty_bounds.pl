:- module(trompo_teams_duty_bounds,
          [ empty_cache/1,              % -Cache
            duty_bounds/3,              % +Cache, +Groups, -Bounds
            work_on_duty/5              % +Problem, +Run, +Groups, +Cache0, -Cache
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/3, last/2]).
:- use_module('../../../trompo').
:- use_module('../run', [seconds_left/2]).
:- use_module('../search', [run_labeling/4]).
:- use_module(duty, [loosened_groups/2, shared_duty/3]).

/** <module> What is known of the cost of each duty

The cache is keyed by groups of days, so duties that are alike are solved once. Its values are
bounds(Least, Best, Visits): no solution costs less than Least, which is `impossible` if there is none at all; Best is
`none` or Cost-shares(Codes, Shares); and each visit searches longer than the one before.
*/

%!  empty_cache(-Cache) is det.

empty_cache(Cache) :-
    empty_assoc(Cache).

%!  duty_bounds(+Cache, +Groups:list(pair), -Bounds) is det.

duty_bounds(Cache, Groups, bounds(Least, Best, Visits)) :-
    cached_bounds(Cache, Groups, bounds(Own, Best, Visits)),
    loosened_groups(Groups, Loose),
    cached_bounds(Cache, Loose, bounds(Inherited, _, _)),
    (   Own @> Inherited                % an atom comes after every number
    ->  Least = Own
    ;   Least = Inherited
    ).

cached_bounds(Cache, Groups, Bounds) :-
    (   get_assoc(Groups, Cache, Known)
    ->  Bounds = Known
    ;   Bounds = bounds(0, none, 0)
    ).

%!  work_on_duty(+Problem:dict, +Run, +Groups:list(pair), +Cache0, -Cache) is det.

work_on_duty(Problem, Run, Groups, Cache0, Cache) :-
    (   duty_bounds(Cache0, Groups, Bounds),
        closed(Bounds)
    ->  Cache = Cache0
    ;   loosened_groups(Groups, Loose),
        foldl(visit(Problem, Run), [Loose, Groups], Cache0, Cache)
    ).

closed(bounds(impossible, _, _)).
closed(bounds(Cost, Cost-_, _)).

visit(Problem, Run, Groups, Cache0, Cache) :-
    duty_bounds(Cache0, Groups, Bounds0),
    Bounds0 = bounds(_, _, Visits0),
    Visits is Visits0 + 1,
    (   closed(Bounds0)
    ->  Cache = Cache0
    ;   (   findall(Found, searched(Problem, Run, Groups, Bounds0, Found), [bounds(Least, Best, _)])
        ->  true
        ;   Least-Best = impossible-none
        ),
        put_assoc(Groups, Cache0, bounds(Least, Best, Visits), Cache)
    ).

searched(Problem, Run, Groups, bounds(Least0, Best, Visits), Bounds) :-
    shared_duty(Problem, Groups, Model),
    Cost = Model.cost,
    Cost #>= Least0,
    fd_inf(Cost, Least),
    foldl(probe(Run, Model),
          [lower_bound-auto, lower_bound-learning, any-auto, any-learning, halfway-auto, halfway-learning],
          bounds(Least, Best, Visits), Bounds).

%   Searches for a cost up to the limit that Aim sets. The optimum is usually the lower bound itself, where it is found
%   far sooner than by branch and bound from above.
probe(Run, Model, Aim-Engine, Bounds0, Bounds) :-
    Bounds0 = bounds(Least, Best, Visits),
    (   ( closed(Bounds0) ; seconds_left(Run, 0.0) )
    ->  Bounds = Bounds0
    ;   cost_limit(Aim, Model, Least, Best, Limit),
        (   findall(Status-Found, below(Run, Model, Engine, Visits, Least..Limit, Status, Found), [Status-Found])
        ->  improved(Status, Found, Bounds0, Bounds)
        ;   fd_sup(Model.cost, Limit)
        ->  Bounds = bounds(impossible, none, Visits)
        ;   Above is Limit + 1,
            Bounds = bounds(Above, Best, Visits)
        )
    ).

cost_limit(lower_bound, _, Least, _, Least).
cost_limit(any, Model, _, Best, Limit) :-
    (   Best = Cost-_
    ->  Limit is Cost - 1
    ;   fd_sup(Model.cost, Limit)
    ).
cost_limit(halfway, Model, Least, Best, Limit) :-
    cost_limit(any, Model, Least, Best, Highest),
    Limit is (Least + Highest) // 2.

improved(unknown, _, Bounds, Bounds).
improved(feasible, Best, bounds(Least, _, Visits), bounds(Least, Best, Visits)).
improved(optimal, Cost-Shares, bounds(_, _, Visits), bounds(Cost, Cost-Shares, Visits)).

below(Run, Model, Engine, Visits, Range, Status, Found) :-
    _{codes: Codes, shares: Shares, tallies: Tallies, hours: Hours, cost: Cost} :< Model,
    Cost in Range,
    allowed_failures(Visits, Failures),
    strategy(Engine, Visits, Tallies, Hours, Strategy),
    term_variables([Tallies, Hours, Shares], Variables),
    run_labeling(Run, [minimize(Cost), engine(Engine), fail_limit(Failures), threads(1), progress(false)|Strategy],
                 Variables, Status),
    (   Status == unknown
    ->  Found = none
    ;   Found = Cost-shares(Codes, Shares)
    ).

%   The first visit is brief, since most duties are easy or not needed. Each later one is three times as long, which
%   bounds the work that is repeated. The cap keeps the number within a machine word.
allowed_failures(Visits, Failures) :-
    Failures is 300 * 3 ** min(Visits, 25).

strategy(learning, _, _, _, []).
strategy(auto, Visits, Tallies, _, [phases(Phases), dom_w_deg, random_value(Visits), restart(luby(30))]) :-
    last(Tallies, Extra),
    term_variables(Extra, First),
    term_variables(Tallies, Counts),
    Phases = [phase(First, [down]), phase(Counts, [dom_w_deg, random_value(Visits)])].
