:- module(trompo_extensional,
          [ regular/2,                  % +Word, +Language
            tuples_not_in/2,            % +Tuples, +Rows
            element/4                   % ?Row, ?Column, +Matrix, ?Value
          ]).
:- use_module('../constraints/arguments').
:- use_module('../store/operators').
:- use_module('../store/store', [post/2]).
:- use_module(regular_language).
:- autoload(library(apply), [maplist/2, maplist/3]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [append/2, member/2]).

/** <module> Constraints given by listing: languages, tables and matrices
*/

%!  regular(+Word:list, +Language) is semidet.
%
%   Word is in Language, and every value that is in no such word is removed. Language is one of:
%
%     | Integer, `Low..High`                | one symbol |
%     | a list of languages                 | one after the other |
%     | `A \/ B`                            | either |
%     | star(A), plus(A), optional(A)       | any number of times, at least once, at most once |
%     | repeat(A, Min, Max)                 | between Min and Max times; Max may be `sup` |
%
%   As a whole it may also be automaton(Transitions, Accepting), with a list [From, Symbol, To] for each transition.
%   States are integers, and 0 is the start. The automaton need not be deterministic.
%
%       ?- length(Word, 3), regular(Word, [plus(0), 1, 1]).
%       Word = [0, 1, 1].
%
%   @error type_error(regular_expression, Language)
%   @error resource_error(automaton_size) if making it deterministic takes more than 200,000 steps for an expression,
%          or 5 million for an automaton.

regular(Word, Language) :-
    must_be_variables(Word),
    length(Word, Length),
    language_automaton(Language, Length, Transitions, Accepting),
    findall(Symbol, member([_, Symbol, _], Transitions), Used),
    sort(Used, Symbols),
    values_domain(Symbols, Alphabet),
    post(regular(Word, Language), [Word ins Alphabet, regular(Word, Transitions, Accepting)]).

%!  tuples_not_in(+Tuples:list(list), +Rows:list(list(integer))) is semidet.
%
%   None of Tuples is one of Rows.

tuples_not_in(Tuples, Rows) :-
    must_be(list, Tuples),
    maplist(must_be_variables, Tuples),
    must_be(list(list(integer)), Rows),
    rows_by_length(Tuples, Rows, Pairs),
    maplist(negative_table, Pairs, Tables),
    post(tuples_not_in(Tuples, Rows), Tables).

negative_table(Tuple-Rows, negative_table(Tuple, Rows)).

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
