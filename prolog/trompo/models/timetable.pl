:- module(trompo_timetable,
          [ worker_row/3,               % +Timetable, +Worker, -Cells
            worker_rows/2,              % +Timetable, -Rows
            weekday_cells/4,            % +Timetable, +Worker, +Weekday, -Cells
            day_column/3,               % +Timetable, +Day, -Cells
            day_columns/2,              % +Timetable, -Columns
            shift_code/3                % +Timetable, +Shift, -Code
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../../trompo', [transpose/2]).
:- use_module('../text/input_error', [input_error/3]).
:- use_module(timetable/calendar, [day_weekday/3, weekday_name/2]).
:- use_module(timetable/date_spellings, [spelled_day/5, spelled_span/3]).
:- use_module(timetable/staff, [find_worker/4]).
:- use_module(timetable/wording, [listed/2]).

/** <module> The cells of a timetable, for house rules

A file given to `trompo solve` with `--rules` defines `house_rule(Name, Timetable)`, with one clause for each rule. It
sees this module, library(trompo) and library(trompo/globals) without loading them.

    house_rule("Ana does not work on Mondays", Timetable) :-
        weekday_cells(Timetable, "Ana", monday, Cells),
        Cells ins 0.

A _cell_ is a constraint variable or an integer: 0 for a day off, and otherwise the code of the shift. The predicates
here raise an error that names the rule when a worker, a day or a shift is unknown.
*/

%!  worker_row(+Timetable, +Worker, -Cells:list) is det.
%
%   Cells has a cell for each day. Worker is a name, or an identifier of the instance file.

worker_row(timetable(_, Index, Place, Rows), Worker, Cells) :-
    atom_string(Worker, Text),
    find_worker(Index, Place, Text, Position),
    nth1(Position, Rows, Cells).

%!  worker_rows(+Timetable, -Rows:list(list)) is det.
%
%   Rows has the row of each worker, in order.

worker_rows(timetable(_, _, _, Rows), Rows).

%!  weekday_cells(+Timetable, +Worker, +Weekday:atom, -Cells:list) is det.
%
%   Cells are those of Worker that fall on Weekday, which is one of `monday` to `sunday`.

weekday_cells(Timetable, Worker, Name, Cells) :-
    Timetable = timetable(Problem, _, Place, _),
    worker_row(Timetable, Worker, Row),
    must_be(atom, Name),
    (   \+ weekday_name(_, Name)
    ->  input_error(Place, "unknown weekday `~w`; write one of `monday` to `sunday`", [Name])
    ;   \+ day_weekday(Problem, 1, _)
    ->  input_error(Place, "weekdays need the timetable's start date: add --start", [])
    ;   once(weekday_name(Weekday, Name)),
        findall(Day, ( between(1, Problem.days, Day), day_weekday(Problem, Day, Weekday) ), Days),
        maplist(cell_of_row(Row), Days, Cells)
    ).

cell_of_row(Row, Day, Cell) :-
    nth1(Day, Row, Cell).

%!  day_column(+Timetable, +Day, -Cells:list) is det.
%
%   Cells has a cell for each worker. Day is a day's number, or a date in quotes such as "2027-01-06".

day_column(timetable(Problem, _, Place, Rows), Day, Cells) :-
    (   atomic(Day),
        atom_string(Day, Text),
        spelled_span(Text, Spelled, Spelled)
    ->  spelled_day(Problem, Place, unknown, Spelled, Position),
        maplist(nth1(Position), Rows, Cells)
    ;   input_error(Place, "`~w` is not a day's number or a date in quotes", [Day])
    ).

%!  day_columns(+Timetable, -Columns:list(list)) is det.
%
%   Columns has the column of each day, in order.

day_columns(timetable(_, _, _, Rows), Columns) :-
    transpose(Rows, Columns).

%!  shift_code(+Timetable, +Shift, -Code:positive_integer) is det.
%
%   Code is what a cell holds for Shift. In a roster it is the shift's position in the file; for teams, a shift is named
%   by its hours, and they are its code.

shift_code(timetable(Problem, _, Place, _), Shift, Code) :-
    atom_string(Shift, Name),
    Shifts = Problem.shifts,
    (   memberchk(shift(Found, Name, _), Shifts)
    ->  Code = Found
    ;   findall(Known, member(shift(_, Known, _), Shifts), Names),
        listed(Names, Listed),
        input_error(Place, "unknown shift `~w`; the shifts are ~w", [Name, Listed])
    ).
