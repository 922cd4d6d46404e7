:- module(trompo_cli_teams_view,
          [ teams_view/3                % +Problem, +Rows, -View
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, last/2, max_list/2, member/2, min_list/2, nth1/3, sum_list/2]).
:- use_module('../../../trompo', [transpose/2]).
:- use_module('../../models/timetable/cells', [occurrences/3]).

/** <module> Hours and fairness of a department
*/

%!  teams_view(+Problem:dict, +Rows:list(list(nonneg)), -View:dict) is det.
%
%   View is as `view.pl` describes.

teams_view(Problem, Rows, view{summary: Summary, unmet: [], notes: [note(team, OnDuty)], tables: [Hours, Fairness]}) :-
    transpose(Rows, Columns),
    maplist(team_on_duty(Problem), Columns, OnDuty),
    findall(Heading, ( member(shift(_, Name, _), Problem.shifts), format(string(Heading), "~w h", [Name]) ), Lengths),
    append([[worker, team, hours, overtime, absent], Lengths, [shifts]], WorkerHeadings),
    findall(Line, worker_line(Problem, Rows, Line), WorkerLines),
    Hours = table(hours, "Hours and shifts", WorkerHeadings, WorkerLines, ""),
    append([[team], Lengths, [shifts]], TeamHeadings),
    findall([Team|Spreads], ( between(1, Problem.teams, Team), spreads(WorkerLines, Team, Spreads) ), TeamLines),
    format(string(Title), "Fairness: the most shifts less the fewest within a team (at most ~d)", [Problem.fairness]),
    Fairness = table(fairness, Title, TeamHeadings, TeamLines, ""),
    summary(Problem, Rows, WorkerLines, Summary).

team_on_duty(Problem, Column, Shown) :-
    (   nth1(Worker, Column, Hours),
        Hours > 0,
        team_of(Problem, Worker, Team)
    ->  Shown = Team
    ;   Shown = -
    ).

team_of(Problem, Worker, Team) :-
    Team is (Worker - 1) // Problem.team_size + 1,
    Team =< Problem.teams.

worker_line(Problem, Rows, Line) :-
    nth1(Worker, Rows, Cells),
    nth1(Worker, Problem.names, Name),
    sum_list(Cells, Hours),
    (   team_of(Problem, Worker, Team)
    ->  Overtime is max(0, Hours - Problem.due)
    ;   Team = -,
        Overtime = 0
    ),
    aggregate_all(count, member(Worker-_, Problem.absences), Absent),
    findall(Count, ( member(shift(Code, _, _), Problem.shifts), occurrences(Cells, Code, Count) ), Counts),
    sum_list(Counts, Shifts),
    append([[Name, Team, Hours, Overtime, Absent], Counts, [Shifts]], Line).

spreads(WorkerLines, Team, Spreads) :-
    findall(Counts, member([_, Team, _, _, _|Counts], WorkerLines), Tallies),
    transpose(Tallies, Columns),
    maplist(spread, Columns, Spreads).

spread(Counts, Spread) :-
    max_list(Counts, Most),
    min_list(Counts, Fewest),
    Spread is Most - Fewest.

summary(Problem, Rows, WorkerLines, Summary) :-
    aggregate_all(sum(Hours), member([_, _, _, Hours|_], WorkerLines), Overtime),
    last(Rows, ExtraCells),
    sum_list(ExtraCells, Extra),
    format(string(Summary), "Each regular worker owes ~d h. Overtime comes to ~d h; the extra worker's ~d h are paid \c
                             as ~d h.", [Problem.due, Overtime, Extra, Extra * Problem.extra_factor]).
