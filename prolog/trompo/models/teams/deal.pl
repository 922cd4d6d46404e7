:- module(trompo_teams_deal,
          [ dealt_rows/3                % +Problem, +Chosen, -Rows
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3, pairs_values/2]).
:- use_module('../../../trompo').
:- use_module('../timetable/cells', [codes_domain/2]).
:- use_module(duty, [day_group/2, day_quotas/4, duty_groups/2]).

/** <module> Dealing counted shares out into days
*/

%!  dealt_rows(+Problem:dict, +Chosen:list(pair), -Rows:list(list(nonneg))) is det.
%
%   Chosen has a pair Duty-shares(Codes, Shares) for each turn, as shared_duty/3 found them.

dealt_rows(Problem, Chosen, Rows) :-
    maplist(dealt_duty(Problem), Chosen, Nested),
    append(Nested, Numbered),
    keysort(Numbered, Sorted),
    pairs_values(Sorted, Columns),
    transpose(Columns, Rows).

dealt_duty(Problem, duty(_, Team, Days)-shares(Codes, Shares), Columns) :-
    duty_groups(Days, Groups),
    pairs_keys(Groups, Kinds),
    pairs_keys_values(Pairs, Kinds, Shares),
    list_to_assoc(Pairs, Stock),
    foldl(dealt_day(Problem, Team, Codes), Days, Columns, Stock, _).

dealt_day(Problem, Team, Codes, Day, Number-Column, Stock0, Stock) :-
    Day = day(Number, Shifts, _, _),
    day_group(Day, Kind),
    get_assoc(Kind, Stock0, Share0),
    once(one_day(Codes, Shifts, Share0, Cells)),
    maplist(used_up(Codes), Cells, Share0, Share),
    put_assoc(Kind, Stock0, Share, Stock),
    once(append(Members, [Extra], Cells)),
    resting(Problem, Team - 1, Before),
    resting(Problem, Problem.teams - Team, After),
    append([Before, Members, After, [Extra]], Column).

%   Any day that the share allows leaves a share that can be dealt. Taking the shift that a worker has most left of
%   makes the shifts alternate.
one_day(Codes, Shifts, Share, Cells) :-
    maplist(preferences(Codes), Share, Preferences, Cells),
    length(Cells, Workers),
    day_quotas(Codes, Workers, Shifts, Quotas),
    pairs_keys_values(Cardinalities, Codes, Quotas),
    global_cardinality(Cells, Cardinalities),
    maplist(member, Cells, Preferences).

preferences(Codes, Counts, Preferred, Cell) :-
    pairs_keys_values(Pairs, Counts, Codes),
    sort(1, @>=, Pairs, Sorted),
    findall(Code, ( member(Count-Code, Sorted), Count > 0 ), Preferred),
    codes_domain(Preferred, Domain),
    Cell in Domain.

used_up(Codes, Cell, Counts0, Counts) :-
    maplist(less_one(Cell), Codes, Counts0, Counts).

less_one(Cell, Code, Count0, Count) :-
    (   Code =:= Cell
    ->  Count is Count0 - 1
    ;   Count = Count0
    ).

resting(Problem, Teams, Cells) :-
    Count is Teams * Problem.team_size,
    length(Cells, Count),
    maplist(=(0), Cells).
