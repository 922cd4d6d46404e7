:- module(mid_size_models,
          [ subject/1,                  % ?Subject
            mid_size_model/4            % +Subject, +Seed, -Model, -Solutions
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(library(trompo/store/operators)).
:- use_module(catalogue, [holds/1]).

/** <module> Seeded models whose searches take thousands of nodes, and their solutions by brute force

A model is model(Variables, Low..High, Constraints, Weights). Its cost is the weighted sum of its variables.
*/

%!  subject(?Subject:atom) is nondet.

subject(colouring).
subject(rota).
subject(schedule).
subject(tour).

%!  mid_size_model(+Subject:atom, +Seed:nonneg, -Model, -Solutions:list(list(integer))) is det.
%
%   Solutions are in lexicographic order, and there is at least one.

mid_size_model(Subject, Seed, model(Variables, Domain, [Equation|Rules], Weights), Solutions) :-
    set_random(seed(Seed)),
    rules(Subject, Variables, Domain, Rules),
    findall(Variables, enumerate(Variables, Domain, Rules), Candidates),
    % An equation with large weights refutes most candidates, but only near the leaves.
    maplist(random_weight(30), Variables, Coefficients),
    random_member(Planted, Candidates),
    foldl(add_product, Coefficients, Planted, 0, Sum),
    Equation = scalar_product(Coefficients, Variables, #=, Sum),
    findall(Variables, ( member(Variables, Candidates), foldl(add_product, Coefficients, Variables, 0, Sum) ),
            Solutions),
    maplist(random_weight(5), Variables, Weights).

add_product(Weight, Value, Sum0, Sum) :-
    Sum is Sum0 + Weight * Value.

random_weight(Most, _, Weight) :-
    random_between(1, Most, Size),
    random_member(Sign, [-1, 1]),
    Weight is Sign * Size.

%   Each rule is checked as soon as its variables have values.
enumerate(Variables, Low..High, Rules) :-
    foldl(completed_rules, Variables, Checks, Rules-[], _),
    maplist(try_value(Low, High), Variables, Checks).

completed_rules(X, Completed, Rules-Earlier, Later-[X|Earlier]) :-
    partition(is_within([X|Earlier]), Rules, Completed, Later).

is_within(Variables, Rule) :-
    term_variables(Variables-Rule, All),
    same_length(All, Variables).

try_value(Low, High, X, Checks) :-
    between(Low, High, X),
    maplist(holds, Checks).

%   Small overlapping constraints let brute force prune.
rules(colouring, Colours, 1..4, [nvalue(4, First)|Rules]) :-
    length(Colours, 14),
    length(First, 5),
    append(First, _, Colours),
    windows(3, Colours, Triples),
    maplist(all_differ, Triples, Rules).
rules(rota, Days, 0..1, Rules) :-
    length(Days, 21),
    windows(5, Days, Weeks),
    maplist(two_or_three, Weeks, Rules).
rules(schedule, Starts, 0..5, Rules) :-
    length(Starts, 8),
    maplist(random_task, Starts, Tasks),
    windows(3, Tasks, Groups),
    maplist(keep_apart, Groups, Nested),
    append(Nested, Rules).
rules(tour, Successors, 1..8, [circuit(Successors)|Rules]) :-
    length(Successors, 8),
    findall(Length, between(2, 8, Length), Lengths),
    maplist(prefix_differs(Successors), Lengths, Rules).

windows(Length, Items, Windows) :-
    length(Window, Length),
    (   append(Window, _, Items)
    ->  Items = [_|Rest],
        Windows = [Window|Later],
        windows(Length, Rest, Later)
    ;   Windows = []
    ).

all_differ(Xs, Rule) :-
    random_member(Rule, [all_different(Xs), all_distinct(Xs)]).

two_or_three(Days, sequence(Days, [1], 5, 2, 3, [])).

random_task(Start, Start-Duration) :-
    random_between(1, 2, Duration).

keep_apart([A-P, B-Q, C-R], [serialized([A, B], [P, Q]), disjoint2([r(A, P, 0, 1), r(C, R, Row, 1)])]) :-
    random_member(Row, [0, 1, 1]).

prefix_differs(Items, Length, all_different(Prefix)) :-
    length(Prefix, Length),
    append(Prefix, _, Items).
