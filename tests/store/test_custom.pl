:- module(test_custom, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(trompo)).

:- multifile clpfd:run_propagator/2.

clpfd:run_propagator(one_is_one(X, Y, Z), State) :-
    (   integer(X)
    ->  clpfd:kill(State), Z = 1
    ;   integer(Y)
    ->  clpfd:kill(State), Z = 1
    ;   true
    ).
clpfd:run_propagator(twice_as_high(X, Y), _) :-
    fd_inf(X, Least),
    Y #>= 2 * Least.
clpfd:run_propagator(never_least(X, Y), _) :-
    (   clpfd:fd_get(X, _, n(Least), _, _),
        clpfd:fd_get(Y, Set0, Propagators)
    ->  clpfd:domain_remove(Set0, Least, Set),
        clpfd:fd_put(Y, Set, Propagators)
    ;   true
    ).

attach(Constraint) :-
    clpfd:make_propagator(Constraint, Propagator),
    term_variables(Constraint, Variables),
    maplist(watched_by(Propagator), Variables),
    clpfd:trigger_once(Propagator).

watched_by(Propagator, Variable) :-
    clpfd:init_propagator(Variable, Propagator).

:- begin_tests(custom_propagators).

test(run_when_a_variable_is_bound, Z == 1) :-
    attach(one_is_one(_, Y, Z)),
    Y = 5.

test(run_at_each_change_of_a_domain, Lows == [0, 4, 8]) :-
    [X, Y] ins 0..20,
    attach(twice_as_high(X, Y)),
    fd_inf(Y, A),
    X #>= 2,
    fd_inf(Y, B),
    X #>= Other,
    Other #>= 4,
    fd_inf(Y, C),
    Lows = [A, B, C].

test(count_in_an_optimum, X-Y == 5-10) :-
    [X, Y] ins 0..10,
    attach(twice_as_high(X, Y)),
    once(labeling([max(X)], [Y, X])).

test(follow_a_unification, Least == 6) :-
    [X, Y] ins 0..20,
    Z in 3..9,
    attach(twice_as_high(X, Y)),
    X = Z,
    fd_inf(Y, Least).

test(are_copied, Least == 6) :-
    [X, Y] ins 0..20,
    attach(twice_as_high(X, Y)),
    copy_term(X-Y, A-B),
    A #> 2,
    fd_inf(B, Least).

test(show_once_while_alive, Goals == [trompo:(A in 0..5), twice_as_high(A, B), trompo:(B in 0..5)]) :-
    [X, Y] ins 0..5,
    attach(twice_as_high(X, Y)),
    copy_term(X-Y, A-B, Goals).

test(may_use_the_private_predicates_of_clpfd, Domain == 0\/2\/4..5) :-
    X in 1..5,
    Y in 0..5,
    attach(never_least(X, Y)),
    X #> 2,
    fd_dom(Y, Domain).

test(private_conversions_and_set_operations, Common-All-Written == [3, 5]-(1..5)-(1\/3..4)) :-
    clpfd:list_to_domain([5, 1, 3], Odd),
    clpfd:drep_to_domain(2..5, Range),
    clpfd:domains_intersection(Odd, Range, Both),
    clpfd:domain_to_list(Both, Common),
    clpfd:domains_union(Odd, Range, Either),
    clpfd:domain_to_drep(Either, All),
    clpfd:list_to_drep([4, 1, 3], Written),
    clpfd:domain_contains(Odd, 3),
    \+ clpfd:domain_contains(Odd, 2).

test(contracting_shaves_bounds, Domain == 2..3) :-
    X in 0..3,
    [Y, Z] ins 0..1,
    all_different([X, Y, Z]),
    clpfd:contracting([X]),
    fd_dom(X, Domain).

:- end_tests(custom_propagators).
