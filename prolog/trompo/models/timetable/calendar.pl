:- module(trompo_timetable_calendar,
          [ date_serial/2,              % ?Date, ?Serial
            date_text/2,                % +Date, -Text
            date_weekday/2,             % +Date, -Weekday
            day_date/3,                 % +Problem, ?Day, ?Date
            day_number/3,               % +Problem, ?Day, ?Number
            day_weekday/3,              % +Problem, +Day, -Weekday
            day_text/3,                 % +Problem, +Day, -Text
            day_label/3,                % +Problem, +Day, -Text
            period_text/2,              % +Problem, -Text
            weekday_name/2,             % ?Weekday, ?Name
            month_name/2,               % ?Month, ?Name
            short_name/2                % +Name, -Short
          ]).
:- use_module(library(lists), [nth1/3]).

/** <module> The days of a timetable, and their dates

A _Day_ is a position in the timetable, from 1. Its _Number_ is what the planner reads and writes, which follows the
instance file. The keys of a problem that are used here:

  - days: how many there are;
  - first_number: the number of the first;
  - first_weekday: its weekday, with 1 for Monday, or `none`;
  - start: its date(Year, Month, DayOfMonth), or `none`.
*/

%!  date_serial(+Date, -Serial:integer) is semidet.
%!  date_serial(-Date, +Serial:integer) is det.
%
%   Serial counts days from 30 December 1899, as spreadsheets do. Fails for a date that does not exist.

date_serial(date(Year, Month, Day), Serial) :-
    (   var(Serial)
    ->  between(1900, 9999, Year),
        between(1, 12, Month),
        between(1, 31, Day),
        date_time_stamp(date(Year, Month, Day, 0, 0, 0, 0, -, -), Stamp),
        Serial is round(Stamp / 86400) + 25569
    ;   Stamp is (Serial - 25569) * 86400
    ),
    stamp_date_time(Stamp, date(Year, Month, Day, _, _, _, _, _, _), 'UTC').

%!  date_text(+Date, -Text:string) is det.
%
%   Text is Date as in `2027-01-04`.

date_text(date(Year, Month, Day), Text) :-
    format(string(Text), "~d-~|~`0t~d~2+-~|~`0t~d~2+", [Year, Month, Day]).

%!  date_weekday(+Date, -Weekday:between(1,7)) is det.

date_weekday(Date, Weekday) :-
    date_serial(Date, Serial),
    Weekday is (Serial + 5) mod 7 + 1.

%!  day_date(+Problem:dict, +Day:integer, -Date) is semidet.
%!  day_date(+Problem:dict, -Day:integer, +Date) is semidet.
%
%   Fails if Problem has no start date. Day may lie outside the period.

day_date(Problem, Day, Date) :-
    date_serial(Problem.start, First),
    (   var(Day)
    ->  date_serial(Date, Serial),
        Day is Serial - First + 1
    ;   Serial is First + Day - 1,
        date_serial(Date, Serial)
    ).

%!  day_number(+Problem:dict, +Day:integer, -Number:integer) is det.
%!  day_number(+Problem:dict, -Day:integer, +Number:integer) is det.

day_number(Problem, Day, Number) :-
    Offset is Problem.first_number - 1,
    plus(Day, Offset, Number).

%!  day_weekday(+Problem:dict, +Day:integer, -Weekday:between(1,7)) is semidet.
%
%   Fails if the weekdays are not known.

day_weekday(Problem, Day, Weekday) :-
    First = Problem.first_weekday,
    integer(First),
    Weekday is (First + Day - 2) mod 7 + 1.

%!  day_text(+Problem:dict, +Day:integer, -Text:string) is det.
%
%   Text names Day in a message: `day 6`, or `day 6 (Sat 9 Jan 2027)`.

day_text(Problem, Day, Text) :-
    day_number(Problem, Day, Number),
    day_label(Problem, Day, Label),
    (   Problem.start == none
    ->  Text = Label
    ;   format(string(Text), "day ~d (~w)", [Number, Label])
    ).

%!  day_label(+Problem:dict, +Day:integer, -Text:string) is det.
%
%   Text names Day in a timetable: `day 6`, or `Sat 9 Jan 2027`.

day_label(Problem, Day, Text) :-
    (   day_date(Problem, Day, Date)
    ->  Date = date(Year, Month, DayOfMonth),
        date_weekday(Date, Weekday),
        weekday_name(Weekday, WeekdayName),
        month_name(Month, MonthName),
        short_name(WeekdayName, ShortWeekday),
        short_name(MonthName, ShortMonth),
        format(string(Text), "~w ~d ~w ~d", [ShortWeekday, DayOfMonth, ShortMonth, Year])
    ;   day_number(Problem, Day, Number),
        format(string(Text), "day ~d", [Number])
    ).

%!  period_text(+Problem:dict, -Text:string) is det.

period_text(Problem, Text) :-
    day_text(Problem, 1, First),
    day_text(Problem, Problem.days, Last),
    format(string(Text), "~w to ~w", [First, Last]).

%!  weekday_name(?Weekday:between(1,7), ?Name:atom) is nondet.

weekday_name(Weekday, Name) :-
    nth1(Weekday, [monday, tuesday, wednesday, thursday, friday, saturday, sunday], Name).

%!  month_name(?Month:between(1,12), ?Name:atom) is nondet.

month_name(Month, Name) :-
    nth1(Month, [ january, february, march, april, may, june, july, august, september, october, november, december ],
         Name).

%!  short_name(+Name:atom, -Short:atom) is det.
%
%   Short is `Mon` for `monday`.

short_name(Name, Short) :-
    sub_atom(Name, 0, 1, _, Initial),
    sub_atom(Name, 1, 2, _, Next),
    upcase_atom(Initial, Capital),
    atom_concat(Capital, Next, Short).
