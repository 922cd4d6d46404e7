:- module(trompo_shop_setups,
          [ setup_table/3,              % +Initial, +Matrix, -Setups
            setup_time/4,               % +Setups, +From, +To, -Time
            needs_no_machine/2,         % +Duration, +Setups
            has_shortcut/2,             % +Setups, +Loads
            shortcut_table/3            % +Setups, +Loads, -Relaxed
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).

/** <module> Setup times between the operations of a machine

A setup is due only between neighbours. It holds between any two operations unless there is a shortcut: a third
operation that takes less time, with both its setups, than the direct change.

Loads are the operations of one machine, as pairs Type-Duration.
*/

%!  setup_table(+Initial:list(nonneg), +Matrix:list(list(nonneg)), -Setups) is det.

setup_table(Initial, Matrix, table(Table)) :-
    maplist(array, [Initial|Matrix], Rows),
    array(Rows, Table).

array(Values, Array) :-
    Array =.. [array|Values].

%!  setup_time(+Setups, +From:nonneg, +To:positive_integer, -Time:nonneg) is det.
%
%   From and To are types. Type 0 is the state of a machine at the start.

setup_time(none, _, _, 0).
setup_time(table(Table), From, To, Time) :-
    Index is From + 1,
    arg(Index, Table, Row),
    arg(To, Row, Time).
setup_time(relaxed(Setups, Leaving, Arriving), From, To, Time) :-
    setup_time(Setups, From, To, Direct),
    get_assoc(From, Leaving, Out),
    get_assoc(To, Arriving, In),
    Time is min(Direct, Out + In).

%!  needs_no_machine(+Duration:nonneg, +Setups) is semidet.
%
%   True for an operation that may take place even while its machine is busy.

needs_no_machine(0, none).

%!  has_shortcut(+Setups, +Loads:list(pair)) is semidet.

has_shortcut(Setups, Loads) :-
    Setups \== none,
    shortest_of_each_type(Loads, Shortest),
    member(From-_, [0-0|Shortest]),
    member(Via-Duration, Shortest),
    setup_time(Setups, From, Via, Out),
    member(To-_, Shortest),
    setup_time(Setups, Via, To, In),
    setup_time(Setups, From, To, Direct),
    Out + Duration + In < Direct,
    !.

shortest_of_each_type(Loads, Shortest) :-
    msort(Loads, Sorted),
    sort(1, @<, Sorted, Shortest).

%!  shortcut_table(+Setups, +Loads:list(pair), -Relaxed) is det.
%
%   Relaxed gives times that pass between any two of Loads, whatever comes between them.

shortcut_table(Setups, Loads, relaxed(Setups, Leaving, Arriving)) :-
    shortest_of_each_type(Loads, Shortest),
    findall(From-Least,
            ( member(From-_, [0-0|Shortest]),
              aggregate_all(min(Time + Duration),
                            ( member(Via-Duration, Shortest), setup_time(Setups, From, Via, Time) ),
                            Least)
            ),
            Outs),
    findall(To-Least,
            ( member(To-_, Shortest),
              aggregate_all(min(Time), ( member(Via-_, Shortest), setup_time(Setups, Via, To, Time) ), Least)
            ),
            Ins),
    list_to_assoc(Outs, Leaving),
    list_to_assoc(Ins, Arriving).
