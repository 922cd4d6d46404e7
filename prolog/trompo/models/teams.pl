:- module(trompo_teams,
          [ solve_teams/2               % +Problem, +Run
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3, numlist/3]).
:- use_module('../../trompo').
:- use_module(run).
:- use_module(teams/deal, [dealt_rows/3]).
:- use_module(teams/duty, [duty_groups/2]).
:- use_module(teams/duty_bounds).
:- use_module(teams/rotation).
:- use_module(timetable/domains, [cell_domains/3]).
:- autoload('teams/linked', [keeps_links/2, search_linked/5]).
:- autoload('teams/reasons', [rotation_demands/2, timetable_demands/1]).
:- autoload('timetable/clashes', [clash_reasons/4, record_clash/4]).

/** <module> Timetables for teams that take turns

The employee timetabling problem of Castiñeiras (2014, chapter 5). The rotation that is cheapest by the known lower
bounds of its duties gives a bound for the whole. Its duties are worked on, which raises their bounds or finds their
optima, until the cheapest rotation is one whose duties are all solved. Most duties are never looked at.
*/

%!  solve_teams(+Problem:dict, +Run) is det.
%
%   Records timetables as lists of rows.

solve_teams(Problem, Run) :-
    (   cell_domains(Problem, Domains, Linking)
    ->  duties(Problem, Domains, Duties),
        staffing_bans(Problem, Duties, Bans),
        findall(Duty-Groups, open_duty(Problem, Domains, Duties, Bans, Duty, Groups), Open),
        Plan = Problem.put(_{domains: Domains, linking: Linking, duties: Duties, bans: Bans, open: Open}),
        empty_cache(Cache),
        refine(Plan, Run, Cache)
    ;   record_clash(Problem, Run, timetable_demands(Problem), [dom_w_deg])
    ).

open_duty(Problem, Domains, Duties, Bans, Duty, Groups) :-
    member(Duty, Duties),
    Duty = duty(Turn, Team, Days),
    \+ memberchk([Turn-Team]-_, Bans),
    \+ must_work_otherwise(Problem, Domains, Turn, Team),
    duty_groups(Days, Groups).

%   A house rule may insist that someone works on a certain day, which then settles whose turn it is.
must_work_otherwise(Problem, Domains, Turn, Team) :-
    Problem.rules \== [],
    Regular is Problem.teams * Problem.team_size,
    nth1(Worker, Domains, Row),
    Worker =< Regular,
    nth1(Day, Row, Domain),
    Turn =:= (Day - 1) mod Problem.teams + 1,
    Team =\= (Worker - 1) // Problem.team_size + 1,
    \+ 0 in Domain.

refine(Plan, Run, Cache0) :-
    maplist(entry(Cache0), Plan.open, Entries),
    (   best_rotation(Plan, Entries, least, Bound, Chosen)
    ->  record_bound(Run, Bound),
        ignore(record_best(Plan, Run, Entries)),
        show_progress(Run),
        (   ( settled(Run) ; seconds_left(Run, 0.0) )
        ->  true
        ;   forall(member(entry(_, _, Bounds), Chosen), Bounds = bounds(Cost, Cost-_, _))
        ->  chosen_rows(Plan, Chosen, Rows),
            search_linked(Plan, Run, Entries, Chosen, Rows)
        ;   with_fresh_rotation(Plan, Run, Entries, Chosen, Wanted),
            foldl(work_on_entry(Plan, Run), Wanted, Cache0, Cache),
            refine(Plan, Run, Cache)
        )
    ;   no_rotation(Plan, Run, Entries)
    ).

entry(Cache, Duty-Groups, entry(Duty, Groups, Bounds)) :-
    duty_bounds(Cache, Groups, Bounds).

work_on_entry(Plan, Run, entry(_, Groups, _), Cache0, Cache) :-
    work_on_duty(Plan, Run, Groups, Cache0, Cache).

%   One hard duty must not keep back every answer, so until there is one, the least tried rotation is tried as well.
with_fresh_rotation(Plan, Run, Entries, Chosen, Wanted) :-
    (   \+ best_solution(Run, _, _),
        member(entry(_, _, bounds(_, none, Visits)), Chosen),
        Visits > 0,
        best_rotation(Plan, Entries, visits, _, Fresh)
    ->  append(Chosen, Fresh, Both),
        sort(Both, Wanted)
    ;   Wanted = Chosen
    ).

record_best(Plan, Run, Entries) :-
    best_rotation(Plan, Entries, found, Cost, Chosen),
    \+ ( best_solution(Run, Best, _), Best =< Cost ),
    chosen_rows(Plan, Chosen, Rows),
    (   Plan.linking == []
    ->  true
    ;   keeps_links(Plan, Rows)
    ),
    record_solution(Run, Cost, Rows).

chosen_rows(Plan, Chosen, Rows) :-
    findall(Duty-Shares, member(entry(Duty, _, bounds(_, _-Shares, _)), Chosen), Solved),
    dealt_rows(Plan, Solved, Rows).

%   The rotation whose duties have the least sum of some measure.
best_rotation(Plan, Entries, Measure, Total, Chosen) :-
    rotation(Plan, Plan.bans, Teams),
    length(Teams, Count),
    numlist(1, Count, Turns),
    maplist(turn_measure(Entries, Measure), Turns, Teams, Amounts),
    sum(Amounts, #=, Total),
    append(Amounts, Teams, Variables),
    once(labeling([minimize(Total)], Variables)),
    maplist(chosen_entry(Entries), Turns, Teams, Chosen).

turn_measure(Entries, Measure, Turn, Team, Amount) :-
    findall([Some, Value],
            ( member(entry(duty(Turn, Some, _), _, Bounds), Entries), measure(Measure, Bounds, Value) ),
            Table),
    tuples_in([[Team, Amount]], Table).

measure(least, bounds(Least, _, _), Least) :-
    integer(Least).
measure(found, bounds(_, Cost-_, _), Cost).
measure(visits, bounds(Least, Best, Visits), Amount) :-
    integer(Least),
    (   Best == none
    ->  Amount = Visits
    ;   Amount = 0
    ).

chosen_entry(Entries, Turn, Team, Entry) :-
    Entry = entry(duty(Turn, Team, _), _, _),
    memberchk(Entry, Entries).

%   With house rules the cause is looked for cell by cell, unless the absences alone leave no rotation.
no_rotation(Plan, Run, Entries) :-
    record_infeasible(Run, []),
    findall([Turn-Team]-unfair(Duty),
            ( member(entry(Duty, _, bounds(impossible, _, _)), Entries), Duty = duty(Turn, Team, _) ),
            Unfair),
    append(Plan.bans, Unfair, Bans),
    (   Plan.rules == []
    ->  record_clash(Plan, Run, rotation_demands(Plan, Bans), [ff])
    ;   clash_reasons(Run, rotation_demands(Plan, Plan.bans), [ff], Reasons)
    ->  record_infeasible(Run, Reasons)
    ;   record_clash(Plan, Run, timetable_demands(Plan), [engine(portfolio)])
    ).
