:- module(trompo_cli_timetable_view,
          [ cell_name/3,                % +Problem, +Cell, -Name
            row_minutes/3,              % +Problem, +Cells, -Minutes
            marked_rows/4,              % +Problem, +Rows, +Unmet, -Marked
            day_headings/2,             % +Problem, -Headings
            day_blocks/3                % +Days, +Most, -Blocks
          ]).
:- use_module(library(apply), [foldl/4, maplist/4, maplist/5]).
:- use_module(library(lists), [numlist/3]).
:- use_module('../../models/timetable/calendar').
:- use_module('../../models/timetable/cells', [absent_days/2, by_position/3]).

/** <module> What every picture of a timetable needs

Each kind describes its timetable as a _view_, a dict with the keys:

  - summary: a sentence that accounts for the cost;
  - unmet: pairs Worker-Day where a wish is not met;
  - notes: rows note(Label, Texts) below the grid, with a text for each day;
  - tables: terms table(Id, Title, Headings, Rows, IfEmpty), whose Rows are lists of texts and numbers.
*/

%!  cell_name(+Problem:dict, +Cell:nonneg, -Name:string) is det.
%
%   Name is empty for a day off.

cell_name(Problem, Cell, Name) :-
    (   memberchk(shift(Cell, Found, _), Problem.shifts)
    ->  Name = Found
    ;   Name = ""
    ).

%!  row_minutes(+Problem:dict, +Cells:list(nonneg), -Minutes:nonneg) is det.

row_minutes(Problem, Cells, Minutes) :-
    foldl(add_minutes(Problem.shifts), Cells, 0, Minutes).

add_minutes(Shifts, Cell, Sum0, Sum) :-
    (   memberchk(shift(Cell, _, Minutes), Shifts)
    ->  Sum is Sum0 + Minutes
    ;   Sum = Sum0
    ).

%!  marked_rows(+Problem:dict, +Rows:list(list(nonneg)), +Unmet:list(pair), -Marked:list(compound)) is det.
%
%   Each of Marked has an argument Content-Wish for each day. Content is `absent`, `off` or shift(Code, Name), and
%   Wish is `unmet` or `met`.

marked_rows(Problem, Rows, Unmet, Marked) :-
    absent_days(Problem, Absences),
    length(Rows, Count),
    by_position(Count, Unmet, UnmetDays),
    maplist(marked_row(Problem), Rows, Absences, UnmetDays, Marked).

marked_row(Problem, Cells, Absent, Unmet, Row) :-
    numlist(1, Problem.days, Days),
    maplist(marked_cell(Problem, Absent, Unmet), Days, Cells, Marks),
    Row =.. [row|Marks].

marked_cell(Problem, Absent, Unmet, Day, Cell, Content-Wish) :-
    (   Cell > 0
    ->  cell_name(Problem, Cell, Name),
        Content = shift(Cell, Name)
    ;   memberchk(Day, Absent)
    ->  Content = absent
    ;   Content = off
    ),
    (   memberchk(Day, Unmet)
    ->  Wish = unmet
    ;   Wish = met
    ).

%!  day_headings(+Problem:dict, -Headings:compound) is det.
%
%   Headings has an argument heading(Month, Weekday, Number) for each day. Number is the day of the month if dates are
%   known. Month, as in `Jan 2027`, and Weekday, as in `Mo`, are empty if they are not.

day_headings(Problem, Headings) :-
    findall(Heading, ( between(1, Problem.days, Day), day_heading(Problem, Day, Heading) ), List),
    Headings =.. [headings|List].

day_heading(Problem, Day, heading(MonthText, WeekdayText, Number)) :-
    (   day_date(Problem, Day, date(Year, Month, Number))
    ->  month_name(Month, MonthName),
        short_name(MonthName, Short),
        format(atom(MonthText), "~w ~d", [Short, Year])
    ;   MonthText = '',
        day_number(Problem, Day, Number)
    ),
    (   day_weekday(Problem, Day, Weekday)
    ->  weekday_name(Weekday, WeekdayName),
        short_name(WeekdayName, ShortWeekday),
        sub_atom(ShortWeekday, 0, 2, _, WeekdayText)
    ;   WeekdayText = ''
    ).

%!  day_blocks(+Days:positive_integer, +Most:positive_integer, -Blocks:list(list(positive_integer))) is det.
%
%   Blocks divide the days into runs of at most Most; if there are several, into whole weeks where that fits.

day_blocks(Days, Most, Blocks) :-
    (   ( Days =< Most ; Most < 7 )
    ->  Length = Most
    ;   Length is Most // 7 * 7
    ),
    LastIndex is (Days - 1) // Length,
    findall(Block,
            ( between(0, LastIndex, Index),
              First is Index * Length + 1,
              Last is min(Days, First + Length - 1),
              numlist(First, Last, Block)
            ),
            Blocks).
