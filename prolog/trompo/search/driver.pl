:- module(trompo_search_driver,
          [ answers/3                   % +Search, +Objective, -Choices
          ]).
:- use_module(live).
:- use_module(native).
:- autoload(criteria, [user_position/3, user_value/3]).
:- use_module(library(lists), [append/3]).

/** <module> Walking a search tree

A search begins on the live store: C++ chooses, and Prolog takes each step and backtracks. So a search that ends at once
pays for no engine, and coroutines and user criteria see every node. One that keeps backtracking is handed over: it
fails back to its shallowest open choice, and an engine resumes the same path on a copy of the model.

native.pl describes the terms Search and Slots.
*/

%!  answers(+Search, +Objective, -Choices:nonneg) is nondet.
%
%   Each leaf of the tree in turn, until a limit is reached. Objective is `none`, minimize(X) or maximize(X); with one,
%   each answer is better than the last. Choices is the depth of the leaf, unless an engine found it.

answers(Search, Objective, Choices) :-
    decide(settle),
    arg(2, Search, Vars),
    (   Objective == none
    ->  Terms = Vars
    ;   arg(1, Objective, Goal),
        append(Vars, [Goal], Terms)
    ),
    compound_name_arguments(Slots, slots, Terms),
    begin_search(Search, Slots, Objective, Start),
    move(Start, Search, Slots, 0, Choices).

descend(Search, Slots, Depth, Choices) :-
    choose(Search, Slots, Depth, Move),
    move(Move, Search, Slots, Depth, Choices).

move(descend, Search, Slots, Depth, Choices) :-
    descend(Search, Slots, Depth, Choices).
move(leaf, _, _, Depth, Depth).
move(first(Decision), Search, Slots, Depth, Choices) :-
    (   take(Decision, Search),
        Below is Depth + 1,
        descend(Search, Slots, Below, Choices)
    ;   retry(Search, Slots, Depth, Move),
        move(Move, Search, Slots, Depth, Choices)
    ).
move(last(Decision), Search, Slots, Depth, Choices) :-
    take(Decision, Search),
    Below is Depth + 1,
    descend(Search, Slots, Below, Choices).
move(improve(Decision), Search, Slots, Depth, Choices) :-
    take(Decision, Search),
    descend(Search, Slots, Depth, Choices).
move(hand_over, Search, Slots, Depth, Choices) :-
    (   open_engine(Search, Part)
    ->  engine_answers(Search, Slots, Part)
    ;   descend(Search, Slots, Depth, Choices)
    ).
move(ask_variable, Search, Slots, Depth, Choices) :-
    Search = search(_, Vars, Settings, _),
    memberchk(variable_order(user(Criterion)), Settings),
    user_position(Criterion, Vars, Position),
    choose_variable(Search, Slots, Position, Move),
    move(Move, Search, Slots, Depth, Choices).
move(ask_value(Position, X), Search, Slots, Depth, Choices) :-
    arg(3, Search, Settings),
    memberchk(value_order(user(Criterion)), Settings),
    user_value(Criterion, X, Value),
    choose_value(Search, Slots, Position, Value, Move),
    move(Move, Search, Slots, Depth, Choices).

%   A coroutine that leaves a choice point makes a branch that no engine knows of.
take(Decision, Search) :-
    prolog_current_choice(Before),
    decide(Decision),
    prolog_current_choice(After),
    (   Before == After
    ->  true
    ;   stay_live(Search)
    ).

%   Part lists the open variables that the engine holds. An answer that fixes them all has no more need of the store,
%   so they are bound as plain variables.
engine_answers(Search, Slots, Part) :-
    repeat,
    (   upcoming_answer(Search, Kind)
    ->  engine_answer(Kind, Search, Slots, Part, Last),
        (   Last == true
        ->  !
        ;   true
        )
    ;   !,
        fail
    ).

engine_answer(partial, Search, Slots, _, Last) :-
    take_partial_answer(Search, Domains, Last),
    compound_name_arguments(Slots, _, Terms),
    restore_domains(Terms, Domains).
engine_answer(whole, Search, _, Part, Last) :-
    detach(Part),
    compound_name_arguments(Plain, part, Part),
    repeat,
    (   take_whole_answer(Search, Plain, Last)
    ->  true
    ;   !,
        fail
    ).

detach([]).
detach([X|Xs]) :-
    del_attrs(X),
    detach(Xs).
