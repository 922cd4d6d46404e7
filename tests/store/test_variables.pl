:- module(test_variables, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(clpb)).
:- use_module(library(lists)).
:- use_module(library(thread)).
:- use_module(library(time)).
:- use_module(library(trompo)).

ordered(X-Y) :-
    [X, Y] ins 1..3,
    X #< Y.

answers(X-Y, Answers) :-
    findall(X-Y, label([X, Y]), Answers).

copy_by(findall, Term, Copy) :- findall(Term, true, [Copy]).
copy_by(copy_term, Term, Copy) :- copy_term(Term, Copy).
copy_by(duplicate_term, Term, Copy) :- duplicate_term(Term, Copy).
copy_by(bagof, Term, Copy) :- bagof(Inner, Term^(Inner = Term), [Copy]).
copy_by(exception, Term, Copy) :- catch(throw(ball(Term)), ball(Copy), true).
copy_by(global, Term, Copy) :- nb_setval(test_copy, Term), nb_getval(test_copy, Copy).
copy_by(message, Term, Copy) :- thread_self(Me), thread_send_message(Me, Term), thread_get_message(Copy).
copy_by(engine, Term, Copy) :- engine_create(Term, true, Engine), engine_next(Engine, Copy), engine_destroy(Engine).

way_to_copy(Way) :-
    member(Way, [findall, copy_term, duplicate_term, bagof, exception, global, message, engine]).

:- begin_tests(copies).

test(keep_their_constraints, [forall(way_to_copy(Way)), true(Answers == [1-2, 1-3, 2-3])]) :-
    ordered(Pair),
    copy_by(Way, Pair, Copy),
    answers(Copy, Answers).

test(are_independent, [forall(way_to_copy(Way)), true(B-Domain == 3-(2..3))]) :-
    ordered(X-Y),
    copy_by(Way, X-Y, 2-B),
    fd_dom(Y, Domain).

test(are_checked_when_bound_all_at_once, [forall(way_to_copy(Way)), fail]) :-
    ordered(Pair),
    copy_by(Way, Pair, Copy),
    Copy = 2-2.

test(outlive_their_original, Answers == [1-2, 1-3, 2-3]) :-
    findall(Pair, ordered(Pair), [Copy]),
    [P, Q] ins 7..9,
    P #> Q,
    answers(Copy, Answers).

test(unify_with_their_original, Answers == [1-2]) :-
    ordered(X-Y),
    copy_term(X-Y, A-_),
    A = Y,
    answers(X-Y, Answers).

test(keep_constraints_on_variables_left_behind, Domain == 1..2) :-
    X #< Y,
    X #> 0,
    Y #< 4,
    copy_term(X, A),
    fd_dom(A, Domain).

test(keep_what_an_alias_knew, Domain == 2..3) :-
    X #> 1,
    Y #< 4,
    X = Y,
    copy_term(X, A),
    fd_dom(A, Domain).

test(still_refuse_other_terms, error(type_error(integer, a))) :-
    X #= Y,
    copy_term(X-Y, a-_).

test(do_not_drag_along_the_rest_of_an_ins, Goals == [trompo:(A in 0..1)]) :-
    [X, _, _] ins 0..1,
    copy_term(X, A, Goals).

:- end_tests(copies).

:- begin_tests(aliasing).

test(decides_small_constraints_at_once,
     [forall(member(Goal, [X #\= Y, X #< Y, X #= Y + 1, all_different([X, _, Y]), abs(X - Y) #> 0])), fail]) :-
    call(Goal),
    X = Y.

test(decides_a_reified_comparison, B-C == 1-0) :-
    B #<==> X #= Y,
    C #<==> X #< Y,
    X = Y.

test(holds_through_a_chain_of_unifications, fail) :-
    A #\= D,
    [B, C] ins 0..5,
    A = B,
    C = D,
    B = C.

test(holds_in_a_long_constraint, fail) :-
    length(Xs, 40),
    Xs ins 1..40,
    all_different(Xs),
    Xs = [X, X|_],
    label(Xs).

test(by_one_part_of_a_formula_leaves_the_rest_to_be_read, Same-Least == yes-1) :-
    [X, Y] ins 0..5,
    freeze(W, true),
    X #= Y #/\ Z #> 0 #/\ W #> 0,
    ( X == Y -> Same = yes ; Same = no ),
    fd_inf(Z, Least).

test(is_undone_by_backtracking, Size == 2) :-
    [X, Y] ins 0..1,
    \+ \+ X = Y,
    X = 0,
    fd_size(Y, Size).

:- end_tests(aliasing).

:- table reach/2.

reach(0, 1).
reach(N, Total) :-
    between(1, 3, N),
    M #= N - 1,
    reach(M, Before),
    Step in 1..2,
    Total #= Before * Step,
    label([Step]).

evens_below(N, Evens) :-
    findall(X, ( X in 1..N, X mod 2 #= 0, label([X]) ), Evens).

:- begin_tests(threads).

test(each_has_its_own_store, Found == Expected) :-
    numlist(2, 40, Sizes),
    maplist(evens_below, Sizes, Expected),
    concurrent_maplist(evens_below, Sizes, Found).

test(engines_interleave, Seen == [1, 5, 2, 6]) :-
    engine_create(X, ( X in 1..3, label([X]) ), Low),
    engine_create(Y, ( Y in 5..7, label([Y]) ), High),
    maplist(engine_next, [Low, High, Low, High], Seen),
    maplist(engine_destroy, [Low, High]).

test(tabling, set(Total == [1, 2, 4, 8])) :-
    reach(3, Total).

:- end_tests(threads).

:- begin_tests(coroutines).

test(binding_wakes_a_frozen_goal_that_posts, Z == 7) :-
    freeze(Y, Z #= Y + 4),
    X + Y #= 5,
    X = 2.

test(a_frozen_goal_may_leave_choices, all(Z == [a, b])) :-
    freeze(X, member(Z, [a, b])),
    X #= 1.

test(when_and_dif_prune, all(X-Y == [1-3, 3-1])) :-
    [X, Y] ins 1..3,
    dif(X, Y),
    when(ground(X-Y), X + Y =:= 4),
    label([X, Y]).

test(clpb_counts_in_an_optimum, Cost == 2) :-
    [A, B] ins 0..1,
    sat(A + B),
    Cost #= 3 * A + 2 * B,
    once(labeling([min(Cost)], [A, B])).

:- end_tests(coroutines).

:- begin_tests(batch).

test(propagates_only_at_the_end, Before-After == unbound-2) :-
    batch_on,
    [X, Y] ins 1..2,
    X #< Y,
    ( var(Y) -> Before = unbound ; Before = Y ),
    batch_off,
    After = Y.

test(a_look_at_a_domain_propagates, Least == 2) :-
    batch_on,
    [X, Y] ins 1..5,
    X #< Y,
    fd_inf(Y, Least).

test(what_was_put_off_survives_backtracking, Y == 2) :-
    batch_on,
    [X, Y] ins 1..2,
    X #< Y,
    \+ \+ batch_off,
    batch_off.

test(the_mode_is_undone_by_backtracking, Y == 2) :-
    \+ \+ batch_on,
    [X, Y] ins 1..2,
    X #< Y.

:- end_tests(batch).

:- begin_tests(interrupts).

test(a_time_limit_stops_propagation_and_the_store_goes_on, Z == 2) :-
    [X, Y] ins 0..1 000 000 000 000 000,
    Z in 1..2,
    X #< Y,
    catch(( call_with_time_limit(0.1, Y #< X), fail ), time_limit_exceeded, true),
    Z #> 1.

:- end_tests(interrupts).
