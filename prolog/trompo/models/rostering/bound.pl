:- module(trompo_rostering_bound,
          [ first_ascent/2,             % +Plan, -Ascent
            worth_ascending/2,          % +Ascent, +SecondsLeft
            ascend/5                    % +Plan, +Run, +Ascent0, -Ascent, +Until
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, foldl/6, maplist/3, maplist/4, maplist/5]).
:- use_module(library(lists), [sum_list/2]).
:- use_module('../../../trompo', [transpose/2]).
:- use_module('../run').
:- use_module('../timetable/cells', [occurrences/3]).
:- use_module(model, [no_prices/2, priced_costs/4]).
:- use_module(rows, [cheapest_row/5, no_more/2]).
:- set_prolog_flag(optimise, true).

/** <module> A lower bound, and the prices that give it

At any prices between the penalties, no roster costs less than the cheapest row of each employee plus the price of all
the cover that is needed (Lagrangian relaxation). The prices climb along a running average of the shortages that those
rows leave, as in Barahona and Anbil's volume algorithm (2000).

An _ascent_ is a dict. Its key `prices` has the best prices so far, `value` their scaled bound, `steps` the number of
steps taken, and `over` is true when further steps are of no use.
*/

%   A step aims to close this share of the gap between the bound and the best roster. Below the least, prices have
%   settled; above the most, subgradient steps overshoot.
step_sizes(/* first */ 0.1, /* least */ 0.0005, /* most */ 2.0).

%   The step size grows after each gain, and shrinks after so many steps in a row with none.
step_adaptation(/* growth */ 1.1, /* decay */ 0.66, /* steps */ 10).

%   The weight of the newest shortages in the direction. A small one damps the zigzag of plain subgradients.
averaging_weight(0.03).

%   The bound is too weak to be of use before the first count of steps, and hardly rises after the second.
useful_steps(300).
most_steps(1500).

%!  first_ascent(+Plan:dict, -Ascent:dict) is det.

first_ascent(Plan, Ascent) :-
    no_prices(Plan, Prices),
    step_sizes(StepSize, _, _),
    Ascent = ascent{ prices: Prices, direction: Prices, value: 0, step_size: StepSize, misses: 0, steps: 0, seconds: 0,
                     over: false
                   }.

%!  worth_ascending(+Ascent:dict, +SecondsLeft:float) is semidet.
%
%   The bound may still rise, and there is time for the steps that it takes to be of use.

worth_ascending(Ascent, SecondsLeft) :-
    _{over: false, steps: Steps, seconds: Seconds} :< Ascent,
    useful_steps(Useful),
    (Useful - Steps) * Seconds =< Steps * SecondsLeft.

%!  ascend(+Plan:dict, +Run, +Ascent0:dict, -Ascent:dict, +Until:float) is det.
%
%   Takes steps until the time stamp Until, and records the bounds. Run must have a solution.

ascend(Plan, Run, Ascent0, Ascent, Until) :-
    get_time(Now),
    (   ( Now >= Until ; settled(Run) ; Ascent0.over == true )
    ->  Ascent = Ascent0
    ;   step(Plan, Run, Ascent0, Ascent1)
    ->  get_time(Later),
        Seconds is Ascent0.seconds + Later - Now,
        ascend(Plan, Run, Ascent1.put(seconds, Seconds), Ascent, Until)
    ;   Ascent = Ascent0.put(over, true)
    ).

step(Plan, Run, Ascent0, Ascent) :-
    _{prices: Prices0, direction: Direction0, value: Value0, step_size: StepSize0, steps: Steps0} :< Ascent0,
    _{scale: Scale, demands: Demands} :< Plan,
    best_solution(Run, Cost, _),
    foldl(foldl(add_square(Scale)), Demands, Prices0, Direction0, 0.000001, Norm),
    Length is StepSize0 * (Scale * Cost - Value0) / Norm,
    maplist(maplist(moved_price(Scale, Length)), Demands, Prices0, Direction0, Prices),
    relaxation(Plan, Prices, Value, Shortages),
    Bound is ceiling(Value rdiv Scale),
    record_bound(Run, Bound),
    (   Steps0 =:= 0
    ->  Direction = Shortages
    ;   maplist(maplist(averaged), Direction0, Shortages, Direction)
    ),
    with_step_outcome(Prices, Value, Ascent0, Updated),
    Steps is Steps0 + 1,
    step_sizes(_, Least, _),
    most_steps(Most),
    (   ( Updated.step_size < Least ; Steps >= Most )
    ->  Over = true
    ;   Over = false
    ),
    Ascent = Updated.put(_{direction: Direction, steps: Steps, over: Over}).

%   A price that is pressed against one of its limits does not move, so it does not count.
add_square(Scale, demand(_, Under, Over), Price, Slope, Sum0, Sum) :-
    (   ( Slope > 0, Price >= Scale * Under ; Slope < 0, Price =< -Scale * Over )
    ->  Sum = Sum0
    ;   Sum is Sum0 + Slope * Slope
    ).

moved_price(Scale, Length, demand(_, Under, Over), Price0, Slope, Price) :-
    Price is max(-Scale * Over, min(Scale * Under, Price0 + round(Length * Slope))).

averaged(Slope0, Shortage, Slope) :-
    averaging_weight(Weight),
    Slope is Slope0 + Weight * (Shortage - Slope0).

with_step_outcome(Prices, Value, Ascent0, Ascent) :-
    _{value: Best, step_size: StepSize0, misses: Misses0} :< Ascent0,
    step_adaptation(Growth, Decay, Patience),
    (   Value > Best
    ->  step_sizes(_, _, Most),
        StepSize is min(Most, StepSize0 * Growth),
        Ascent = Ascent0.put(_{prices: Prices, value: Value, step_size: StepSize, misses: 0})
    ;   Misses0 + 1 >= Patience
    ->  StepSize is StepSize0 * Decay,
        Ascent = Ascent0.put(_{step_size: StepSize, misses: 0})
    ;   Misses is Misses0 + 1,
        Ascent = Ascent0.put(misses, Misses)
    ).

relaxation(Plan, Prices, Value, Shortages) :-
    maplist(priced_row(Plan.scale, Prices), Plan.employees, Rows, Leasts),
    sum_list(Leasts, RowsValue),
    foldl(foldl(add_needed), Plan.demands, Prices, RowsValue, Value),
    transpose(Rows, Columns),
    maplist(day_shortages, Plan.demands, Columns, Shortages).

priced_row(Scale, Prices, Employee, Cells, Least) :-
    priced_costs(Scale, Employee, Prices, Costs),
    cheapest_row(Employee, Costs, no_more, Cells, Least).

add_needed(demand(Need, _, _), Price, Sum0, Sum) :-
    Sum is Sum0 + Need * Price.

day_shortages(Demands, Column, Shortages) :-
    foldl(shortage(Column), Demands, Shortages, 1, _).

shortage(Column, demand(Need, _, _), Shortage, Code, Next) :-
    occurrences(Column, Code, Count),
    Shortage is Need - Count,
    Next is Code + 1.
