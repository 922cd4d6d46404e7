% The benchmark's models for GNU Prolog. Compile with gplc; the program takes a name and a size.

:- include('models.pro').
:- initialization(main).

main :-
    argument_list([Name, Digits]),
    number_atom(Size, Digits),
    ( Size > 100 -> fd_set_vector_max(Size) ; true ),
    cpu_time(Start),
    once(model(Name, Size, Result)),
    cpu_time(End),
    Seconds is (End - Start) / 1000,
    format('~d ~6f~n', [Result, Seconds]),
    halt.

count(Goal, Count) :-
    g_assign(answers, 0),
    forall(Goal, g_inc(answers)),
    g_read(answers, Count).

within(Xs, Low, High) :- fd_domain(Xs, Low, High).
different(Xs) :- fd_all_different(Xs).
strictly_different(Xs) :- fd_all_different(Xs).
shifted(X, Distance, Y) :- Y #=# X + Distance.
lookup(Index, Items, Item) :- fd_element(Index, Items, Item).
one_of(Rows, Xs) :- fd_relation(Rows, Xs).

weighted_total(Weights, Xs, Sum) :-
    products(Weights, Xs, 0, Expression),
    Expression #= Sum.

products([], [], Sum, Sum).
products([Weight|Weights], [X|Xs], Sum0, Sum) :-
    products(Weights, Xs, Sum0 + Weight * X, Sum).

either(First, This, That) :-
    First #<=> This,
    #\ First #<=> That.

% GNU Prolog lacks the three global constraints below.
occurrences(Xs, Values, Counts) :-
    maplist(occurs(Xs), Values, Counts).

occurs(Xs, Value, Count) :-
    maplist(is_value(Value), Xs, Tests),
    fd_cardinality(Tests, Count).

is_value(Value, X, X #= Value).

one_cycle(Successors) :-
    different(Successors),
    length(Successors, N),
    variables(N, 1, N, Visits),
    last(Visits, 1),
    different(Visits),
    visits(Visits, 1, Successors).

visits([], _, _).
visits([Next|Visits], Town, Successors) :-
    fd_element_var(Town, Successors, Next),
    visits(Visits, Next, Successors).

rested([_]) :- !.
rested([Today, Tomorrow|Rest]) :-
    Today #= 2 #==> Tomorrow #\= 1,
    rested([Tomorrow|Rest]).

search(leftmost, Xs) :- fd_labeling(Xs).
search(smallest_domain, Xs) :- fd_labeling(Xs, [variable_method(ff)]).

minimise(Cost, Order, Xs) :-
    fd_minimize(search(Order, Xs), Cost).
