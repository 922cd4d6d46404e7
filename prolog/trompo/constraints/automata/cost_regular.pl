:- module(trompo_cost_regular,
          [ cost_regular/5              % +Word, +Automaton, +Costs, ?Total, +Counters
          ]).
:- use_module('../../store/store', [post/2]).
:- use_module('../arguments', [must_have_length/2]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- autoload(library(lists), [append/3]).
:- set_prolog_flag(optimise, true).

/** <module> Regular languages with costs and counters
*/

%!  cost_regular(+Word:list, +Automaton, +Costs:list(list(integer)), ?Total, +Counters:list(pair)) is semidet.
%
%   Word, whose symbols count from 0, is accepted by Automaton and costs Total. Automaton is deterministic:
%   automaton(Transitions, Accepting) has a list [From, Symbol, To] for each transition and a list of the accepting
%   states. States count from 0, which is the start. Costs has a row for each position of Word, with the cost of each
%   symbol there. For each pair Weights-Count of Counters, Count is the sum of the weights of the symbols of Word.
%
%   The least value left to Total is that of a cheapest word within the bounds of all the counters, unless finding it
%   would take more than 30 million steps. Here no two ones are adjacent, and there are two of them:
%
%       ?- length(Word, 4),
%          cost_regular(Word, automaton([[0,0,0], [0,1,1], [1,0,0]], [0,1]),
%                       [[0,5], [0,1], [0,2], [0,4]], Total, [[0,1]-2]),
%          fd_inf(Total, Total).
%       Word = [0, 1, 0, 1], Total = 5.
%
%   @error domain_error(deterministic_automaton, Automaton)
%   @error domain_error(between(0, 1000000), State)
%   @error domain_error(list_of_length(Length), List) if Costs or one of its rows or Weights has another length.

cost_regular(Word, Automaton, Costs, Total, Counters) :-
    must_be(list, Word),
    must_be(list, Costs),
    must_be(list(pair), Counters),
    length(Word, Length),
    must_have_length(Length, Costs),
    counter_columns(Counters, Weights, Counts),
    (   ( Costs = [Row|_] ; Weights = [Row|_] )
    ->  must_be(list, Row),
        length(Row, Symbols)
    ;   Symbols = 0
    ),
    cost_range(Costs, Symbols, 0, 0, CostRange),
    count_ranges(Counters, Symbols, Length, Ranges),
    automaton_parts(Automaton, Transitions, Accepting),
    Last is Symbols - 1,
    Description = cost_regular(Word, Transitions, Accepting, Costs, Total, Weights, Counts),
    append([ins(Word, '..'(0, Last)), in(Total, CostRange)|Ranges], [Description], Items),
    post(cost_regular(Word, Automaton, Costs, Total, Counters), Items).

counter_columns([], [], []).
counter_columns([Row-Count|Counters], [Row|Weights], [Count|Counts]) :-
    counter_columns(Counters, Weights, Counts).

%   The sums get bounds first, because the store decomposes a constraint whose variables have none.
cost_range([], _, Low, High, '..'(Low, High)).
cost_range([Row|Rows], Symbols, Low0, High0, Range) :-
    row_extent(Row, Symbols, Least, Most),
    Low is Low0 + Least,
    High is High0 + Most,
    cost_range(Rows, Symbols, Low, High, Range).

count_ranges([], _, _, []).
count_ranges([Row-Count|Counters], Symbols, Length, [in(Count, '..'(Low, High))|Ranges]) :-
    row_extent(Row, Symbols, Least, Most),
    Low is Length * Least,
    High is Length * Most,
    count_ranges(Counters, Symbols, Length, Ranges).

row_extent(Row, Symbols, Least, Most) :-
    (   is_list(Row),
        extent(Row, 0, 0, Least, Most)
    ->  must_have_length(Symbols, Row)
    ;   must_be(list(integer), Row)
    ).

extent([], Least, Most, Least, Most).
extent([Amount|Amounts], Least0, Most0, Least, Most) :-
    integer(Amount),
    Lower is min(Least0, Amount),
    Higher is max(Most0, Amount),
    extent(Amounts, Lower, Higher, Least, Most).

automaton_parts(Automaton, Transitions, Accepting) :-
    (   var(Automaton)
    ->  instantiation_error(Automaton)
    ;   Automaton = automaton(Given, Accepting)
    ->  must_be(list, Given),
        must_be(list, Accepting),
        must_be_states(Accepting),
        sort(Given, Transitions),
        must_be_transitions(Transitions, none, none, Automaton)
    ;   type_error(automaton, Automaton)
    ).

must_be_states([]).
must_be_states([State|States]) :-
    must_be_state(State),
    must_be_states(States).

must_be_state(State) :-
    (   integer(State),
        State >= 0,
        State =< 1_000_000
    ->  true
    ;   must_be(integer, State),
        domain_error(between(0, 1_000_000), State)
    ).

%   They are sorted, so two that leave one state on one symbol are neighbours.
must_be_transitions([], _, _, _).
must_be_transitions([Transition|Transitions], LastFrom, LastSymbol, Automaton) :-
    (   Transition = [From, Symbol, To],
        integer(Symbol),
        Symbol >= 0
    ->  must_be_state(From),
        must_be_state(To)
    ;   must_be(list(nonneg), Transition),
        domain_error(list_of_length(3), Transition)
    ),
    (   From == LastFrom,
        Symbol == LastSymbol
    ->  domain_error(deterministic_automaton, Automaton)
    ;   must_be_transitions(Transitions, From, Symbol, Automaton)
    ).
