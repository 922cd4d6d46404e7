:- module(trompo_teams_rotation,
          [ duties/3,                   % +Problem, +Domains, -Duties
            turn_count/2,               % +Problem, -Count
            rotation/3,                 % +Problem, +Bans, -Teams
            open_turns/2,               % +Problem, ?Teams
            banned/2,                   % +Teams, +Ban
            staffing_bans/3,            % +Problem, +Duties, -Bans
            team_members/3              % +Problem, +Team, -Workers
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/5]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, last/2, member/2, nth1/3, numlist/3]).
:- use_module('../../../trompo').
:- use_module('../timetable/cells', [by_position/3]).

/** <module> Which team is on duty when

With n teams, day d belongs to _turn_ (d - 1) mod n + 1, and each turn to its own team. A _duty_ is what one team would
do with one turn: duty(Turn, Team, Days). Each of its days is day(Day, Shifts, Present, Domains), where Present is the
number of members who are not absent, and Domains are those of the members' cells and then of the extra worker's.
*/

%!  turn_count(+Problem:dict, -Count:positive_integer) is det.

turn_count(Problem, Count) :-
    Count is min(Problem.teams, Problem.days).

%!  team_members(+Problem:dict, +Team:positive_integer, -Workers:list(positive_integer)) is det.

team_members(Problem, Team, Workers) :-
    Last is Team * Problem.team_size,
    First is Last - Problem.team_size + 1,
    numlist(First, Last, Workers).

%!  duties(+Problem:dict, +Domains:list(list), -Duties:list) is det.
%
%   Duties has the duty of each team for each turn.

duties(Problem, Domains, Duties) :-
    findall(Pair-absent, member(Pair, Problem.absences), Pairs),
    list_to_assoc(Pairs, Absent),
    findall(Duty, ( between(1, Problem.teams, Team), team_duty(Problem, Domains, Absent, Team, Duty) ), Duties).

team_duty(Problem, Domains, Absent, Team, duty(Turn, Team, Days)) :-
    team_members(Problem, Team, Members),
    findall(Row, ( member(Worker, Members), nth1(Worker, Domains, Row) ; last(Domains, Row) ), Rows),
    transpose(Rows, Columns),
    numlist(1, Problem.days, Numbers),
    maplist(turn_day(Problem.teams, Members, Absent), Numbers, Problem.day_shifts, Columns, TurnDays),
    turn_count(Problem, Turns),
    by_position(Turns, TurnDays, DaysByTurn),
    nth1(Turn, DaysByTurn, Days).

turn_day(Teams, Members, Absent, Day, Shifts, Column, Turn-day(Day, Shifts, Present, Column)) :-
    Turn is (Day - 1) mod Teams + 1,
    include(is_present(Absent, Day), Members, There),
    length(There, Present).

is_present(Absent, Day, Worker) :-
    \+ get_assoc(Worker-Day, Absent, _).

%!  rotation(+Problem:dict, +Bans:list(pair), -Teams:list) is semidet.
%
%   Teams has the team of each turn. Each of Bans is Choices-Cause: not all the pairs Turn-Team of Choices are chosen.

rotation(Problem, Bans, Teams) :-
    open_turns(Problem, Teams),
    all_distinct(Teams),
    maplist(banned(Teams), Bans).

%!  open_turns(+Problem:dict, ?Teams:list) is semidet.

open_turns(Problem, Teams) :-
    turn_count(Problem, Turns),
    length(Teams, Turns),
    Last = Problem.teams,
    Teams ins 1..Last.

%!  banned(+Teams:list, +Ban:pair) is semidet.

banned(Teams, [Turn-Team]-_) :-
    !,
    nth1(Turn, Teams, Chosen),
    Chosen #\= Team.
banned(Teams, [Turn-Team, OtherTurn-OtherTeam]-_) :-
    nth1(Turn, Teams, Chosen),
    nth1(OtherTurn, Teams, OtherChosen),
    Chosen #\= Team #\/ OtherChosen #\= OtherTeam.

%!  staffing_bans(+Problem:dict, +Duties:list, -Bans:list(pair)) is det.
%
%   A team may be one worker short, when the extra worker steps in if present and rested. Each ban has the earliest of
%   its causes: short(Day, Team, Present, Needed), no_extra(Day, Team) or unrested(Day-Team, LaterDay-LaterTeam).

staffing_bans(Problem, Duties, Bans) :-
    findall([Turn-Team]-Cause,
            ( member(duty(Turn, Team, Days), Duties), once(understaffed(Problem, Team, Days, Cause)) ),
            Short),
    findall(call(Day, Turn, Team),
            ( member(duty(Turn, Team, Days), Duties),
              member(day(Day, Shifts, Present, _), Days),
              length(Shifts, Needed),
              Present =:= Needed - 1
            ),
            Unsorted),
    sort(Unsorted, Calls),
    findall(Ban, unrested(Problem, Calls, Ban), Unrested),
    append(Short, Unrested, All),
    sort(1, @<, All, Bans).

understaffed(Problem, Team, Days, Cause) :-
    length(Problem.ids, Extra),
    member(day(Day, Shifts, Present, _), Days),
    length(Shifts, Needed),
    (   Present < Needed - 1
    ->  Cause = short(Day, Team, Present, Needed)
    ;   Present < Needed,
        memberchk(Extra-Day, Problem.absences),
        Cause = no_extra(Day, Team)
    ).

unrested(Problem, Calls, Choices-unrested(Day-Team, Later-LaterTeam)) :-
    append(_, [call(Day, Turn, Team)|After], Calls),
    End is Day + Problem.extra_period,
    calls_before(After, End, Near),
    sort(2, @<, Near, Distinct),
    member(Later-(LaterTurn-LaterTeam), Distinct),
    ( Turn =:= LaterTurn -> Team =:= LaterTeam ; Team =\= LaterTeam ),
    sort([Turn-Team, LaterTurn-LaterTeam], Choices).

calls_before(Calls, End, Near) :-
    (   Calls = [call(Day, Turn, Team)|Later],
        Day < End
    ->  Near = [Day-(Turn-Team)|More],
        calls_before(Later, End, More)
    ;   Near = []
    ).
