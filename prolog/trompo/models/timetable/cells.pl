:- module(trompo_timetable_cells,
          [ cell_codes/2,               % +Problem, -Codes
            open_rows/2,                % +Problem, -Rows
            cells_in/2,                 % ?Cells, +Domains
            codes_domain/2,             % +Codes, -Domain
            absent_days/2,              % +Problem, -DaysByWorker
            by_position/3,              % +Count, +Pairs, -Lists
            occurrences/3               % +Items, +Item, -Count
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../../../trompo').

/** <module> The cells of a timetable

A timetable has a row for each worker, with a cell for each day: 0 for a day off, or the code of a shift.
*/

%!  cell_codes(+Problem:dict, -Codes:list(nonneg)) is det.
%
%   Codes are all that a cell may hold, in ascending order.

cell_codes(Problem, [0|Codes]) :-
    findall(Code, member(shift(Code, _, _), Problem.shifts), Codes).

%!  open_rows(+Problem:dict, -Rows:list(list)) is det.
%
%   Rows is a timetable in which each cell may hold any code.

open_rows(Problem, Rows) :-
    cell_codes(Problem, Codes),
    codes_domain(Codes, Domain),
    same_length(Problem.ids, Rows),
    maplist(open_row(Problem.days, Domain), Rows).

open_row(Days, Domain, Row) :-
    length(Row, Days),
    Row ins Domain.

%!  codes_domain(+Codes:list(integer), -Domain) is det.

codes_domain(Codes, Domain) :-
    list_to_fdset(Codes, Set),
    fdset_to_range(Set, Domain).

%!  cells_in(?Cells:list, +Domains:list) is semidet.

cells_in(Cells, Domains) :-
    pairs_keys_values(Pairs, Domains, Cells),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(group_in, Groups).

group_in(Domain-Cells) :-
    Cells ins Domain.

%!  absent_days(+Problem:dict, -DaysByWorker:list(list(positive_integer))) is det.

absent_days(Problem, DaysByWorker) :-
    length(Problem.ids, Count),
    by_position(Count, Problem.absences, DaysByWorker).

%!  by_position(+Count:nonneg, +Pairs:list(pair), -Lists:list(list)) is det.
%
%   Lists has Count lists. Each holds the values of Pairs whose key is its position, from 1.

by_position(Count, Pairs, Lists) :-
    keysort(Pairs, Sorted),
    length(Lists, Count),
    fill_positions(Lists, 1, Sorted).

fill_positions([], _, _).
fill_positions([List|Lists], Position, Pairs) :-
    (   Pairs = [Position-Value|Rest]
    ->  List = [Value|Values],
        fill_positions([Values|Lists], Position, Rest)
    ;   List = [],
        Next is Position + 1,
        fill_positions(Lists, Next, Pairs)
    ).

%!  occurrences(+Items:list, +Item, -Count:nonneg) is det.

occurrences(Items, Item, Count) :-
    findall(Item, member(Item, Items), Found),
    length(Found, Count).
