:- module(trompo_cli_timetable_spreadsheet,
          [ write_spreadsheet/3         % +File, +Problem, +Rows
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(csv), [csv_write_stream/3]).
:- use_module(library(lists), [append/3, member/2, numlist/3]).
:- use_module('../../models/timetable/calendar', [date_text/2, day_date/3, day_number/3]).
:- use_module('../../models/timetable/wording', [folded/2, hours_text/2]).
:- use_module('../../text/write', [write_whole_file/3]).
:- use_module(view, [row_minutes/3]).

/** <module> A timetable as CSV
*/

%!  write_spreadsheet(+File, +Problem:dict, +Rows:list(list(nonneg))) is det.
%
%   A row for each worker and a column for each day. Spreadsheets need the byte-order mark to see that it is UTF-8.

write_spreadsheet(File, Problem, Rows) :-
    numlist(1, Problem.days, Days),
    maplist(day_title(Problem), Days, Titles),
    record(worker, Titles, hours, Heading),
    findall(Code-Text, ( member(shift(Code, Name, _), Problem.shifts), inert(Name, Text) ), Shifts),
    maplist(worker_record(Problem, [0-''|Shifts]), Problem.names, Rows, Records),
    write_whole_file(File, write_records([Heading|Records]), [encoding(utf8), bom(true)]).

write_records(Records, Out) :-
    csv_write_stream(Out, Records, []).

day_title(Problem, Day, Title) :-
    (   day_date(Problem, Day, Date)
    ->  date_text(Date, Title)
    ;   day_number(Problem, Day, Number),
        format(string(Title), "day ~d", [Number])
    ).

worker_record(Problem, Texts, Name, Cells, Record) :-
    inert(Name, Label),
    maplist(cell_text(Texts), Cells, Fields),
    row_minutes(Problem, Cells, Minutes),
    hours_text(Minutes, Hours),
    record(Label, Fields, Hours, Record).

cell_text(Texts, Cell, Text) :-
    memberchk(Cell-Text, Texts).

record(First, Middle, Last, Record) :-
    append([row, First|Middle], [Last], Parts),
    Record =.. Parts.

%   An apostrophe keeps a spreadsheet from taking text for a formula. One that divides cells at semicolons would start
%   a cell after each, so those places get one too.
inert(Text, Inert) :-
    split_string(Text, ";", "", Pieces),
    maplist(inert_piece, Pieces, Guarded),
    atomic_list_concat(Guarded, ;, Inert).

inert_piece(Text, Guarded) :-
    folded(Text, Plain),
    split_string(Plain, "", " \"", [Trimmed]),
    (   sub_atom(Trimmed, 0, 1, _, First),
        memberchk(First, [=, +, -, @])
    ->  string_concat("'", Text, Guarded)
    ;   Guarded = Text
    ).
