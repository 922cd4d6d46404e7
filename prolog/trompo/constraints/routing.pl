:- module(trompo_routing,
          [ circuit/1,                  % +Successors
            circuit/2,                  % +Successors, +Options
            subcircuit/1,               % +Successors
            path/3,                     % +Successors, ?First, ?Last
            path/4,                     % +Successors, ?First, ?Last, +Options
            inverse/2,                  % ?Forward, ?Backward
            inverse/3                   % ?Forward, ?Backward, +Options
          ]).
:- use_module('../store/operators').
:- use_module('../store/store', [post/2]).
:- use_module(arguments).
:- autoload(library(apply), [foldl/6, maplist/2]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [append/3]).

/** <module> Permutations, tours and paths
*/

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

%!  circuit(+Successors:list, +Options:list) is semidet.
%
%   As circuit/1. Options:
%
%     - consistency(+Level)
%       `domain` (the default) or `value`.
%     - cost(?Total, +Matrix)
%       Total is the sum of the costs of the legs. The leg from I to J costs the entry in row I and column J of the
%       square Matrix.
%     - leg_costs(?Costs)
%       With cost/2: the cost of the leg that leaves each position, which is often better to search on.

circuit(Successors, Options) :-
    route_options(Successors, Options, [], Level, CostItems),
    length(Successors, Length),
    (   Length =:= 0
    ->  Items = CostItems
    ;   Items = [Successors ins 1..Length, circuit(Successors, Level)|CostItems]
    ),
    post(circuit(Successors, Options), Items).

%!  subcircuit(+Successors:list) is semidet.
%
%   As circuit/1, but a position that holds its own number is left out of the cycle. All may be left out.

subcircuit(Successors) :-
    must_be_variables(Successors),
    length(Successors, Length),
    post(subcircuit(Successors), [Successors ins 1..Length, subcircuit(Successors, domain)]).

%!  path(+Successors:list, ?First:integer, ?Last:integer) is semidet.
%!  path(+Successors:list, ?First:integer, ?Last:integer, +Options:list) is semidet.
%
%   Following Successors from First visits each of the N positions once, and ends at Last, whose successor is N + 1.
%   Options are those of circuit/2; leaving Last costs nothing.

path(Successors, First, Last) :-
    path(Successors, First, Last, []).

path(Successors, First, Last, Options) :-
    must_be_variables([First, Last]),
    route_options(Successors, Options, [0], Level, CostItems),
    length(Successors, Length),
    Length > 0,
    Beyond is Length + 1,
    append(Successors, [First], Cycle),
    post(path(Successors, First, Last, Options),
         [Cycle ins 1..Beyond, circuit(Cycle, Level), element(Last, Successors, Beyond)|CostItems]).

%   Padding is appended to each row of the cost matrix.
route_options(Successors, Options, Padding, Level, Items) :-
    must_be_variables(Successors),
    (   is_list(Options),
        \+ \+ memberchk(cost(_, _), Options)
    ->  must_be_options(route_option, [consistency(_), cost(_, _), leg_costs(_)], Options),
        cost_items(Successors, Options, Padding, Items)
    ;   must_be_options(route_option, [consistency(_)], Options),
        Items = []
    ),
    consistency_option(Options, domain, Level).

cost_items(Successors, Options, Padding, Items) :-
    memberchk(cost(Total, Matrix), Options),
    must_be_variable(Total),
    must_be(list(list(integer)), Matrix),
    maplist(must_be_as_long(Successors), [Matrix|Matrix]),
    ignore(memberchk(leg_costs(Costs), Options)),
    must_be_as_long(Successors, Costs),
    must_be_variables(Costs),
    sum_expression(Costs, Sum),
    foldl(leg(Padding), Successors, Matrix, Costs, Items, [Total #= Sum]).

leg(Padding, Successor, Row, Cost, [element(Successor, Padded, Cost)|Items], Items) :-
    append(Row, Padding, Padded).

%!  inverse(?Forward:list, ?Backward:list) is semidet.
%!  inverse(?Forward:list, ?Backward:list, +Options:list) is semidet.
%
%   Forward has J at position I exactly when Backward has I at position J. One of them must be a list. The one option
%   is consistency(Level), by default `domain`.

inverse(Forward, Backward) :-
    inverse(Forward, Backward, []).

inverse(Forward, Backward, Options) :-
    (   is_list(Backward),
        \+ is_list(Forward)
    ->  must_be_as_long(Backward, Forward)
    ;   must_be(list, Forward),
        must_be_as_long(Forward, Backward)
    ),
    must_be_variables(Forward),
    must_be_variables(Backward),
    must_be_options(inverse_option, [consistency(_)], Options),
    consistency_option(Options, domain, Level),
    length(Forward, Length),
    post(inverse(Forward, Backward),
         [Forward ins 1..Length, Backward ins 1..Length, inverse(Forward, Backward, Level)]).
