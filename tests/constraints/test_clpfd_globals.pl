% The errors, the propagation and the answers of clpfd's global constraints. Their solutions are checked by the random
% models.
:- use_module(library(trompo)).

domains(Variables, Domains) :-
    maplist(fd_dom, Variables, Domains).

shown(Term, Goals) :-
    copy_term(Term, _, Qualified),
    findall(Name/Arity, ( member(_:Goal, Qualified), functor(Goal, Name, Arity), Name \== in ), Goals).

error_case(all_different(_), instantiation_error).
error_case(all_different([a]), type_error(integer, a)).
error_case(( X in 1..2, all_distinct(X) ), type_error(list, _)).
error_case(element(_, foo, _), type_error(list, foo)).
error_case(element(a, [1], _), type_error(integer, a)).
error_case(element(_, [1 + 2], _), type_error(integer, 1 + 2)).
error_case(tuples_in([_], [[1]]), instantiation_error).
error_case(tuples_in([[_]], [[_]]), instantiation_error).
error_case(tuples_in([[_]], [[a]]), type_error(integer, a)).
error_case(global_cardinality([_], [foo]), domain_error(gcc_pair, foo)).
error_case(global_cardinality([_], [_-1]), instantiation_error).
error_case(global_cardinality([_], [1-1, 1-0]), domain_error(gcc_unique_key_pairs, [1-1, 1-0])).
error_case(global_cardinality([_], [1-1], [cost(_, [[a]])]), type_error(integer, a)).
error_case(serialized([_], [_]), instantiation_error).
error_case(cumulative([task(_, 1, _, 1, _)]), instantiation_error).
error_case(cumulative([], [limit(a)]), type_error(integer, a)).
error_case(cumulative([], [foo]), domain_error(cumulative_options_empty_or_limit, [foo])).
error_case(circuit([a]), type_error(integer, a)).
error_case(lex_chain([foo]), type_error(list, foo)).
error_case(disjoint2([_]), instantiation_error).
error_case(chain([], _), instantiation_error).
error_case(chain([], #\=), domain_error(chain_relation, #\=)).
error_case(transpose([_], _), instantiation_error).
error_case(zcompare(_, a, 1), type_error(integer, a)).
error_case(automaton(_, [], []), instantiation_error).
error_case(automaton([_], [source(s), sink(s)], [arc(s, a, s)]), type_error(integer, a)).
error_case(automaton(_, _, [_], [source(s), sink(s)], [arc(s, 1, s, [_])], [_], [0], _),
           domain_error(variable_from_template_or_counters, _)).

failing_case(element(_, [], _)).
failing_case(tuples_in([[_, _]], [[1], [1, 2, 3]])).
failing_case(global_cardinality([_], [])).
failing_case(serialized([_, _], [1, -1])).
failing_case(serialized([_], [1, 1])).
failing_case(cumulative([task(0, 0, _, 1, _)])).
failing_case(cumulative([task(0, 1, _, 2, _)])).
failing_case(lex_chain([[1], [1, 2]])).
failing_case(transpose([[1], []], _)).
failing_case(automaton([], [source(s), sink(t)], [])).
failing_case(zcompare(less, _, _)).

:- begin_tests(clpfd_globals).

test(errors, [forall(error_case(Goal, Expected)), true(subsumes_term(Expected, Formal))]) :-
    catch(Goal, error(Formal, _), true).

test(failures, [forall(failing_case(Goal)), fail]) :-
    call(Goal).

test(empty_lists) :-
    all_distinct([]), tuples_in([], []), global_cardinality([], []), serialized([], []), cumulative([]), circuit([]),
    lex_chain([]), disjoint2([]), chain([], #<), automaton([], [source(s), sink(s)], []).

test(all_distinct_finds_hall_sets, [forall(member(Last, [9, 1000, 100000000, sup])), true(C == 2)]) :-
    [A, B] ins 1\/3, C in 1..3, D in 1..Last,
    all_distinct([A, B, C, D]).

test(element_prunes_index_and_value, Domains == [1\/3, 10\/30]) :-
    Value #\= 20,
    element(Index, [10, 20, 30], Value),
    domains([Index, Value], Domains).

test(tuples_in_skips_rows_of_another_length, Tuples == [[1], [2, 3]]) :-
    Tuples = [[_], [_, _]],
    tuples_in(Tuples, [[1], [2, 3]]).

test(cardinality_reasons_on_all_values, C == 3) :-
    [A, B] ins 1..2,
    [One, Two] ins 0..1,
    global_cardinality([A, B, C], [1-One, 2-Two, 3-_]).

test(cardinality_bounds_its_counts, Domains == [1..2, 0..1]) :-
    global_cardinality([1, _], [1-Ones, 2-Twos], [consistency(value), ignored]),
    domains([Ones, Twos], Domains).

test(cardinality_by_value_counts_the_candidates, Domain == 0..2) :-
    A in 1..2,
    global_cardinality([A, _, _], [0-Zeros, 1-_, 2-_], [consistency(value)]),
    fd_dom(Zeros, Domain).

test(cardinality_cost_may_be_an_expression, Half == 6) :-
    global_cardinality([2, 1], [1-1, 2-1], [cost(2 * Half, [[3, 5], [7, 1]])]).

test(circuit_forbids_subtours, Successors == [2, 3, 1]) :-
    Successors = [2, _, _],
    circuit(Successors).

test(lex_chain_looks_ahead, A == 0) :-
    A in 0..1,
    lex_chain([[A, 5], [1, 4]]).

test(serialized_works_without_domains, Domain == 3..sup) :-
    serialized([0, Start], [3, 2]),
    Start #>= 0,
    fd_dom(Start, Domain).

test(cumulative_sees_too_much_work, fail) :-
    [A, B, C, D] ins 0..4,
    cumulative([task(A, 2, _, 1, _), task(B, 2, _, 1, _), task(C, 2, _, 1, _), task(D, 2, _, 1, _)]).

test(cumulative_skips_a_busy_stretch_of_big_times, Domain == 1700086400..1700100000) :-
    Start in 1700000000..1700200000,
    cumulative([ task(1700000000, 86400, _, 1, _), task(1700000000, 90000, _, 1, _), task(Start, 3600, _, 1, _),
                 task(1700103600, 100000, _, 1, _), task(1700100000, 200000, _, 1, _)
               ], [limit(2)]),
    fd_dom(Start, Domain).

test(cumulative_bounds_a_variable_usage, Domain == 0..1) :-
    cumulative([task(0, 2, _, 2, _), task(1, 2, _, Usage, _)], [limit(3)]),
    fd_dom(Usage, Domain).

test(the_residual_goals_of_cumulative_can_be_called, Second == 2) :-
    [A, B] ins 0..2,
    cumulative([task(A, 2, _, 1, _), task(B, 2, _, 1, _)]),
    copy_term(A-B, First-Second, Goals),
    maplist(call, Goals),
    First = 0.

test(disjoint2_pushes_rectangles_apart, Domain == 2..5) :-
    X in 0..5,
    disjoint2([a(0, 2, 0, 2), b(X, 1, 1, 1)]),
    fd_dom(X, Domain).

test(automaton_is_domain_consistent, Word == [0, 1, 1]) :-
    length(Word, 3),
    automaton(Word, [source(a), sink(d)], [arc(a, 0, b), arc(a, 1, e), arc(b, 1, c), arc(c, 1, d), arc(e, 1, e)]).

test(automaton_reads_its_template, Finals == [12, 2]) :-
    automaton([item(5), item(9), item(7)], item(Weight), [1, 0, 1], [source(s), sink(s)],
              [arc(s, 0, s), arc(s, 1, s, [Total + Weight, Count + 1])], [Total, Count], [0, 0], Finals).

test(chain_of_equalities_unifies, A == B) :-
    chain([A, B], #=).

test(transpose, Columns-None == [[1, 3], [2, 4]]-[]) :-
    transpose([[1, 2], [3, 4]], Columns),
    transpose([[], []], None).

test(zcompare_follows_the_domains, Order == (<)) :-
    zcompare(Order, A, B),
    A in 1..2,
    B in 3..sup.

test(zcompare_follows_its_order, Domain == 4..sup) :-
    zcompare(Order, A, 3),
    Order = (>),
    fd_dom(A, Domain).

test(zcompare_follows_aliasing, Order-A == (=)-B) :-
    zcompare(Order, X, Y),
    zcompare(Other, A, B),
    Order = Other,
    X = Y.

test(a_copy_of_zcompare_is_independent, Copy == (>)) :-
    zcompare(Order, A, 0),
    copy_term(Order-A, Copy-1),
    var(Order).

test(answers_show_no_helper_variables,
     [ forall(member(Goal, [ zcompare(_, _, 3),
                             global_cardinality([_, _], [1-_, 2-_], [cost(_, [[1, 2], [3, 4]])]),
                             automaton([A, B], _, [A, B], [source(s), sink(s)], [arc(s, 0, s), arc(s, 1, s, [C + 1])],
                                       [C], [0], [_])
                           ])),
       true(Helpers == [])
     ]) :-
    call(Goal),
    copy_term(Goal, Copy, Goals),
    findall(Domain, ( member(_:(Variable in Domain), Goals), free_of_var(Variable, Copy) ), Helpers).

test(answers_show_the_call, [forall(member(Goal, [ all_distinct([A, B]), element(A, [1, 3, 3], B), circuit([A, B, _]),
                                                   serialized([A, B], [1, 1]), lex_chain([[A, B], [B, 2]]),
                                                   global_cardinality([A, B], [1-1, 3-1])
                                                 ])),
                             true(Shown == [Name/Arity])
                            ]) :-
    term_variables(Goal, Variables),
    Variables ins 1..3,
    call(Goal),
    functor(Goal, Name, Arity),
    shown(Variables, Shown).

:- end_tests(clpfd_globals).
