:- module(trompo_search_driver,
          [ answers/3                   % +Search, +Objective, -Choices
          ]).
:- use_module('../store/operators').
:- use_module('../store/store', [current_store/1, propagate_now/0]).
:- use_module(completion, [can_complete/1, connected_variables/2]).
:- use_module(live).
:- use_module(native).
:- autoload(criteria, [user_position/3, user_value/3]).
:- use_module(library(lists), [append/3, member/2]).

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
    propagate_now,
    arg(2, Search, Vars),
    (   Objective == none
    ->  Terms = Vars
    ;   arg(1, Objective, Goal),
        append(Vars, [Goal], Terms)
    ),
    compound_name_arguments(Slots, slots, Terms),
    connected_variables(Search, Connected),
    begin_search(Search, Slots, Objective, Connected, Start),
    move(Start, Search, Slots, 0, 0, Choices).

%   The node is at Depth, and Step is the number of the step that led to it.
descend(Search, Slots, Depth, Step, Choices) :-
    choose(Search, Slots, Depth, Step, Move),
    move(Move, Search, Slots, Depth, Step, Choices).

move(descend, Search, Slots, Depth, Step, Choices) :-
    descend(Search, Slots, Depth, Step, Choices).
move(leaf, _, _, Depth, _, Depth).
move(complete, Search, _, Depth, _, Depth) :-
    can_complete(Search),
    accept_leaf(Search).
move(first(Decision, Taken), Search, Slots, Depth, Step, Choices) :-
    (   take(Decision, Search),
        Below is Depth + 1,
        descend(Search, Slots, Below, Taken, Choices)
    ;   retry(Search, Slots, Depth, Move),
        move(Move, Search, Slots, Depth, Step, Choices)
    ).
move(last(Decision, Taken), Search, Slots, Depth, _, Choices) :-
    take(Decision, Search),
    Below is Depth + 1,
    descend(Search, Slots, Below, Taken, Choices).
move(improve(Decision), Search, Slots, Depth, Step, Choices) :-
    take(Decision, Search),
    descend(Search, Slots, Depth, Step, Choices).
move(propagate, Search, Slots, Depth, Step, Choices) :-
    take(propagate, Search),
    descend(Search, Slots, Depth, Step, Choices).
move(hand_over, Search, Slots, Depth, Step, Choices) :-
    (   open_engine(Search, Part)
    ->  engine_answers(Search, Slots, Part)
    ;   descend(Search, Slots, Depth, Step, Choices)
    ).
move(ask_variable, Search, Slots, Depth, Step, Choices) :-
    Search = search(_, Vars, Settings, _),
    memberchk(variable_order(user(Criterion)), Settings),
    user_position(Criterion, Vars, Position),
    choose_variable(Search, Slots, Depth, Position, Move),
    move(Move, Search, Slots, Depth, Step, Choices).
move(ask_value(Position, X), Search, Slots, Depth, Step, Choices) :-
    arg(3, Search, Settings),
    memberchk(value_order(user(Criterion)), Settings),
    user_value(Criterion, X, Value),
    choose_value(Search, Slots, Depth, Position, Value, Move),
    move(Move, Search, Slots, Depth, Step, Choices).
move(abandoned, search(_, Vars, Settings, _), _, _, _, Choices) :-
    search_afresh(Vars, Settings, Choices).

%   A coroutine that leaves a choice point makes a branch that no engine knows of.
take(Decision, Search) :-
    prolog_current_choice(Before),
    impose(Decision, Search),
    prolog_current_choice(After),
    (   Before == After
    ->  true
    ;   stay_live(Search)
    ).

impose(limited(Decision), Search) :-
    !,
    decision_domain(Decision, X, Domain),
    take_within_limits(Search, X, Domain, Next),
    (   var(Next)
    ->  true
    ;   trompo_store:go_on(Next, true)
    ).
impose(propagate, _) :-
    !,
    propagate_now.
impose(Decision, _) :-
    decide(Decision).

decision_domain(equal(X, Value), X, Value).
decision_domain(differ(X, Value), X, \Value).
decision_domain(within(X, Min, Max), X, Min..Max).

%   A woken goal has suspended, by shift/1 or tabling, and is resumed after its search has moved on or ended. What lies
%   below its node is a search of its own, unless the answers depend on the rest of the tree.
search_afresh(Vars, Settings, Choices) :-
    (   member(Setting, Settings),
        depends_on_whole_tree(Setting)
    ->  throw(error(permission_error(resume, search, Vars),
                    context(_, "a goal suspended this search, and resumed it after it had moved on")))
    ;   must_be_searchable(Vars),
        current_store(Store),
        setup_call_cleanup(new_search(Settings, Handle),
                           answers(search(Handle, Vars, Settings, Store), none, Choices),
                           free_search(Handle))
    ).

depends_on_whole_tree(objective(_)).
depends_on_whole_tree(ordering(_)).
depends_on_whole_tree(pieces(_)).
depends_on_whole_tree(record(_)).
depends_on_whole_tree(sketch(_)).
depends_on_whole_tree(picks(Count)) :-
    Count > 0.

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
