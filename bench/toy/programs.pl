% The same programs as programs.toy. It is loaded twice: with compiled arithmetic, and without.

:- include('../../examples/prolog/golomb.pl').

fib(N, F) :-
    (   N < 2
    ->  F = N
    ;   N1 is N - 1,
        N2 is N - 2,
        fib(N1, F1),
        fib(N2, F2),
        F is F1 + F2
    ).

tak(X, Y, Z, Result) :-
    (   Y < X
    ->  X1 is X - 1,
        Y1 is Y - 1,
        Z1 is Z - 1,
        tak(X1, Y, Z, A),
        tak(Y1, Z, X, B),
        tak(Z1, X, Y, C),
        tak(A, B, C, Result)
    ;   Result = Z
    ).

nrev([], []).
nrev([X|Xs], Reversed) :-
    nrev(Xs, Rest),
    append(Rest, [X], Reversed).

qsort([], []).
qsort([Pivot|Xs], Sorted) :-
    split(Xs, Pivot, Below, Others),
    qsort(Below, Front),
    qsort(Others, Back),
    append(Front, [Pivot|Back], Sorted).

split([], _, [], []).
split([X|Xs], Pivot, Below, Others) :-
    (   X < Pivot
    ->  Below = [X|More],
        split(Xs, Pivot, More, Others)
    ;   Others = [X|More],
        split(Xs, Pivot, Below, More)
    ).

filter_sort([], []).
filter_sort([Pivot|Xs], Sorted) :-
    include(>(Pivot), Xs, Below),
    include(=<(Pivot), Xs, Others),
    filter_sort(Below, Front),
    filter_sort(Others, Back),
    append(Front, [Pivot|Back], Sorted).

queens(N, Rows) :-
    length(Rows, N),
    Rows ins 1..N,
    safe(Rows).

safe([]).
safe([Row|Rows]) :-
    apart(Rows, Row, 1),
    safe(Rows).

apart([], _, _).
apart([Other|Rows], Row, Gap) :-
    Row #\= Other,
    Row #\= Other + Gap,
    Row #\= Other - Gap,
    Next is Gap + 1,
    apart(Rows, Row, Next).

count_queens(N, Count) :-
    queens(N, Rows),
    aggregate_all(count, labeling([ff], Rows), Count).

post_queens(N, Count) :-
    queens(N, Rows),
    length(Rows, Count).
