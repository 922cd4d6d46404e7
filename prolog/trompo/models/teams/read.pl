:- module(trompo_teams_read,
          [ read_teams/2                % +File, -Problem
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../../text/json', [json_read/3, json_write/3]).
:- use_module(library(lists), [append/2, append/3, member/2, nth0/3, nth1/3, sum_list/2]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module('../../text/json_depth', [must_be_shallow_json/2]).
:- use_module('../../text/read', [read_text_file/3]).
:- use_module('../timetable/planner', [start_date/4, with_start/4]).
:- use_module('../timetable/wording', [excerpt/2]).
:- autoload('../timetable/staff', [given_names/4]).

/** <module> A department of teams, as JSON

A problem has the keys of every timetable (see `timetable/planner.pl`); `teams`, `team_size`, `extra_period`,
`extra_factor` and `fairness`, as in the file; `day_shifts`, the hours of the shifts of each day in ascending order; and
`due`, the hours that a regular worker owes. A shift's code is its hours. The extra worker comes last.
*/

%!  read_teams(+File, -Problem:dict) is det.
%
%   @error input_error(Place, Message)

read_teams(File, Problem) :-
    Limit is 4 << 20,
    read_text_file(File, Text, [max_bytes(Limit)]),
    object_fields(File, Text, Fields),
    Source = source(File, Text, Fields),
    forall(member(Key=_, Fields), check_key(Source, Key)),
    findall(Key-Number, ( number_key(Key, Low, High), number_field(Source, Key, Low, High, Number) ), Numbers),
    dict_pairs(Given, teams, Numbers),
    day_shifts(Source, Given.days, DayShifts),
    Regular is Given.teams * Given.team_size,
    staff(Regular, Ids, Names),
    absences(Source, Regular, Given.days, Absences),
    append(DayShifts, AllHours),
    sum_list(AllHours, Total),
    Due is Total // Regular,
    sort(AllHours, Lengths),
    maplist(shift, Lengths, Shifts),
    Plain = Given.put(_{ first_number: 1, first_weekday: none, start: none, ids: Ids, names: Names, optional_names: 1,
                         absences: Absences, shifts: Shifts, rules: [], day_shifts: DayShifts, due: Due
                       }),
    with_names(Source, Plain, Named),
    with_date(Source, Named, Problem).

number_key(days, 1, 3700).
number_key(teams, 1, 24).
number_key(team_size, 1, 50).
number_key(extra_period, 1, 1_000_000).
number_key(extra_factor, 0, 1000).
number_key(fairness, 0, 1_000_000_000).

object_fields(File, Text, Fields) :-
    must_be_shallow_json(File, Text),
    setup_call_cleanup(open_string(Text, In), read_object(File, In, Json), close(In)),
    (   Json = json(Fields)
    ->  true
    ;   input_error(file(File), "expected a JSON object with the keys `days`, `teams` and so on", [])
    ).

read_object(File, In, Json) :-
    Options = [value_string_as(string), string(string)],    % the name of the option depends on the version
    (   catch(json_read(In, Json, Options), error(syntax_error(_), _), fail),
        line_count(In, Last),
        read_string(In, _, Rest)
    ->  (   split_string(Rest, "", " \t\n", [""])
        ->  true
        ;   input_error(line(File, Last), "there is more text after the JSON object", [])
        )
    ;   line_count(In, Line),
        input_error(line(File, Line), "this is not valid JSON", [])
    ).

check_key(Source, Key) :-
    Source = source(_, _, Fields),
    findall(Name, ( number_key(Name, _, _) ; member(Name, [day_kinds, calendar, absences, names, start]) ), Known),
    (   findall(Key, member(Key=_, Fields), [_, _|_])
    ->  key_error(Source, Key, "`~w` is given twice", [Key])
    ;   \+ memberchk(Key, Known),
        member(Near, Known),
        \+ memberchk(Near=_, Fields),
        dwim_match(Key, Near)
    ->  key_error(Source, Key, "unknown key `~w`; did you mean `~w`?", [Key, Near])
    ;   true
    ).

key_error(Source, Key, Format, Arguments) :-
    key_place(Source, Key, Place),
    input_error(Place, Format, Arguments).

key_place(source(File, Text, _), Key, Place) :-
    format(string(Quoted), "\"~w\"", [Key]),
    (   sub_string(Text, Length, _, _, Quoted)
    ->  sub_string(Text, 0, Length, _, Before),
        split_string(Before, "\n", "", Lines),
        length(Lines, Line),
        Place = line(File, Line)
    ;   Place = file(File)
    ).

field(source(File, _, Fields), Key, Value) :-
    (   memberchk(Key=Found, Fields)
    ->  Value = Found
    ;   input_error(file(File), "the key `~w` is missing", [Key])
    ).

wrong_value(Source, Key, Wanted, Value) :-
    with_output_to(string(Written), json_write(current_output, Value, [width(0)])),
    excerpt(Written, Shown),
    key_error(Source, Key, "`~w` needs ~w, but has ~w", [Key, Wanted, Shown]).

number_field(Source, Key, Low, High, Number) :-
    field(Source, Key, Value),
    whole_number(Source, Key, "a whole number", Low, High, Value, Number).

whole_number(Source, Key, What, Low, High, Value, Number) :-
    (   number(Value),
        Value >= Low,
        Value =< High,
        Value =:= truncate(Value)
    ->  Number is truncate(Value)
    ;   format(string(Wanted), "~w from ~D to ~D", [What, Low, High]),
        wrong_value(Source, Key, Wanted, Value)
    ).

filled_list(Source, Key, Wanted, List) :-
    field(Source, Key, List),
    (   List = [_|_]
    ->  true
    ;   wrong_value(Source, Key, Wanted, List)
    ).

day_shifts(Source, Days, DayShifts) :-
    filled_list(Source, day_kinds, "a list of lists of hours", Given),
    maplist(day_kind(Source), Given, Kinds),
    append(Kinds, AllHours),
    sort(AllHours, Lengths),
    (   nth1(25, Lengths, _)
    ->  key_error(Source, day_kinds, "there are more lengths of shift than the limit of 24", [])
    ;   true
    ),
    length(Kinds, KindCount),
    filled_list(Source, calendar, "a list of kinds of day", Entries),
    maplist(whole_number(Source, calendar, "kinds of day", 1, KindCount), Entries, Calendar),
    length(Calendar, Period),
    findall(Shifts,
            ( between(1, Days, Day),
              Position is (Day - 1) mod Period,
              nth0(Position, Calendar, Kind),
              nth1(Kind, Kinds, Shifts)
            ),
            DayShifts).

day_kind(Source, Given, Shifts) :-
    (   is_list(Given),
        \+ nth1(101, Given, _)
    ->  maplist(whole_number(Source, day_kinds, "whole hours", 1, 168), Given, Hours),
        msort(Hours, Shifts)
    ;   wrong_value(Source, day_kinds, "a list of at most 100 shifts for each kind of day", Given)
    ).

shift(Hours, shift(Hours, Name, Minutes)) :-
    number_string(Hours, Name),
    Minutes is 60 * Hours.

staff(Regular, Ids, Names) :-
    findall(Id, ( between(0, Regular, Index), Worker is Index + 1, number_string(Worker, Id) ), Ids),
    findall(Name, ( between(1, Regular, Worker), format(string(Name), "worker ~d", [Worker]) ), RegularNames),
    append(RegularNames, ["extra"], Names).

absences(Source, Regular, Days, Absences) :-
    Source = source(_, _, Fields),
    (   memberchk(absences=Given, Fields)
    ->  (   is_list(Given)
        ->  Workers is Regular + 1,
            maplist(absence(Source, Workers, Days), Given, Pairs),
            sort(Pairs, Absences)
        ;   wrong_value(Source, absences, "a list of pairs [worker, day]", Given)
        )
    ;   Absences = []
    ).

absence(Source, Workers, Days, Given, Worker-Day) :-
    (   Given = [First, Second]
    ->  whole_number(Source, absences, "workers", 1, Workers, First, Worker),
        whole_number(Source, absences, "days", 1, Days, Second, Day)
    ;   wrong_value(Source, absences, "pairs [worker, day]", Given)
    ).

with_names(Source, Problem0, Problem) :-
    Source = source(_, _, Fields),
    (   \+ memberchk(names=_, Fields)
    ->  Problem = Problem0
    ;   field(Source, names, Given),
        key_place(Source, names, Place),
        (   is_list(Given),
            forall(member(Name, Given), string(Name))
        ->  findall(Place-Name, member(Name, Given), Entries),
            given_names(Place, Problem0, Entries, Names),
            Problem = Problem0.put(names, Names)
        ;   wrong_value(Source, names, "a list of names in quotes", Given)
        )
    ).

with_date(Source, Problem0, Problem) :-
    Source = source(_, _, Fields),
    (   \+ memberchk(start=_, Fields)
    ->  Problem = Problem0
    ;   field(Source, start, Text),
        string(Text)
    ->  key_place(Source, start, Place),
        start_date(Place, unknown, Text, Date),
        with_start(Place, Date, Problem0, Problem)
    ;   field(Source, start, Other),
        wrong_value(Source, start, "a date such as \"2027-01-04\"", Other)
    ).
