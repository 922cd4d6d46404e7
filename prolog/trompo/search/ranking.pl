:- module(trompo_search_ranking,
          [ best_first/3                % +Ranking, +Vars, :Search
          ]).
:- use_module('../store/store', [store_variables/1]).
:- use_module(criteria, [user_score/3]).
:- use_module(live).
:- use_module(scope, [search_scope/1]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- autoload(drawing, [drawing_place/2, return_to_place/2]).

/** <module> Finding all answers, and then giving them best first
*/

:- meta_predicate best_first(+, +, 0).

most_answers(1_000_000).

%!  best_first(+Ranking:pair, +Vars:list, :Search) is nondet.
%
%   The answers of Search, which narrows only Vars. Ranking is Order-Measure, with Order as for sort/4 and Measure
%   `variables`, `store` or user(Goal). Ties keep their order.

best_first(Order-Measure, Vars, Search) :-
    Count = count(0),
    findall(Score-(Domains-Place),
            ( call(Search),
              count_answer(Count),
              score(Measure, Vars, Score),
              current_domains(Vars, Domains),
              place(Place)
            ),
            Found),
    list_to_set(Found, Distinct),       % a coroutine that succeeded twice at a leaf will do so again
    sort(1, Order, Distinct, Ranked),
    member(_-(Domains-Place), Ranked),
    restore_domains(Vars, Domains),
    return_to(Place).

count_answer(Count) :-
    arg(1, Count, Earlier),
    most_answers(Most),
    (   Earlier < Most
    ->  Now is Earlier + 1,
        nb_setarg(1, Count, Now)
    ;   format(string(Message), "a W search stores at most ~D answers", [Most]),
        throw(error(resource_error(stored_answers), context(_, Message)))
    ).

score(variables, Vars, Score) :-
    domain_product(Vars, Score).
score(store, _, Score) :-
    store_variables(All),
    domain_product(All, Score).
score(user(Criterion), Vars, Score) :-
    user_score(Criterion, Vars, Number),
    (   float(Number),                  % in the standard order 1.0 comes before 1
        abs(Number) < inf
    ->  Score is rational(Number)
    ;   Score = Number
    ).

place(Place) :-
    (   scope_drawing(Drawing)
    ->  drawing_place(Drawing, Place)
    ;   Place = none
    ).

return_to(Place) :-
    (   scope_drawing(Drawing)
    ->  return_to_place(Drawing, Place)
    ;   true
    ).

scope_drawing(Drawing) :-
    search_scope(Defaults),
    memberchk(drawing(Drawing), Defaults).
