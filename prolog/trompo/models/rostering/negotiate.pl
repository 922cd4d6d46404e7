:- module(trompo_rostering_negotiate,
          [ first_roster/3,             % +Plan, +Run, -Outcome
            negotiate/6,                % +Plan, +Run, +Prices0, +Role, -Prices, +Until
            crew_roles/3                % +Plan, +Threads, -Roles
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2, min_member/2, nth0/4, nth1/3, nth1/4, same_length/2]).
:- use_module(library(random), [random_permutation/2]).
:- use_module('../run').
:- use_module('../timetable/cells', [cells_in/2]).
:- use_module(model, [no_prices/2, roster_cost/3, row_cost/3]).
:- use_module(rows).
:- autoload('../timetable/house_rules', [post_house_rules/4]).
:- set_prolog_flag(optimise, true).

/** <module> Large-neighbourhood search, one row at a time, led by prices

Each employee in turn takes the row that pays best. At the true penalties that soon stalls: nobody leaves a shift that
just has its cover, though another would gladly fill it. So a shift offers its price instead, plus a _pressure_ times
its shortage; after each sweep the prices of short shifts rise and those of crowded ones fall; and the pressure grows
until the offers are the true penalties. This is the method of multipliers. Every roster on the way is valid.

The _market_ has a list for each day, with a term slot(Need, Most, Least, Price, Count) for each shift. Most and Least
are the scaled penalties, between which the price stays. Price and Count are changed in place.
*/

%!  first_roster(+Plan:dict, +Run, -Outcome) is det.
%
%   Builds a roster row by row and records it. Outcome is `found`, or stuck(Employee) if no row was found for Employee.

first_roster(Plan, Run, Outcome) :-
    no_prices(Plan, Prices),
    empty_market(Plan, Prices, Market),
    first_rows(Plan.employees, Plan, Run, Market, Rows, Rows, Outcome).

first_rows([], Plan, Run, _, Rows, [], found) :-
    roster_cost(Plan, Rows, Cost),
    record_solution(Run, Cost, Rows).
first_rows([Employee|Employees], Plan, Run, Market, Rows, [Cells|Later], Outcome) :-
    show_progress(Run),
    same_length(Employees, Later),
    offered_costs(Employee.regrets, Market, Plan.scale, 0.05, Costs),
    (   first_row(Plan, Employee, Costs, among_rows(Plan, Rows, Employee.worker), Cells)
    ->  book(Cells, Market, 1, 0, _),
        first_rows(Employees, Plan, Run, Market, Rows, Later, Outcome)
    ;   Outcome = stuck(Employee)
    ).

%   The house rules hold with Cells as the row of Worker. Rows that are not chosen yet stay open.
among_rows(Plan, Rows0, Worker, Cells, Helpers) :-
    (   get_dict(linking, Plan, [])
    ->  Helpers = []
    ;   replace_row(Worker, Cells, Rows0, Rows),
        maplist(open_if_unchosen, Plan.employees, Rows),
        post_house_rules(Plan, Plan.linking, Rows, Added),
        nth1(Worker, Rows, _, Others),
        (   ground(Others)
        ->  Helpers = Added
        ;   Helpers = []
        )
    ).

open_if_unchosen(Employee, Row) :-
    (   var(Row)
    ->  cells_in(Row, Employee.domains)
    ;   true
    ).

replace_row(Worker, Cells, Rows0, Rows) :-
    nth1(Worker, Rows0, _, Others),
    nth1(Worker, Rows, Cells, Others).

%!  negotiate(+Plan:dict, +Run, +Prices0:list(list(integer)), +Role, -Prices:list(list(integer)), +Until:float) is det.
%
%   Improves the recorded roster until the time stamp Until, in cycles of rising pressure that each start at Prices0.
%   Prices are those at the end of the last cycle. Role is `alone`, or one of crew_roles/3.

negotiate(Plan, Run, Prices0, Role, Prices, Until) :-
    best_solution(Run, Cost, Rows),
    empty_market(Plan, Prices0, Market),
    forall(member(Cells, Rows), book(Cells, Market, 1, 0, _)),
    get_time(Start),
    sweeps(0, cycle{plan: Plan, run: Run, market: Market, role: Role, start: Start, until: Until}, Cost-Rows),
    get_time(End),
    (   End + (End - Start) / 2 < Until,
        \+ settled(Run)
    ->  negotiate(Plan, Run, Prices0, Role, Prices, Until)
    ;   maplist(maplist(arg(4)), Market, Prices)
    ).

%!  crew_roles(+Plan:dict, +Threads:positive_integer, -Roles:list) is semidet.
%
%   With Roles, threads share one cycle: each moves its own employees and tells the others, so that sweeps are quicker.
%   Any mix of their rows is a valid roster. Fails if house rules link the rows, or if there are too few to share.

crew_roles(Plan, Threads, Roles) :-
    Plan.linking == [],
    length(Plan.employees, Count),
    Count >= 4 * Threads,
    length(Queues, Threads),
    maplist(message_queue_create, Queues),
    findall(crew(Index, Threads, Own, Others), nth0(Index, Queues, Own, Others), Roles).

in_charge(alone, _).
in_charge(crew(Index, Threads, _, _), Employee) :-
    Employee.worker mod Threads =:= Index.

tell_others(alone, _).
tell_others(crew(_, _, _, Queues), Move) :-
    forall(member(Queue, Queues), thread_send_message(Queue, Move)).

catch_up(Cycle, Roster0, Roster) :-
    (   crew(_, _, Queue, _) = Cycle.role,
        thread_get_message(Queue, Worker-Cells, [timeout(0)])
    ->  nth1(Worker, Cycle.plan.employees, Employee),
        moved(Cycle, Employee, given_row(Cells), _, Roster0, Roster1),
        catch_up(Cycle, Roster1, Roster)
    ;   Roster = Roster0
    ).

given_row(Cells, _, _, Cells).

sweeps(Done, Cycle, Roster0) :-
    _{plan: Plan, run: Run, market: Market, role: Role} :< Cycle,
    (   stage(Cycle, Done, Stage),
        \+ settled(Run)
    ->  include(in_charge(Role), Plan.employees, Own),
        random_permutation(Own, Employees),
        foldl(employee_turn(Cycle, Done), Employees, Roster0-Roster0, Roster-Best),
        record(Run, Best),
        pressure(Stage, Pressure),
        Step is Pressure * 0.15 * 0.15 ** Stage,
        forall(( member(Slots, Market), member(Slot, Slots) ), adjust_price(Step, Slot)),
        Next is Done + 1,
        sweeps(Next, Cycle, Roster)
    ;   true
    ).

record(Run, Cost-Rows) :-
    record_solution(Run, Cost, Rows),
    show_progress(Run).

%   Stage goes from 0 to 1 in a cycle, by the clock. Alone, 300 sweeps are enough, and then a new cycle does more.
stage(Cycle, Done, Stage) :-
    _{role: Role, start: Start, until: Until} :< Cycle,
    get_time(Now),
    Now < Until,
    (   Role == alone
    ->  Stage is max(Done / 300, (Now - Start) / (Until - Start))
    ;   Stage is (Now - Start) / (Until - Start)
    ),
    Stage < 1.

%   As a share of the range of a price. At 2, every offer is at an end of that range.
pressure(Stage, Pressure) :-
    (   Stage < 0.95
    ->  Pressure is 0.005 * 150 ** Stage
    ;   Pressure = 2.0
    ).

%   From one pair of the present and the best roster to the next. Recording makes a copy, so it is done only at times.
employee_turn(Cycle, Done, Employee, Roster0-Best0, Roster-Best) :-
    (   stage(Cycle, Done, Stage)
    ->  _{plan: Plan, run: Run, market: Market, role: Role} :< Cycle,
        pressure(Stage, Pressure),
        catch_up(Cycle, Roster0, Roster1),
        moved(Cycle, Employee, best_row(Plan, Market, Pressure, Employee), Cells, Roster1, Roster),
        tell_others(Role, Employee.worker-Cells),
        min_member(Best, [Best0, Roster1, Roster]),
        (   Employee.worker mod 21 =:= 0
        ->  record(Run, Best)
        ;   true
        )
    ;   Roster-Best = Roster0-Best0
    ).

:- meta_predicate moved(+, +, 3, -, +, -).

%   The employee leaves the market, and comes back with the row of call(Choose, Rows0, Cells0, Cells).
moved(Cycle, Employee, Choose, Cells, Cost0-Rows0, Cost-Rows) :-
    _{plan: Plan, market: Market} :< Cycle,
    _{worker: Worker, regrets: Regrets} :< Employee,
    nth1(Worker, Rows0, Cells0),
    book(Cells0, Market, -1, 0, Freed),
    call(Choose, Rows0, Cells0, Cells),
    book(Cells, Market, 1, Freed, CoverChange),
    maplist(row_cost(Regrets), [Cells0, Cells], [Regret0, Regret]),
    Cost is Cost0 + Regret - Regret0 + CoverChange // Plan.scale,
    replace_row(Worker, Cells, Rows0, Rows).

best_row(Plan, Market, Pressure, Employee, Rows, Cells0, Cells) :-
    row_windows(Plan, Windows),
    foldl(choose_window(Plan, Market, Pressure, Employee, Rows), Windows, Cells0, Cells).

choose_window(Plan, Market, Pressure, Employee, Rows, Window, Cells0, Cells) :-
    Window = window(Skip, Take),
    slice(Market, Skip, Take, _, Slots, _),
    slice(Employee.regrets, Skip, Take, _, Regrets, _),
    offered_costs(Regrets, Slots, Plan.scale, Pressure, Costs),
    (   window_row(Employee, Window, Costs, among_rows(Plan, Rows, Employee.worker), Cells0, Chosen)
    ->  Cells = Chosen
    ;   Cells = Cells0
    ).

empty_market(Plan, Prices, Market) :-
    maplist(maplist(empty_slot(Plan.scale)), Plan.demands, Prices, Market).

empty_slot(Scale, demand(Need, Under, Over), Price, slot(Need, Most, Least, Price, 0)) :-
    Most is Scale * Under,
    Least is -Scale * Over.

%   Puts a row on its shifts (Change is 1) or takes it off them (-1), adding up the change in the scaled penalties.
book([], [], _, Total, Total).
book([Cell|Cells], [Slots|Market], Change, Total0, Total) :-
    (   Cell =:= 0
    ->  Total1 = Total0
    ;   nth1(Cell, Slots, Slot),
        Slot = slot(Need, Most, Least, _, Count0),
        Count is Count0 + Change,
        nb_setarg(5, Slot, Count),
        (   max(Count0, Count) =< Need
        ->  Total1 is Total0 - Change * Most
        ;   Total1 is Total0 - Change * Least
        )
    ),
    book(Cells, Market, Change, Total1, Total).

adjust_price(Step, Slot) :-
    Slot = slot(Need, Most, Least, Price0, Count),
    Price is max(Least, min(Most, Price0 + round(Step * (Most - Least) * (Need - Count)))),
    nb_setarg(4, Slot, Price).

%   A little noise varies the search, and nearly always leaves one cheapest row, which propagation then finds alone.
offered_costs([], [], _, _, []).
offered_costs([[Regret|Regrets]|Days], [Slots|Market], Scale, Pressure, [[Cost|DayCosts]|Costs]) :-
    Cost is Scale * Regret + Scale // 8,
    Seed is random(1 << 30),
    offered_shifts(Regrets, Slots, Scale, Pressure, Seed, DayCosts),
    offered_costs(Days, Market, Scale, Pressure, Costs).

offered_shifts([], [], _, _, _, [0, 0, 0]).
offered_shifts([Regret|Regrets], [slot(Need, Most, Least, Price, Count)|Slots], Scale, Pressure, Seed, [Cost|Costs]) :-
    Offer is max(Least, min(Most, Price + truncate(Pressure * (Most - Least) * (Need - Count - 0.5)))),
    Next is Seed * 48_271 mod 0x7FFFFFFF,       % far cheaper than random/1
    Cost is Scale * Regret - Offer + (Scale * Next) >> 33,
    offered_shifts(Regrets, Slots, Scale, Pressure, Next, Costs).
