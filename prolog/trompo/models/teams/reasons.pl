:- module(trompo_teams_reasons,
          [ rotation_demands/2,         % +Problem, +Bans
            timetable_demands/1         % +Problem
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [max_member/2, member/2, numlist/3]).
:- use_module('../../explain', [granted/1, named/2]).
:- use_module('../timetable/calendar', [day_text/3]).
:- use_module('../timetable/cells', [open_rows/2]).
:- use_module('../timetable/domains', [cell_domains/3]).
:- use_module('../timetable/clashes').
:- use_module('../timetable/wording').
:- use_module(cellwise).
:- use_module(rotation).

/** <module> The rules of a department, each under a sentence that states it
*/

%!  rotation_demands(+Problem:dict, +Bans:list(pair)) is semidet.
%
%   Bans are those of staffing_bans/3, and others with the cause unfair(Duty).

rotation_demands(Problem, Bans) :-
    named_rotation(Problem, Bans, _).

named_rotation(Problem, Bans, Teams) :-
    granted(open_turns(Problem, Teams)),
    findall(Day-Ban, ( member(Ban, Bans), Ban = _-Cause, first_day(Cause, Day) ), Dated),
    keysort(Dated, InOrder),
    maplist(named_ban(Problem, Teams), InOrder),
    counted(Problem.teams, day, Period),
    because("the teams take turns, so each is on duty once every ~w", [Period], rotation(Problem, [], Teams)).

first_day(short(Day, _, _, _), 0-Day).
first_day(no_extra(Day, _), 0-Day).
first_day(unrested(Day-_, _), 1-Day).
first_day(unfair(duty(Turn, _, _)), 2-Turn).

named_ban(Problem, Teams, _-Ban) :-
    Ban = _-Cause,
    cause_text(Cause, Problem, Format, Arguments),
    because(Format, Arguments, banned(Teams, Ban)).

cause_text(short(Day, Team, Present, Needed), Problem, "~w: team ~d has ~w for ~w", [When, Team, Workers, Shifts]) :-
    day_text(Problem, Day, When),
    counted(Present, worker, Workers),
    counted(Needed, shift, Shifts).
cause_text(no_extra(Day, Team), Problem, "~w: team ~d is one worker short, and the extra worker is absent",
           [When, Team]) :-
    day_text(Problem, Day, When).
cause_text(unrested(Day-Team, Later-LaterTeam), Problem,
           "~w: team ~d needs the extra worker, who works one day in ~d, and team ~d does again on ~w",
           [When, Team, Problem.extra_period, LaterTeam, Again]) :-
    maplist(day_text(Problem), [Day, Later], [When, Again]).
cause_text(unfair(duty(Turn, Team, Days)), Problem,
           "from ~w on, team ~d cannot share its ~w so that the counts of each shift differ by at most ~d~w",
           [When, Team, Duties, Problem.fairness, Absent]) :-
    day_text(Problem, Turn, When),
    length(Days, Count),
    counted(Count, 'day on duty'/'days on duty', Duties),
    most_absent(Problem, Team, Days, Absent).

most_absent(Problem, Team, Days, Text) :-
    team_members(Problem, Team, Members),
    findall(Count-Worker,
            ( member(Worker, Members),
              findall(Day, ( member(day(Day, _, _, _), Days), memberchk(Worker-Day, Problem.absences) ), Missed),
              length(Missed, Count)
            ),
            Counts),
    max_member(Most-Absentee, Counts),
    (   Most =:= 0
    ->  Text = ""
    ;   worker_name(Problem, Absentee, Name),
        format(string(Text), " (~w is absent on ~d of them)", [Name, Most])
    ).

%!  timetable_demands(+Problem:dict) is semidet.
%
%   All the rules, cell by cell, with the house rules.

timetable_demands(Problem) :-
    granted(open_rows(Problem, Rows)),
    named_rules(Problem, Rows),
    length(Rows, Count),
    numlist(1, Count, Workers),
    maplist(named_absences(Problem), Workers, Rows),
    cell_domains(Problem.put(rules, []), Domains, _),
    duties(Problem, Domains, Duties),
    staffing_bans(Problem, Duties, Bans),
    named_rotation(Problem, Bans, Teams),
    named("each day's shifts are covered by the team on duty, with the extra worker only if it is one short",
          team_rules(Problem, Duties, Teams, Rows)),
    granted(maplist(row_tally(Problem), Rows, Tallies)),
    numlist(1, Problem.teams, AllTeams),
    maplist(named_fairness(Problem, Tallies), AllTeams).

named_fairness(Problem, Tallies, Team) :-
    because("in team ~d, the counts of each shift differ by at most ~d", [Team, Problem.fairness],
            fair_team(Problem, Tallies, Team)).
