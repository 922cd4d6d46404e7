:- module(trompo_timetable_clashes,
          [ clash_reasons/4,            % +Run, :Goal, +Search, -Reasons
            record_clash/4,             % +Problem, +Run, :Goal, +Search
            named_absences/3,           % +Problem, +Worker, +Cells
            named_rules/2,              % +Problem, +Rows
            because/3,                  % +Format, +Arguments, :Goal
            worker_name/3               % +Problem, +Worker, -Name
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../../../trompo').
:- use_module('../../explain', [conflict/3, named/2]).
:- use_module('../run', [record_infeasible/2, seconds_left/2]).
:- use_module(calendar, [day_text/3]).
:- autoload(house_rules, [post_house_rules/4, rule_reason/2]).

/** <module> Why there is no timetable, in the planner's words

A goal posts each demand under a sentence that states it, and conflict/3 finds the few that cannot hold together.
*/

%   The verdict is worth more than its reasons, so it does not wait long for them.
seconds_to_explain(5.0).

:- meta_predicate
    clash_reasons(+, 0, +, -),
    record_clash(+, +, 0, +),
    because(+, +, 0).

%!  clash_reasons(+Run, :Goal, +Search:list, -Reasons:list(string)) is semidet.
%
%   Succeeds only if it is proved, within a few seconds, that Goal has no solution. Search is for labeling/2.

clash_reasons(Run, Goal, Search, Reasons) :-
    seconds_left(Run, Left),
    seconds_to_explain(Most),
    (   Left < Most
    ->  Seconds is 0.9 * Left           % the rest is for wording the answer
    ;   Seconds = Most
    ),
    findall(Found,
            ( conflict(Goal, Found, [time_limit(Seconds), status(Status), search(Search)]), Status \== unknown ),
            [Reasons]).

%!  record_clash(+Problem:dict, +Run, :Goal, +Search:list) is det.
%
%   Records that there is no timetable, which is already proved, with the reasons that Goal gives in time. Failing
%   that, all the house rules are named.

record_clash(Problem, Run, Goal, Search) :-
    record_infeasible(Run, []),
    (   clash_reasons(Run, Goal, Search, Reasons)
    ->  true
    ;   maplist(rule_reason, Problem.rules, Rules),
        append(Rules, ["the other rules and the absences; there was no time to narrow this down"], Reasons)
    ),
    record_infeasible(Run, Reasons).

%!  because(+Format, +Arguments:list, :Goal) is semidet.
%
%   Calls Goal, whose constraints are reported as the sentence that format/3 makes.

because(Format, Arguments, Goal) :-
    format(string(Sentence), Format, Arguments),
    named(Sentence, Goal).

%!  worker_name(+Problem:dict, +Worker:positive_integer, -Name:string) is det.

worker_name(Problem, Worker, Name) :-
    nth1(Worker, Problem.names, Name).

%!  named_absences(+Problem:dict, +Worker:positive_integer, +Cells:list) is semidet.
%
%   Posts each unbroken absence of Worker on the row Cells.

named_absences(Problem, Worker, Cells) :-
    findall(Day, member(Worker-Day, Problem.absences), Days),
    day_ranges(Days, Ranges),
    worker_name(Problem, Worker, Name),
    maplist(named_absence(Problem, Name, Cells), Ranges).

day_ranges([], []).
day_ranges([Day|Days], Ranges) :-
    day_ranges(Days, Later),
    (   Later = [Next-Last|Rest],
        Next =:= Day + 1
    ->  Ranges = [Day-Last|Rest]
    ;   Ranges = [Day-Day|Later]
    ).

named_absence(Problem, Name, Cells, First-Last) :-
    findall(Day, between(First, Last, Day), Days),
    maplist(day_cell(Cells), Days, Absent),
    maplist(day_text(Problem), [First, Last], [From, To]),
    (   First =:= Last
    ->  because("~w is absent on ~w", [Name, From], Absent ins 0)
    ;   because("~w is absent from ~w to ~w", [Name, From, To], Absent ins 0)
    ).

day_cell(Cells, Day, Cell) :-
    nth1(Day, Cells, Cell).

%!  named_rules(+Problem:dict, +Rows:list(list)) is semidet.
%
%   Posts each house rule under its name.

named_rules(Problem, Rows) :-
    maplist(named_rule(Problem, Rows), Problem.rules).

%   A rule may fail as Prolog code, before it posts anything. It is then the one to blame.
named_rule(Problem, Rows, Rule) :-
    rule_reason(Rule, Reason),
    named(Reason, ( post_house_rules(Problem, [Rule], Rows, _) -> true ; 0 #= 1 )).
