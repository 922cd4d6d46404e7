:- module(trompo_rostering_reasons,
          [ employee_demands/2,         % +Problem, +Worker
            roster_demands/1            % +Problem
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3, numlist/3, selectchk/3]).
:- use_module('../../../trompo').
:- use_module('../../explain', [granted/1]).
:- use_module('../timetable/cells', [cell_codes/2, codes_domain/2, open_rows/2]).
:- use_module('../timetable/clashes').
:- use_module('../timetable/wording').
:- use_module(contract).

/** <module> The hard rules of a roster, each under a sentence that states it
*/

%!  employee_demands(+Problem:dict, +Worker:positive_integer) is semidet.

employee_demands(Problem, Worker) :-
    length(Cells, Problem.days),
    cell_codes(Problem, Codes),
    codes_domain(Codes, Domain),
    granted(Cells ins Domain),
    row_demands(Problem, Worker, Cells).

%!  roster_demands(+Problem:dict) is semidet.

roster_demands(Problem) :-
    granted(open_rows(Problem, Rows)),
    named_rules(Problem, Rows),
    length(Rows, Count),
    numlist(1, Count, Workers),
    maplist(row_demands(Problem), Workers, Rows).

%   The rules about sequences stay together, and see the totals: apart, they would take a long search to refute.
row_demands(Problem, Worker, Cells) :-
    nth1(Worker, Problem.terms, Terms),
    worker_name(Problem, Worker, Name),
    employee_contract(Problem, Terms.put(most_shifts, []), Sequences),
    employee_contract(Problem, Terms, Contract),
    free_contract(Problem, Free),
    findall(Free.no_costs, between(1, Problem.days, _), Costs),
    maplist(named_total(Problem, Name), Contract.counters, Counts),
    findall(Code, member(Code-0, Terms.most_shifts), Forbidden),
    maplist(named_ban(Problem, Name, Cells), Forbidden),
    named_absences(Problem, Worker, Cells),
    granted(keeps_sequence(Free, Cells, Costs, 0, Counts)),
    findall(Text, sequence_text(Problem, Terms, Text), Texts),
    listed(Texts, Rules),
    because("~w ~w", [Name, Rules], keeps_sequence(Sequences, Cells, Costs, 0, Counts)).

named_total(_, Name, counter(minutes, Weights, Least, Most), Weights-Minutes) :-
    maplist(hours_text, [Least, Most], [LeastHours, MostHours]),
    because("~w must work at least ~w hours", [Name, LeastHours], Minutes #>= Least),
    because("~w may work at most ~w hours", [Name, MostHours], Minutes #=< Most).
named_total(_, Name, counter(weekends, Weights, _, Most), Weights-Count) :-
    at_most(Most, weekend, Weekends),
    because("~w may work ~w", [Name, Weekends], Count #=< Most).
named_total(Problem, Name, counter(shift(Code), Weights, _, Most), Weights-Count) :-
    memberchk(shift(Code, Shift, _), Problem.shifts),
    at_most(Most, day, Days),
    because("~w may work shift ~w on ~w", [Name, Shift, Days], Count #=< Most).

at_most(Most, Noun, Text) :-
    counted(Most, Noun, Counted),
    (   Most =:= 0
    ->  Text = Counted
    ;   string_concat("at most ", Counted, Text)
    ).

named_ban(Problem, Name, Cells, Code) :-
    memberchk(shift(Code, Shift, _), Problem.shifts),
    cell_codes(Problem, Codes),
    selectchk(Code, Codes, Rest),
    codes_domain(Rest, Others),
    because("~w does not work shift ~w", [Name, Shift], Cells ins Others).

sequence_text(Problem, Terms, Text) :-
    member(Format-Days-Matters,
           [ "works at most ~w in a row"-Terms.longest_run-(Terms.longest_run < Problem.days),
             "works at least ~w in a row"-Terms.shortest_run-(Terms.shortest_run > 1),
             "rests at least ~w at a time"-Terms.shortest_rest-(Terms.shortest_rest > 1)
           ]),
    call(Matters),
    counted(Days, day, Counted),
    format(string(Text), Format, [Counted]).
sequence_text(Problem, _, "avoids shifts that cannot follow each other") :-
    memberchk([_|_], Problem.successions).
