:- use_module(library(trompo/text/json), [atom_json_dict/3]).
:- use_module(library(trompo), [transpose/2]).
:- use_module(test_support(command), [contains/2]).
:- use_module(solving).

thesis_week(_{ days: 7, teams: 3, team_size: 4, day_kinds: [[20, 22, 24], [24, 24]], calendar: [1, 1, 1, 1, 1, 2, 2],
               absences: [ [1, 1], [2, 1], [5, 1], [5, 6], [6, 1], [6, 6], [7, 1], [7, 6], [10, 1], [10, 6], [11, 1],
                           [11, 6], [12, 1], [12, 6] ],
               extra_period: 3, extra_factor: 2, fairness: 1
             }).

solved_department(Department, Options, Result) :-
    atom_json_dict(Text, Department, []),
    solved(teams, Text, Options, Result).

solved_week(Changes, Options, Result) :-
    thesis_week(Week),
    solved_department(Week.put(Changes), Options, Result).

random_department(Seed, Department) :-
    set_random(seed(Seed)),
    maplist(random_between, [1, 1, 1, 1, 0, 0], [3, 3, 4, 3, 3, 2], [Teams, Size, Days, Period, Factor, Fairness]),
    findall(Shifts, ( between(1, 2, _), random_shifts(Size, Shifts) ), Kinds),
    findall(Kind, ( between(1, 3, _), random_between(1, 2, Kind) ), Calendar),
    Workers is Teams * Size + 1,
    findall([Worker, Day], ( between(1, Workers, Worker), between(1, Days, Day), maybe(0.12) ), Absences),
    Department = _{ days: Days, teams: Teams, team_size: Size, day_kinds: Kinds, calendar: Calendar,
                    absences: Absences, extra_period: Period, extra_factor: Factor, fairness: Fairness
                  }.

random_shifts(Size, Shifts) :-
    Most is min(2, Size),
    random_between(1, Most, Count),
    findall(Hours, ( between(1, Count, _), random_member(Hours, [4, 6, 9]) ), Shifts).

%   The definition, day by day. Given Rows, it checks them.
by_definition(Department, Rows, Cost) :-
    _{days: Days, teams: Teams, team_size: Size} :< Department,
    ( nonvar(Rows) -> transpose(Rows, Columns) ; true ),
    numlist(1, Teams, All),
    permutation(All, Rotation),
    numlist(1, Days, Numbers),
    maplist(staffed(Department, Rotation), Numbers, Columns),
    transpose(Columns, Rows),
    once(append(Regular, [Extra], Rows)),
    findall(Day, ( nth1(Day, Extra, Shift), Shift > 0 ), Calls),
    forall(nextto(Call, Next, Calls), Next - Call >= Department.extra_period),
    forall(( nth0(A, Regular, RowA), nth0(B, Regular, RowB), A // Size =:= B // Size, A =\= B,
             sort(RowA, Kinds), member(Hours, Kinds) ),
           ( maplist(times_worked(Hours), [RowA, RowB], [InA, InB]), InA - InB =< Department.fairness )),
    maplist(sum_list, [Extra|Regular], [ExtraHours|Totals]),
    sum_list([ExtraHours|Totals], Total),
    aggregate_all(sum(max(0, Own - Total // (Teams * Size))), member(Own, Totals), Overtime),
    Cost is Overtime + Department.extra_factor * ExtraHours.

times_worked(Hours, Row, Count) :-
    aggregate_all(count, member(Hours, Row), Count).

staffed(Department, Rotation, Day, Column) :-
    _{teams: Teams, team_size: Size, calendar: Calendar, day_kinds: Kinds, absences: Absences} :< Department,
    length(Calendar, Period),
    maplist(cyclic(Day), [Teams, Period], [Rotation, Calendar], [Team, Kind]),
    nth1(Kind, Kinds, Shifts),
    Extra is Teams * Size + 1,
    findall(W, ( between(1, Size, I), W is (Team - 1) * Size + I, \+ memberchk([W, Day], Absences) ), Present),
    (   same_length(Shifts, [_|Present])
    ->  \+ memberchk([Extra, Day], Absences),
        Available = [Extra|Present]
    ;   Available = Present
    ),
    length(Column, Extra),
    foldl(taken(Column), Shifts, Available, _),
    term_variables(Column, Resting),
    maplist(=(0), Resting).

cyclic(Day, Length, List, Item) :-
    Index is (Day - 1) mod Length,
    nth0(Index, List, Item).

taken(Column, Hours, Available, Left) :-
    select(Worker, Available, Left),
    nth1(Worker, Column, Hours).

agrees(Department, Test, Result) :-
    (   aggregate_all(min(Cost), ( by_definition(Department, Rows, Cost), call(Test, Rows) ), Optimum)
    ->  _{status: optimal, objective: Optimum, solution: Found} :< Result,
        once(by_definition(Department, Found, Optimum)),
        call(Test, Found)
    ;   _{status: infeasible, reasons: [_|_]} :< Result
    ).

anything(_).

%   Each house rule, and the same as a test of a finished timetable.
rule("house_rule(short, T) :- worker_row(T, 1, Row), Row ins 0..6.", first_has_no_long_shift).
rule("house_rule(opens, T) :- worker_row(T, 1, [Cell|_]), Cell #> 0.", first_opens).
rule("house_rule(less, T) :- worker_rows(T, [A, B|_]), sum(A, #=, Hours), sum(B, #>, Hours).", second_works_more).

first_has_no_long_shift([Row|_]) :- \+ memberchk(9, Row).
first_opens([[Cell|_]|_]) :- Cell > 0.
second_works_more([A, B|_]) :- sum_list(A, Less), sum_list(B, More), Less < More.

:- begin_tests(teams).

test(the_thesis_week_and_longer_periods, [forall(member(Days-Cost, [7-133, 21-130, 364-130]))]) :-
    thesis_week(Week),
    solved_week(_{days: Days}, [], Result),
    _{status: optimal, objective: Cost, solution: Rows} :< Result,
    once(by_definition(Week.put(days, Days), Rows, Cost)).

test(same_optimum_as_brute_force, [forall(between(1, 80, Seed))]) :-
    random_department(Seed, Department),
    solved_department(Department, [], Result),
    agrees(Department, anything, Result).

test(same_optimum_under_a_house_rule, [forall(( rule(Text, Test), between(101, 120, Seed) ))]) :-
    random_department(Seed, Department),
    rules_option(Text, Option),
    solved_department(Department, [Option], Result),
    agrees(Department, Test, Result).

test(a_day_that_no_team_can_staff, Reasons == [ "day 2: team 1 has one worker for three shifts",
                                                "day 2: team 2 has no workers for three shifts" ]) :-
    solved_week(_{teams: 2, team_size: 3, absences: [[1, 2], [2, 2], [4, 2], [5, 2], [6, 2]]}, [], Result),
    Reasons = Result.reasons.

test(an_extra_worker_with_no_rest) :-
    solved_week(_{teams: 1, team_size: 3, absences: [[1, 2], [2, 4]]}, [start('2027-01-04')], Result),
    [Reason] = Result.reasons,
    contains(Reason, "day 2 (Tue 5 Jan 2027): team 1 needs the extra worker"),
    contains(Reason, "again on day 4").

test(absences_that_defeat_fairness) :-
    solved_week(_{teams: 1, absences: [[2, 1], [2, 2], [2, 3], [2, 4], [2, 5]]}, [names('Ana,Bo,Cy,Di')], Result),
    [Reason] = Result.reasons,
    contains(Reason, "differ by at most 1 (Bo is absent on 5 of them)").

test(a_house_rule_against_an_absence, Reasons == ["house rule: opens", "worker 1 is absent on day 1"]) :-
    rule(Text, first_opens),
    !,
    rules_option(Text, Option),
    solved_week(_{}, [Option], Result),
    Reasons = Result.reasons.

test(faults_in_the_file,
     [ forall(member(Change-Part,
                     [ _{days: 0}-"`days` needs a whole number from 1 to 3,700, but has 0",
                       _{days: 1000000000000}-"from 1 to 3,700",
                       _{teams: "three"}-"`teams` needs a whole number",
                       _{calendar: [1, 3]}-"kinds of day from 1 to 2, but has 3",
                       _{calendar: []}-"a list of kinds of day",
                       _{day_kinds: [[7.5], [8]]}-"whole hours",
                       _{day_kinds: [8, 8]}-"a list of at most 100 shifts",
                       _{absences: [[14, 1]]}-"workers from 1 to 13, but has 14",
                       _{absences: [[1, 8]]}-"days from 1 to 7, but has 8",
                       _{absences: [1]}-"pairs [worker, day]",
                       _{names: ["Ana"]}-"found one name for 13 workers",
                       _{start: "2027-02-30"}-"no such date"
                     ]))
     ]) :-
    fault_of(solved_week(Change, [], _), Line, Message),
    integer(Line),
    contains(Message, Part).

test(faults_in_the_json, [ forall(member(Text-Line-Part, [ "{\n\"days\": 7,\n oops}"-3-"not valid JSON",
                                                           ""-1-"not valid JSON",
                                                           "[1]"-none-"expected a JSON object",
                                                           "{\"days\": 7}"-none-"`teams` is missing",
                                                           "{\"absence\": []}"-1-"did you mean `absences`"
                                                         ]))
                         ]) :-
    fault_of(problem_from(teams, Text, [], _), Line, Message),
    contains(Message, Part).

:- end_tests(teams).
