%   The benchmark's models for library(clpfd), and so for Trompo too. Each run prints its result and its CPU seconds.
%
%       swipl -O -g 'run(queens, 8)' -t halt bench/speed/swi.pl

:- use_module(library(clpfd)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs), [pairs_keys_values/3]).

:- discontiguous model/3.
:- include('models.pro').
:- include('overheads.pro').

%!  run(+Name:atom, +Size:positive_integer) is semidet.

run(Name, Size) :-
    statistics(process_cputime, Start),
    once(model(Name, Size, Result)),
    statistics(process_cputime, End),
    Seconds is End - Start,
    format("~d ~6f~n", [Result, Seconds]).

count(Goal, Count) :- aggregate_all(count, Goal, Count).
within(Xs, Low, High) :- Xs ins Low..High.
different(Xs) :- all_different(Xs).
strictly_different(Xs) :- all_distinct(Xs).
shifted(X, Distance, Y) :- Y #= X + Distance.
weighted_total(Weights, Xs, Sum) :- scalar_product(Weights, Xs, #=, Sum).
lookup(Index, Items, Item) :- element(Index, Items, Item).
one_of(Rows, Xs) :- tuples_in([Xs], Rows).
one_cycle(Successors) :- circuit(Successors).

either(First, This, That) :-
    First #<==> This,
    #\ First #<==> That.

occurrences(Xs, Values, Counts) :-
    pairs_keys_values(Pairs, Values, Counts),
    global_cardinality(Xs, Pairs, [consistency(value)]).

%   Shift 1 never follows shift 2.
rested(Shifts) :-
    automaton(Shifts, [source(fresh), sink(fresh), sink(tired)],
              [ arc(fresh, 0, fresh), arc(fresh, 1, fresh), arc(fresh, 2, tired),
                arc(tired, 0, fresh), arc(tired, 2, tired)
              ]).

search(Order, Xs) :-
    order_option(Order, Option),
    labeling([Option], Xs).

minimise(Cost, Order, Xs) :-
    order_option(Order, Option),
    once(labeling([Option, min(Cost)], Xs)).

order_option(leftmost, leftmost).
order_option(smallest_domain, ff).
