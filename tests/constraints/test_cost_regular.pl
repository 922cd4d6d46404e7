:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).

no_two_ones(automaton([[0, 0, 0], [0, 1, 1], [1, 0, 0]], [0, 1])).

:- begin_tests(cost_regular).

test(the_least_total_respects_the_counters, Least-Word == 5-[0, 1, 0, 1]) :-
    no_two_ones(Automaton),
    length(Word, 4),
    cost_regular(Word, Automaton, [[0, 5], [0, 1], [0, 2], [0, 4]], Total, [[0, 1]-2]),
    fd_inf(Total, Least),
    Total = Least.

test(costs_beyond_machine_integers, Total == 100000000000000000001) :-
    no_two_ones(Automaton),
    Word = [_, _, _],
    cost_regular(Word, Automaton, [[0, 100000000000000000000], [0, 7], [0, 1]], Total, [[0, 1]-2]),
    once(label(Word)).

test(an_empty_word, Total-Count == 0-0) :-
    no_two_ones(Automaton),
    cost_regular([], Automaton, [], Total, [[0, 1]-Count]).

test(wrong_arguments,
     [ forall(member(Automaton-Costs-Error,
                     [ _-[[0]]-instantiation_error,
                       dfa-[[0]]-type_error(automaton, _),
                       automaton([[0, 0, 0], [0, 0, 1]], [0])-[[0]]-domain_error(deterministic_automaton, _),
                       automaton([[0, 0]], [0])-[[0]]-domain_error(list_of_length(3), _),
                       automaton([[0, 0, 2000000]], [0])-[[0]]-domain_error(between(_, _), _),
                       automaton([], [0])-[]-domain_error(list_of_length(1), _),
                       automaton([], [0])-[[a]]-type_error(integer, a)
                     ])),
       error(Error)
     ]) :-
    cost_regular([_], Automaton, Costs, _, []).

:- end_tests(cost_regular).
