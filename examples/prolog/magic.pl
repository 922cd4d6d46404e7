/*  A sequence of N numbers that describes itself: the one at position I, from 0, says how often I occurs in it.

        trompo examples/prolog/magic.pl -g 'magic(10, Counts), writeln(Counts)'
*/
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).

%!  magic(+N:positive_integer, -Counts:list(nonneg)) is nondet.
magic(N, Counts) :-
    series(N, Counts),
    labeling([ff], Counts).

%   The two sums follow from the rest, and prune much more.
series(N, Counts) :-
    length(Counts, N),
    Last is N - 1,
    numlist(0, Last, Values),
    Counts ins 0..Last,
    sum(Counts, #=, N),
    scalar_product(Values, Counts, #=, N),
    maplist(occurs_in(Counts), Values, Counts).

occurs_in(Counts, Value, Count) :-
    count(Value, Counts, Count).
