:- module(test_interleaving, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(trompo)).

/*  A script is a random mix of posting, unifying, labeling, copying, batch mode and backtracking over four variables.
    The store runs it on open variables, and plain Prolog runs it on every assignment.
*/

script(Xs, Depth, Steps) :-
    random_between(1, 5, Count),
    length(Steps, Count),
    maplist(step(Xs, Depth), Steps).

step(Xs, Depth, Step) :-
    (   Depth > 0,
        maybe(0.3)
    ->  Inner is Depth - 1,
        script(Xs, Inner, A),
        script(Xs, Inner, B),
        random_member(Step, [either(A, B), undone(A), thrown(A), copied(A)])
    ;   maplist(one_of(Xs), [P, Q, R]),
        random_between(-2, 3, N),
        random_member(Step,
                      [ P #< Q + N, P #\= Q + N, P + Q #>= R * N, P #\= N, P = Q, P #= Q + N, abs(P - Q) #\= N,
                        P * Q #=< R + N, P #> N #\/ Q #= R, distinct([P, Q, R]), lex([P, Q], [Q, R]),
                        label([P]), label([P, Q]), batch_on, batch_on, batch_off, look(P), frozen(P, Q #\= N)
                      ])
    ).

one_of(Xs, X) :-
    random_member(X, Xs).

run(either(A, B)) --> !, ( run_all(A) ; run_all(B) ).
run(undone(A)) --> !, current(Xs), { \+ ( run_all(A, Xs, _), fail ) }.
run(thrown(A)) --> !, current(Xs), { catch(( run_all(A, Xs, _), throw(away(Xs)) ; true ), away(_), true), ! }.
run(copied(A)) --> !, current(Xs), { copy_term(Xs-A, Ys-B), ignore(( run_all(B, Ys, _), batch_off )) }.
run(distinct(Vs)) --> !, { all_distinct(Vs) }.
run(lex(A, B)) --> !, { lex_chain([A, B]) }.
run(look(X)) --> !, { fd_size(X, _) }.
run(frozen(X, Goal)) --> !, { freeze(X, Goal) }.
run(Goal) --> { call(Goal) }.

run_all(Steps) --> foldl(run, Steps).

current(Xs, Xs, Xs).

holds(either(A, B)) => ( maplist(holds, A) ; maplist(holds, B) ).
holds(A #< B) => A < B.
holds(A #=< B) => A =< B.
holds(A #> B) => A > B.
holds(A #>= B) => A >= B.
holds(A #= B) => A =:= B.
holds(A #\= B) => A =\= B.
holds(A = B) => A == B.
holds(A #\/ B) => once(( holds(A) ; holds(B) )).
holds(distinct(Vs)) => sort(Vs, [_, _, _]).
holds(lex(A, B)) => A @=< B.
holds(frozen(_, Goal)) => holds(Goal).
holds(_) => true.

sorted_answers(Xs, Goal, Sorted) :-
    findall(Xs, Goal, Answers),
    msort(Answers, Sorted).

%   The last step goes on with a copy of what the script left, so that copies are checked as well.
finish(original, Xs, Xs) :-
    label(Xs).
finish(copy, Xs, Ys) :-
    copy_term(Xs, Ys),
    label(Ys).
finish(residual, Xs, Ys) :-
    copy_term(Xs, Ys, Goals),
    maplist(call, Goals),
    label(Ys).

:- begin_tests(interleaving).

test(agrees_with_brute_force, [forall(( between(1, 400, Seed), member(Ending, [original, copy, residual]) )),
                               true(Found == Expected)]) :-
    set_random(seed(Seed)),
    length(Xs, 4),
    script(Xs, 2, Steps),
    sorted_answers(Xs, ( maplist(between(-1, 2), Xs), maplist(holds, Steps) ), Expected),
    sorted_answers(Ys, ( Xs ins -1..2, run_all(Steps, Xs, _), finish(Ending, Xs, Ys) ), Found).

:- end_tests(interleaving).
