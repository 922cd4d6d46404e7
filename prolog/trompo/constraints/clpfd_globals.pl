:- module(trompo_clpfd_globals,
          [ all_different/1,            % +Variables
            all_distinct/1,             % +Variables
            element/3,                  % ?Index, +Items, ?Value
            tuples_in/2,                % +Tuples, +Rows
            global_cardinality/2,       % +Variables, +Pairs
            global_cardinality/3,       % +Variables, +Pairs, +Options
            circuit/1,                  % +Successors
            lex_chain/1,                % +Lists
            chain/2,                    % +Variables, +Relation
            transpose/2                 % +Rows, ?Columns
          ]).
:- reexport(automaton).
:- reexport(clpfd_scheduling).
:- reexport(zcompare).
:- use_module('../store/store', [post/2, post_formula/1]).
:- use_module(arguments).
:- use_module('../store/operators').
:- use_module(reflection, [fd_var/1]).
:- use_module(library(apply), [foldl/4, foldl/5, foldl/6, maplist/2, maplist/3, maplist/4]).
:- use_module(library(error), [domain_error/2, must_be/2, type_error/2]).
:- use_module(library(lists), [member/2, same_length/2]).

/** <module> The global constraints of library(clpfd)

They take the same arguments and raise the same errors, and each propagates at least as much.
*/

%!  all_different(+Variables:list) is semidet.
%
%   Variables differ. The value of a fixed one is removed from the others.

all_different(Variables) :-
    must_be_differing(Variables),
    post(all_different(Variables), [all_different(Variables, [], value)]).

%!  all_distinct(+Variables:list) is semidet.
%
%   As all_different/1, but every value that is in no solution of the constraint is removed.
%
%       ?- [A, B] ins 1..2, C in 1..3, all_distinct([A, B, C]).
%       C = 3, ...

all_distinct(Variables) :-
    must_be_differing(Variables),
    post(all_distinct(Variables), [all_different(Variables, [], domain)]).

must_be_differing(Variables) :-
    (   fd_var(Variables)
    ->  type_error(list, Variables)
    ;   must_be_variables(Variables)
    ).

%!  element(?Index:integer, +Items:list, ?Value:integer) is semidet.
%
%   Value is the item at Index, counted from 1.

element(Index, Items, Value) :-
    must_be(list, Items),
    must_be_variable(Index),
    Items \== [],
    must_be_variables([Value|Items]),
    post(element(Index, Items, Value), [element(Index, Items, Value)]).

%!  tuples_in(+Tuples:list(list), +Rows:list(list(integer))) is semidet.
%
%   Each of Tuples is one of Rows.
%
%       ?- tuples_in([[X, Y]], [[1, 2], [1, 5], [4, 0]]), X #> 1.
%       X = 4, Y = 0.

tuples_in(Tuples, Rows) :-
    must_be(list(list), Tuples),
    maplist(must_be_variables, Tuples),
    must_be(list(list(integer)), Rows),
    rows_by_length(Tuples, Rows, Pairs),
    maplist(table_item, Pairs, Tables),
    post(tuples_in(Tuples, Rows), Tables).

table_item(Tuple-Rows, table(Tuple, Rows)).

%!  global_cardinality(+Variables:list, +Pairs:list(pair)) is semidet.
%!  global_cardinality(+Variables:list, +Pairs:list(pair), +Options:list) is semidet.
%
%   Pairs are Value-Count, with different integer values. Each of Variables is one of those values, and each value is
%   taken Count times. Options, of which unknown ones are ignored:
%
%     - consistency(+Level)
%       `domain` (the default), `bounds`, or `value`, which only counts.
%     - cost(?Cost, +Matrix)
%       Matrix has a row for each variable and a column for each pair. Cost is the sum of the entries that the
%       variables choose.
%
%   @error domain_error(gcc_pair, Pair)
%   @error domain_error(gcc_unique_key_pairs, Pairs)

global_cardinality(Variables, Pairs) :-
    global_cardinality(Variables, Pairs, []).

global_cardinality(Variables, Pairs, Options) :-
    must_be(list(list), [Variables, Pairs, Options]),
    must_be_variables(Variables),
    maplist(value_and_count, Pairs, Values, Counts),
    (   sort(Values, Different),
        same_length(Values, Different)
    ->  true
    ;   domain_error(gcc_unique_key_pairs, Pairs)
    ),
    (   member(Level, [value, bounds]),
        member(Option, Options),
        Option == consistency(Level)
    ->  true
    ;   Level = domain
    ),
    (   member(Priced, Options),
        functor(Priced, cost, 2)
    ->  Priced = cost(Cost, Matrix),
        cost_items(Variables, Values, Matrix, Cost, CostItems),
        Shown = global_cardinality(Variables, Pairs, Options)
    ;   CostItems = [],
        Shown = global_cardinality(Variables, Pairs)
    ),
    length(Variables, Length),
    values_domain(Different, Domain),
    post(Shown, [ Counts ins 0..Length,
                  Variables ins Domain,
                  cardinality(Variables, Values, Counts, Level)
                | CostItems
                ]).

value_and_count(Pair, Value, Count) :-
    (   Pair = Value-Count
    ->  must_be(integer, Value),
        must_be_variable(Count)
    ;   domain_error(gcc_pair, Pair)
    ).

cost_items(Variables, Values, Matrix, Cost, Items) :-
    must_be(list(list(integer)), Matrix),
    foldl(price_table(Values), Variables, Matrix, Prices, Items, [Sum #= Cost]),
    sum_expression(Prices, Sum).

price_table(Values, Variable, Row, Price, [table([Variable, Price], Rows)|Items], Items) :-
    zipped(Values, Row, Rows).

%   As far as the shorter list goes.
zipped([Left|Lefts], [Right|Rights], [[Left, Right]|Rows]) :-
    !,
    zipped(Lefts, Rights, Rows).
zipped(_, _, []).

%!  circuit(+Successors:list) is semidet.
%
%   Going from each position, counted from 1, to the one that Successors holds there visits them all in one cycle.

circuit(Successors) :-
    must_be_variables(Successors),
    length(Successors, Length),
    (   Length =:= 0
    ->  true
    ;   post(circuit(Successors), [Successors ins 1..Length, circuit(Successors, domain)])
    ).

%!  lex_chain(+Lists:list(list)) is semidet.
%
%   Lists are in lexicographic order; neighbours may be equal. Neighbours of different lengths must differ within the
%   shorter length.

lex_chain(Lists) :-
    must_be(list(list), Lists),
    maplist(must_be_variables, Lists),
    (   Lists = [First|Others]
    ->  foldl(lex_item, Others, Items, First, _),
        post(lex_chain(Lists), Items)
    ;   true
    ).

lex_item(List, lex_at_most(Left, Right), Previous, List) :-
    comparable(Previous, List, Left, Right).

comparable([], [], [], []) :-
    !.
comparable([X|Xs], [Y|Ys], [X|Left], [Y|Right]) :-
    !,
    comparable(Xs, Ys, Left, Right).
comparable(_, _, [1], [0]).

%!  chain(+Variables:list, +Relation:atom) is semidet.
%
%   Relation, one of `#=`, `#=<`, `#>=`, `#<` and `#>`, holds between each of Variables and the next.
%
%   @error domain_error(chain_relation, Relation)

chain(Variables, Relation) :-
    must_be_variables(Variables),
    must_be(ground, Relation),
    (   memberchk(Relation, [#=, #=<, #>=, #<, #>])
    ->  true
    ;   domain_error(chain_relation, Relation)
    ),
    (   Variables = [First|Others]
    ->  foldl(link(Relation), Others, First, _)
    ;   true
    ).

link(Relation, Next, Previous, Next) :-
    Link =.. [Relation, #(Previous), #(Next)],
    post_formula(Link).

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
