/*  The shortest ruler with N marks, no two pairs of which are the same distance apart.

        trompo examples/prolog/golomb.pl -g 'golomb(8, Marks), writeln(Marks)'
*/
:- use_module(library(trompo)).

%!  golomb(+N:positive_integer, -Marks:list(nonneg)) is det.
golomb(N, Marks) :-
    ruler(N, Marks),
    last(Marks, Length),
    labeling([minimize(Length)], Marks).

ruler(N, Marks) :-
    length(Marks, N),
    Marks = [0|_],
    Longest is 2^(N - 1) - 1,
    Marks ins 0..Longest,
    chain(Marks, #<),
    distances(Marks, Rows),
    append(Rows, Distances),
    all_different(Distances),
    (   Distances = [First, _|_]        % a ruler and its mirror image count as one
    ->  last(Distances, Last),
        First #< Last
    ;   true
    ).

distances([], []).
distances([Mark|Marks], [Row|Rows]) :-
    foldl(distance(Mark), Marks, Row, 1, _),
    distances(Marks, Rows).

%   K different gaps add up to at least 1 + 2 + ... + K.
distance(From, To, Distance, Gaps, Next) :-
    Distance #= To - From,
    Distance #>= Gaps * (Gaps + 1) // 2,
    Next is Gaps + 1.
