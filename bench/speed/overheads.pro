% Work whose time goes to posting, to crossing into C++ and to backtracking in Prolog. swi.pl includes this file.

model(small_models, Rounds, Count) :-
    count(( between(1, Rounds, _), cryptarithm ), Count).
model(post_queens, N, 1) :-
    queens(N, _).
model(known_numbers, N, Odd) :-
    odd_below(N, 0, Odd).
model(search_in_prolog, N, Count) :-
    queens(N, Rows),
    count(maplist(indomain, Rows), Count).
model(chain, N, Last) :-
    variables(N, 0, 1000000, [First|Rest]),
    foldl(follows, Rest, First, Last),
    First = 1.
model(beside_store, N, Count) :-
    path(N, _),
    variables(10, 1, 3, Apart),
    count(maplist(indomain, Apart), Count).
model(inside_store, N, Count) :-
    path(N, [A, B, C, D|_]),
    count(maplist(indomain, [A, B, C, D]), Count).
model(post_disequalities, N, 1) :-
    path(N, _).
model(post_sums, N, 1) :-
    variables(N, 0, 9, Xs),
    windows_capped(Xs).

cryptarithm :-
    Letters = [B, A, S, E, L, G, M],
    within(Letters, 0, 9),
    different(Letters),
    G #> 0,
    1000 * B + 100 * A + 10 * S + E + 1000 * B + 100 * A + 11 * L #= 10000 * G + 1000 * A + 100 * M + 10 * E + S,
    label(Letters).

odd_below(0, Odd, Odd) :- !.
odd_below(N, Odd0, Odd) :-
    Below #= N - 1,
    Below #>= 0,
    Odd1 #= Odd0 + Below mod 2,
    odd_below(Below, Odd1, Odd).

follows(Next, Before, Next) :-
    shifted(Before, 1, Next).

path(N, Xs) :-
    variables(N, 0, 9, Xs),
    neighbours_differ(Xs).

windows_capped([X, Y, Z|Rest]) :-
    !,
    X + 2 * Y + Z #=< 30,
    windows_capped([Y, Z|Rest]).
windows_capped(_).
