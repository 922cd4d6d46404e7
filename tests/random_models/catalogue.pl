:- module(model_catalogue,
          [ constraint_template/1,      % -Template
            holds/1                     % +Constraint
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(trompo/store/operators)).

/** <module> The form of each constraint, and what it means on integers in plain Prolog

Nothing here calls the solver. Options that choose an algorithm are ignored.
*/

%!  constraint_template(-Template) is multi.
%
%   In a template, ?(Kind) stands for a random term of a kind that generator.pl knows, and `n` for one random length.

constraint_template(Template) :-
    Xs = ?(list(n, x)),
    N = ?(tally),
    Level = consistency(?(one_of([value, bounds, domain]))),
    Matrix = ?(list(n, list(n, number))),
    Cost = ?(one_of([Level, cost(?(x), ?(list(n, list(n, between(-1, 2))))), cost(?(x), Matrix)])),
    member(Template,
           [ ?(comparison(1)), ?(comparison(1)), ?(comparison(2)), ?(comparison(2)), ?(comparison(3)),
             ?(function), ?(function), ?(function), ?(function) #<==> ?(boolean), #\ ?(function),
             ?(formula(1)), ?(formula(2)), ?(formula(2)), ?(formula(3)), ?(comparison(2)) #<==> ?(boolean),
             Xs ins ?(domain),
             sum(Xs, ?(relation), ?(expression(1))),
             scalar_product(?(list(n, number)), Xs, ?(relation), ?(expression(1))),
             scalar_product(?(list(n, one_of([-4, 2, 6]))), ?(list(n, boolean)), ?(relation), ?(number)),
             chain(Xs, ?(one_of([#=, #<, #=<, #>, #>=]))),
             zcompare(?(one_of([<, =, >])), ?(x), ?(x)),
             all_different(Xs),
             all_distinct(Xs),
             all_different(Xs, [offsets(?(list(n, number))), Level]),
             all_different_except_0(Xs, [Level]),
             nvalue(?(x), Xs),
             count(?(x), Xs, ?(x)),
             count(?(x), Xs, ?(relation), ?(x)),
             among(?(x), Xs, ?(domain)),
             sequence(?(list(4, x)), ?(domain), ?(between(1, 3)), ?(between(0, 1)), ?(between(1, 2)), [Level]),
             global_cardinality(?(list(3, x)), [0 - N, 1 - N, ?(one_of([2, -1, 4294967296])) - N], [Level]),
             global_cardinality(Xs, [2 - N, 1 - N, 0 - N], [cost(N, ?(list(n, list(3, between(0, 1)))))]),
             bin_packing(Xs, ?(list(n, size)), ?(list(between(1, 2), x))),
             bool_channel(?(list(between(1, 3), boolean)), ?(x)),
             element(?(x), Xs, ?(x)),
             element(?(x), ?(list(4, number)), ?(x)),
             element(?(x), ?(x), ?(list(2, list(n, x))), ?(x)),
             tuples_in(?(list(between(1, 2), list(2, x))), ?(rows(2))),
             tuples_in([?(list(3, x))], ?(rows(3))),
             tuples_not_in(?(list(between(1, 2), list(2, x))), ?(rows(2))),
             regular(Xs, ?(language(3))),
             regular(Xs, automaton(?(list(12, list(3, between(0, 2)))), ?(list(2, between(0, 2))))),
             automaton(Xs, [source(a), ?(one_of([source(b), sink(a)])), sink(b)], ?(list(6, arc))),
             ?(counting_automaton),
             cost_regular(Xs, automaton([[0, 0, 0], [0, 1, 1], [1, 0, 0], [1, 2, 1]], [0, ?(between(0, 1))]),
                          ?(list(n, list(3, between(-1, 1)))), ?(own), [?(list(3, between(0, 1))) - N]),
             minimum(?(x), Xs, [Level]),
             maximum(?(x), Xs, [Level]),
             arg_min(?(x), Xs),
             arg_max(?(x), Xs),
             sorting(Xs, Xs),
             sorting(?(list(2, x)), ?(list(2, x)), ?(list(2, x))),
             lex_chain(?(list(between(2, 3), list(n, x)))),
             lex_less(Xs, Xs),
             value_precede(?(one_of([1, -1, 4294967296])), ?(one_of([0, 2])), Xs),
             value_precede_chain(?(one_of([[0, 1, 2], [2, 1], [1, -1, 0]])), Xs),
             circuit(?(list(n, position))),
             circuit(?(list(n, position)), [Cost]),
             subcircuit(?(list(n, position))),
             path(?(list(n, position)), ?(x), ?(x), [Cost]),
             inverse(?(list(n, position)), ?(list(n, position)), [Level]),
             serialized(Xs, ?(list(n, size))),
             disjoint2(?(list(between(2, 3), r(?(x), ?(extent), ?(x), ?(extent))))),
             cumulative(?(list(between(1, 2), task(1))), [limit(?(size))]),
             cumulative(?(list(between(1, 2), optional_task(1))), ?(extent), [Level]),
             disjunctive(?(list(2, optional_task(1)))),
             cumulatives(?(list(2, optional_task(?(boolean)))), [machine(0, ?(extent)), machine(1, ?(number))],
                         [bound(?(one_of([upper, lower])))]),
             unary_resource(?(list(n, activity(?(x), ?(size), ?(between(1, 2)), ?(boolean)))),
                            ?(list(2, list(2, size))), [filtering(?(one_of([pairwise, vilim, activities, families])))]),
             resource_cost_alldifferent(?(list(2, x)), ?(list(2, between(-1, 1))), ?(list(3, number)), ?(x)),
             at_most_seq_card(?(list(4, one_of([?(x), ?(boolean)]))),
                             ?(between(1, 2)), ?(between(1, 3)), ?(between(1, 2))),
             multi_at_most_seq_card(?(list(4, one_of([?(x), ?(boolean)]))),
                                    ?(list(2, between(1, 2))), ?(list(2, between(1, 3))), ?(between(1, 2)))
           ]).

%!  holds(+Constraint) is semidet.

holds(Constraint) :-
    once(is_true(Constraint)).

is_true(X = Y) :- X =:= Y.
is_true(dif(X, Y)) :- X =\= Y.
is_true(Xs ins Domain) :- forall(member(X, Xs), contains(Domain, X)).
is_true(X in Domain) :- contains(Domain, X).
is_true(#\ P) :- truth(P, 0).
is_true(P #/\ Q) :- truths(P, Q, 1, 1).
is_true(P #\/ Q) :- truths(P, Q, A, B), A + B > 0.
is_true(P #\ Q) :- truths(P, Q, A, B), A =\= B.
is_true(P #==> Q) :- truths(P, Q, A, B), A =< B.
is_true(P #<== Q) :- truths(P, Q, A, B), A >= B.
is_true(P #<==> Q) :- truths(P, Q, A, A).
is_true(Comparison) :-
    Comparison =.. [Relation, Left, Right],
    comparison(Relation, Test),
    value(Left, A),
    value(Right, B),
    call(Test, A, B).
is_true(sum(Xs, Relation, Expression)) :-
    sum_list(Xs, Sum),
    related(Relation, Sum, Expression).
is_true(scalar_product(Cs, Xs, Relation, Expression)) :-
    foldl(add_product, Cs, Xs, 0, Sum),
    related(Relation, Sum, Expression).
is_true(chain(Xs, Relation)) :- forall(nextto(X, Y, Xs), related(Relation, X, Y)).
is_true(zcompare(Order, X, Y)) :- compare(Order, X, Y).

is_true(all_different(Xs)) :- is_set(Xs).
is_true(all_distinct(Xs)) :- is_set(Xs).
is_true(all_different(Xs, [offsets(Offsets)|_])) :-
    maplist(plus, Xs, Offsets, Ys),
    is_set(Ys).
is_true(all_different_except_0(Xs, _)) :-
    exclude(==(0), Xs, Ys),
    is_set(Ys).
is_true(nvalue(N, Xs)) :-
    sort(Xs, Values),
    length(Values, Count),
    Count =:= N.
is_true(count(Value, Xs, N)) :- is_true(count(Value, Xs, #=, N)).
is_true(count(Value, Xs, Relation, N)) :-
    aggregate_all(count, member(Value, Xs), Count),
    related(Relation, Count, N).
is_true(among(N, Xs, Domain)) :- count_in(Domain, Xs, N).
is_true(sequence(Xs, Domain, Length, Least, Most, _)) :-
    length(Window, Length),
    forall(( append(_, Suffix, Xs), append(Window, _, Suffix) ),
           ( count_in(Domain, Window, N), between(Least, Most, N) )).
is_true(global_cardinality(Xs, Pairs, Options)) :-
    pairs_keys(Pairs, Values),
    subset(Xs, Values),
    forall(member(Value-N, Pairs), count_in(Value, Xs, N)),
    maplist(position_in(Values), Xs, Columns),
    costs_agree(Options, Columns).
is_true(bin_packing(Bins, Sizes, Loads)) :-
    length(Loads, Count),
    is_true(Bins ins 1..Count),
    pairs_keys_values(Items, Bins, Sizes),
    forall(nth1(Bin, Loads, Load), aggregate_all(sum(Size), member(Bin-Size, Items), Load)).
is_true(bool_channel(Booleans, Position)) :-
    nth1(Place, Booleans, 1, Others),
    Place =:= Position,
    maplist(==(0), Others).

is_true(element(Index, Items, Value)) :- item(Index, Items, Value).
is_true(element(I, J, Matrix, Value)) :- item(I, Matrix, Row), item(J, Row, Value).
is_true(tuples_in(Tuples, Rows)) :- subset(Tuples, Rows).
is_true(tuples_not_in(Tuples, Rows)) :- intersection(Tuples, Rows, []).
is_true(regular(Word, Language)) :- phrase(language(Language), Word).
is_true(automaton(Word, Nodes, Arcs)) :- is_true(automaton(_, _, Word, Nodes, Arcs, [], [], [])).
is_true(automaton(_, Template, Word, Nodes, Arcs, Counters, Initials, Finals)) :-
    member(source(First), Nodes),
    foldl(follow_arc(Template-Counters-Arcs), Word, First-Initials, Last-Finals),
    memberchk(sink(Last), Nodes).
is_true(cost_regular(Word, Automaton, Costs, Total, [Weights-Count])) :-
    is_true(regular(Word, Automaton)),
    maplist(succ, Word, Columns),
    costs_agree([cost(Total, Costs)], Columns),
    aggregate_all(sum(Weight), ( member(Column, Columns), item(Column, Weights, Weight) ), Count).

is_true(minimum(Least, Xs, _)) :- min_list(Xs, Min), Min =:= Least.
is_true(maximum(Greatest, Xs, _)) :- max_list(Xs, Max), Max =:= Greatest.
is_true(arg_min(Position, Xs)) :- min_list(Xs, Min), position_in(Xs, Min, Position).
is_true(arg_max(Position, Xs)) :- max_list(Xs, Max), position_in(Xs, Max, Position).
is_true(sorting(Xs, Sorted)) :- msort(Xs, Sorted).
is_true(sorting(Xs, Positions, Sorted)) :-
    msort(Xs, Sorted),
    is_set(Positions),
    maplist(item_of(Sorted), Positions, Xs).
is_true(lex_chain(Lists)) :- msort(Lists, Lists).
is_true(lex_less(Xs, Ys)) :- Xs @< Ys.
is_true(value_precede(Earlier, Later, Xs)) :- forall(append(Before, [Later|_], Xs), memberchk(Earlier, Before)).
is_true(value_precede_chain(Values, Xs)) :- forall(nextto(A, B, Values), is_true(value_precede(A, B, Xs))).

is_true(circuit(Successors)) :-
    (   Successors == []
    ->  true
    ;   walk(Successors, 1, 1, _)
    ).
is_true(subcircuit(Successors)) :-
    findall(Place, ( nth1(Place, Successors, Next), Next =\= Place ), Visited),
    maplist(rank_of_successor(Successors, Visited), Visited, Renumbered),
    is_true(circuit(Renumbered)).
is_true(circuit(Successors, Options)) :-
    is_true(circuit(Successors)),
    costs_agree(Options, Successors).
is_true(path(Successors, First, Last, Options)) :-
    length(Successors, Length),
    Beyond is Length + 1,
    walk(Successors, First, Beyond, Visited),
    last(Visited, Last),
    costs_agree(Options, Successors).
is_true(inverse(Forward, Backward, _)) :- forall(nth1(I, Forward, J), item(J, Backward, I)).

is_true(serialized(Starts, Durations)) :-
    pairs_keys_values(Spans, Starts, Durations),
    forall(pair(Spans, A, B), apart(A, B)).
is_true(disjoint2(Rectangles)) :-
    forall(pair(Rectangles, A, B), ( starts_outside(A, B), starts_outside(B, A) )).
is_true(disjunctive(Tasks)) :-
    present_tasks(Tasks, Present),
    forall(pair(Present, task(S, D, _, _, _), task(T, E, _, _, _)), apart(S-D, T-E)).
is_true(cumulative(Tasks, [limit(Limit)])) :-
    forall(member(task(_, Duration, _, _, _), Tasks), Duration > 0),
    is_true(cumulative(Tasks, Limit, [])).
is_true(cumulative(Tasks, Capacity, _)) :-
    Capacity >= 0,
    forall(( member(Term, Tasks), task_in(Term, task(_, _, _, Usage, _), _) ), Usage >= 0),
    present_tasks(Tasks, Present),
    forall(load(Present, _, Load), Load =< Capacity).
is_true(cumulatives(Tasks, Machines, [bound(Side)])) :-
    forall(( member(Term, Tasks), task_in(Term, task(_, _, _, _, Id), _) ), memberchk(machine(Id, _), Machines)),
    present_tasks(Tasks, Present),
    forall(( member(machine(Id, Limit), Machines), load(Present, Id, Load) ),
           ( Side == upper -> Load =< Limit ; Load >= Limit )).
is_true(unary_resource(Activities, Transitions, _)) :-
    forall(member(activity(_, _, _, Presence), Activities), between(0, 1, Presence)),
    forall(pair(Activities, activity(S, D, F, 1), activity(T, E, G, 1)),
           ( is_true(element(F, G, Transitions, There)),
             is_true(element(G, F, Transitions, Back)),
             apart(S-(D + There), T-(E + Back))
           )).
is_true(resource_cost_alldifferent(Slots, Consumptions, Prices, Total)) :-
    is_set(Slots),
    maplist(plus(1), Slots, Positions),
    maplist(item_of(Prices), Positions, Paid),
    is_true(scalar_product(Consumptions, Paid, #=, Total)).
is_true(at_most_seq_card(Slots, Capacity, Window, Demand)) :-
    is_true(Slots ins 0..1),
    sum_list(Slots, Demand),
    is_true(sequence(Slots, 1, Window, 0, Capacity, [])).
is_true(multi_at_most_seq_card(Slots, Capacities, Windows, Demand)) :-
    forall(( nth1(I, Capacities, Capacity), nth1(I, Windows, Window) ),
           is_true(at_most_seq_card(Slots, Capacity, Window, Demand))).

comparison(#=, =:=).
comparison(#\=, =\=).
comparison(#<, <).
comparison(#=<, =<).
comparison(#>, >).
comparison(#>=, >=).

related(Relation, Left, Right) :-
    Comparison =.. [Relation, Left, Right],
    holds(Comparison).

%   Fails where the expression is undefined.
value(Integer, Integer) :-
    integer(Integer),
    !.
value(Expression, Value) :-
    Expression =.. [Function|Operands],
    maplist(value, Operands, Values),
    Plain =.. [Function|Values],
    \+ ( Plain = popcount(Negative), Negative < 0 ),
    catch(Value is Plain, error(_, _), fail),
    integer(Value).

truths(P, Q, A, B) :-
    truth(P, A),
    truth(Q, B).

%   Random models use only 0/1 variables as operands of connectives.
truth(Formula, Truth) :-
    (   integer(Formula)
    ->  Truth = Formula
    ;   holds(Formula)
    ->  Truth = 1
    ;   Truth = 0
    ).

contains(Value, X) :- integer(Value), X =:= Value.
contains(Low..High, X) :- ( Low == inf -> true ; Low =< X ), ( High == sup -> true ; X =< High ).
contains(A \/ B, X) :- once(( contains(A, X) ; contains(B, X) )).
contains([Value|Values], X) :- memberchk(X, [Value|Values]).

count_in(Domain, Xs, Count) :-
    aggregate_all(count, ( member(X, Xs), contains(Domain, X) ), Count).

add_product(C, X, Sum0, Sum) :- Sum is Sum0 + C * X.

item(Index, Items, Item) :-
    nth1(Place, Items, Found),
    Place =:= Index,
    !,
    Item = Found.

item_of(Items, Index, Item) :-
    item(Index, Items, Item).

position_in(Items, Item, Position) :-
    once(nth1(First, Items, Item)),
    Position = First.

%   A column past the end of its row, as after the last position of a path, is free.
costs_agree(Options, Columns) :-
    forall(member(cost(Total, Matrix), Options),
           aggregate_all(sum(Cost), ( nth1(I, Columns, Column), nth1(I, Matrix, Row), item(Column, Row, Cost) ),
                         Total)).

rank_of_successor(Successors, Visited, Place, Rank) :-
    nth1(Place, Successors, Next),
    once(nth1(Rank, Visited, Next)).

walk(Successors, From, To, Visited) :-
    foldl(step(Successors), Successors, Visited, From, To),
    is_set(Visited).

step(Successors, _, Place, Place, Next) :-
    item(Place, Successors, Next).

language(Symbol) --> { integer(Symbol) }, [Symbol].
language(Low..High) --> [Symbol], { between(Low, High, Symbol) }.
language([]) --> [].
language([First|Rest]) --> language(First), language(Rest).
language(A \/ B) --> language(A) ; language(B).
language(optional(A)) --> [] ; language(A).
language(plus(A)) --> language([A, star(A)]).
language(star(A)) --> [] ; not_empty(A), language(star(A)).
language(repeat(_, 0, _)) --> [].
language(repeat(A, Min, Max)) -->
    { Max > 0, Fewest is max(0, Min - 1), Most is Max - 1 },
    language([A, repeat(A, Fewest, Most)]).
language(automaton(Transitions, Accepting), Word, []) :-
    foldl(transition(Transitions), Word, 0, Last),
    memberchk(Last, Accepting).

transition(Transitions, Symbol, From, To) :-
    member([From, Symbol, To], Transitions).

not_empty(Language, Word, Rest) :-
    language(Language, Word, Rest),
    Word \== Rest.

follow_arc(Pattern, Symbol, From-Values, To-NextValues) :-
    copy_term(Pattern, Symbol-Values-Arcs),
    (   member(arc(From, Symbol, To), Arcs),
        NextValues = Values
    ;   member(arc(From, Symbol, To, Updates), Arcs),
        maplist(value, Updates, NextValues)
    ).

pair(Items, A, B) :-
    append(_, [A|Later], Items),
    member(B, Later).

apart(S-D, T-E) :-
    once(( S + D =< T ; T + E =< S )).

starts_outside(r(AX, AW, AY, AH), r(BX, BW, BY, BH)) :-
    ( AX =< BX, BX < AX + AW -> apart(AY-AH, BY-BH) ; true ),
    ( AY =< BY, BY < AY + AH -> apart(AX-AW, BX-BW) ; true ).

task_in(optional(Presence, Task), Task, Presence).
task_in(task(S, D, E, U, Id), task(S, D, E, U, Id), 1).

present_tasks(Terms, Present) :-
    forall(( member(Term, Terms), task_in(Term, task(Start, Duration, End, _, _), Presence) ),
           ( Duration >= 0, End =:= Start + Duration, between(0, 1, Presence) )),
    findall(Task, ( member(Term, Terms), task_in(Term, Task, 1) ), Present).

%   The usage of a machine at each time when it changes and a task is running.
load(Tasks, Id, Load) :-
    member(task(Start, _, End, _, _), Tasks),
    member(Time, [Start, End]),
    findall(Usage, ( member(task(S, _, E, Usage, Id), Tasks), S =< Time, Time < E ), [First|Others]),
    sum_list([First|Others], Load).
