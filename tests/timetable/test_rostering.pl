:- use_module(library(trompo), [label/1]).
:- use_module(library(trompo/models/rostering/model),
              [no_prices/2, roster/4, roster_cost/3, roster_plan/2, valid_row/2]).
:- use_module(library(trompo/models/rostering/rows), [no_more/2, row_windows/2, window_row/6]).
:- use_module(library(trompo/models/run), [run_solver/3]).
:- use_module(library(trompo/models/rostering/row_search), [first_roster/3, search_rows/6, shared_roles/3]).
:- use_module(test_support(command), [contains/2]).
:- use_module(solving).

instance_text(Days, Sections, Text) :-
    Names = ['HORIZON', 'SHIFTS', 'STAFF', 'DAYS_OFF', 'SHIFT_ON_REQUESTS', 'SHIFT_OFF_REQUESTS', 'COVER'],
    findall(Line,
            ( member(Name, Names),
              (   atom_concat('SECTION_', Name, Line)
              ;   member(Name-Fields, ['HORIZON'-[Days]|Sections]),
                  atomic_list_concat(Fields, ',', Line)
              )
            ),
            Lines),
    atomic_list_concat(Lines, '\r\n', Text).

random_instance(Seed, Days, Staff, Text) :-
    set_random(seed(Seed)),
    findall(Entry, random_entry(Days, Staff, Entry), Sections),
    instance_text(Days, Sections, Text).

random_entry(_, _, 'SHIFTS'-['E', 480, '']).
random_entry(_, _, 'SHIFTS'-['L', Minutes, Barred]) :-
    random_member(Minutes, [480, 600]),
    random_member(Barred, ['', 'E', 'E|L']).
random_entry(Days, Staff, 'STAFF'-[Id, Limits, Most, Least, Longest, Shortest, Rest, Weekends]) :-
    member(Id, Staff),
    Weeks is max(1, Days // 7),
    maplist(random_between, [0, 1, 3, 1, 1, 0], [4, 3, 8, 3, 3, 1], [Late, Shifts, Longest, Shortest, Rest, Some]),
    format(atom(Limits), "E=~d|L=~d", [Days, Late * Weeks]),
    Least is 480 * Shifts * Weeks,
    Most is Least + 1000,
    Weekends is max(Some, Weeks // 2).
random_entry(Days, Staff, Section-Fields) :-
    Last is Days - 1,
    between(0, Last, Day),
    (   member(Id, Staff),
        maybe(0.08),
        Section-Fields = 'DAYS_OFF'-[Id, Day]
    ;   member(Shift, ['E', 'L']),
        (   member(Section, ['SHIFT_ON_REQUESTS', 'SHIFT_OFF_REQUESTS']),
            member(Id, Staff),
            maybe(0.15),
            random_between(1, 9, Weight),
            Fields = [Id, Day, Shift, Weight]
        ;   maybe(0.9),
            maplist(random_between, [0, 5, 0], [2, 20, 4], Cover),
            Section-Fields = 'COVER'-[Day, Shift|Cover]
        )
    ).

%   The rules as the format states them. Given Row, it checks it.
row_by_definition(Problem, Worker, Row) :-
    length(Row, Problem.days),
    maplist(between(0, 2), Row),
    nth1(Worker, Problem.terms, Terms),
    aggregate_all(sum(Minutes), ( member(Code, Row), memberchk(shift(Code, _, Minutes), Problem.shifts) ), Total),
    between(Terms.least_minutes, Terms.most_minutes, Total),
    forall(member(Worker-Day, Problem.absences), nth1(Day, Row, 0)),
    forall(( nextto(Code, Next, Row), nth1(Code, Problem.successions, Barred) ), \+ memberchk(Next, Barred)),
    forall(member(Code-Most, Terms.most_shifts), ( aggregate_all(count, member(Code, Row), Count), Count =< Most )),
    maplist([Cell, Sign]>>( Sign is sign(Cell) ), Row, Signs),
    clumped(Signs, Runs),
    forall(member(1-Length, Runs), Length =< Terms.longest_run),
    forall(( append([_|_], [Works-Length, _|_], Runs), nth0(Works, [Terms.shortest_rest, Terms.shortest_run], Least) ),
           Length >= Least),
    aggregate_all(count, Week, ( nth0(Index, Signs, 1), Index mod 7 >= 5, Week is Index // 7 ), Weekends),
    Weekends =< Terms.most_weekends.

cost_by_definition(Problem, Rows, Cost) :-
    aggregate_all(sum(Weight), penalty(Problem, Rows, Weight), Cost).

penalty(Problem, Rows, Weight) :-
    member(wish(Worker, Day, Sense, Code, Weight), Problem.wishes),
    nth1(Worker, Rows, Row),
    ( nth1(Day, Row, Code) -> Sense == off ; Sense == on ).
penalty(Problem, Rows, Weight) :-
    member(cover(Day, Code, Need, Under, Over), Problem.cover),
    aggregate_all(count, ( member(Row, Rows), nth1(Day, Row, Code) ), Count),
    Weight is Under * max(0, Need - Count) + Over * max(0, Count - Need).

pair_agrees(Seed, Options, Test) :-
    random_instance(Seed, 4, [a, b], Text),
    problem_from(rostering, Text, [], Problem),
    findall(Rows, ( member(Worker, [1, 2]), findall(Row, row_by_definition(Problem, Worker, Row), Rows) ), Choices),
    solved(rostering, Text, Options, Result),
    (   aggregate_all(min(Cost),
                      ( maplist(member, Pair, Choices), call(Test, Pair), cost_by_definition(Problem, Pair, Cost) ),
                      Optimum)
    ->  _{status: optimal, objective: Optimum, solution: Found} :< Result,
        maplist(memberchk, Found, Choices),
        call(Test, Found),
        cost_by_definition(Problem, Found, Optimum)
    ;   _{status: infeasible, reasons: [_|_]} :< Result
    ).

anything(_).

rule("house_rule(early, T) :- worker_row(T, a, Row), shift_code(T, 'E', E), Row ins 0\\/E.", first_is_never_late).
rule("house_rule(same, T) :- worker_rows(T, [Row, Row]).", same_rows).
rule("house_rule(one, T) :- day_column(T, 1, [A, B]), A #= 0 #\\ B #= 0.", one_on_day_one).

first_is_never_late([Row, _]) :- \+ memberchk(2, Row).
same_rows([Row, Row]).
one_on_day_one([[_, A|_], [_, B|_]]) :- sign(A) + sign(B) =:= 1.

week(Terms, More, Text) :-
    instance_text(7, ['SHIFTS'-['D', 480, ''], 'STAFF'-['A'|Terms], 'COVER'-[0, 'D', 1, 100, 1]|More], Text).

:- begin_tests(rostering).

test(same_rows_as_the_definition, [forall(between(1, 24, Seed)), true(Found == Expected)]) :-
    Days is 5 + Seed mod 4,
    random_instance(Seed, Days, [a], Text),
    problem_from(rostering, Text, [], Problem),
    findall(Row, row_by_definition(Problem, 1, Row), Expected),
    roster_plan(Problem, Plan),
    [Employee] = Plan.employees,
    findall(Row, ( valid_row(Employee, Row), label(Row) ), Found).

test(prices_change_no_cost, [forall(between(1, 10, Seed))]) :-
    random_instance(Seed, 3, [a, b], Text),
    problem_from(rostering, Text, [], Problem),
    roster_plan(Problem, Plan),
    findall([A, B], ( between(1, 3, _), random_between(-900, 9000, A), random_between(-900, 9000, B) ), Prices),
    findall(Rows-Cost, ( roster(Plan, Prices, Rows, Cost), append(Rows, Cells), label(Cells) ), Found),
    findall(Rows-Cost, ( maplist(row_by_definition(Problem), [1, 2], Rows), cost_by_definition(Problem, Rows, Cost) ),
            Expected),
    assertion(Found == Expected).

test(same_optimum_as_brute_force, [forall(between(1, 20, Seed))]) :-
    pair_agrees(Seed, [], anything).

test(same_optimum_under_a_house_rule, [forall(( rule(Text, Test), between(31, 36, Seed) ))]) :-
    rules_option(Text, Option),
    pair_agrees(Seed, [Option], Test).

test(windows_keep_a_long_row_valid, [forall(member(Seed-Days, [1-91, 2-90, 3-120, 4-182]))]) :-
    random_instance(Seed, Days, [a], Text),
    problem_from(rostering, Text, [], Problem),
    roster_plan(Problem, Plan),
    run_solver(begun(Plan), [], Result),
    [First] = Result.solution,
    findall(Window, ( between(1, 3, _), row_windows(Plan, Windows), member(Window, Windows) ), All),
    foldl(random_change(Plan), All, First, Last),
    First \== Last,
    roster_cost(Plan, [Last], Cost),
    cost_by_definition(Problem, [Last], Cost).

begun(Plan, Run) :-
    first_roster(Plan, Run, found).

random_change(Plan, window(Skip, Take), Row0, Row) :-
    findall([0, A, B, 0, 0, 0], ( between(1, Take, _), random_between(-99, 99, A), random_between(-99, 99, B) ), Costs),
    [Employee] = Plan.employees,
    window_row(Employee, window(Skip, Take), Costs, no_more, Row0, Row),
    row_by_definition(Plan, 1, Row).

%   However far the threads get, what they record must be valid and cost what they say.
test(threads_that_share_a_cycle_agree_on_the_cost) :-
    random_instance(5, 63, [a, b, c, d, e, f, g, h], Text),
    problem_from(rostering, Text, [], Problem),
    roster_plan(Problem, Plan),
    run_solver(shared_cycle(Plan), [], Result),
    _{solution: Rows, objective: Cost} :< Result,
    forall(nth1(Worker, Rows, Row), row_by_definition(Problem, Worker, Row)),
    cost_by_definition(Problem, Rows, Cost).

shared_cycle(Plan, Run) :-
    begun(Plan, Run),
    no_prices(Plan, Prices),
    shared_roles(Plan, 2, Roles),
    get_time(Now),
    Until is Now + 0.3,
    findall(search_rows(Plan, Run, Prices, Role, _, Until), member(Role, Roles), Goals),
    concurrent(2, Goals, []).

test(hours_that_an_absence_leaves_no_room_for,
     Reasons == ["A must work at least 40 hours", "A is absent from day 1 to day 3"]) :-
    week(['D=7', 3000, 2400, 7, 1, 1, 1], ['DAYS_OFF'-['A', 1, 2, 3]], Text),
    solved(rostering, Text, [], Result),
    Reasons = Result.reasons.

test(hours_that_the_runs_leave_no_room_for,
     Reasons == [ "A must work at least 32 hours", "A may work no weekends",
                  "A works at most two days in a row and rests at least two days at a time" ]) :-
    week(['D=7', 3000, 1920, 2, 1, 2, 0], [], Text),
    solved(rostering, Text, [], Result),
    Reasons = Result.reasons.

test(faults_in_the_file,
     [ forall(member(Entry-Line-Part,
                     [ ('SHIFTS'-['D', 60])-5-"the shift `D` is listed twice",
                       ('SHIFTS'-['N', 600, 'X'])-5-"unknown shift `X`",
                       ('SHIFTS'-['N', '8h'])-5-"but found `8h`",
                       ('STAFF'-['B', 'D=7', 1, 1])-7-"the number of fields is 4, not 8",
                       ('STAFF'-['B', 'D7', 1, 1, 1, 1, 1, 1])-7-"MaxShifts as in E=14|L=0",
                       ('DAYS_OFF'-['Z', 1])-8-"unknown employee `Z`",
                       ('DAYS_OFF'-['A', 7])-8-"a day, a whole number from 0 to 6",
                       ('SHIFT_ON_REQUESTS'-['A', 1, 'D', -1])-9-"a weight",
                       ('COVER'-[0, 'D', 2, 1, 1])-12-"already given on line 11",
                       ('COVER'-['SECTION_COVERS'])-12-"unknown section"
                     ]))
     ]) :-
    week(['D=7', 3000, 0, 7, 1, 1, 1], [Entry], Text),
    fault_of(problem_from(rostering, Text, [], _), Line, Message),
    contains(Message, Part).

test(files_that_are_no_instance, [ forall(member(Text-Part, [ ""-"SECTION_HORIZON is missing",
                                                              "6 6\n1 2"-"not a shift-scheduling file",
                                                              "SECTION_HORIZON\n7\n"-"SECTION_SHIFTS is missing"
                                                            ]))
                                 ]) :-
    fault_of(problem_from(rostering, Text, [], _), _, Message),
    contains(Message, Part).

:- end_tests(rostering).
