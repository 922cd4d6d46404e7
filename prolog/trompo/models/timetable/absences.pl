:- module(trompo_timetable_absences,
          [ read_absences/4             % +File, +Problem, +Order, -Absences
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module(calendar, [day_text/3]).
:- use_module(date_spellings).
:- use_module(sheet).
:- use_module(staff).
:- use_module(wording, [excerpt/2]).

/** <module> A sheet of absences

Each row has a worker and a day or a range of days, in one cell or in two. Whatever could be read in two ways is an
error: an absence that is dropped or moved in silence puts someone on duty who is away.
*/

%!  read_absences(+File, +Problem:dict, +Order, -Absences:list(pair)) is det.
%
%   Absences is the ordered set of pairs Worker-Day in File. Order is that of dates like `04/01/2027`: `dmy`, `mdy`, or
%   `unknown` to take it from a date in File that can be read in only one way.
%
%   @error input_error(Place, Message)

read_absences(File, Problem, GivenOrder, Absences) :-
    read_sheet(File, Rows),
    (   Rows == []
    ->  format(user_error, "~w is empty, so it adds no absences~n", [File])
    ;   true
    ),
    staff_index(Problem, Index),
    layout(Index, Rows, Layout, Body),
    maplist(row_absence(Index, Layout), Body, Spelled),
    date_order(GivenOrder, Spelled, Order),
    maplist(absence_range(Problem, Order), Spelled, Ranges0),
    sort(Ranges0, Ranges),
    findall(Worker-Day, ( member(range(Worker, First, Last), Ranges), between(First, Last, Day) ), Pairs),
    sort(Pairs, Absences).

%   A layout is columns(Worker, First, Last), where Last is `unnamed` when no heading gives it. Titles are left out.
layout(_, Rows, Layout, Body) :-
    append(_, [row(_, Heading)|Below], Rows),
    heading_layout(Heading, Layout),
    !,
    exclude(has_cells(Heading), Below, Body).
layout(Index, Rows, Layout, [Row|Body]) :-
    append(_, [Row|Body], Rows),
    Row = row(_, Cells),
    filled_cells(Cells, Filled),
    plain_layout(Index, Filled, Layout),
    !.
layout(_, [row(Place, _)|_], _, _) :-
    !,
    input_error(Place, "found no row with a worker and a date, and no heading row such as `worker,from,to`", []).
layout(_, [], none, []).

has_cells(Cells, row(_, Cells)).

heading_layout(Cells, columns(Worker, First, Last)) :-
    worker_headings(Names),
    append(Names, [workerid, employeeid, id], WorkerHeadings),
    headed_column(WorkerHeadings, Cells, Worker),
    headed_column([ from, start, startdate, firstday, first, begin, fromdate, datefrom, date, dates, day, absent,
                    absence, period, range, when, days, desde, fecha, du, von, datum ], Cells, First),
    (   headed_column([ to, end, enddate, lastday, last, until, till, through, todate, dateto, hasta, au, bis ],
                      Cells, Column)
    ->  Last = Column
    ;   Last = unnamed
    ).

%   The first row that is data and not a title: it starts with a worker, or has a day in second place.
plain_layout(Index, [Left-LeftText, Right-RightText|_], columns(Worker, First, unnamed)) :-
    (   is_worker(Index, LeftText)
    ->  Worker-First = Left-Right
    ;   is_worker(Index, RightText),
        spelled_span(LeftText, _, _)
    ->  Worker-First = Right-Left
    ;   spelled_span(RightText, _, _)
    ->  Worker-First = Left-Right
    ).
plain_layout(Index, [Worker-Text], columns(Worker, First, unnamed)) :-
    is_worker(Index, Text),
    First is Worker + 1.

row_absence(Index, columns(WorkerColumn, FirstColumn, LastColumn), row(Place, Cells),
            absence(Place, Worker, First, Last)) :-
    cell(WorkerColumn, Cells, Name),
    find_worker(Index, Place, Name, Worker),
    cell(FirstColumn, Cells, FirstText),
    cell_span(Place, FirstText, First, RangeEnd),
    last_day_text(LastColumn, Place, Cells, WorkerColumn, FirstColumn-First, LastText),
    (   memberchk(LastText, ["", "-"])
    ->  Last = RangeEnd
    ;   cell_span(Place, LastText, Last, AlsoLast),
        First-Last == RangeEnd-AlsoLast
    ->  true
    ;   input_error(Place, "this row has more than a first and a last day; give each absence a row of its own", [])
    ).

cell_span(Place, Text, First, Last) :-
    (   spelled_span(Text, First, Last)
    ->  true
    ;   Text == ""
    ->  input_error(Place, "the date is missing", [])
    ;   excerpt(Text, Shown),
        input_error(Place, "`~w` is not a date, a day's number or a range; write it as in 2027-01-31", [Shown])
    ).

%   With no heading for it, the last day is the next cell if that looks like a day. Other cells are remarks.
last_day_text(unnamed, Place, Cells, WorkerColumn, FirstColumn-First, Text) :-
    !,
    filled_cells(Cells, Filled),
    findall(Column-Cell,
            ( member(Column-Cell, Filled), Column > FirstColumn, Column \== WorkerColumn, like_a_day(Cell) ),
            Others),
    (   Others == []
    ->  Text = ""
    ;   Others = [Next-Text],
        Next =:= FirstColumn + 1,
        \+ ( spelled_span(Text, number(_), _), First \= number(_) )
    ->  true
    ;   Others = [_-Stray|_],
        excerpt(Stray, Shown),
        input_error(Place, "it is not clear what `~w` means here; add a heading row such as `worker,from,to`", [Shown])
    ).
last_day_text(Column, _, Cells, _, _, Text) :-
    cell(Column, Cells, Text).

like_a_day(Cell) :-
    (   spelled_span(Cell, _, _)
    ->  true
    ;   string_code(1, Cell, Code),
        code_type(Code, digit)
    ).

date_order(unknown, Absences, Order) :-
    order_shown_at(Absences, Shown, line(_, Line)),
    !,
    Order = Shown,
    (   order_shown_at(Absences, Other, Place),
        Other \== Order
    ->  input_error(Place, "the day and the month are in the other order than on line ~d; \c
                            write dates as in 2027-01-31", [Line])
    ;   true
    ).
date_order(Order, _, Order).

order_shown_at(Absences, Order, Place) :-
    member(absence(Place, _, First, Last), Absences),
    member(Spelled, [First, Last]),
    shown_order(Spelled, Order).

absence_range(Problem, Order, absence(Place, Worker, SpelledFirst, SpelledLast), range(Worker, First, Last)) :-
    spelled_day(Problem, Place, Order, SpelledFirst, First),
    spelled_day(Problem, Place, Order, SpelledLast, Last),
    (   First =< Last
    ->  true
    ;   day_text(Problem, First, FirstText),
        day_text(Problem, Last, LastText),
        input_error(Place, "the absence ends on ~w, before it starts on ~w", [LastText, FirstText])
    ).
