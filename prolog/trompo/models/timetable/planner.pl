:- module(trompo_timetable_planner,
          [ with_planner_input/3,       % +Options, +Problem0, -Problem
            start_date/4,               % +Place, +Order, +Text, -Date
            with_start/4                % +Place, +Date, +Problem0, -Problem
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module(calendar).
:- autoload(absences, [read_absences/4]).
:- autoload(date_spellings, [spelled_date/4, spelled_span/3]).
:- autoload(house_rules, [load_house_rules/3]).
:- autoload(staff, [given_names/4, read_names/3]).

/** <module> What a planner adds to an instance

Both kinds of timetable are dicts with the keys that `calendar.pl` and `staff.pl` describe, and:

  - absences: the ordered set of pairs Worker-Day on which the worker cannot work;
  - shifts: terms shift(Code, Name, Minutes), ordered by Code, which is what a cell of the timetable holds for it;
  - rules: the house rules.
*/

%!  with_planner_input(+Options:list, +Problem0:dict, -Problem:dict) is det.
%
%   Options are names(FileOrList), start(Text), absences(File), date_order(Order) and rules(File).
%
%   @error input_error(Place, Message)

with_planner_input(Options, Problem0, Problem) :-
    option(date_order(Order), Options, unknown),
    findall(Option, ( member(Option, [names(_), start(_), absences(_), rules(_)]), memberchk(Option, Options) ), Given),
    once(foldl(add_input(Order), Given, Problem0, Problem)).

add_input(_, names(Source), Problem, Problem.put(names, Names)) :-
    (   \+ access_file(Source, exist),
        split_string(Source, ",", " ", [First, Second|Others])
    ->  Place = file('--names'),
        findall(Place-Text, member(Text, [First, Second|Others]), Entries),
        given_names(Place, Problem, Entries, Names)
    ;   read_names(Source, Problem, Names)
    ).
add_input(Order, start(Text), Problem0, Problem) :-
    start_date(file('--start'), Order, Text, Date),
    with_start(file('--start'), Date, Problem0, Problem).
add_input(Order, absences(File), Problem, Problem.put(absences, All)) :-
    read_absences(File, Problem, Order, More),
    ord_union(Problem.absences, More, All).
add_input(_, rules(File), Problem, Problem.put(rules, Rules)) :-
    load_house_rules(File, Problem, Rules).

%!  start_date(+Place, +Order, +Text:text, -Date) is det.
%
%   @error input_error(Place, Message) unless Text is one date, with its year.

start_date(Place, Order, Text, Date) :-
    (   spelled_span(Text, Spelled, Spelled),
        Spelled \= number(_),
        spelled_date(Place, Order, Spelled, Date),
        Date = date(Year, _, _),
        integer(Year),
        Year < 9900
    ->  true
    ;   input_error(Place, "`~w` is not a full date; write it as in 2027-01-04", [Text])
    ).

%!  with_start(+Place, +Date, +Problem0:dict, -Problem:dict) is det.
%
%   @error input_error(Place, Message) if the format of Problem0 wants another weekday.

with_start(Place, Date, Problem0, Problem) :-
    date_weekday(Date, Weekday),
    Wanted = Problem0.first_weekday,
    (   Problem0.start == none,
        integer(Wanted),
        Wanted =\= Weekday
    ->  date_text(Date, Text),
        weekday_text(Weekday, Is),
        weekday_text(Wanted, Needs),
        input_error(Place, "~w is a ~w, but this timetable starts on a ~w", [Text, Is, Needs])
    ;   Problem = Problem0.put(_{start: Date, first_weekday: Weekday})
    ).

weekday_text(Weekday, Text) :-
    weekday_name(Weekday, Name),
    short_name(Name, Start),
    sub_atom(Name, 3, _, 0, End),
    atom_concat(Start, End, Text).
