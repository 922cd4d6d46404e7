% The errors, the options and the propagation of library(trompo/globals). Solutions are checked by the random models.
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).

error_case(all_different([_], [fast]), domain_error(all_different_option, fast)).
error_case(all_different([_], [_]), instantiation_error).
error_case(all_different([_], [consistency(full)]), domain_error(consistency, full)).
error_case(all_different([_], [offsets([1, 2])]), domain_error(list_of_length(1), [1, 2])).
error_case(nvalue(_, _), instantiation_error).
error_case(nvalue(two, []), type_error(integer, two)).
error_case(count(1, [], =, 0), domain_error(relation, =)).
error_case(among(_, [_], _), instantiation_error).
error_case(among(_, [_], some), domain_error(clpfd_domain, some)).
error_case(sequence([_], [1], 0, 0, 1), type_error(positive_integer, 0)).
error_case(bin_packing([_], [-1], [_]), type_error(nonneg, -1)).
error_case(regular([_], a), type_error(regular_expression, a)).
error_case(regular([_], star(_)), instantiation_error).
error_case(regular([_], 1..10000000000), resource_error(automaton_size)).
error_case(regular([_], automaton([[0, 1]], [0])), domain_error(list_of_length(3), [0, 1])).
error_case(element(_, _, [[1], [2, 3]], _), domain_error(list_of_length(1), [2, 3])).
error_case(sorting([_], [_, _]), domain_error(list_of_length(1), _)).
error_case(value_precede(1, 1, []), domain_error(different_values, [1, 1])).
error_case(inverse(_, _), instantiation_error).
error_case(circuit([_, _], [cost(_, [[0, 1]])]), domain_error(list_of_length(2), [[0, 1]])).
error_case(circuit([_], [leg_costs(_)]), domain_error(route_option, leg_costs(_))).
error_case(disjunctive([job]), type_error(task, job)).
error_case(cumulatives([], [1]), type_error(machine, 1)).
error_case(cumulatives([], [machine(1, 1), machine(1, 2)]), domain_error(machines_with_different_ids, _)).
error_case(cumulatives([], [], [bound(both)]), domain_error(cumulatives_option, bound(both))).

schedule(Sizes, Offset, [Capacity|Times]) :-
    maplist(task_after(Offset), Sizes, Times, Tasks),
    Capacity in 3..4,
    cumulative(Tasks, Capacity, []),
    label([Capacity|Times]).

task_after(Offset, Duration-Usage, Time, task(Start, Duration, _, Usage, _)) :-
    Time in 0..3,
    Start #= Offset + Time.

:- begin_tests(globals).

test(errors, [forall(error_case(Goal, Expected)), true(subsumes_term(Expected, Formal))]) :-
    catch(Goal, error(Formal, _), true).

test(each_consistency_level_prunes_more, Domains == [1..5, 1..5, 2\/4..5, 1..3, 3..3, 3..3]) :-
    findall(Domain,
            ( member(Pair-Range, [(1\/3)-(1..5), (1..2)-(1..3)]),
              member(Level, [value, bounds, domain]),
              [A, B] ins Pair,
              C in Range,
              all_different([A, B, C], [consistency(Level)]),
              fd_dom(C, Domain)
            ),
            Domains).

test(a_constraint_works_before_its_domains_are_finite, Domains == [7..sup, 1..2]) :-
    maximum(Greatest, [A, B]),
    nvalue(Count, [A, B]),
    A #>= 7,
    maplist(fd_dom, [Greatest, Count], Domains).

test(numbers_may_be_big, Sorted-Position == [Small, 0, Big]-3) :-
    Big is 10^30,
    Small is -Big,
    sorting([Big, 0, Small], Sorted),
    arg_min(Position, [Big, 0, Small]).

test(sequence_reasons_across_windows, Slots == [1, 0, 1, 0, 1]) :-
    Slots = [1, _, _, _, _],
    Slots ins 0..1,
    sequence(Slots, [1], 2, 1, 1).

test(regular_builds_only_the_states_that_the_word_can_reach, Word == [1, 1]) :-
    length(Word, 2),
    regular(Word, repeat(1, 0, 1000000000)).

test(inverse_makes_the_missing_list, Forward == [3, 1, 2]) :-
    inverse(Forward, [2, 3, 1]).

test(the_cheapest_tour, Successors-Legs == [2, 3, 1]-[1, 2, 3]) :-
    length(Successors, 3),
    circuit(Successors, [cost(Total, [[0, 1, 9], [9, 0, 2], [3, 9, 0]]), leg_costs(Legs)]),
    once(labeling([min(Total)], Successors)).

test(the_last_of_a_path_leads_outside, First-Last-Total == 2-3-7) :-
    path([3, 1, 4], First, Last, [cost(Total, [[0, 0, 5], [2, 0, 0], [9, 9, 9]])]).

test(a_task_that_cannot_fit_is_absent, Present == 0) :-
    Start in 0..2,
    disjunctive([task(0, 4, _, 1, a), optional(Present, task(Start, 1, _, 1, b))]).

test(cumulative_bounds_its_capacity, Least == 5) :-
    Capacity in 0..9,
    cumulative([task(0, 3, _, 2, a), task(1, 3, _, 3, b)], Capacity, []),
    fd_inf(Capacity, Least).

test(cumulative_has_the_same_solutions_at_any_offset, [forall(between(1, 40, Seed)), true(Far == Near)]) :-
    set_random(seed(Seed)),
    findall(Duration-Usage, ( between(1, 4, _), random_between(0, 4, Duration), random_between(1, 3, Usage) ), Sizes),
    findall(Times, schedule(Sizes, 0, Times), Near),
    findall(Times, schedule(Sizes, 100000000000000000000, Times), Far).

test(cumulatives_chooses_the_machine_with_room, Machine == 2) :-
    cumulatives([task(0, 2, _, 2, 1), task(1, 2, _, 2, Machine)], [machine(1, 3), machine(2, 3)]).

:- end_tests(globals).
