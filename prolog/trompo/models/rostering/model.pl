:- module(trompo_rostering_model,
          [ roster_plan/2,              % +Problem, -Plan
            roster/4,                   % +Plan, +Prices, ?Rows, -Cost
            valid_row/2,                % +Employee, ?Cells
            roster_cost/3,              % +Plan, +Rows, -Cost
            no_prices/2,                % +Plan, -Prices
            priced_costs/4,             % +Scale, +Employee, +Prices, -Costs
            row_cost/3                  % +Costs, +Cells, -Total
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, maplist/4, maplist/5]).
:- use_module(library(lists), [append/2, append/3, member/2, nth0/3, numlist/3, sum_list/2]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../../trompo').
:- use_module('../timetable/cells').
:- use_module('../timetable/domains', [cell_domains/3]).
:- use_module(contract).
:- set_prolog_flag(optimise, true).

/** <module> The model of a roster

Each employee's row keeps its contract. The cost is the weight of the unmet wishes, plus a penalty for each employee too
few or too many on a shift.

_Prices_ have a list for each day with an integer for each shift. The employee who works a shift is paid its price, and
the shift is charged it. No roster's cost changes, but with good prices the cheapest rows and the cheapest covers add
up to nearly the optimum, so propagation sees much further. Prices are in units of 1/Scale, which is a key of the plan.
*/

%!  roster(+Plan:dict, +Prices:list(list(integer)), ?Rows:list(list), -Cost) is semidet.
%
%   Posts all but the house rules that link cells. A row that is given whole is taken to keep its contract.

roster(Plan, Prices, Rows, Cost) :-
    Scale = Plan.scale,
    maplist(employee_row(Scale, Prices), Plan.employees, Rows, RowCosts),
    transpose(Rows, Columns),
    maplist(day_cover(Scale), Plan.demands, Prices, Columns, CoverCosts),
    append([RowCosts|CoverCosts], Costs),
    Cost #>= 0,
    sum(Costs, #=, Scale * Cost).

employee_row(Scale, Prices, Employee, Cells, Total) :-
    priced_costs(Scale, Employee, Prices, Costs),
    (   ground(Cells)
    ->  row_cost(Costs, Cells, Total)
    ;   cells_in(Cells, Employee.domains),
        keeps_contract(Employee.contract, Cells, Costs, Total)
    ).

%!  valid_row(+Employee:dict, ?Cells:list) is semidet.
%
%   Posts the hard rules alone.

valid_row(Employee, Cells) :-
    Contract = Employee.contract,
    cells_in(Cells, Employee.domains),
    findall(Contract.no_costs, member(_, Employee.domains), Costs),
    keeps_contract(Contract, Cells, Costs, 0).

day_cover(Scale, Demands, Prices, Column, Costs) :-
    length(Demands, ShiftCount),
    numlist(0, ShiftCount, Codes),
    pairs_keys_values(Cardinalities, Codes, [_Resting|Counts]),
    global_cardinality(Column, Cardinalities, [consistency(value)]),
    maplist(shift_cover(Scale), Demands, Prices, Counts, Costs).

shift_cover(Scale, Demand, Price, Count, Cost) :-
    fd_inf(Count, Least),
    fd_sup(Count, Most),
    findall([Some, Charge],
            ( between(Least, Most, Some),
              cover_penalty(Demand, Some, Penalty),
              Charge is Scale * Penalty + Price * Some
            ),
            Charges),
    tuples_in([[Count, Cost]], Charges).

%!  cover_penalty(+Demand, +Count:nonneg, -Penalty:nonneg) is det.
%
%   Demand is demand(Need, UnderWeight, OverWeight), and Count employees work the shift.

cover_penalty(demand(Need, Under, Over), Count, Penalty) :-
    Penalty is max(Under * (Need - Count), Over * (Count - Need)).

%!  priced_costs(+Scale, +Employee:dict, +Prices:list(list(integer)), -Costs:list(list(integer))) is det.
%
%   Costs, for keeps_contract/4, are the weights of the employee's unmet wishes less the prices.

priced_costs(Scale, Employee, Prices, Costs) :-
    maplist(priced_day(Scale), Employee.wish_costs, Prices, Costs).

priced_day(Scale, [WishCost|WishCosts], Prices, [Cost|Costs]) :-
    Cost is Scale * WishCost,
    priced_shifts(WishCosts, Prices, Scale, Costs).

priced_shifts([], [], _, [0, 0, 0]).
priced_shifts([WishCost|WishCosts], [Price|Prices], Scale, [Cost|Costs]) :-
    Cost is Scale * WishCost - Price,
    priced_shifts(WishCosts, Prices, Scale, Costs).

%!  row_cost(+Costs:list(list(integer)), +Cells:list(nonneg), -Total:integer) is det.

row_cost(Costs, Cells, Total) :-
    foldl(add_cell_cost, Costs, Cells, 0, Total).

add_cell_cost(Costs, Cell, Sum0, Sum) :-
    nth0(Cell, Costs, Cost),
    Sum is Sum0 + Cost.

%!  roster_cost(+Plan:dict, +Rows:list(list(nonneg)), -Cost:nonneg) is det.

roster_cost(Plan, Rows, Cost) :-
    maplist(unmet_weight, Plan.employees, Rows, WishCosts),
    transpose(Rows, Columns),
    maplist(day_penalty, Plan.demands, Columns, Penalties),
    append(WishCosts, Penalties, Costs),
    sum_list(Costs, Cost).

unmet_weight(Employee, Cells, Weight) :-
    row_cost(Employee.wish_costs, Cells, Weight).

day_penalty(Demands, Column, Total) :-
    foldl(add_penalty(Column), Demands, 1-0, _-Total).

add_penalty(Column, Demand, Code-Sum0, Next-Sum) :-
    occurrences(Column, Code, Count),
    cover_penalty(Demand, Count, Penalty),
    Sum is Sum0 + Penalty,
    Next is Code + 1.

%!  no_prices(+Plan:dict, -Prices:list(list(integer))) is det.

no_prices(Plan, Prices) :-
    maplist(maplist(zero), Plan.demands, Prices).

zero(_, 0).

%!  roster_plan(+Problem:dict, -Plan:dict) is semidet.
%
%   Plan is Problem with what every search needs. Fails if the house rules contradict each other or the absences.
%
%     - employees: dicts with the `worker`, the `contract`, the `domains` of the cells, and `wish_costs`: for each day,
%       the weight of the wishes that a day off leaves unmet, and then that each shift does;
%     - demands: for each day and shift, a term for cover_penalty/3;
%     - linking: the house rules that the domains do not express;
%     - scale: as fine as lets the cost of a row fit a machine integer.

roster_plan(Problem, Problem.put(_{employees: Employees, demands: Demands, linking: Linking, scale: Scale})) :-
    cell_domains(Problem, Domains, Linking),
    length(Problem.ids, Count),
    findall(Worker-(Day-Wish), ( member(Wish, Problem.wishes), Wish = wish(Worker, Day, _, _, _) ), Wishes),
    by_position(Count, Wishes, WishesByWorker),
    numlist(1, Count, Workers),
    pairs_keys_values(Keys, Workers, Problem.terms),
    maplist(employee(Problem), Keys, Domains, WishesByWorker, Employees),
    findall(Day-(Code-demand(Need, Under, Over)), member(cover(Day, Code, Need, Under, Over), Problem.cover), Cover),
    by_position(Problem.days, Cover, CoverByDay),
    length(Problem.shifts, ShiftCount),
    maplist(day_demands(ShiftCount), CoverByDay, Demands),
    aggregate_all(max(Weight), some_weight(Problem, Weight), Heaviest),
    price_scale(Problem.days, Heaviest, Scale).

%   Prices are in thousandths, or coarser where the scaled cost of a row would come near the limit of 32-bit engines.
price_scale(Days, Heaviest, Scale) :-
    Scale is max(1, min(1000, (1 << 27) // (Days * Heaviest))).

some_weight(_, 1).
some_weight(Problem, Weight) :-
    member(cover(_, _, _, Under, Over), Problem.cover),
    Weight is Under + Over.
some_weight(Problem, Weight) :-
    member(wish(_, _, _, _, Weight), Problem.wishes).

employee(Problem, Worker-Terms, Domains, Wishes,
         employee{worker: Worker, terms: Terms, contract: Contract, domains: Domains, wish_costs: WishCosts}) :-
    employee_contract(Problem, Terms, Contract),
    by_position(Problem.days, Wishes, WishesByDay),
    length(Problem.shifts, ShiftCount),
    numlist(0, ShiftCount, Cells),
    maplist(zero, Cells, None),
    maplist(day_wish_costs(Cells, None), WishesByDay, WishCosts).

day_wish_costs(Cells, None, Wishes, WishCosts) :-
    foldl(add_wish(Cells), Wishes, None, WishCosts).

add_wish([], _, [], []).
add_wish([Cell|Cells], Wish, [Before|Befores], [After|Afters]) :-
    Wish = wish(_, _, Sense, Code, Weight),
    (   ( Cell == Code -> Sense == off ; Sense == on )
    ->  After is Before + Weight
    ;   After = Before
    ),
    add_wish(Cells, Wish, Befores, Afters).

day_demands(ShiftCount, Given, Demands) :-
    by_position(ShiftCount, Given, ByShift),
    maplist(given_demand, ByShift, Demands).

given_demand([], demand(0, 0, 0)).
given_demand([Demand], Demand).
