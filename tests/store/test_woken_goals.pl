:- module(test_woken_goals, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(library(trompo)).

%   Each way in which the library can fix X, which is in 1..2, to 2.
fixes(X, X #> 1).
fixes(X, all_different([X, 1])).
fixes(X, ( Y in 2..3, X #= Y )).
fixes(X, ( X #= 3 - Y, same(Y, 1) )).
fixes(X, ( Y in 2..3, same(Y, X) )).
fixes(X, ( batch_on, X #> Y, Y #> 0, batch_off )).
fixes(X, ( batch_on, X #> Y, Y #> 0, fd_size(X, _) )).
fixes(X, ( batch_on, X #> Y, Y #> 0, label([X]) )).
fixes(X, fd_inf(2, X)).
fixes(X, ( Y in 0..1, fd_size(Y, X) )).
fixes(X, ( Y in 2..3, copy_term(Y, Copy), Copy #= X )).
fixes(X, ( labeling([down], [X]), X == 2 )).
fixes(X, ( labeling([down, time_limit(60)], [X]), X == 2 )).

%   Compiled, because SWI-Prolog 9.0 crashes on shift/1 under a meta-called =/2, with no constraint at all.
same(X, X).

:- table reached/2.

reached(_, 0).
reached(Way, N) :-
    X in 1..2,
    freeze(X, ( X == 2, reached(Way, M) )),
    way(Way, X),
    M < 3,
    N is M + 1.

way(posting, X) :- X #> 1.
way(labeling, X) :- label([X]).

:- begin_tests(woken_goals).

test(may_shift, [forall(fixes(X, Goal)), true(Ball-X == ball-2)]) :-
    X in 1..2,
    freeze(X, shift(ball)),
    once(( reset(Goal, Ball, Rest), call(Rest) )).

test(keep_their_choice_points, [forall(fixes(X, Goal)), true(Found == [a, b])]) :-
    findall(Choice, ( X in 1..2, freeze(X, member(Choice, [a, b])), Goal ), Found).

test(may_be_tabled, [forall(member(Way, [posting, labeling])), true(Sorted == [0, 1, 2, 3])]) :-
    findall(N, reached(Way, N), Ns),
    msort(Ns, Sorted).

test(a_search_goes_on_below_a_goal_that_is_resumed_late, Found == [1-1, 1-2, 1-3]) :-
    X in 1..2,
    Y in 1..3,
    freeze(X, shift(ball)),
    once(reset(label([X, Y]), ball, Rest)),
    findall(X-Y, Rest, Found).

test(or_twice, Found == [1, 2, 1, 2]) :-
    [X, Y] ins 1..2,
    freeze(X, shift(ball)),
    findall(Y, ( reset(label([X, Y]), ball, Rest), X == 1, ( Rest ; Rest ) ), Found).

:- end_tests(woken_goals).
