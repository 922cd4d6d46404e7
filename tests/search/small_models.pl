:- module(small_models,
          [ small_model/2,              % +Seed, -Model
            post_model/3,               % +Model, -Vars, -Cost
            solutions/2,                % +Model, -Rows
            cost_of/3,                  % +Model, +Row, -Cost
            queens/2,                   % +N, -Queens
            pigeons/2                   % +N, -Pigeons
          ]).
:- use_module(library(trompo)).

/** <module> Random models whose searches fail often enough to reach an engine, and their solutions by brute force
*/

small_model(Seed, model(Domains, Rules, Weights)) :-
    set_random(seed(Seed)),
    random_between(4, 5, Count),
    length(Domains, Count),
    maplist(random_domain, Domains),
    length(Weights, Count),
    maplist(random_between(-3, 3), Weights),
    random_between(2, 6, RuleCount),
    length(Rules, RuleCount),
    maplist(random_rule(Count), Rules).

random_domain(Values) :-
    findall(Value, ( between(1, 6, _), random_between(-3, 4, Value) ), Drawn),
    sort(Drawn, Values).

random_rule(Count, rule(Kind, [I, J, K], Constant)) :-
    random_member(Kind, [apart, at_most, residue, different]),
    maplist(random_between(1, Count), [I, J]),
    random_between(1, Count, K),
    random_between(0, 2, Constant).

post_model(model(Domains, Rules, Weights), Vars, Cost) :-
    maplist([Values, X]>>( list_to_fdset(Values, Set), X in_set Set ), Domains, Vars),
    maplist(on_rule(posted, Vars), Rules),
    scalar_product(Weights, Vars, #=, Cost).

on_rule(Test, Vars, rule(Kind, Places, Constant)) :-
    maplist(item(Vars), Places, Three),
    call(Test, Kind, Three, Constant).

item(List, Place, Item) :-
    nth1(Place, List, Item).

posted(apart, [X, Y, Z], C) :-     X + Y #\= Z + C.
posted(at_most, [X, Y, Z], C) :-   X - Y #=< Z + C.
posted(residue, [X, Y, Z], C) :-   (X * Y + Z) mod 3 #\= C.
posted(different, [X, Y, _], C) :- Shifted #= Y + C + 1, all_different([X, Shifted]).

holds(apart, [X, Y, Z], C) :-     X + Y =\= Z + C.
holds(at_most, [X, Y, Z], C) :-   X - Y =< Z + C.
holds(residue, [X, Y, Z], C) :-   (X * Y + Z) mod 3 =\= C.
holds(different, [X, Y, _], C) :- X =\= Y + C + 1.

%   In ascending order.
solutions(model(Domains, Rules, _), Rows) :-
    findall(Row, ( maplist(member, Row, Domains), maplist(on_rule(holds, Row), Rules) ), Rows).

cost_of(model(_, _, Weights), Row, Cost) :-
    foldl([Weight, Value, Sum0, Sum]>>( Sum is Sum0 + Weight * Value ), Weights, Row, 0, Cost).

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens).

safe([]).
safe([Queen|Queens]) :-
    foldl(apart(Queen), Queens, 1, _),
    safe(Queens).

apart(X, Y, Distance, Next) :-
    X #\= Y,
    X #\= Y + Distance,
    X #\= Y - Distance,
    Next is Distance + 1.

%   No solution, and with 20 pigeons no search will live to show it: the products hide the pattern from any rewriting.
pigeons(N, Pigeons) :-
    length(Pigeons, N),
    Holes is N - 1,
    Pigeons ins 1..Holes,
    unequal(Pigeons).

unequal([]).
unequal([X|Xs]) :-
    maplist(unequal(X), Xs),
    unequal(Xs).

unequal(X, Y) :-
    X * X #\= Y * Y.
