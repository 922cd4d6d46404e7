/*  Arranges two copies of each of 1..N so that K numbers stand between the two copies of K.

        trompo examples/prolog/langford.pl -g 'langford(4, Positions), writeln(Positions)'
*/
:- use_module(library(trompo)).

%!  langford(+N:positive_integer, -Positions:list(integer)) is nondet.
%
%   Positions has those of the two copies of 1, then those of 2, and so on.
langford(N, Positions) :-
    pairs(N, Positions),
    reverse(Positions, LargestFirst),
    labeling([ff], LargestFirst).

pairs(N, Positions) :-
    numlist(1, N, Numbers),
    maplist(copies, Numbers, Pairs),
    append(Pairs, Positions),
    Places is 2 * N,
    Positions ins 1..Places,
    all_different(Positions).

copies(K, [First, Second]) :-
    Second #= First + K + 1.
