:- module(trompo_packing,
          [ bin_packing/3,              % +Bins, +Sizes, +Loads
            disjoint2/1                 % +Rectangles
          ]).
:- use_module('../store/operators').
:- use_module('../store/store', [post/2]).
:- use_module(arguments).
:- use_module(reflection, [fd_inf/2]).
:- autoload(library(apply), [foldl/4, maplist/2, maplist/3, partition/4]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [append/3, sum_list/2]).

/** <module> Packing items into bins, and rectangles into the plane
*/

%!  bin_packing(+Bins:list, +Sizes:list(nonneg), +Loads:list) is semidet.
%
%   Each item has a size in Sizes and goes to the bin whose number is at the same place of Bins. Loads has the total
%   size in each bin; limit them to give the bins a capacity.
%
%       ?- Loads = [_, _], Loads ins 0..5, bin_packing([1, B, C], [4, 3, 2], Loads).
%       Loads = [4, 5], B = C, C = 2.

bin_packing(Bins, Sizes, Loads) :-
    must_be(list(nonneg), Sizes),
    must_be_as_long(Sizes, Bins),
    must_be_variables(Bins),
    must_be_variables(Loads),
    length(Loads, BinCount),
    sum_list(Sizes, Total),
    post(bin_packing(Bins, Sizes, Loads), [Bins ins 1..BinCount, Loads ins 0..Total, bin_packing(Bins, Sizes, Loads)]).

%!  disjoint2(+Rectangles:list) is semidet.
%
%   No two of Rectangles overlap. Each is a term F(X, Width, Y, Height), with any name F.

disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    maplist(arguments, Rectangles, Boxes),
    (   Boxes = [_, _|_]
    ->  maplist(must_be_variables, Boxes),
        partition(is_solid, Boxes, Solid, Thin),
        box_columns(Solid, Xs, Widths, Ys, Heights),
        phrase(thin_boxes_apart(Thin, Solid), Items),
        post(disjoint2(Rectangles), [disjoint_rectangles(Xs, Widths, Ys, Heights)|Items])
    ;   true
    ).

arguments(Rectangle, Box) :-
    Rectangle =.. [_|Box].

is_solid([_, Width, _, Height]) :-
    is_positive(Width),
    is_positive(Height).

is_positive(Variable) :-
    fd_inf(Variable, Least),
    Least \== inf,
    Least > 0.

box_columns([], [], [], [], []).
box_columns([[X, Width, Y, Height]|Boxes], [X|Xs], [Width|Ws], [Y|Ys], [Height|Hs]) :-
    box_columns(Boxes, Xs, Ws, Ys, Hs).

%   A box that may have no area has clpfd's meaning: where one box begins inside another along one axis, they are apart
%   along the other.
thin_boxes_apart([], _) -->
    [].
thin_boxes_apart([Box|Thin], Solid) -->
    { append(Thin, Solid, Others) },
    foldl(boxes_apart(Box), Others),
    thin_boxes_apart(Thin, Solid).

boxes_apart([AX, AW, AY, AH], [BX, BW, BY, BH]) -->
    apart_if_begun(AX-AW, BX-BW, AY-AH, BY-BH),
    apart_if_begun(AY-AH, BY-BH, AX-AW, BX-BW).

apart_if_begun(A-ALength, B-BLength, C-CLength, D-DLength) -->
    [ A #=< B #/\ B #< A + ALength #\/ B #=< A #/\ A #< B + BLength
      #==> C + CLength #=< D #\/ D + DLength #=< C
    ].
