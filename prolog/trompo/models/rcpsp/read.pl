:- module(trompo_rcpsp_read,
          [ read_project/2              % +File, -Project
          ]).
:- use_module(library(apply), [maplist/3, maplist/4, maplist/5]).
:- use_module(library(lists), [nth1/3, numlist/3]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module('../numbers').
:- use_module(network, [precedence_order/2]).

/** <module> Files of resource-constrained projects: PSPLIB's, Patterson's and MiniZinc data
*/

%!  read_project(+File, -Project:dict) is det.
%
%   Project has the keys `capacities` and `activities`, a list of activity(Duration, Demands, Successors), where
%   activities count from 1. The format is told from the text.
%
%   @error input_error(Place, Message) if File is cut short, malformed or too large, or its precedences are circular.

read_project(File, project{capacities: Capacities, activities: Activities}) :-
    read_instance_text(File, Text),
    (   sub_string(Text, _, _, _, "n_tasks")
    ->  parse_numbers(File, Text, minizinc(Capacities, Placed), [comment('%'), symbols([=, '[', ']', '{', '}', '|'])])
    ;   ( sub_string(Text, _, _, _, "****") ; sub_string(Text, _, _, _, "supersource") )
    ->  parse_numbers(File, Text, psplib(Capacities, Placed), [symbols([:])])
    ;   parse_numbers(File, Text, patterson(Capacities, Placed), [])
    ),
    maplist(unplaced, Placed, Activities),
    (   precedence_order(Activities, cycle(Index))
    ->  nth1(Index, Placed, Place-_),
        input_error(Place, "activity ~d is among its own successors", [Index])
    ;   true
    ).

unplaced(_-Activity, Activity).

activity(Place-Successors, Duration, Demands, Place-activity(Duration, Demands, Successors)).

activity_count(Count) -->
    size("the number of activities", 10_000, Count).

resource_count(Count) -->
    size("the number of resources", 1_000, Count).

amount(What, Amount) -->
    number_in(What, 0, 1_000_000_000, Amount).

successor(Count, Successor) -->
    number_in("a successor", 1, Count, Successor).

counted_successors(Count, Place-Successors) -->
    here(Place),
    number_in("the number of successors", 0, Count, Length),
    times(Length, successor(Count), Successors).

duration_and_demands(Resources, Duration-Demands) -->
    amount("a duration", Duration),
    times(Resources, amount("a demand"), Demands).

patterson(Capacities, Activities) -->
    activity_count(Count),
    resource_count(Resources),
    times(Resources, amount("a capacity"), Capacities),
    times(Count, patterson_activity(Count, Resources), Activities).

patterson_activity(Count, Resources, Activity) -->
    duration_and_demands(Resources, Duration-Demands),
    counted_successors(Count, Successors),
    { activity(Successors, Duration, Demands, Activity) }.

psplib(Capacities, Activities) -->
    after_label("jobs"),
    activity_count(Count),
    after_label("renewable"),
    resource_count(Resources),
    after_label("nonrenewable"),
    number_in("the number of non-renewable resources", 0, 0, _),
    { numlist(1, Count, Indices) },
    table_after("PRECEDENCE"),
    rows(Indices, counted_successors(Count), Successors),
    table_after("REQUESTS/DURATIONS"),
    rows(Indices, duration_and_demands(Resources), Requests),
    table_after("RESOURCEAVAILABILITIES"),
    line(times(Resources, amount("a capacity"), Capacities)),
    rest(_),
    { maplist(requested_activity, Successors, Requests, Activities) }.

requested_activity(Successors, Duration-Demands, Activity) :-
    activity(Successors, Duration, Demands, Activity).

after_label(Label) -->
    past(Label),
    past(":").

past(Wanted) -->
    (   word(Word)
    ->  (   { Word == Wanted }
        ->  []
        ;   past(Wanted)
        )
    ;   expected("`~w`"-[Wanted])
    ).

table_after(Title) -->
    past(Title),
    headings.

headings -->
    (   \+ at_end,
        \+ ( word(Word), { word_integer(Word, _) } )
    ->  line(rest(_)),
        headings
    ;   []
    ).

:- meta_predicate rows(+, 3, -, ?, ?).

rows([], _, []) -->
    [].
rows([Index|Indices], Body, [Row|Rows]) -->
    line(( number_in("the next activity's number", Index, Index, _),
           number_in("a single mode", 1, 1, _),
           call(Body, Row)
         )),
    rows(Indices, Body, Rows).

%   Statements may come in any order, so each value is parsed from where it was seen, once the sizes are known.
minizinc(Capacities, Activities, Words, End) :-
    value_of("n_tasks", activity_count(Count), Words),
    value_of("n_res", resource_count(Resources), Words),
    value_of("rc", array(Resources, amount("a capacity"), Capacities), Words),
    value_of("d", array(Count, amount("a duration"), Durations), Words),
    value_of("rr", demand_matrix(Resources, Count, Rows), Words),
    value_of("suc", array(Count, successor_set(Count), Successors), Words),
    rest(_, Words, End),
    columns(Durations, Rows, Demands),
    maplist(activity, Successors, Durations, Demands, Activities).

:- meta_predicate
    value_of(+, //, +),
    array(+, 3, -, ?, ?).

value_of(Name, Grammar, Words) :-
    call_dcg((past(Name), symbol("="), Grammar), Words, _).

symbol(Symbol) -->
    (   word(Symbol)
    ->  []
    ;   expected("`~w`"-[Symbol])
    ).

array(Count, Item, Items) -->
    symbol("["),
    times(Count, Item, Items),
    symbol("]").

demand_matrix(Resources, Count, Rows) -->
    symbol("["),
    times(Resources, demand_row(Count), Rows),
    symbol("|"),
    symbol("]").

demand_row(Count, Row) -->
    symbol("|"),
    times(Count, amount("a demand"), Row).

successor_set(Count, Place-Successors) -->
    here(Place),
    symbol("{"),
    set_members(Count, Successors).

set_members(Count, Successors) -->
    (   word("}")
    ->  { Successors = [] }
    ;   successor(Count, First),
        { Successors = [First|Others] },
        set_members(Count, Others)
    ).

columns([], _, []).
columns([_|Others], Rows, [Column|Columns]) :-
    maplist(first_and_rest, Rows, Column, Rests),
    columns(Others, Rests, Columns).

first_and_rest([First|Rest], First, Rest).
