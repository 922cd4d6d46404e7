:- module(trompo_regular_language,
          [ language_automaton/4        % +Language, +Length, -Transitions, -Accepting
          ]).
:- use_module('../../store/operators').
:- autoload(library(apply), [foldl/4, maplist/2, maplist/3]).
:- autoload(library(assoc), [assoc_to_list/2, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- autoload(library(error), [domain_error/2, must_be/2, resource_error/1, type_error/2]).
:- autoload(library(lists), [append/3, member/2]).
:- autoload(library(pairs), [group_pairs_by_key/2]).

/** <module> From a regular expression or any automaton to a deterministic one

A state of the result is a set of states of a nondeterministic machine. For an expression, those are its partial
derivatives (Antimirov 1996), each a stack of the expressions still to be matched.
*/

%   The limit on the moves of the nondeterministic machine that are followed. Those of an expression take longer.
most_moves(listed(_, _), 5_000_000).
most_moves(derivatives, 200_000).

%!  language_automaton(+Language, +Length:nonneg, -Transitions:list, -Accepting:list(nonneg)) is det.
%
%   A deterministic automaton that agrees with Language, as regular/2 takes it, on words of up to Length symbols. A
%   transition is [From, Symbol, To], and 0 is the start.

language_automaton(Language, Length, Transitions, Accepting) :-
    must_be(ground, Language),
    machine(Language, Machine, Start),
    list_to_assoc([[Start]-0], Known),
    most_moves(Machine, Budget),
    explore([[Start]-0], Length, Machine, found(Known, 1, Budget), found(Numbers, _, _), Transitions),
    assoc_to_list(Numbers, Pairs),
    findall(Number, (member(States-Number, Pairs), once((member(State, States), accepts(Machine, State)))), Accepting).

machine(automaton(Transitions, Accepting), listed(Arcs, Accepting), 0) :-
    !,
    must_be(list(list(integer)), Transitions),
    must_be(list(integer), Accepting),
    maplist(keyed_arc, Transitions, Keyed),
    sort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Arcs).
machine(Language, derivatives, [Expression]) :-
    expression(Language, Expression).

keyed_arc(Transition, From-(Symbol-To)) :-
    (   Transition = [From, Symbol, To]
    ->  true
    ;   domain_error(list_of_length(3), Transition)
    ).

expression(Language, Expression) :-
    (   expression_(Language, Expression)
    ->  true
    ;   type_error(regular_expression, Language)
    ).

expression_(Symbol, symbols(Symbol, Symbol)) :-
    integer(Symbol).
expression_(Low..High, symbols(Low, High)) :-
    must_be(list(integer), [Low, High]),
    most_moves(derivatives, Budget),
    within_budget(Budget - (High - Low)).
expression_(List, sequence(Parts)) :-
    is_list(List),
    maplist(expression, List, Parts).
expression_(A \/ B, either(Left, Right)) :-
    expression(A, Left),
    expression(B, Right).
expression_(star(A), Expression) :-
    expression_(repeat(A, 0, sup), Expression).
expression_(plus(A), Expression) :-
    expression_(repeat(A, 1, sup), Expression).
expression_(optional(A), Expression) :-
    expression_(repeat(A, 0, 1), Expression).
expression_(repeat(A, Min, Max), repeat(Body, Min, Max)) :-
    must_be(nonneg, Min),
    (   Max == sup
    ->  true
    ;   must_be(between(Min, inf), Max)
    ),
    expression(A, Body).

within_budget(Left) :-
    (   Left >= 0
    ->  true
    ;   resource_error(automaton_size)
    ).

accepts(listed(_, Accepting), State) :-
    memberchk(State, Accepting).
accepts(derivatives, Stack) :-
    maplist(may_be_empty, Stack).

may_be_empty(sequence(Parts)) :-
    maplist(may_be_empty, Parts).
may_be_empty(either(Left, Right)) :-
    once(( may_be_empty(Left) ; may_be_empty(Right) )).
may_be_empty(repeat(Body, Min, _)) :-
    once(( Min =:= 0 ; may_be_empty(Body) )).

move(listed(Arcs, _), State, Move) :-
    get_assoc(State, Arcs, Moves),
    member(Move, Moves).
move(derivatives, Stack, Move) :-
    derivative(sequence(Stack), [], Move).

%   A move is Symbol-Stack: the expression can begin with Symbol, and Stack, which ends in Rest, must then follow.
derivative(symbols(Low, High), Rest, Symbol-Rest) :-
    between(Low, High, Symbol).
derivative(either(Left, Right), Rest, Move) :-
    (   derivative(Left, Rest, Move)
    ;   derivative(Right, Rest, Move)
    ).
derivative(sequence([First|Others]), Rest, Move) :-
    (   append(Others, Rest, After),
        derivative(First, After, Move)
    ;   may_be_empty(First),
        derivative(sequence(Others), Rest, Move)
    ).
derivative(repeat(Body, Min, Max), Rest, Move) :-
    Max \== 0,
    Fewest is max(0, Min - 1),
    (   Max == sup
    ->  Most = sup
    ;   Most is Max - 1
    ),
    derivative(Body, [repeat(Body, Fewest, Most)|Rest], Move).

%   Breadth first, one symbol of the word at a time.
explore(Frontier, Length, Machine, Found0, Found, Transitions) :-
    (   ( Frontier == [] ; Length =:= 0 )
    ->  Found = Found0,
        Transitions = []
    ;   foldl(expand(Machine), Frontier, layer(Found0, [], Transitions), layer(Found1, Next, Later)),
        Remaining is Length - 1,
        explore(Next, Remaining, Machine, Found1, Found, Later)
    ).

expand(Machine, States-Number, Layer0, Layer) :-
    findall(Move, (member(State, States), move(Machine, State, Move)), Moves),
    sort(Moves, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(add_transition(Number), Groups, Layer0, Layer).

add_transition(From, Symbol-States, layer(found(Known0, Count0, Budget0), New0, [[From, Symbol, To]|Transitions]),
               layer(found(Known, Count, Budget), New, Transitions)) :-
    length(States, Moves),
    Budget is Budget0 - Moves,
    within_budget(Budget),
    (   get_assoc(States, Known0, To)
    ->  Known-Count-New = Known0-Count0-New0
    ;   To = Count0,
        Count is Count0 + 1,
        put_assoc(States, Known0, To, Known),
        New = [States-To|New0]
    ).
