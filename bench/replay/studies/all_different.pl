:- module(all_different, []).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(library(trompo/replay), [track/2]).

/** <module> The consistency levels of all-different

After section 6.1 of Van Cauwelaert, Lombardi and Schaus: first-fail trees of forward checking, replayed with a stronger
algorithm added.
*/

summary("all-different: bounds and domain consistency added to forward checking").

models([value, bounds, domain]).

instance(Size, Name, [Kind], problem(Puzzle, Nodes)) :-
    puzzle(Size, Puzzle, Nodes),
    functor(Puzzle, Kind, _),
    format(atom(Name), "~w", [Puzzle]).

puzzle(quick, Puzzle, 1500) :-
    member(Puzzle, [quasigroup(18, 1), golomb(8)]).
puzzle(full, quasigroup(Order, Seed), 100_000) :-
    member(Order, [22, 26, 30]),
    between(1, 6, Seed).
puzzle(full, Puzzle, 100_000) :-
    (   between(9, 12, Marks), Puzzle = golomb(Marks)
    ;   between(5, 8, Order), Puzzle = orthogonal(Order)
    ;   between(4, 7, Order), Puzzle = magic(Order)
    ;   between(10, 13, Pairs), Puzzle = langford(Pairs)
    ;   member(Count, [12, 16, 24, 32]), Puzzle = queens(Count)
    ).

model(Level, problem(Puzzle, Nodes), Vars, [ff, node_limit(Nodes)]) :-
    groups(Puzzle, Vars, Groups),
    maplist(all_different, Groups),
    (   Level == value
    ->  true
    ;   maplist(strengthen(Level), Groups)
    ).

strengthen(Level, Group) :-
    track(filter, all_different(Group, [consistency(Level)])).

%   The values in each of Groups must differ.
groups(quasigroup(Order, Seed), Cells, Lines) :-
    set_random(seed(Seed)),
    latin_square(Order, Rows, Lines),
    append(Rows, Cells),
    shuffled_square(Order, Values),
    Kept is 1 - 1.7 * Order ** 1.55 / Order ** 2,
    maplist(perhaps_given(Kept), Cells, Values).
groups(orthogonal(Order), Cells, [Pairs|Lines]) :-
    maplist(latin_square(Order), [Left, Right], [LeftLines, RightLines]),
    append(LeftLines, RightLines, Lines),
    maplist(append, [Left, Right], [LeftCells, RightCells]),
    maplist(pair_number(Order), LeftCells, RightCells, Pairs),
    append(LeftCells, RightCells, Cells).
groups(golomb(Count), Marks, [Distances]) :-
    length(Marks, Count),
    Longest is Count * (Count - 2) - 8,
    Marks ins 0..Longest,
    Marks = [0|_],
    chain(Marks, #<),
    phrase(distances(Marks), Distances).
groups(magic(Order), Cells, [Cells]) :-
    square(Order, Rows),
    append(Rows, Cells),
    Most is Order * Order,
    Cells ins 1..Most,
    transpose(Rows, Columns),
    reverse(Rows, Flipped),
    maplist(diagonal, [Rows, Flipped], Diagonals),
    append([Rows, Columns, Diagonals], Lines),
    Total is Order * (Most + 1) // 2,
    maplist(adds_up_to(Total), Lines).
groups(langford(Pairs), Firsts, [Places]) :-
    numlist(1, Pairs, Gaps),
    maplist(second_place, Gaps, Firsts, Seconds),
    append(Firsts, Seconds, Places),
    Length is 2 * Pairs,
    Places ins 1..Length.
groups(queens(Count), Rows, [Rows, Rising, Falling]) :-
    numlist(1, Count, Columns),
    same_length(Columns, Rows),
    Rows ins 1..Count,
    maplist(diagonals, Columns, Rows, Rising, Falling).

square(Order, Rows) :-
    length(Rows, Order),
    maplist(same_length(Rows), Rows).

latin_square(Order, Rows, Lines) :-
    square(Order, Rows),
    append(Rows, Cells),
    Cells ins 1..Order,
    transpose(Rows, Columns),
    append(Rows, Columns, Lines).

%   The table of a cyclic group, with its rows, columns and symbols permuted.
shuffled_square(Order, Values) :-
    numlist(1, Order, Numbers),
    maplist(random_permutation(Numbers), [Rows, Columns, Symbols]),
    findall(Value,
            ( member(Row, Rows), member(Column, Columns), Sum is (Row + Column) mod Order, nth0(Sum, Symbols, Value) ),
            Values).

perhaps_given(Probability, Cell, Value) :-
    (   maybe(Probability)
    ->  Cell = Value
    ;   true
    ).

pair_number(Order, Left, Right, Pair) :-
    findall([L, R, P], ( between(1, Order, L), between(1, Order, R), P is Order * (L - 1) + R ), Table),
    tuples_in([[Left, Right, Pair]], Table).

distances([]) -->
    [].
distances([Mark|Later]) -->
    foldl(distance(Mark), Later),
    distances(Later).

distance(From, To) -->
    { Distance #= To - From, Distance #> 0 },
    [Distance].

diagonal(Rows, Cells) :-
    length(Rows, Order),
    numlist(1, Order, Places),
    maplist(nth1, Places, Rows, Cells).

adds_up_to(Total, Line) :-
    sum(Line, #=, Total).

second_place(Gap, First, Second) :-
    Second #= First + Gap + 1.

diagonals(Column, Row, Rising, Falling) :-
    Rising #= Row + Column,
    Falling #= Row - Column.
