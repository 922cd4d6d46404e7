:- module(trompo_teams_linked,
          [ keeps_links/2,              % +Plan, +Rows
            search_linked/5             % +Plan, +Run, +Entries, +Chosen, +Rows
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, member/2, numlist/3, same_length/2]).
:- use_module('../../../trompo').
:- use_module('../run').
:- use_module('../search').
:- use_module('../timetable/cells', [cells_in/2]).
:- use_module('../timetable/house_rules', [post_house_rules/4]).
:- use_module(cellwise).
:- use_module(rotation, [rotation/3]).
:- autoload('../timetable/clashes', [record_clash/4]).
:- autoload(reasons, [timetable_demands/1]).

/** <module> House rules that relate cells

The counting model of duty.pl knows nothing of them, so its optimum is only a bound, and its timetable a hint.
*/

%!  keeps_links(+Plan:dict, +Rows:list(list(nonneg))) is semidet.

keeps_links(Plan, Rows) :-
    \+ \+ ( post_house_rules(Plan, Plan.linking, Rows, Helpers), label(Helpers) ).

%!  search_linked(+Plan:dict, +Run, +Entries:list, +Chosen:list, +Rows:list(list(nonneg))) is det.
%
%   Entries are what is known of all duties; those of Chosen are the optimum by counting, and Rows is its timetable.

search_linked(Plan, Run, Entries, Chosen, Rows) :-
    findall(Team, member(entry(duty(_, Team, _), _, _), Chosen), Teams),
    search_model(Run, timetable(Plan, Entries, Teams-Rows)),
    (   settled(Run),
        \+ best_solution(Run, _, _)
    ->  record_clash(Plan, Run, timetable_demands(Plan), [engine(portfolio)])
    ;   true
    ).

timetable(Plan, Entries, HintedTeams-Hint, Posted) :-
    rotation(Plan, Plan.bans, Teams),
    maplist(cells_in, Rows, Plan.domains),
    team_rules(Plan, Plan.duties, Teams, Rows),
    maplist(row_tally(Plan), Rows, Tallies),
    numlist(1, Plan.teams, AllTeams),
    maplist(fair_team(Plan, Tallies), AllTeams),
    post_house_rules(Plan, Plan.linking, Rows, Helpers),
    turn_costs(Plan, Teams, Tallies-Rows, Costs),
    length(Teams, Count),
    numlist(1, Count, Turns),
    maplist(no_less_than_counted(Entries), Turns, Teams, Costs),
    sum(Costs, #=, Cost),
    maplist(by_day, [Rows, Hint], [Cells, Values]),
    same_length(Helpers, AnyHelpers),
    append([Teams, Cells, Helpers], Variables),
    append([HintedTeams, Values, AnyHelpers], Tried),
    Posted = _{variables: Variables, solution: Rows, cost: Cost, options: [engine(portfolio), hint(Tried)]}.

no_less_than_counted(Entries, Turn, Team, Cost) :-
    findall([Some, Bound],
            ( member(entry(duty(Turn, Some, _), _, bounds(Bound, _, _)), Entries), integer(Bound) ),
            Bounds),
    tuples_in([[Team, Least]], Bounds),
    Cost #>= Least.

by_day(Rows, Cells) :-
    transpose(Rows, Columns),
    append(Columns, Cells).
