:- module(trompo_teams_ledger,
          [ empty_ledger/1,             % -Ledger
            duty_standing/3,            % +Ledger, +Groups, -Standing
            work_on_duty/5              % +Problem, +Run, +Groups, +Ledger0, -Ledger
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/3, last/2]).
:- use_module('../../../trompo').
:- use_module('../run', [seconds_left/2]).
:- use_module('../search', [run_labeling/4]).
:- use_module(duty, [loosened_groups/2, shared_duty/3]).

/** <module> What is known of the cost of each duty

The ledger is keyed by groups of days, so duties that are alike are solved once. A _standing_ is
standing(Least, Best, Visits): no solution costs less than Least, which is `impossible` if there is none at all; Best is
`none` or Cost-shares(Codes, Shares); and each visit searches longer than the one before.
*/

%!  empty_ledger(-Ledger) is det.

empty_ledger(Ledger) :-
    empty_assoc(Ledger).

%!  duty_standing(+Ledger, +Groups:list(pair), -Standing) is det.

duty_standing(Ledger, Groups, standing(Least, Best, Visits)) :-
    own_standing(Ledger, Groups, standing(Own, Best, Visits)),
    loosened_groups(Groups, Loose),
    own_standing(Ledger, Loose, standing(Inherited, _, _)),
    (   Own @> Inherited                % an atom comes after every number
    ->  Least = Own
    ;   Least = Inherited
    ).

own_standing(Ledger, Groups, Standing) :-
    (   get_assoc(Groups, Ledger, Known)
    ->  Standing = Known
    ;   Standing = standing(0, none, 0)
    ).

%!  work_on_duty(+Problem:dict, +Run, +Groups:list(pair), +Ledger0, -Ledger) is det.

work_on_duty(Problem, Run, Groups, Ledger0, Ledger) :-
    (   duty_standing(Ledger0, Groups, Standing),
        closed(Standing)
    ->  Ledger = Ledger0
    ;   loosened_groups(Groups, Loose),
        foldl(visit(Problem, Run), [Loose, Groups], Ledger0, Ledger)
    ).

closed(standing(impossible, _, _)).
closed(standing(Cost, Cost-_, _)).

visit(Problem, Run, Groups, Ledger0, Ledger) :-
    duty_standing(Ledger0, Groups, Standing0),
    Standing0 = standing(_, _, Visits0),
    Visits is Visits0 + 1,
    (   closed(Standing0)
    ->  Ledger = Ledger0
    ;   (   findall(Found, searched(Problem, Run, Groups, Standing0, Found), [standing(Least, Best, _)])
        ->  true
        ;   Least-Best = impossible-none
        ),
        put_assoc(Groups, Ledger0, standing(Least, Best, Visits), Ledger)
    ).

searched(Problem, Run, Groups, standing(Least0, Best, Visits), Standing) :-
    shared_duty(Problem, Groups, Model),
    Cost = Model.cost,
    Cost #>= Least0,
    fd_inf(Cost, Least),
    foldl(probe(Run, Model), [floor-gecode, floor-learning, any-gecode, any-learning, halfway-gecode, halfway-learning],
          standing(Least, Best, Visits), Standing).

%   Searches below a ceiling. The optimum is usually at the floor, where it is found far sooner than by descent.
probe(Run, Model, Aim-Engine, Standing0, Standing) :-
    Standing0 = standing(Least, Best, Visits),
    (   ( closed(Standing0) ; seconds_left(Run, 0.0) )
    ->  Standing = Standing0
    ;   ceiling(Aim, Model, Least, Best, Ceiling),
        (   findall(Status-Found, below(Run, Model, Engine, Visits, Least..Ceiling, Status, Found), [Status-Found])
        ->  improved(Status, Found, Standing0, Standing)
        ;   fd_sup(Model.cost, Ceiling)
        ->  Standing = standing(impossible, none, Visits)
        ;   Above is Ceiling + 1,
            Standing = standing(Above, Best, Visits)
        )
    ).

ceiling(floor, _, Least, _, Least).
ceiling(any, Model, _, Best, Ceiling) :-
    (   Best = Cost-_
    ->  Ceiling is Cost - 1
    ;   fd_sup(Model.cost, Ceiling)
    ).
ceiling(halfway, Model, Least, Best, Ceiling) :-
    ceiling(any, Model, Least, Best, Highest),
    Ceiling is (Least + Highest) // 2.

improved(unknown, _, Standing, Standing).
improved(feasible, Best, standing(Least, _, Visits), standing(Least, Best, Visits)).
improved(optimal, Cost-Shares, standing(_, _, Visits), standing(Cost, Cost-Shares, Visits)).

below(Run, Model, Engine, Visits, Range, Status, Found) :-
    _{codes: Codes, shares: Shares, tallies: Tallies, hours: Hours, cost: Cost} :< Model,
    Cost in Range,
    Failures is 300 * 3 ** min(Visits, 25),
    strategy(Engine, Visits, Tallies, Hours, Strategy),
    term_variables([Tallies, Hours, Shares], Variables),
    run_labeling(Run, [minimize(Cost), engine(Engine), fail_limit(Failures), threads(1), progress(false)|Strategy],
                 Variables, Status),
    (   Status == unknown
    ->  Found = none
    ;   Found = Cost-shares(Codes, Shares)
    ).

strategy(learning, _, _, _, []).
strategy(gecode, Visits, Tallies, _, [phases(Phases), dom_w_deg, random_value(Visits), restart(luby(30))]) :-
    last(Tallies, Extra),
    term_variables(Extra, First),
    term_variables(Tallies, Counts),
    Phases = [phase(First, [down]), phase(Counts, [dom_w_deg, random_value(Visits)])].
