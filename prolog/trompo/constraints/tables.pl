:- module(trompo_tables,
          [ element/3,                  % ?Index, +Items, ?Value
            element/4,                  % ?Row, ?Column, +Matrix, ?Value
            tuples_in/2,                % +Tuples, +Rows
            tuples_not_in/2,            % +Tuples, +Rows
            transpose/2                 % +Rows, ?Columns
          ]).
:- use_module('../store/store', [post/2]).
:- use_module(arguments).
:- autoload(library(apply), [maplist/2, maplist/3]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [append/2, same_length/2]).

/** <module> Constraints given by listing: lists, matrices and tables
*/

%!  element(?Index:integer, +Items:list, ?Value:integer) is semidet.
%
%   Value is the item at Index, counted from 1.

element(Index, Items, Value) :-
    must_be(list, Items),
    must_be_variable(Index),
    Items \== [],
    must_be_variables([Value|Items]),
    post(element(Index, Items, Value), [element(Index, Items, Value)]).

%!  element(?Row:integer, ?Column:integer, +Matrix:list(list), ?Value:integer) is semidet.
%
%   Value is the entry of Matrix at Row and Column.
%
%   @error domain_error(list_of_length(Width), List) if the rows of Matrix differ in length.

element(Row, Column, Matrix, Value) :-
    must_be_variables([Row, Column, Value]),
    must_be(list, Matrix),
    maplist(must_be_variables, Matrix),
    Matrix = [Top|_],
    maplist(must_be_as_long(Top), Matrix),
    length(Matrix, Height),
    length(Top, Width),
    findall([I, J, Place], (between(1, Height, I), between(1, Width, J), Place is (I - 1) * Width + J), Places),
    append(Matrix, Entries),
    post(element(Row, Column, Matrix, Value), [table([Row, Column, Index], Places), element(Index, Entries, Value)]).

%!  tuples_in(+Tuples:list(list), +Rows:list(list(integer))) is semidet.
%
%   Each of Tuples is one of Rows.
%
%       ?- tuples_in([[X, Y]], [[1, 2], [1, 5], [4, 0]]), X #> 1.
%       X = 4, Y = 0.

tuples_in(Tuples, Rows) :-
    must_be(list(list), Tuples),
    table_items(table, Tuples, Rows, Tables),
    post(tuples_in(Tuples, Rows), Tables).

%!  tuples_not_in(+Tuples:list(list), +Rows:list(list(integer))) is semidet.
%
%   None of Tuples is one of Rows.

tuples_not_in(Tuples, Rows) :-
    must_be(list, Tuples),
    table_items(negative_table, Tuples, Rows, Tables),
    post(tuples_not_in(Tuples, Rows), Tables).

table_items(Kind, Tuples, Rows, Tables) :-
    maplist(must_be_variables, Tuples),
    must_be(list(list(integer)), Rows),
    rows_by_length(Tuples, Rows, Pairs),
    maplist(table_item(Kind), Pairs, Tables).

table_item(table, Tuple-Rows, table(Tuple, Rows)).
table_item(negative_table, Tuple-Rows, negative_table(Tuple, Rows)).

%!  transpose(+Rows:list(list), ?Columns:list(list)) is semidet.
%
%   Columns are the columns of the matrix Rows. Fails if the rows differ in length.

transpose(Rows, Columns) :-
    must_be(list(list), Rows),
    (   Rows = [First|Others]
    ->  maplist(same_length(First), Others),
        columns(First, Rows, Columns)
    ;   Columns = []
    ).

columns([], _, []).
columns([_|Remaining], Rows, [Column|Columns]) :-
    heads_and_tails(Rows, Column, Tails),
    columns(Remaining, Tails, Columns).

heads_and_tails([], [], []).
heads_and_tails([[Head|Tail]|Rows], [Head|Heads], [Tail|Tails]) :-
    heads_and_tails(Rows, Heads, Tails).
