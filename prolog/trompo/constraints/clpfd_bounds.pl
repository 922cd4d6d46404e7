:- module(trompo_clpfd_bounds,
          [ cis_gt/2,                   % +Left, +Right
            cis_geq/2,                  % +Left, +Right
            cis_min/3,                  % +Left, +Right, -Least
            cis_max/3,                  % +Left, +Right, -Greatest
            cis_sign/2,                 % +Bound, -Sign
            cis_uminus/2,               % +Bound, -Negated
            cis_abs/2,                  % +Bound, -Magnitude
            cis_plus/3,                 % +Left, +Right, -Sum
            cis_minus/3,                % +Left, +Right, -Difference
            cis_times/3,                % +Left, +Right, -Product
            cis_slash/3,                % +Dividend, +Divisor, -Quotient
            cis_div/3                   % +Dividend, +Divisor, -Quotient
          ]).

/** <module> The private arithmetic of library(clpfd) on bounds

A bound is `n(Integer)`, `inf` or `sup`.
*/

%!  cis_gt(+Left, +Right) is semidet.
%!  cis_geq(+Left, +Right) is semidet.
%!  cis_min(+Left, +Right, -Least) is det.
%!  cis_max(+Left, +Right, -Greatest) is det.

cis_gt(Left, Right) :-
    rank(Left, LeftRank),
    rank(Right, RightRank),
    LeftRank @> RightRank.

cis_geq(Left, Right) :-
    \+ cis_gt(Right, Left).

cis_min(Left, Right, Least) :-
    ( cis_gt(Left, Right) -> Least = Right ; Least = Left ).

cis_max(Left, Right, Greatest) :-
    ( cis_gt(Left, Right) -> Greatest = Left ; Greatest = Right ).

%   Ranks are in the standard order of terms.
rank(inf, 0-0).
rank(n(Integer), 1-Integer).
rank(sup, 2-0).

%!  cis_sign(+Bound, -Sign) is det.
%!  cis_uminus(+Bound, -Negated) is det.
%!  cis_abs(+Bound, -Magnitude) is det.
%
%   Sign is a bound too.

cis_sign(Bound, n(Sign)) :-
    (   Bound = n(Integer)
    ->  Sign is sign(Integer)
    ;   infinity(Sign, Bound)
    ->  true
    ).

cis_uminus(Bound, Negated) :-
    cis_times(n(-1), Bound, Negated).

cis_abs(Bound, Magnitude) :-
    cis_sign(Bound, Sign),
    cis_times(Sign, Bound, Magnitude).

%   Infinity, times a sign.
infinity(-1, inf).
infinity(0, n(0)).
infinity(1, sup).

%!  cis_plus(+Left, +Right, -Sum) is det.
%!  cis_minus(+Left, +Right, -Difference) is det.
%!  cis_times(+Left, +Right, -Product) is det.
%
%   Where infinities would cancel, Left prevails. Zero times an infinity is zero.

cis_plus(Left, Right, Sum) :-
    (   Left-Right = n(A)-n(B)
    ->  Total is A + B,
        Sum = n(Total)
    ;   Left = n(_)
    ->  Sum = Right
    ;   Sum = Left
    ).

cis_minus(Left, Right, Difference) :-
    cis_uminus(Right, Negated),
    cis_plus(Left, Negated, Difference).

cis_times(Left, Right, Product) :-
    (   Left-Right = n(A)-n(B)
    ->  Total is A * B,
        Product = n(Total)
    ;   cis_sign(Left, n(LeftSign)),
        cis_sign(Right, n(RightSign)),
        Sign is LeftSign * RightSign,
        infinity(Sign, Product)
    ).

%!  cis_slash(+Dividend, +Divisor, -Quotient) is det.
%!  cis_div(+Dividend, +Divisor, -Quotient) is det.
%
%   They round as `//` and `div` do. A zero counts as positive where the quotient is infinite.

cis_slash(Dividend, Divisor, Quotient) :- quotient(//, Dividend, Divisor, Quotient).
cis_div(Dividend, Divisor, Quotient) :- quotient(div, Dividend, Divisor, Quotient).

quotient(Function, Dividend, Divisor, Quotient) :-
    (   ( Dividend \= n(_) ; Divisor == n(0) )
    ->  side(Dividend, Above),
        side(Divisor, Below),
        cis_times(Above, Below, Quotient)
    ;   Dividend-Divisor = n(A)-n(B)
    ->  Division =.. [Function, A, B],
        Integer is Division,
        Quotient = n(Integer)
    ;   Quotient = n(0)
    ).

side(Bound, Infinity) :-
    ( cis_geq(Bound, n(0)) -> Infinity = sup ; Infinity = inf ).
