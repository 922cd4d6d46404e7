:- module(constraint_cases,
          [ seed/2,                     % +Count, -Seed
            random_list/4,              % +Low, +High, +Length, -List
            random_values/3,            % +Low, +High, -Values
            within/2,                   % ?Variable, +Values
            values/2,                   % ?Variable, -Values
            answers/4                   % +Engine, +Variables, :Post, -Answers
          ]).
:- use_module(library(trompo)).

/** <module> Seeded random cases for the tests of the scheduling and sequencing constraints
*/

:- meta_predicate answers(+, +, 0, -).

%   TROMPO_CASES multiplies the number of cases.
seed(Count, Seed) :-
    (   getenv('TROMPO_CASES', Text)
    ->  atom_number(Text, Factor)
    ;   Factor = 1
    ),
    Last is Count * Factor,
    between(1, Last, Seed).

random_list(Low, High, Length, List) :-
    length(List, Length),
    maplist(random_between(Low, High), List).

%   Some of Low..High, and one at least.
random_values(Low, High, Values) :-
    random_between(Low, High, Sure),
    findall(Value, ( between(Low, High, Value), once(( Value =:= Sure ; maybe(0.6) )) ), Values).

within(Variable, Values) :-
    list_to_fdset(Values, Set),
    Variable in_set Set.

values(Variable, Values) :-
    fd_set(Variable, Set),
    fdset_to_list(Set, Values).

%   Sorted but with any repeats. `indomain` searches in Prolog, so that the store does all the filtering.
answers(Engine, Variables, Post, Answers) :-
    findall(Variables, ( Post, search(Engine, Variables) ), Found),
    msort(Found, Answers).

search(indomain, Variables) :-
    !,
    maplist(indomain, Variables).
search(Engine, Variables) :-
    labeling([engine(Engine)], Variables).
