:- module(trompo_date_spellings,
          [ spelled_span/3,             % +Text, -First, -Last
            shown_order/2,              % +Spelled, -Order
            spelled_date/4,             % +Place, +Order, +Spelled, -Date
            spelled_day/5               % +Problem, +Place, +Order, +Spelled, -Day
          ]).
:- use_module(library(dcg/basics), [digit//1, digits//1]).
:- use_module(library(lists), [nth1/3]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module(calendar).
:- use_module(wording, [folded/2]).

/** <module> Dates and ranges as people write them

Reading has two steps, because `04/01/2027` can be understood only in the light of the rest of its file. The first gives
a _spelled_ day:

  - number(N): a day's number in the timetable;
  - date(Year, Month, Day), where Year may be `none`;
  - either(A, B, Year): A and B are the day and the month, in an _order_ that is `dmy`, `mdy` or still `unknown`.
*/

%!  spelled_span(+Text:text, -First, -Last) is semidet.
%
%   Text is one day, which is then both First and Last, or a range of days.

spelled_span(Text, First, Last) :-
    string_length(Text, Length),
    Length =< 100,
    folded(Text, Key),
    atom_codes(Key, Codes),
    phrase(tokens(Tokens), Codes),
    once(phrase(span(First, Last), Tokens)).

%   A token is digits(Value, HowMany), a word or a sign. Blanks and commas only separate.
tokens(Tokens) -->
    [Code],
    { memberchk(Code, ` ,'()`) },
    !,
    tokens(Tokens).
tokens([Token|Tokens]) -->
    token(Token),
    !,
    tokens(Tokens).
tokens([]) -->
    [].

token(digits(Value, Count)) -->
    digit(First),
    digits(Others),
    { number_codes(Value, [First|Others]),
      length([First|Others], Count)
    }.
token(Word) -->
    letter(First),
    letters(Others),
    { atom_codes(Word, [First|Others]) }.
token(Sign) -->
    [Code],
    { char_code(Sign, Code) }.

letters([Code|Codes]) --> letter(Code), !, letters(Codes).
letters([]) --> [].

letter(Code) --> [Code], { between(0'a, 0'z, Code) }.

span(Day, Day) -->
    day(Day).
span(First, Last) -->
    optional([from]),
    day(First),
    through,
    day(Last),
    { alike(First, Last) }.
span(First, Last) -->
    date(First), [/], date(Last),
    { alike(First, Last) }.
span(date(Year, Month, First), date(Year, Month, Last)) -->
    day_of_month(First), through, day_of_month(Last), month_and_year(Month, Year).
span(date(Year, Month, First), date(Year, Month, Last)) -->
    month(Month), day_of_month(First), through, day_of_month(Last), optional_year(Year).

%   This keeps `4-8 Jan` from meaning `from day 4 to 8 January`.
alike(number(_), number(_)).
alike(First, Last) :-
    First \= number(_),
    Last \= number(_).

through --> [Word], { memberchk(Word, [-, ~, to, until, till, through, thru, bis, al, au]) }.
through --> [-, -].
through --> ['.', '.'], optional(['.']).

optional(Words) --> [Word], { memberchk(Word, Words) }.
optional(_) --> [].

day(number(Number)) -->
    optional([day, days, d]),
    [digits(Number, Count)],
    { Count =< 4 },
    no_fraction.
day(Date) -->
    [digits(Serial, 5)],
    no_fraction,
    { date_serial(Date, Serial) }.
day(Date) -->
    optional_weekday,
    date(Date),
    optional_time.

no_fraction --> [].
no_fraction --> ['.', digits(0, _)].

date(date(Year, Month, Day)) -->
    [digits(Year, 4)], separator(Sign), ( small(Month) ; month(Month) ), [Sign], small(Day), optional(['.']).
date(date(Year, Month, Day)) -->
    [digits(Number, 8)],
    { Year is Number // 10000, Month is Number // 100 mod 100, Day is Number mod 100 }.
date(date(Year, Month, Day)) -->
    small(Day), ['.'], small(Month), ['.'], optional_year(Year).
date(either(A, B, Year)) -->
    small(A), separator(Sign), small(B), [Sign], year(Year).
date(either(A, B, none)) -->
    small(A), [/], small(B).
date(date(Year, Month, Day)) -->
    day_of_month(Day), month_and_year(Month, Year).
date(date(Year, Month, Day)) -->
    month(Month), optional([-, /]), day_of_month(Day), optional_year(Year).

separator(Sign) --> [Sign], { memberchk(Sign, [-, /, '.']) }.

small(Number) --> [digits(Number, Count)], { Count =< 2 }.

day_of_month(Day) --> small(Day), optional([st, nd, rd, th, er, '.']).

month_and_year(Month, Year) --> optional([-, /, of, de]), month(Month), optional_year(Year).

optional_year(Year) --> optional([/, de]), year(Year).
optional_year(Year) --> [-], year(Year).
optional_year(none) --> [].

year(Year) --> [digits(Year, 4)].
year(Year) --> [digits(Short, 2)], { Year is 2000 + Short }.

%   A name or its first three letters or more, if they can mean only one month.
month(Month) -->
    [Word],
    { atom(Word),
      atom_length(Word, Length),
      Length >= 3,
      setof(Number, begins_month(Word, Number), [Month])
    },
    optional(['.']).

begins_month(Word, Month) :-
    (   month_name(Month, Name)
    ;   other_month_names(Names),
        nth1(Month, Names, Name)
    ),
    sub_atom(Name, 0, _, _, Word).

other_month_names([ enero, febrero, marzo, abril, mayo, junio, julio, agosto, septiembre, octubre, noviembre,
                    diciembre ]).
other_month_names([ janvier, fevrier, mars, avril, mai, juin, juillet, aout, septembre, octobre, novembre, decembre ]).
other_month_names([ januar, februar, marz, april, mai, juni, juli, august, september, oktober, november, dezember ]).

optional_weekday --> [].
optional_weekday -->
    [Word],
    { atom(Word),
      atom_length(Word, Length),
      Length >= 2,
      weekday_name(_, Name),
      sub_atom(Name, 0, _, _, Word)
    },
    optional(['.']).

%   Spreadsheets add a time to a date. It plays no part: an absence lasts whole days.
optional_time --> [].
optional_time -->
    optional([t]), small(_), [:], small(_), optional_seconds, optional([am, pm]), optional_zone.

optional_seconds --> [].
optional_seconds --> [:], small(_), ( [] ; ['.', digits(_, _)] ).

optional_zone --> optional([z, utc]).
optional_zone --> ( [+] ; [-] ), ( small(_), [:], small(_) ; [digits(_, 4)] ).

%!  shown_order(+Spelled, -Order) is semidet.
%
%   Spelled can be a date in only this Order, as `25/01/2027` can.

shown_order(either(A, B, _), Order) :-
    (   A > 12
    ->  B =< 12,
        Order = dmy
    ;   B > 12,
        Order = mdy
    ).

%!  spelled_date(+Place, +Order, +Spelled, -Date) is det.
%
%   Date is date(Year, Month, Day), where Year may still be `none`.
%
%   @error input_error(Place, Message) if Spelled is ambiguous or is no date.

spelled_date(Place, Order, either(A, B, Year), Date) :-
    !,
    (   ( Order == dmy ; A == B ; Order == unknown, A > 12 )
    ->  spelled_date(Place, Order, date(Year, B, A), Date)
    ;   ( Order == mdy ; B > 12 ; A * B =:= 0 )
    ->  spelled_date(Place, Order, date(Year, A, B), Date)
    ;   day_and_month(B, A, DayFirst),
        day_and_month(A, B, MonthFirst),
        input_error(Place, "the date ~d/~d is ambiguous: it may be ~w or ~w; \c
                            add --date-order dmy or --date-order mdy, or write dates as in 2027-01-31",
                    [A, B, DayFirst, MonthFirst])
    ).
spelled_date(Place, _, Date, Date) :-
    Date = date(Year, Month, Day),
    (   Year == none
    ->  AnyYear = 2000
    ;   AnyYear = Year
    ),
    (   date_serial(date(AnyYear, Month, Day), _)
    ->  true
    ;   \+ between(1, 12, Month)
    ->  input_error(Place, "there is no such date: a year has no month ~d", [Month])
    ;   day_and_month(Month, Day, Text),
        (   Year == none
        ->  input_error(Place, "there is no such date as ~w", [Text])
        ;   input_error(Place, "there is no such date as ~w ~d", [Text, Year])
        )
    ).

day_and_month(Month, Day, Text) :-
    month_name(Month, Name),
    short_name(Name, Short),
    format(string(Text), "~d ~w", [Day, Short]).

%!  spelled_day(+Problem:dict, +Place, +Order, +Spelled, -Day:positive_integer) is det.
%
%   Day is the position of Spelled in the timetable.
%
%   @error input_error(Place, Message) if there is none, or more than one.

spelled_day(Problem, Place, _, number(Number), Day) :-
    !,
    day_number(Problem, Day, Number),
    (   between(1, Problem.days, Day)
    ->  true
    ;   format(string(Text), "day ~d", [Number]),
        outside_period(Problem, Place, Text)
    ).
spelled_day(Problem, Place, Order, Spelled, Day) :-
    (   Problem.start == none
    ->  input_error(Place, "a date needs the timetable's start date: add --start, or give day numbers", [])
    ;   spelled_date(Place, Order, Spelled, Date)
    ),
    findall(Match, day_in_period(Problem, Date, Match), Matches),
    (   Matches = [Day]
    ->  true
    ;   spelling_text(Date, Text),
        (   Matches == []
        ->  outside_period(Problem, Place, Text)
        ;   input_error(Place, "the date ~w is ambiguous: the period has it more than once; add the year", [Text])
        )
    ).

day_in_period(Problem, date(Given, Month, DayOfMonth), Day) :-
    (   Given == none
    ->  day_date(Problem, 1, date(FirstYear, _, _)),
        day_date(Problem, Problem.days, date(LastYear, _, _)),
        between(FirstYear, LastYear, Year)
    ;   Year = Given
    ),
    day_date(Problem, Day, date(Year, Month, DayOfMonth)),
    between(1, Problem.days, Day).

spelling_text(date(none, Month, Day), Text) :-
    !,
    day_and_month(Month, Day, Text).
spelling_text(Date, Text) :-
    date_text(Date, Text).

outside_period(Problem, Place, Text) :-
    period_text(Problem, Period),
    input_error(Place, "~w is outside the period, which runs from ~w", [Text, Period]).
