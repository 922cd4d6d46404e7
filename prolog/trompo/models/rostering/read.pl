:- module(trompo_rostering_read,
          [ read_rostering/2            % +File, -Problem
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, maplist/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module('../../text/read', [read_text_lines/3]).
:- use_module('../timetable/wording', [excerpt/2]).

/** <module> The shift-scheduling benchmark format of Curtois and Qu

A problem has the keys of every timetable (see `timetable/planner.pl`), and:

  - successions: for each shift, the ordered set of the codes that cannot follow it;
  - terms: for each employee, a dict with `most_shifts` (pairs Code-Count), `most_minutes`, `least_minutes`,
    `longest_run`, `shortest_run`, `shortest_rest` and `most_weekends`;
  - wishes: terms wish(Worker, Day, Sense, Code, Weight), where Sense is `on` or `off`;
  - cover: terms cover(Day, Code, Need, UnderWeight, OverWeight).

Days count from 1 here, though from 0 in the file. A shift's code is its position.
*/

%!  read_rostering(+File, -Problem:dict) is det.
%
%   @error input_error(Place, Message)

read_rostering(File, Problem) :-
    Limit is 16 << 20,
    read_text_lines(File, Lines, [max_bytes(Limit)]),
    records(Lines, File, Records),
    sections(Records, [], Sections),
    maplist(required_section(File, Sections), ['HORIZON', 'SHIFTS', 'STAFF'], [Horizon, ShiftLines, StaffLines]),
    horizon(Horizon, Days),
    identifiers(shift, 100, ShiftLines, _, ShiftCodes),
    identifiers(employee, 1000, StaffLines, Ids, Workers),
    check_size(File, Days, ShiftLines, StaffLines),
    Known = known(Days, ShiftCodes, Workers),
    maplist(shift(Known), ShiftLines, Shifts, Successions),
    maplist(terms(Known), StaffLines, Terms),
    section_items(Sections, 'DAYS_OFF', days_off(Known), DaysOff),
    append(DaysOff, Pairs),
    sort(Pairs, Absences),
    section_items(Sections, 'SHIFT_ON_REQUESTS', wish(Known, on), OnWishes),
    section_items(Sections, 'SHIFT_OFF_REQUESTS', wish(Known, off), OffWishes),
    append(OnWishes, OffWishes, Wishes),
    section_items(Sections, 'COVER', cover(Known), PlacedCover),
    single_cover(PlacedCover, Cover),
    Problem = rostering{ days: Days, first_number: 0, first_weekday: 1, start: none,
                         ids: Ids, names: Ids, optional_names: 0, absences: Absences, shifts: Shifts, rules: [],
                         successions: Successions, terms: Terms, wishes: Wishes, cover: Cover
                       }.

%   A record is Place-Fields. A spreadsheet pads short lines with separators, and may have other separators.
records([], _, []).
records([Number-Line|Lines], File, Records) :-
    split_string(Line, ",;\t", " \"", Padded),
    without_padding(Padded, Fields),
    (   ( Fields == [] ; Fields = [First|_], sub_string(First, 0, 1, _, "#") )
    ->  Records = Later
    ;   Records = [line(File, Number)-Fields|Later]
    ),
    records(Lines, File, Later).

without_padding([], []).
without_padding([Field|Padded], Fields) :-
    without_padding(Padded, Rest),
    (   Field == "",
        Rest == []
    ->  Fields = []
    ;   Fields = [Field|Rest]
    ).

sections([], Sections, Sections).
sections([Place-Fields|Records], Known, Sections) :-
    (   heading(Fields, Name)
    ->  true
    ;   input_error(Place, "expected SECTION_HORIZON; this is not a shift-scheduling file", [])
    ),
    Names = ['HORIZON', 'SHIFTS', 'STAFF', 'DAYS_OFF', 'SHIFT_ON_REQUESTS', 'SHIFT_OFF_REQUESTS', 'COVER'],
    (   \+ memberchk(Name, Names)
    ->  excerpt(Name, Shown),
        input_error(Place, "unknown section SECTION_~w", [Shown])
    ;   memberchk(section(Name, _, _), Known)
    ->  input_error(Place, "SECTION_~w comes a second time", [Name])
    ;   section_body(Records, Body, Later),
        sections(Later, [section(Name, Place, Body)|Known], Sections)
    ).

heading([Field], Name) :-
    upcase_atom(Field, Upper),
    atom_concat('SECTION_', Name, Upper).

section_body(Records, Body, Later) :-
    (   Records = [Place-Fields|Rest],
        \+ heading(Fields, _)
    ->  Body = [Place-Fields|More],
        section_body(Rest, More, Later)
    ;   Body = [],
        Later = Records
    ).

required_section(File, Sections, Name, Body) :-
    section(File, Sections, Name, Place, Body),
    (   Body == []
    ->  input_error(Place, "SECTION_~w is empty", [Name])
    ;   true
    ).

%   A file that was cut short would otherwise be solved with no cover at all.
section(File, Sections, Name, Place, Body) :-
    (   memberchk(section(Name, Place, Body), Sections)
    ->  true
    ;   input_error(file(File), "SECTION_~w is missing", [Name])
    ).

:- meta_predicate section_items(+, +, 2, -).

section_items(Sections, Name, Reader, Items) :-
    Sections = [section(_, line(File, _), _)|_],
    (   Name \== 'COVER',
        \+ memberchk(section(Name, _, _), Sections)
    ->  Items = []
    ;   section(File, Sections, Name, _, Body),
        maplist(Reader, Body, Items)
    ).

horizon([Record|Others], Days) :-
    fields(Record, "the number of days", Place, [Field]),
    number_field(Place, "the number of days", 1, 1100, Field, Days),
    forall(member(Extra-_, Others), input_error(Extra, "SECTION_HORIZON has only one line, the number of days", [])).

check_size(File, Days, Shifts, Staff) :-
    length(Shifts, ShiftCount),
    length(Staff, StaffCount),
    Limit = 10_000_000,
    (   Days * ShiftCount * StaffCount =< Limit
    ->  true
    ;   input_error(file(File), "days times shifts times employees is over the limit of ~D", [Limit])
    ).

identifiers(What, Limit, Records, Ids, Positions) :-
    (   nth1(Count, Records, Place-_),
        Count > Limit
    ->  input_error(Place, "there are more ~ws than the limit of ~D", [What, Limit])
    ;   empty_assoc(None),
        foldl(add_identifier(What), Records, 1-None, _-Positions),
        findall(Id, member(_-[Id|_], Records), Ids)
    ).

add_identifier(What, Place-[Id|_], Position-Known, Next-More) :-
    string_length(Id, Length),
    (   \+ between(1, 100, Length)
    ->  input_error(Place, "the ~w's name must have 1 to 100 characters", [What])
    ;   string_codes(Id, Codes),
        member(Code, Codes),
        Code < 0x20
    ->  input_error(Place, "the ~w's name has a control character", [What])
    ;   get_assoc(Id, Known, _)
    ->  input_error(Place, "the ~w `~w` is listed twice", [What, Id])
    ;   put_assoc(Id, Known, Position, More),
        Next is Position + 1
    ).

shift(Known, Place-Given, shift(Code, Name, Minutes), Barred) :-
    (   Given = [_, _]
    ->  append(Given, [""], Fields)
    ;   Fields = Given
    ),
    fields(Place-Fields, "a shift, its minutes, and the shifts that cannot follow it", _, [Name, Length, List]),
    shift_field(Known, Place, Name, Code),
    number_field(Place, "the shift's minutes", 0, 10_080, Length, Minutes),
    list_field(List, Names),
    maplist(shift_field(Known, Place), Names, Codes),
    sort(Codes, Barred).

terms(Known, Record, Terms) :-
    fields(Record, "an employee, MaxShifts, MaxTotalMinutes, MinTotalMinutes, MaxConsecutiveShifts, \c
                    MinConsecutiveShifts, MinConsecutiveDaysOff and MaxWeekends", Place, [_, List, A, B, C, D, E, F]),
    list_field(List, Limits),
    maplist(shift_limit(Known, Place), Limits, MostShifts),
    maplist(limit_field(Place),
            [ most_minutes-"MaxTotalMinutes", least_minutes-"MinTotalMinutes", longest_run-"MaxConsecutiveShifts",
              shortest_run-"MinConsecutiveShifts", shortest_rest-"MinConsecutiveDaysOff", most_weekends-"MaxWeekends"
            ],
            [A, B, C, D, E, F], Pairs),
    dict_pairs(Terms, terms, [most_shifts-MostShifts|Pairs]).

shift_limit(Known, Place, Text, Code-Count) :-
    (   split_string(Text, "=", " ", [Name, Number])
    ->  shift_field(Known, Place, Name, Code),
        limit_field(Place, _-"the most shifts of a kind", Number, _-Count)
    ;   excerpt(Text, Shown),
        input_error(Place, "expected MaxShifts as in E=14|L=0, but found `~w`", [Shown])
    ).

limit_field(Place, Key-What, Field, Key-Number) :-
    number_field(Place, What, 0, 1_000_000_000, Field, Number).

days_off(Known, Place-[Id|Fields], Pairs) :-
    employee_field(Known, Place, Id, Worker),
    maplist(day_field(Known, Place), Fields, Days),
    findall(Worker-Day, member(Day, Days), Pairs).

wish(Known, Sense, Record, wish(Worker, Day, Sense, Code, Weight)) :-
    fields(Record, "an employee, a day, a shift and a weight", Place, [Id, DayField, Name, WeightField]),
    employee_field(Known, Place, Id, Worker),
    day_field(Known, Place, DayField, Day),
    shift_field(Known, Place, Name, Code),
    weight_field(Place, WeightField, Weight).

cover(Known, Record, cover(Day, Code, Need, Under, Over)-Place) :-
    fields(Record, "a day, a shift, a requirement and two weights", Place, [DayField, Name, NeedField, Low, High]),
    day_field(Known, Place, DayField, Day),
    shift_field(Known, Place, Name, Code),
    number_field(Place, "the requirement", 0, 10_000, NeedField, Need),
    maplist(weight_field(Place), [Low, High], [Under, Over]).

single_cover(Placed, Cover) :-
    msort(Placed, Sorted),
    (   append(_, [cover(Day, Code, _, _, _)-One, cover(Day, Code, _, _, _)-Other|_], Sorted)
    ->  msort([One, Other], [line(_, First), Second]),
        input_error(Second, "the cover of this day and shift is already given on line ~d", [First])
    ;   pairs_keys(Sorted, Cover)
    ).

fields(Place-Given, What, Place, Fields) :-
    (   Given = Fields
    ->  true
    ;   length(Given, Found),
        length(Fields, Wanted),
        input_error(Place, "expected ~w; the number of fields is ~d, not ~d", [What, Found, Wanted])
    ).

list_field(Text, Items) :-
    split_string(Text, "|", " ", Pieces),
    exclude(==(""), Pieces, Items).

shift_field(known(_, Codes, _), Place, Name, Code) :-
    named(shift, 'SHIFTS', Codes, Place, Name, Code).

employee_field(known(_, _, Workers), Place, Id, Worker) :-
    named(employee, 'STAFF', Workers, Place, Id, Worker).

named(What, Section, Positions, Place, Name, Position) :-
    (   get_assoc(Name, Positions, Position)
    ->  true
    ;   excerpt(Name, Shown),
        input_error(Place, "unknown ~w `~w`: it is not in SECTION_~w", [What, Shown, Section])
    ).

day_field(known(Days, _, _), Place, Field, Day) :-
    Last is Days - 1,
    number_field(Place, "a day", 0, Last, Field, Number),
    Day is Number + 1.

weight_field(Place, Field, Weight) :-
    number_field(Place, "a weight", 0, 1_000_000, Field, Weight).

number_field(Place, What, Low, High, Field, Number) :-
    (   string_length(Field, Length),
        Length < 20,
        split_string(Field, "", "-0123456789", [""]),
        atom_number(Field, Number),
        integer(Number),
        between(Low, High, Number)
    ->  true
    ;   excerpt(Field, Shown),
        input_error(Place, "expected ~w, a whole number from ~D to ~D, but found `~w`", [What, Low, High, Shown])
    ).
