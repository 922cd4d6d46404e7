% Searches that begin on the live store and go on in an engine, against brute force.
%
% There is one model of each subject for each hundred of TROMPO_CASES.
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(library(trompo/search/defaults)).
:- use_module(mid_size).

:- table solved/3.

solved(Subject, Seed, Model-Solutions) :-
    mid_size_model(Subject, Seed, Model, Solutions).

case(Subject, Seed) :-
    (   getenv('TROMPO_CASES', Text)
    ->  atom_number(Text, Cases)
    ;   Cases = 100
    ),
    Last is (Cases - 1) // 100,
    between(0, Last, Seed),
    subject(Subject).

%   strategy(Options, Engines): one of Engines must be what ran.
strategy([], [kernel, gecode]).
strategy([engine(kernel)], [kernel]).
strategy([engine(gecode)], [gecode]).
strategy([engine(learning)], [learning]).
strategy([engine(sat)], [sat]).
strategy([engine(auto), threads(2)], [kernel, gecode, portfolio]).      % on threads the clock decides
strategy([engine(portfolio), threads(2)], [portfolio]).
strategy([engine(kernel), restart(luby(2))], [kernel]).
strategy([engine(gecode), restart(luby(2)), threads(2)], [gecode]).

%   A limit that is never reached still takes the search through other code.
search(Options, Engines) :-
    strategy(Strategy, Engines),
    (   Options = Strategy
    ;   Options = [time_limit(300)|Strategy]
    ).

post(model(Variables, Domain, Constraints, Weights), Variables, Cost) :-
    Variables ins Domain,
    maplist(call, Constraints),
    scalar_product(Weights, Variables, #=, Cost).

cost_of(model(_, _, _, Weights), Values, Cost) :-
    foldl([Weight, Value, Sum0, Sum]>>(Sum is Sum0 + Weight * Value), Weights, Values, 0, Cost).

least_cost(Model, Solutions, Least) :-
    aggregate_all(min(Cost), ( member(Values, Solutions), cost_of(Model, Values, Cost) ), Least).

%   Few enough that propagation alone cannot tell which of their values have a solution.
some_of([A, _, _, B, _, _, C|_], [A, B, C]).

projections(Solutions, Projections) :-
    maplist(some_of, Solutions, All),
    sort(All, Projections).

:- begin_tests(hand_over).

test(the_trees_have_thousands_of_nodes, [forall(subject(Subject)), true(Nodes > 1000)]) :-
    solved(Subject, 0, Model-_),
    new_tally(Tally),
    forall(( post(Model, Variables, _), with_search_defaults([tally(Tally)], label(Variables)) ), true),
    tally_statistics(Tally, Statistics),
    get_dict(nodes, Statistics, Nodes).

test(all_solutions, [forall(( case(Subject, Seed), search(Options, _) )), true(Sorted == Solutions)]) :-
    solved(Subject, Seed, Model-Solutions),
    findall(Variables, ( post(Model, Variables, _), labeling(Options, Variables) ), Found),
    (   memberchk(Options, [[], [engine(kernel)], [engine(gecode)]])
    ->  Sorted = Found
    ;   msort(Found, Sorted)
    ).

test(optimum, [forall(( case(Subject, Seed), search(Options, Engines) )), true(Status-Cost == optimal-Least)]) :-
    solved(Subject, Seed, Model-Solutions),
    least_cost(Model, Solutions, Least),
    post(Model, Variables, Cost),
    once(labeling([minimize(Cost), status(Status), statistics(Statistics)|Options], Variables)),
    assertion(memberchk(Variables, Solutions)),
    _{engine: Engine, restarts: Restarts} :< Statistics,
    assertion(memberchk(Engine, Engines)),
    assertion(( memberchk(restart(_), Options) -> Restarts > 0 ; true )).

test(status_on_some_variables, [forall(( case(Subject, Seed), search(Options, _) )), true(Sorted == Expected)]) :-
    solved(Subject, Seed, Model-Solutions),
    projections(Solutions, Expected),
    findall(Some, ( post(Model, Variables, _), some_of(Variables, Some), labeling([status(feasible)|Options], Some) ),
            Found),
    msort(Found, Sorted).

test(optimum_on_some_variables,
     [forall(( case(Subject, Seed), search(Options, _) )), true(Status-Cost == optimal-Least)]) :-
    solved(Subject, Seed, Model-Solutions),
    least_cost(Model, Solutions, Least),
    post(Model, Variables, Cost),
    some_of(Variables, Some),
    once(labeling([minimize(Cost), status(Status)|Options], Some)),
    assertion(( member(Values, Solutions), some_of(Values, Some), cost_of(Model, Values, Least) )).

%   Otherwise the last two tests would pass without completion.
test(propagation_alone_accepts_too_much, true(Leaves > Count)) :-
    solved(tour, 0, Model-Solutions),
    projections(Solutions, Projections),
    length(Projections, Count),
    aggregate_all(count, ( post(Model, Variables, _), some_of(Variables, Some), label(Some) ), Leaves).

:- end_tests(hand_over).
