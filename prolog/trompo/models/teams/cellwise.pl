:- module(trompo_teams_cellwise,
          [ team_rules/4,               % +Problem, +Duties, +Teams, +Rows
            fair_team/3,                % +Problem, +Tallies, +Team
            turn_costs/4,               % +Problem, +Teams, +TalliesAndRows:pair, -Costs
            row_tally/3                 % +Problem, +Cells, -Counts
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [last/2, nth1/3, numlist/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../../trompo').
:- use_module('../timetable/cells', [by_position/3, cell_codes/2]).
:- use_module(duty, [day_quotas/4, fair/3]).
:- use_module(rotation, [team_members/3, turn_count/2]).

/** <module> The model of a department, cell by cell

Far slower than counting, and needed only for house rules that relate cells. Teams is a rotation/3.
*/

%!  team_rules(+Problem:dict, +Duties:list, +Teams:list, +Rows:list(list)) is semidet.
%
%   Every shift is covered, by the team on duty, and by the extra worker exactly when that team is short.

team_rules(Problem, Duties, Teams, Rows) :-
    cell_codes(Problem, Codes),
    transpose(Rows, Columns),
    maplist(covered(Codes), Problem.day_shifts, Columns),
    Days =.. [days|Columns],
    maplist(duty_rules(Problem, Teams, Days), Duties).

covered(Codes, Shifts, Column) :-
    length(Column, Workers),
    day_quotas(Codes, Workers, Shifts, Quotas),
    pairs_keys_values(Cardinalities, Codes, Quotas),
    global_cardinality(Column, Cardinalities).

duty_rules(Problem, Teams, Columns, duty(Turn, Team, Days)) :-
    nth1(Turn, Teams, Chosen),
    OnDuty #<==> Chosen #= Team,
    team_members(Problem, Team, Members),
    maplist(day_rules(OnDuty, Members, Columns), Days).

day_rules(OnDuty, Members, Columns, day(Day, Shifts, Present, _)) :-
    arg(Day, Columns, Column),
    maplist(works_only_if(OnDuty, Column), Members),
    last(Column, Extra),
    length(Shifts, Needed),
    (   Present < Needed
    ->  OnDuty #==> Extra #\= 0
    ;   OnDuty #==> Extra #= 0
    ).

works_only_if(OnDuty, Column, Worker) :-
    nth1(Worker, Column, Cell),
    Cell #\= 0 #==> OnDuty.

%!  fair_team(+Problem:dict, +Tallies:list(list), +Team:positive_integer) is semidet.
%
%   Tallies has the row_tally/3 of each worker.

fair_team(Problem, Tallies, Team) :-
    team_items(Problem, Tallies, Team, Own),
    transpose(Own, CountsByCode),
    maplist(fair(Problem), CountsByCode, _).

team_items(Problem, Items, Team, Own) :-
    team_members(Problem, Team, Members),
    maplist(item_of(Items), Members, Own).

item_of(Items, Position, Item) :-
    nth1(Position, Items, Item).

%!  row_tally(+Problem:dict, +Cells:list, -Counts:list) is semidet.
%
%   Counts say how many of Cells hold each code.

row_tally(Problem, Cells, Counts) :-
    cell_codes(Problem, Codes),
    pairs_keys_values(Cardinalities, Codes, Counts),
    global_cardinality(Cells, Cardinalities).

%!  turn_costs(+Problem:dict, +Teams:list, +TalliesAndRows:pair, -Costs:list) is semidet.
%
%   Costs has for each turn the overtime of its team, plus the pay of the extra worker on its days.

turn_costs(Problem, Teams, Tallies-Rows, Costs) :-
    numlist(1, Problem.teams, AllTeams),
    maplist(team_overtime(Problem, Tallies), AllTeams, Overtimes),
    last(Rows, ExtraRow),
    findall(Turn, ( between(1, Problem.days, Day), Turn is (Day - 1) mod Problem.teams + 1 ), Turns),
    pairs_keys_values(Pairs, Turns, ExtraRow),
    turn_count(Problem, Count),
    by_position(Count, Pairs, ExtraCells),
    maplist(turn_cost(Problem.extra_factor, Overtimes), Teams, ExtraCells, Costs).

team_overtime(Problem, Tallies, Team, Overtime) :-
    team_items(Problem, Tallies, Team, Own),
    maplist(worker_overtime(Problem), Own, Overtimes),
    sum(Overtimes, #=, Overtime).

worker_overtime(Problem, Counts, Overtime) :-
    cell_codes(Problem, Lengths),
    scalar_product(Lengths, Counts, #=, Hours),
    Overtime #= max(0, Hours - Problem.due).

turn_cost(Factor, Overtimes, Team, ExtraCells, Cost) :-
    element(Team, Overtimes, Overtime),
    sum(ExtraCells, #=, ExtraHours),
    Cost #= Overtime + Factor * ExtraHours.
