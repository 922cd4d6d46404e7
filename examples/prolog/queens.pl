/*  N queens on an N by N board, none attacking another.

        trompo examples/prolog/queens.pl -g 'queens(8, Rows), writeln(Rows)'
*/
:- use_module(library(trompo)).

%!  queens(+N:nonneg, -Rows:list(integer)) is nondet.
%
%   Rows has the row of the queen in each column.
queens(N, Rows) :-
    board(N, Rows),
    labeling([ff], Rows).

board(N, Rows) :-
    length(Rows, N),
    Rows ins 1..N,
    diagonals(Rows, 0, Rising, Falling),
    maplist(all_different, [Rows, Rising, Falling]).

diagonals([], _, [], []).
diagonals([Row|Rows], Column, [Up|Rising], [Down|Falling]) :-
    Up #= Row + Column,
    Down #= Row - Column,
    Next is Column + 1,
    diagonals(Rows, Next, Rising, Falling).
