:- module(trompo_rostering_contract,
          [ employee_contract/3,        % +Problem, +Terms, -Contract
            free_contract/2,            % +Problem, -Contract
            keeps_contract/4,           % +Contract, +Cells, +Costs, ?Total
            keeps_sequence/5,           % +Contract, +Cells, +Costs, ?Total, +Counts
            contract_for_part/3         % +Contract, +OtherWeeks, -Part
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [assoc_to_values/2, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [append/3, clumped/2, max_list/2, member/2, nth0/3, nth1/3]).
:- use_module(library(ordsets), [ord_intersection/3]).
:- use_module('../../../trompo').
:- use_module('../../globals', [cost_regular/5]).

/** <module> The hard rules of one employee's row

The row is read as a word: the cell of each day and, after each Sunday, a mark that says whether the weekend was worked.
Rules about sequences are the moves of an automaton, and rules about totals are counters of the symbols.
*/

%   move(+Rules, +State, -Symbol, -Next): what may come next. A state is `start`, resting(Days), or
%   working(Barred, Days, Owed): the codes in Barred cannot follow, and the run must go on for Owed more days.
%   A run that touches either end of the period may be short, so the first owes nothing and every state accepts.

move(Rules, start, 0, resting(Rules.rested)).
move(Rules, start, Code, Next) :-
    work(Rules, [], 0, 0, Code, Next).
move(Rules, resting(Days), 0, resting(More)) :-
    More is min(Days + 1, Rules.rested).
move(Rules, resting(Days), Code, Next) :-
    Days >= Rules.shortest_rest,
    work(Rules, [], 0, Rules.shortest_run, Code, Next).
move(_, working(_, _, 0), 0, resting(1)).
move(Rules, working(Barred, Days, Owed), Code, Next) :-
    work(Rules, Barred, Days, Owed, Code, Next).
move(Rules, State, Symbol, State) :-
    weekend_mark(State, Mark),
    mark_symbol(Rules.shift_count, Mark, Symbol).

work(Rules, Barred, Days, Owed, Code, working(NextBarred, NextDays, NextOwed)) :-
    (   Rules.longest_run == unlimited
    ->  NextDays = 0
    ;   Days < Rules.longest_run,
        NextDays is Days + 1
    ),
    NextOwed is max(0, Owed - 1),
    member(Code-NextBarred, Rules.shifts),
    \+ memberchk(Code, Barred).

weekend_mark(working(_, _, _), worked).
weekend_mark(resting(1), worked).
weekend_mark(resting(Days), free) :-
    Days >= 2.
weekend_mark(resting(_), free_saturday).

mark_symbol(ShiftCount, Mark, Symbol) :-
    once(nth1(Offset, [worked, free, free_saturday], Mark)),
    Symbol is ShiftCount + Offset.

%   total(+Problem, +Terms, -Counter): counter(What, Weights, Least, Most) bounds the sum of the symbols' weights.

total(Problem, Terms, counter(minutes, Weights, Terms.least_minutes, Terms.most_minutes)) :-
    findall(Minutes, member(shift(_, _, Minutes), Problem.shifts), Lengths),
    append([0|Lengths], [0, 0, 0], Weights).
total(Problem, Terms, counter(weekends, Weights, 0, Terms.most_weekends)) :-
    length(Problem.shifts, ShiftCount),
    mark_symbol(ShiftCount, worked, Symbol),
    unit_weights(Problem, Symbol, Weights).
total(Problem, Terms, counter(shift(Code), Weights, 0, Most)) :-
    member(Code-Most, Terms.most_shifts),
    Most > 0,
    Most < Problem.days,
    unit_weights(Problem, Code, Weights).

unit_weights(Problem, Counted, Weights) :-
    length(Problem.shifts, ShiftCount),
    Last is ShiftCount + 3,
    findall(Weight, ( between(0, Last, Symbol), ( Symbol =:= Counted -> Weight = 1 ; Weight = 0 ) ), Weights).

%!  employee_contract(+Problem:dict, +Terms:dict, -Contract:dict) is det.
%
%   Contract holds Terms in the form that keeps_contract/4 posts. Its key `codes` has the shifts that are allowed, and
%   `reach` is the number of days, in whole weeks, beyond which no rule about sequences looks.

employee_contract(Problem, Terms, Contract) :-
    sequence_rules(Problem, Terms, Codes, Rules),
    list_to_assoc([start-0], Numbers),
    phrase(transitions([start], Rules, 1-Numbers, Accepting), Unsorted),
    sort(Unsorted, Transitions),
    findall(Counter, total(Problem, Terms, Counter), Counters),
    findall(Days, ( member(Days, [Rules.longest_run, Rules.shortest_run, Rules.rested]), integer(Days) ), Spans),
    max_list(Spans, Span),
    Reach is (Span + 6) // 7 * 7,
    unit_weights(Problem, -1, NoCosts),
    Contract = contract{ automaton: automaton(Transitions, Accepting), counters: Counters, codes: Codes, reach: Reach,
                         shift_count: Rules.shift_count, no_costs: NoCosts
                       }.

%!  free_contract(+Problem:dict, -Contract:dict) is det.
%
%   Contract allows any sequence.

free_contract(Problem, Contract) :-
    findall([], member(_, Problem.shifts), Successions),
    Terms = terms{ most_shifts: [], least_minutes: 0, most_minutes: sup, most_weekends: sup,
                   longest_run: Problem.days, shortest_run: 0, shortest_rest: 0
                 },
    employee_contract(Problem.put(successions, Successions), Terms, Contract).

sequence_rules(Problem, Terms, Codes, Rules) :-
    length(Problem.shifts, ShiftCount),
    findall(Code, ( between(1, ShiftCount, Code), \+ memberchk(Code-0, Terms.most_shifts) ), Codes),
    findall(Code-Barred,
            ( member(Code, Codes), nth1(Code, Problem.successions, All), ord_intersection(All, Codes, Barred) ),
            Shifts),
    (   Terms.longest_run >= Problem.days
    ->  Longest = unlimited
    ;   Longest = Terms.longest_run
    ),
    Shortest is min(Terms.shortest_run, Problem.days),
    Rest is min(Terms.shortest_rest, Problem.days),
    Rested is max(2, Rest),
    Rules = rules{ shifts: Shifts, shift_count: ShiftCount, longest_run: Longest, shortest_run: Shortest,
                   shortest_rest: Rest, rested: Rested
                 }.

transitions([], _, _-Numbers, States) -->
    { assoc_to_values(Numbers, States) }.
transitions([State|Agenda], Rules, Count-Numbers, States) -->
    { get_assoc(State, Numbers, From),
      findall(Symbol-Next, move(Rules, State, Symbol, Next), Moves)
    },
    numbered_moves(Moves, From, Agenda, LongerAgenda, Count-Numbers, Known),
    transitions(LongerAgenda, Rules, Known, States).

numbered_moves([], _, Agenda, Agenda, Known, Known) -->
    [].
numbered_moves([Symbol-Next|Moves], From, Agenda0, Agenda, Count-Numbers, Known) -->
    [[From, Symbol, To]],
    (   { get_assoc(Next, Numbers, To) }
    ->  numbered_moves(Moves, From, Agenda0, Agenda, Count-Numbers, Known)
    ;   { To = Count,
          More is Count + 1,
          put_assoc(Next, Numbers, To, MoreNumbers)
        },
        numbered_moves(Moves, From, [Next|Agenda0], Agenda, More-MoreNumbers, Known)
    ).

%!  keeps_contract(+Contract:dict, +Cells:list, +Costs:list(list(integer)), ?Total) is semidet.
%
%   Cells, from a Monday on, keep Contract and cost Total. Costs has for each day the cost of a day off, then of each
%   shift, then three zeros for the marks. The cells must already be confined to the codes of shifts and 0.

keeps_contract(Contract, Cells, Costs, Total) :-
    maplist(bounded_count, Contract.counters, Counts),
    keeps_sequence(Contract, Cells, Costs, Total, Counts).

%!  keeps_sequence(+Contract:dict, +Cells:list, +Costs:list(list(integer)), ?Total, +Counts:list(pair)) is semidet.
%
%   As keeps_contract/4, with pairs Weights-Count in place of the limits on totals.

keeps_sequence(Contract, Cells, Costs, Total, Counts) :-
    _{automaton: Automaton, shift_count: ShiftCount, no_costs: NoCosts} :< Contract,
    maplist(mark_symbol(ShiftCount), [worked, free, free_saturday], Marks),
    marked_word(Cells, Marks, Word),
    with_mark_costs(Costs, NoCosts, WordCosts),
    cost_regular(Word, Automaton, WordCosts, Total, Counts).

bounded_count(counter(_, Weights, Least, Most), Weights-Count) :-
    Count in Least..Most.

marked_word([Mo, Tu, We, Th, Fr, Sa, Su|Cells], Marks, [Mo, Tu, We, Th, Fr, Sa, Su, Mark|Word]) :-
    !,
    Marks = [Worked, Free, _],
    (   Sa-Su == 0-0
    ->  Mark = Free
    ;   ground(Sa-Su)
    ->  Mark = Worked
    ;   Mark in Worked..Free
    ),
    marked_word(Cells, Marks, Word).
marked_word([Mo, Tu, We, Th, Fr, Sa], [Worked, _, FreeSaturday], [Mo, Tu, We, Th, Fr, Sa, Mark]) :-
    !,
    Mark in Worked \/ FreeSaturday,
    Mark #= FreeSaturday #<==> Sa #= 0.
marked_word(Weekdays, _, Weekdays).

with_mark_costs([Mo, Tu, We, Th, Fr, Sa, Su|Costs], NoCosts, [Mo, Tu, We, Th, Fr, Sa, Su, NoCosts|WordCosts]) :-
    !,
    with_mark_costs(Costs, NoCosts, WordCosts).
with_mark_costs([Mo, Tu, We, Th, Fr, Sa], NoCosts, [Mo, Tu, We, Th, Fr, Sa, NoCosts]) :-
    !.
with_mark_costs(Weekdays, _, Weekdays).

%!  contract_for_part(+Contract:dict, +OtherWeeks:list(integer), -Part:dict) is det.
%
%   Part is what Contract asks of some weeks of a row, given the cells of all its OtherWeeks.

contract_for_part(Contract, OtherWeeks, Contract.put(counters, Counters)) :-
    maplist(mark_symbol(Contract.shift_count), [worked, free, free_saturday], Marks),
    marked_word(OtherWeeks, Marks, Word),
    msort(Word, Symbols),
    clumped(Symbols, Used),
    maplist(rest_of_counter(Used), Contract.counters, Counters).

rest_of_counter(Used, counter(What, Weights, Least, Most), counter(What, Weights, LeastLeft, MostLeft)) :-
    foldl(add_weight(Weights), Used, 0, Spent),
    LeastLeft is Least - Spent,
    MostLeft is Most - Spent.

add_weight(Weights, Symbol-Times, Sum0, Sum) :-
    nth0(Symbol, Weights, Weight),
    Sum is Sum0 + Weight * Times.
