:- module(trompo_toy_fd_sets,
          [ solver_bound/2,             % ?Number, ?Bound
            domain_intervals/2,         % +Domain, -Intervals
            set_domain/2,               % +Set, -Domain
            range_set/2,                % +Range, -Set
            is_fd_set/1,                   % @Set
            set_size/2                  % +Set, -Size
          ]).
:- autoload(library(apply), [foldl/4, maplist/2]).
:- autoload(library(error), [must_be/2]).

/** <module> Sets of integers as TOY writes them

A set is an ascending list of `interval(Low, High)` that do not touch. TOY's `inf` and `sup` are the infinite reals, so
that they compare with integers as they should.
*/

%!  solver_bound(+Number, -Bound) is det.
%!  solver_bound(-Number, +Bound) is det.
solver_bound(Number, Bound) :-
    (   infinity(Known, Name),
        ( Number == Known ; Bound == Name )
    ->  Number = Known,
        Bound = Name
    ;   Number = Bound
    ).

infinity(-1.0Inf, inf).
infinity(1.0Inf, sup).

%!  domain_intervals(+Domain, -Intervals:list(list)) is det.
%
%   Domain is as fd_dom/2 gives it. Intervals has a list `[Low, High]` for each of its parts.
domain_intervals(Domain, Intervals) :-
    intervals(Domain, Intervals, []).

intervals(Left \/ Right) -->
    !,
    intervals(Left),
    intervals(Right).
intervals('..'(From, To)) -->
    !,
    { solver_bound(Low, From),
      solver_bound(High, To)
    },
    [[Low, High]].
intervals(Value) -->
    [[Value, Value]].

%!  set_domain(+Set:list, -Domain) is det.
set_domain(Set, Domain) :-
    must_be(ground, Set),
    foldl(add_interval, Set, '..'(1, 0), Domain).

add_interval(interval(Low, High), Earlier, Domain) :-
    solver_bound(Low, From),
    solver_bound(High, To),
    (   Earlier == '..'(1, 0)
    ->  Domain = '..'(From, To)
    ;   Domain = Earlier \/ '..'(From, To)
    ).

%!  range_set(+Range, -Set:list) is det.
range_set(Range, Set) :-
    must_be(ground, Range),
    parts(Range, Parts, []),
    msort(Parts, Sorted),
    merged(Sorted, Set).

parts(cte(Low, High)) -->
    (   { is_interval(Low, High) }
    ->  [interval(Low, High)]
    ;   []
    ).
parts(uni(Left, Right)) -->
    parts(Left),
    parts(Right).
parts(inter(Left, Right)) -->
    parts(compl(uni(compl(Left), compl(Right)))).
parts(compl(Range)) -->
    { range_set(Range, Set) },
    gaps(Set, -1.0Inf).

gaps([], From) -->
    parts(cte(From, 1.0Inf)).
gaps([interval(Low, High)|Set], From) -->
    { step(Low, -1, Before),
      step(High, 1, After)
    },
    parts(cte(From, Before)),
    gaps(Set, After).

step(Bound, Change, Next) :-
    (   float(Bound)
    ->  Next = Bound
    ;   Next is Bound + Change
    ).

is_interval(Low, High) :-
    Low =< High,
    Low \== 1.0Inf,
    High \== -1.0Inf.

merged([], []).
merged([interval(Low, High)|Parts], Set) :-
    (   Parts = [interval(Next, Last)|Others],
        step(High, 1, After),
        Next =< After
    ->  (   Last > High
        ->  merged([interval(Low, Last)|Others], Set)
        ;   merged([interval(Low, High)|Others], Set)
        )
    ;   Set = [interval(Low, High)|Rest],
        merged(Parts, Rest)
    ).

%!  is_fd_set(@Set) is semidet.
is_fd_set(Set) :-
    ground(Set),
    foldl(add_part, Set, cte(1, 0), Range),
    range_set(Range, Set).

add_part(interval(Low, High), Range, uni(Range, cte(Low, High))).

%!  set_size(+Set:list, -Size:number) is det.
set_size(Set, Size) :-
    must_be(ground, Set),
    foldl(add_size, Set, 0, Size).

add_size(interval(Low, High), Earlier, Size) :-
    (   maplist(integer, [Low, High, Earlier])
    ->  Size is Earlier + High - Low + 1
    ;   Size = 1.0Inf
    ).
