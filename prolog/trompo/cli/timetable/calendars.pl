:- module(trompo_cli_timetable_calendars,
          [ check_calendars/2,          % +Problem, +Options
            write_calendars/3           % +Problem, +Rows, +Options
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../models/timetable/calendar', [day_date/3]).
:- use_module('../../models/timetable/wording', [folded/2, hours_text/2, listed/2]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module('../../text/write', [check_writable/1, write_whole_file/3]).
:- use_module('../arguments', [usage_error/2]).

/** <module> A timetable as iCalendar files (RFC 5545)

An event's identifier depends only on the worker and the date, so that importing a revised timetable updates it.
*/

%!  check_calendars(+Problem:dict, +Options:list) is det.
%
%   Raises the errors that write_calendars/3 would.

check_calendars(Problem, Options) :-
    (   Problem.start == none
    ->  usage_error("--ics needs the timetable's start date: add --start", [])
    ;   shift_times(Problem, Options, _)
    ),
    memberchk(ics(Target), Options),
    (   is_one_calendar(Target)
    ->  check_writable(Target)
    ;   exists_directory(Target)
    ->  directory_file_path(Target, 'calendar.ics', File),
        check_writable(File)
    ;   access_file(Target, exist)
    ->  input_error(file(Target), "this is not a folder; the name of a single calendar ends in .ics", [])
    ;   Target == ''
    ->  usage_error("--ics needs the name of a file or a folder", [])
    ;   absolute_file_name(Target, Folder),
        (   atom_concat(Trimmed, /, Folder)
        ->  check_writable(Trimmed)
        ;   check_writable(Target)
        )
    ).

is_one_calendar(Target) :-
    downcase_atom(Target, Lower),
    (   file_name_extension(_, ics, Lower)
    ->  true
    ;   sub_atom(Target, 0, _, _, '/dev/std')
    ).

%   Times are pairs of a shift's code and the minute of the day at which it begins.
shift_times(Problem, Options, Times) :-
    (   memberchk(shift_times(List), Options)
    ->  split_string(List, ",", " ", Entries),
        maplist(shift_time(Problem), Entries, Times)
    ;   Times = []
    ).

shift_time(Problem, Entry, Code-Begins) :-
    (   split_string(Entry, "=:", " ", [Name|Clock]),
        maplist(number_string, [Hour, Minute], Clock),
        maplist(integer, [Hour, Minute]),
        between(0, 23, Hour),
        between(0, 59, Minute)
    ->  Begins is 60 * Hour + Minute
    ;   usage_error("--shift-times needs a list such as E=06:00,L=14:00, not `~w`", [Entry])
    ),
    (   memberchk(shift(Code, Name, _), Problem.shifts)
    ->  true
    ;   findall(Known, member(shift(_, Known, _), Problem.shifts), Names),
        listed(Names, Listed),
        usage_error("--shift-times names an unknown shift `~w`; the shifts are ~w", [Name, Listed])
    ).

%!  write_calendars(+Problem:dict, +Rows:list(list(nonneg)), +Options:list) is det.
%
%   The option ics(Target) names one file for all, or a folder with a file for each worker. A shift lasts all day unless
%   the option shift_times(List) says when it begins.

write_calendars(Problem, Rows, Options) :-
    memberchk(ics(Target), Options),
    shift_times(Problem, Options, Times),
    pairs_keys_values(Workers, Problem.names, Rows),
    (   is_one_calendar(Target)
    ->  write_calendar(Problem, Times, Target, "Timetable", Workers)
    ;   (   exists_directory(Target)
        ->  true
        ;   make_directory(Target)
        ),
        foldl(write_own_calendar(Problem, Times, Target), Workers, [], _)
    ).

write_own_calendar(Problem, Times, Folder, Name-Cells, Taken, [Base|Taken]) :-
    file_base(Name, Taken, Base),
    format(atom(File), "~w/~w.ics", [Folder, Base]),
    write_calendar(Problem, Times, File, Name, [Name-Cells]).

%   Small letters, digits and dashes are safe on every system, and cannot lead out of the folder.
file_base(Name, Taken, Base) :-
    folded(Name, Folded),
    findall(Kept, ( sub_atom(Folded, _, 1, _, Character), file_character(Character, Kept) ), Characters),
    atomic_list_concat(Characters, Spaced),
    normalize_space(atom(Words), Spaced),
    (   Words == ''
    ->  Stem = worker
    ;   atomic_list_concat(Parts, ' ', Words),
        atomic_list_concat(Parts, -, Stem)
    ),
    (   Base = Stem
    ;   between(2, inf, Serial),
        atomic_list_concat([Stem, Serial], -, Base)
    ),
    \+ memberchk(Base, Taken),
    !.

file_character(Character, Kept) :-
    (   sub_atom(abcdefghijklmnopqrstuvwxyz0123456789, _, 1, _, Character)
    ->  Kept = Character
    ;   Kept = ' '
    ).

write_calendar(Problem, Times, File, Title, Workers) :-
    get_time(Now),
    moment('%Y%m%dT%H%M%SZ', Now, Stamp),
    write_whole_file(File, calendar(Problem, Times, Stamp, Title, Workers), []).

calendar(Problem, Times, Stamp, Title, Workers, Out) :-
    escaped(Title, Name),
    maplist(write_property(Out),
            ['BEGIN'-'VCALENDAR', 'VERSION'-'2.0', 'PRODID'-'-//Trompo//Timetable//EN', 'X-WR-CALNAME'-Name]),
    forall(( member(Worker-Cells, Workers), nth1(Day, Cells, Code), Code > 0 ),
           ( event(Problem, Times, Stamp, Worker, Day, Code, Properties),
             maplist(write_property(Out), Properties)
           )),
    write_property(Out, 'END'-'VCALENDAR').

event(Problem, Times, Stamp, Worker, Day, Code,
      ['BEGIN'-'VEVENT', 'UID'-Identifier, 'DTSTAMP'-Stamp, Start, End, 'SUMMARY'-Summary, 'END'-'VEVENT']) :-
    memberchk(shift(Code, Shift, Minutes), Problem.shifts),
    day_date(Problem, Day, date(Year, Month, DayOfMonth)),
    date_time_stamp(date(Year, Month, DayOfMonth, 0, 0, 0, 0, -, -), Midnight),
    (   memberchk(Code-Begins, Times)
    ->  span('', '%Y%m%dT%H%M%S', Midnight + 60 * Begins, 60 * Minutes, Start, End)
    ;   span(';VALUE=DATE', '%Y%m%d', Midnight, 86_400, Start, End)
    ),
    variant_sha1(Worker, Hash),
    moment('%Y%m%d', Midnight, Date),
    format(string(Identifier), "trompo-~w-~w", [Date, Hash]),
    hours_text(Minutes, Hours),
    (   Shift == Hours
    ->  format(string(Text), "~w: ~w h shift", [Worker, Hours])
    ;   format(string(Text), "~w: shift ~w (~w h)", [Worker, Shift, Hours])
    ),
    escaped(Text, Summary).

%   Times have no zone, so they mean the same on the clock wherever they are read.
span(Parameters, Format, From, Seconds, StartName-Start, EndName-End) :-
    atom_concat('DTSTART', Parameters, StartName),
    atom_concat('DTEND', Parameters, EndName),
    moment(Format, From, Start),
    moment(Format, From + Seconds, End).

moment(Format, Expression, Text) :-
    Stamp is Expression,
    stamp_date_time(Stamp, DateTime, 'UTC'),
    format_time(string(Text), Format, DateTime).

escaped(Text, Escaped) :-
    findall(Piece,
            ( sub_atom(Text, _, 1, _, Character),
              (   memberchk(Character, [\, ;, ','])
              ->  atom_concat(\, Character, Piece)
              ;   Piece = Character
              )
            ),
            Pieces),
    atomic_list_concat(Pieces, Escaped).

%   A line has at most 75 bytes; it goes on after a line end and a blank.
write_property(Out, Name-Value) :-
    format(codes(Codes), "~w:~w", [Name, Value]),
    write_folded(Codes, 0, Out).

write_folded([], _, Out) :-
    write(Out, '\r\n').
write_folded([Code|Codes], Used, Out) :-
    utf8_size(Code, Size),
    (   Used + Size > 75
    ->  write(Out, '\r\n '),
        Next is 1 + Size
    ;   Next is Used + Size
    ),
    put_code(Out, Code),
    write_folded(Codes, Next, Out).

utf8_size(Code, Size) :-
    (   Code < 0x80
    ->  Size = 1
    ;   Code < 0x800
    ->  Size = 2
    ;   Code < 0x10000
    ->  Size = 3
    ;   Size = 4
    ).
