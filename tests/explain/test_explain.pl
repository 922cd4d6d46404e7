:- use_module(library(time)).
:- use_module(library(trompo)).
:- use_module(library(trompo/explain)).

queens(Count, Queens) :-
    length(Queens, Count),
    Queens ins 1..Count,
    safe(Queens),
    label(Queens),
    sum_list(Queens, _).

safe([]).
safe([Queen|Others]) :-
    no_attack(Others, Queen, 1),
    safe(Others).

no_attack([], _, _).
no_attack([Other|Others], Queen, Distance) :-
    Queen #\= Other,
    abs(Queen - Other) #\= Distance,
    Next #= Distance + 1,
    no_attack(Others, Queen, Next).

rising(0, _).
rising(Count, X) :-
    Count #> 0,
    X #< Y,
    Y in 0..2,
    Left #= Count - 1,
    rising(Left, Y).

fixed_twice(X) :-
    X #= 3,
    X #> 0,
    X #= 4.

pigeons(Count) :-
    length(Pigeons, Count),
    Holes is Count - 1,
    Pigeons ins 1..Holes,
    foldl(apart, Pigeons, [], _).

apart(X, Others, [X|Others]) :-
    maplist(#\=(X), Others).

random_constraint(Variables, Constraint) :-
    random_permutation(Variables, [X, Y, Z|_]),
    random_between(0, 4, K),
    random_member(Constraint, [ X #< Y, X #\= Y, X + Y #= Z + K, X * Y #> K, all_different([X, Y, Z]), X #= K,
                                X #= K #\/ Y #= Z, abs(X - Y) #= K
                              ]).

%   By evaluating each assignment, with no propagation or search.
solvable(Variables, Constraints) :-
    \+ \+ ( maplist(between(0, 3), Variables), maplist(call, Constraints) ).

:- begin_tests(conflict).

test(by_propagation, Constraints == [X #> 2, X #< 3]) :-
    conflict((X in 1..3, Y #> X, X #> 2, X #< 3, Y #< 9), Constraints).

test(by_search, Constraints == [[X, Y, Z] ins 0..1, X #\= Y, Y #\= Z, X #\= Z]) :-
    conflict(([X, Y, Z] ins 0..1, X #\= Y, X + Y #< 5, Y #\= Z, X #\= Z), Constraints).

test(a_solution_means_failure, fail) :-
    member(Goal, [ queens(4, _), _ #> _, ( X in 0..1, ( X #> 5 -> true ; true ) ), ( X #> 1, X #< 1 ; X #= 1 ) ]),
    conflict(Goal, _).

test(a_goal_that_labels_and_goes_on) :-
    conflict(queens(3, Queens), Constraints),
    assertion(( Queens = [A, B, C], maplist(var, Queens), term_attvars(Queens, []) )),
    assertion(Constraints = [[A, B, C] ins 1..3|_]),
    assertion(\+ ( maplist(call, Constraints), label(Queens) )).

test(recursion_on_known_integers, Constraints =@= [A in 0..2, A #< B, B #< C, C #< D, D in 0..2]) :-
    conflict(rising(4, _), Constraints).

test(compiled_equations_are_seen, Constraints == [X #= 3, X #= 4]) :-
    conflict(fixed_twice(X), Constraints).

test(without_bounds, Constraints == [X #< Y, Y #< Z, Z #=< X]) :-
    conflict((X #< Y, Y #\= 4, Y #< Z, Z #=< X), Constraints).

test(a_unification_shows_as_its_value, Constraints == [5 in 1..3]) :-
    conflict((X in 1..3, X #> 0, X = 5), Constraints).

test(dif, Constraints == [X in 1..2, dif(X, 1), dif(X, 2)]) :-
    conflict((X in 1..2, dif(X, 1), dif(X, 3), dif(X, 2)), Constraints).

test(declared_domains_can_be_read, Constraints == [[A, B] ins 0..2, Shared]) :-
    Shared = cumulative([task(A, 3, _, 2, _), task(B, 3, _, 2, _)], [limit(3)]),
    conflict(([A, B] ins 0..2, fd_sup(A, Last), B #=< Last, Shared), Constraints).

test(a_value_outside_a_domain, Constraints == [[5, Y] ins 1..3]) :-
    conflict(([X, Y] ins 1..3, X = 5), Constraints).

test(nothing_to_blame, Constraints == []) :-
    conflict((_ in 1..3, fail), Constraints).

test(the_store_is_granted_and_unchanged, Constraints-Domain == [X #= Y]-(0..1)) :-
    [X, Y, Z] ins 0..1,
    X #\= Z,
    X + Y + Z #= 1 + Z,
    conflict((X #>= 0, X #= Y), Constraints),
    fd_dom(X, Domain).

test(named_and_granted, Constraints == [low(X), high]) :-
    conflict(( granted([X, Y] ins 0..9),
               named(low(X), ( named(inner, X #< Y), Y #< 4 )),
               named(other, X #\= 1),
               named(high, X * X #> 8)
             ),
             Constraints).

test(names_change_nothing_outside, all(X == [1, 2])) :-
    named(rule, X in 1..2),
    granted(indomain(X)).

test(time_limit, Status-Constraints == unknown-[]) :-
    conflict(pigeons(40), Constraints, [time_limit(0.1), status(Status)]).

test(time_limit_without_status, error(resource_error(conflict_search))) :-
    conflict(pigeons(40), _, [time_limit(0.1)]).

test(the_callers_time_limit, Ball == time_limit_exceeded) :-
    catch(call_with_time_limit(0.1, conflict(pigeons(40), _)), Ball, true).

test(a_hard_subset_does_not_hide_an_easy_clash, Constraints == [X #> 1, X #< 1]) :-
    conflict((pigeons(14), X #> 1, X #< 1), Constraints).

test(errors_pass, error(domain_error(clpfd_domain, _))) :-
    conflict(_ in a..3, _).

test(unknown_option, error(domain_error(conflict_option, fast))) :-
    conflict(true, _, [fast]).

test(minimal_by_brute_force, forall(( between(1, 40, Seed), member(Search, [[], [engine(learning)]]) ))) :-
    set_random(seed(Seed)),
    length(Variables, 4),
    length(Posted, 6),
    maplist(random_constraint(Variables), Posted),
    (   conflict((granted(Variables ins 0..3), maplist(call, Posted)), Found, [search(Search), status(Status)])
    ->  assertion(Status == minimal),
        assertion(forall(member(One, Found), ( member(Other, Posted), One == Other ))),
        assertion(\+ solvable(Variables, Found)),
        assertion(forall(select(_, Found, Fewer), solvable(Variables, Fewer)))
    ;   assertion(solvable(Variables, Posted))
    ).

:- end_tests(conflict).
