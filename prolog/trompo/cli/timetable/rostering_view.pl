:- module(trompo_cli_rostering_view,
          [ rostering_view/3            % +Problem, +Rows, -View
          ]).
:- use_module(library(aggregate), [aggregate_all/3, aggregate_all/4]).
:- use_module(library(apply), [exclude/3, maplist/3, maplist/5]).
:- use_module(library(lists), [append/2, member/2, nth1/3, sum_list/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../../trompo', [transpose/2]).
:- use_module('../../models/timetable/calendar', [day_label/3]).
:- use_module('../../models/timetable/cells', [by_position/3, occurrences/3]).
:- use_module('../../models/timetable/wording', [hours_text/2]).
:- use_module(view, [cell_name/3, row_minutes/3]).

/** <module> Hours, wishes and cover of a roster
*/

%!  rostering_view(+Problem:dict, +Rows:list(list(nonneg)), -View:dict) is det.
%
%   View is as `view.pl` describes.

rostering_view(Problem, Rows, view{summary: Summary, unmet: Marks, notes: Notes, tables: [Hours, Wishes, Cover]}) :-
    maplist(row_term, Rows, RowTerms),
    Grid =.. [grid|RowTerms],
    msort(Problem.wishes, All),
    exclude(is_met(Grid), All, Unmet),
    findall(Worker-Day, member(wish(Worker, Day, _, _, _), Unmet), Marks),
    hours_table(Problem, Rows, Unmet, Hours),
    maplist(wish_line(Problem, Grid), Unmet, WishLines),
    Wishes = table(wishes, "Unmet wishes", [employee, day, wish, given, weight], WishLines, "Every wish is met."),
    cover_gaps(Problem, Rows, Gaps),
    maplist(gap_line(Problem), Gaps, GapLines),
    Cover = table(cover, "Shifts with too few or too many", [day, shift, needed, given, penalty], GapLines,
                  "Every shift has just the cover it needs."),
    shortages(Problem, Gaps, Notes),
    summary(Unmet, Gaps, Summary).

row_term(Cells, Row) :-
    Row =.. [row|Cells].

given(Grid, Worker, Day, Cell) :-
    arg(Worker, Grid, Row),
    arg(Day, Row, Cell).

is_met(Grid, wish(Worker, Day, Sense, Code, _)) :-
    (   given(Grid, Worker, Day, Code)
    ->  Sense == on
    ;   Sense == off
    ).

hours_table(Problem, Rows, Unmet, table(hours, "Hours and fairness", Headings, Lines, "")) :-
    findall(Name, member(shift(_, Name, _), Problem.shifts), Shifts),
    append([[employee, hours, contract, weekends, 'wishes met', 'unmet weight'], Shifts], Headings),
    length(Rows, Count),
    maplist(by_worker(Count), [Problem.wishes, Unmet], [AllByWorker, UnmetByWorker]),
    pairs_keys_values(Wishes, AllByWorker, UnmetByWorker),
    pairs_keys_values(Employees, Problem.names, Problem.terms),
    maplist(employee_line(Problem), Employees, Rows, Wishes, Lines).

by_worker(Count, Wishes, Weights) :-
    findall(Worker-Weight, member(wish(Worker, _, _, _, Weight), Wishes), Pairs),
    by_position(Count, Pairs, Weights).

employee_line(Problem, Name-Terms, Cells, All-Unmet, [Name, Hours, Contract, Weekends, Met, Weight|Counts]) :-
    row_minutes(Problem, Cells, Minutes),
    maplist(hours_text, [Minutes, Terms.least_minutes, Terms.most_minutes], [Text, Least, Most]),
    number_string(Hours, Text),
    format(string(Contract), "~w to ~w", [Least, Most]),
    aggregate_all(count, Week, weekend_worked(Cells, Week), Worked),
    format(string(Weekends), "~d of ~d", [Worked, Terms.most_weekends]),
    maplist(length, [All, Unmet], [Made, Missed]),
    format(string(Met), "~d of ~d", [Made - Missed, Made]),
    sum_list(Unmet, Weight),
    findall(Count, ( member(shift(Code, _, _), Problem.shifts), occurrences(Cells, Code, Count) ), Counts).

weekend_worked(Cells, Week) :-
    nth1(Day, Cells, Cell),
    Cell > 0,
    (Day - 1) mod 7 >= 5,
    Week is (Day - 1) // 7.

wish_line(Problem, Grid, wish(Worker, Day, Sense, Code, Weight), [Name, When, Wish, Given, Weight]) :-
    nth1(Worker, Problem.names, Name),
    day_label(Problem, Day, When),
    cell_name(Problem, Code, Shift),
    (   Sense == on
    ->  string_concat("to work ", Shift, Wish)
    ;   string_concat("not to work ", Shift, Wish)
    ),
    (   given(Grid, Worker, Day, 0)
    ->  Given = "day off"
    ;   given(Grid, Worker, Day, Cell),
        cell_name(Problem, Cell, Given)
    ).

cover_gaps(Problem, Rows, Gaps) :-
    transpose(Rows, Columns),
    Days =.. [days|Columns],
    findall(gap(Day, Code, Need, Count, Penalty),
            ( member(cover(Day, Code, Need, Under, Over), Problem.cover),
              arg(Day, Days, Column),
              occurrences(Column, Code, Count),
              Count =\= Need,
              Penalty is max(Under * (Need - Count), Over * (Count - Need))
            ),
            Gaps).

gap_line(Problem, gap(Day, Code, Need, Count, Penalty), [When, Shift, Need, Count, Penalty]) :-
    day_label(Problem, Day, When),
    cell_name(Problem, Code, Shift).

shortages(Problem, Gaps, Notes) :-
    findall(Day-Short, ( member(gap(Day, _, Need, Count, _), Gaps), Short is Need - Count, Short > 0 ), Pairs),
    (   Pairs == []
    ->  Notes = []
    ;   by_position(Problem.days, Pairs, ByDay),
        maplist(shortage_text, ByDay, Texts),
        Notes = [note('short by', Texts)]
    ).

shortage_text([], '').
shortage_text([Short|Others], Total) :-
    sum_list([Short|Others], Total).

summary(Unmet, Gaps, Summary) :-
    aggregate_all(sum(Weight), member(wish(_, _, _, _, Weight), Unmet), WishCost),
    aggregate_all(sum(Penalty), ( member(gap(_, _, Need, Count, Penalty), Gaps), Count < Need ), UnderCost),
    aggregate_all(sum(Penalty), ( member(gap(_, _, Need, Count, Penalty), Gaps), Count > Need ), OverCost),
    format(string(Summary), "The penalty is ~d for short shifts, ~d for crowded ones, and ~d for unmet wishes.",
           [UnderCost, OverCost, WishCost]).
