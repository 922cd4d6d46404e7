:- module(trompo_rostering_row_search,
          [ first_roster/3,             % +Plan, +Run, -Outcome
            search_rows/6,              % +Plan, +Run, +Prices0, +Role, -Prices, +Until
            shared_roles/3              % +Plan, +Threads, -Roles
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

Each employee in turn takes the cheapest row. At the true costs of cover that soon stalls: nobody leaves a shift that
just has its cover, though another would gladly fill it. So the search uses an augmented Lagrangian. Working a shift
earns its price (the multiplier) plus a penalty factor times its shortage. After each sweep over the employees, the
prices of short shifts rise and those of crowded ones fall. During a cycle the factor grows until the earnings are the
true costs. Every roster on the way is valid.

The _cover state_ has a list for each day, with a term slot(Need, Most, Least, Price, Count) for each shift. Most and
Least are the scaled costs of one employee too few and too many, between which the price stays. Price and Count are
changed in place.
*/

%   The penalty factor, as a share of the range of a price, grows geometrically during a cycle. A small one lets rows
%   move freely, and a large one repairs the cover.
penalty_schedule(/* first */ 0.005, /* growth */ 150).

%   From this progress on, a factor of 2 puts all earnings at the true costs, so a cycle ends in a local optimum.
final_descent(/* progress */ 0.95, /* factor */ 2.0).

%   The first roster has no prices to go by, so only this factor draws its rows to the shifts that are short.
first_roster_penalty(0.05).

%   A price moves by this share of the penalty. The share falls by the same ratio over a cycle, so that prices settle.
price_step(0.15).

%   After so many sweeps by one thread, a new cycle gains more than a longer one.
sweeps_per_cycle(300).

%   Recording copies the roster, so within a sweep it follows only one employee in so many. That still bounds what is
%   lost if a long sweep is cut short.
employees_per_record(21).

%   With fewer, the moves that threads make at the same time would too often be for the same shortage.
least_employees_per_thread(4).

%!  first_roster(+Plan:dict, +Run, -Outcome) is det.
%
%   Builds a roster row by row and records it. Outcome is `found`, or stuck(Employee) if no row was found for Employee.

first_roster(Plan, Run, Outcome) :-
    no_prices(Plan, Prices),
    empty_cover_state(Plan, Prices, CoverState),
    first_rows(Plan.employees, Plan, Run, CoverState, Rows, Rows, Outcome).

first_rows([], Plan, Run, _, Rows, [], found) :-
    roster_cost(Plan, Rows, Cost),
    record_solution(Run, Cost, Rows).
first_rows([Employee|Employees], Plan, Run, CoverState, Rows, [Cells|Later], Outcome) :-
    show_progress(Run),
    same_length(Employees, Later),
    first_roster_penalty(Penalty),
    offered_costs(Employee.wish_costs, CoverState, Plan.scale, Penalty, Costs),
    (   first_row(Plan, Employee, Costs, among_rows(Plan, Rows, Employee.worker), Cells)
    ->  update_cover(Cells, CoverState, 1, 0, _),
        first_rows(Employees, Plan, Run, CoverState, Rows, Later, Outcome)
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

%!  search_rows(+Plan:dict, +Run, +Prices0:list(list(integer)), +Role, -Prices:list(list(integer)), +Until:float) is det.
%
%   Improves the recorded roster until the time stamp Until, in cycles of rising penalty that each start at Prices0.
%   Prices are those at the end of the last cycle. Role is `alone`, or one of shared_roles/3.

search_rows(Plan, Run, Prices0, Role, Prices, Until) :-
    best_solution(Run, Cost, Rows),
    empty_cover_state(Plan, Prices0, CoverState),
    forall(member(Cells, Rows), update_cover(Cells, CoverState, 1, 0, _)),
    get_time(Start),
    Cycle = cycle{plan: Plan, run: Run, cover_state: CoverState, role: Role, start: Start, until: Until},
    sweeps(0, Cycle, Cost-Rows),
    get_time(End),
    (   End + (End - Start) / 2 < Until,
        \+ settled(Run)
    ->  search_rows(Plan, Run, Prices0, Role, Prices, Until)
    ;   maplist(maplist(arg(4)), CoverState, Prices)
    ).

%!  shared_roles(+Plan:dict, +Threads:positive_integer, -Roles:list) is semidet.
%
%   With Roles, threads share one cycle: each moves its own employees and tells the others, so that sweeps are quicker.
%   Any mix of their rows is a valid roster. Fails if house rules link the rows, or if there are too few to share.

shared_roles(Plan, Threads, Roles) :-
    Plan.linking == [],
    length(Plan.employees, Count),
    least_employees_per_thread(Least),
    Count >= Least * Threads,
    length(Queues, Threads),
    maplist(message_queue_create, Queues),
    findall(shared(Index, Threads, Own, Others), nth0(Index, Queues, Own, Others), Roles).

moves_employee(alone, _).
moves_employee(shared(Index, Threads, _, _), Employee) :-
    Employee.worker mod Threads =:= Index.

broadcast_move(alone, _).
broadcast_move(shared(_, _, _, Queues), Move) :-
    forall(member(Queue, Queues), thread_send_message(Queue, Move)).

apply_received_moves(Cycle, Roster0, Roster) :-
    (   shared(_, _, Queue, _) = Cycle.role,
        thread_get_message(Queue, Worker-Cells, [timeout(0)])
    ->  nth1(Worker, Cycle.plan.employees, Employee),
        moved(Cycle, Employee, given_row(Cells), _, Roster0, Roster1),
        apply_received_moves(Cycle, Roster1, Roster)
    ;   Roster = Roster0
    ).

given_row(Cells, _, _, Cells).

sweeps(Done, Cycle, Roster0) :-
    _{plan: Plan, run: Run, cover_state: CoverState, role: Role} :< Cycle,
    (   cycle_progress(Cycle, Done, Progress),
        \+ settled(Run)
    ->  include(moves_employee(Role), Plan.employees, Own),
        random_permutation(Own, Employees),
        foldl(employee_turn(Cycle, Done), Employees, Roster0-Roster0, Roster-Best),
        record(Run, Best),
        penalty_factor(Progress, Penalty),
        price_step(Share),
        Step is Penalty * Share * Share ** Progress,
        forall(( member(Slots, CoverState), member(Slot, Slots) ), adjust_price(Step, Slot)),
        Next is Done + 1,
        sweeps(Next, Cycle, Roster)
    ;   true
    ).

record(Run, Cost-Rows) :-
    record_solution(Run, Cost, Rows),
    show_progress(Run).

%   Progress goes from 0 to 1 in a cycle: by the clock, or, for a thread alone, by the sweeps if that is sooner.
cycle_progress(Cycle, Done, Progress) :-
    _{role: Role, start: Start, until: Until} :< Cycle,
    get_time(Now),
    Now < Until,
    (   Role == alone
    ->  sweeps_per_cycle(Sweeps),
        Progress is max(Done / Sweeps, (Now - Start) / (Until - Start))
    ;   Progress is (Now - Start) / (Until - Start)
    ),
    Progress < 1.

penalty_factor(Progress, Penalty) :-
    final_descent(From, Final),
    (   Progress < From
    ->  penalty_schedule(First, Growth),
        Penalty is First * Growth ** Progress
    ;   Penalty = Final
    ).

%   Chooses the row of Employee again. The accumulator pairs the present roster with the best one of this sweep.
employee_turn(Cycle, Done, Employee, Roster0-Best0, Roster-Best) :-
    (   cycle_progress(Cycle, Done, Progress)
    ->  _{plan: Plan, run: Run, cover_state: CoverState, role: Role} :< Cycle,
        penalty_factor(Progress, Penalty),
        apply_received_moves(Cycle, Roster0, Roster1),
        moved(Cycle, Employee, best_row(Plan, CoverState, Penalty, Employee), Cells, Roster1, Roster),
        broadcast_move(Role, Employee.worker-Cells),
        min_member(Best, [Best0, Roster1, Roster]),
        employees_per_record(Interval),
        (   Employee.worker mod Interval =:= 0
        ->  record(Run, Best)
        ;   true
        )
    ;   Roster-Best = Roster0-Best0
    ).

:- meta_predicate moved(+, +, 3, -, +, -).

%   Takes the employee's row off the cover, and puts on the row that call(Choose, Rows0, Cells0, Cells) gives.
moved(Cycle, Employee, Choose, Cells, Cost0-Rows0, Cost-Rows) :-
    _{plan: Plan, cover_state: CoverState} :< Cycle,
    _{worker: Worker, wish_costs: WishCosts} :< Employee,
    nth1(Worker, Rows0, Cells0),
    update_cover(Cells0, CoverState, -1, 0, Freed),
    call(Choose, Rows0, Cells0, Cells),
    update_cover(Cells, CoverState, 1, Freed, CoverChange),
    maplist(row_cost(WishCosts), [Cells0, Cells], [WishCost0, WishCost]),
    Cost is Cost0 + WishCost - WishCost0 + CoverChange // Plan.scale,
    replace_row(Worker, Cells, Rows0, Rows).

best_row(Plan, CoverState, Penalty, Employee, Rows, Cells0, Cells) :-
    row_windows(Plan, Windows),
    foldl(choose_window(Plan, CoverState, Penalty, Employee, Rows), Windows, Cells0, Cells).

choose_window(Plan, CoverState, Penalty, Employee, Rows, Window, Cells0, Cells) :-
    Window = window(Skip, Take),
    slice(CoverState, Skip, Take, _, Slots, _),
    slice(Employee.wish_costs, Skip, Take, _, WishCosts, _),
    offered_costs(WishCosts, Slots, Plan.scale, Penalty, Costs),
    (   window_row(Employee, Window, Costs, among_rows(Plan, Rows, Employee.worker), Cells0, Chosen)
    ->  Cells = Chosen
    ;   Cells = Cells0
    ).

empty_cover_state(Plan, Prices, CoverState) :-
    maplist(maplist(empty_slot(Plan.scale)), Plan.demands, Prices, CoverState).

empty_slot(Scale, demand(Need, Under, Over), Price, slot(Need, Most, Least, Price, 0)) :-
    Most is Scale * Under,
    Least is -Scale * Over.

%   Puts a row on its shifts (Change is 1) or takes it off them (-1), adding up the change in the scaled penalties.
update_cover([], [], _, Total, Total).
update_cover([Cell|Cells], [Slots|CoverState], Change, Total0, Total) :-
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
    update_cover(Cells, CoverState, Change, Total1, Total).

adjust_price(Step, Slot) :-
    Slot = slot(Need, Most, Least, Price0, Count),
    Price is max(Least, min(Most, Price0 + round(Step * (Most - Least) * (Need - Count)))),
    nb_setarg(4, Slot, Price).

%   A little noise varies the search, and nearly always leaves one cheapest row, which propagation then finds alone.
%   It is below Scale / 4 for a shift, and a day off gets its mean.
offered_costs([], [], _, _, []).
offered_costs([[WishCost|WishCosts]|Days], [Slots|CoverState], Scale, Penalty, [[Cost|DayCosts]|Costs]) :-
    Cost is Scale * WishCost + Scale // 8,
    Seed is random(1 << 30),
    offered_shifts(WishCosts, Slots, Scale, Penalty, Seed, DayCosts),
    offered_costs(Days, CoverState, Scale, Penalty, Costs).

offered_shifts([], [], _, _, _, [0, 0, 0]).
offered_shifts([WishCost|WishCosts], [slot(Need, Most, Least, Price, Count)|Slots], Scale, Penalty, Seed,
               [Cost|Costs]) :-
    Offer is max(Least, min(Most, Price + truncate(Penalty * (Most - Least) * (Need - Count - 0.5)))),
    Next is Seed * 48_271 mod 0x7FFFFFFF,       % Lehmer's generator, far cheaper than random/1
    Cost is Scale * WishCost - Offer + (Scale * Next) >> 33,
    offered_shifts(WishCosts, Slots, Scale, Penalty, Next, Costs).
