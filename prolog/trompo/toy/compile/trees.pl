:- module(trompo_toy_trees,
          [ definitional_tree/3         % +Rules, +Parameters, -Tree
          ]).
:- use_module(core, [one_of/2]).
:- use_module(demand, [condition_demand/2]).
:- autoload(library(apply), [foldl/5, include/3, maplist/2, maplist/3]).
:- autoload(library(lists), [append/3, member/2]).
:- autoload(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).

/** <module> Definitional trees

The order in which a function looks at its arguments (Loogen, López-Fraguas and Rodríguez-Artalejo, "A demand driven
computation strategy for lazy narrowing", 1993).

| Tree | |
|---|---|
| `leaf(Rule)` | |
| `switch(Slot, Cases)` | all rules need a constructor here; a case is `case(Name, Fields, Tree)` |
| `force(Slot, Tree)` | all rules need the value, some of them for a condition, so it is evaluated once for all |
| `choice(Alternatives)` | each is `Tree-Rivals`; see rivals/2 |

A row is `row(Tests, Rule)`, with a `Slot-Pattern` for each constructor that is still to be matched, from left to right.
*/

%!  definitional_tree(+Rules:list, +Parameters:list, -Tree) is det.
%
%   Binds the slots of the rules' patterns to those of the tree.
definitional_tree(Rules, Parameters, Tree) :-
    maplist(first_row(Parameters), Rules, Rows),
    tree(Rows, [], Tree).

first_row(Parameters, Rule, row(Tests, Rule)) :-
    arg(1, Rule, Patterns),
    tests(Patterns, Parameters, Tests, []).

tests([], [], Tests, Tests).
tests([Pattern|Patterns], [Slot|Slots], Tests, Tail) :-
    (   Pattern = var(Slot)
    ->  Tests = Later
    ;   Tests = [Slot-Pattern|Later]
    ),
    tests(Patterns, Slots, Later, Tail).

tree([row([], Rule)], _, leaf(Rule)) :-
    !.
tree(Rows, Evaluated, Tree) :-
    leading_group(Rows, Common, _, Rest),
    (   Rest == []
    ->  Common = [Slot|_],
        cases(Rows, Slot, [Slot|Evaluated], Cases),
        Tree = switch(Slot, Cases)
    ;   needed_by_all(Rows, Evaluated, Slot)
    ->  tree(Rows, [Slot|Evaluated], Inner),
        Tree = force(Slot, Inner)
    ;   alternatives(Rows, Evaluated, Alternatives),
        Tree = choice(Alternatives)
    ).

%   Group is the longest run of rows that all test the slots Common; it has at least the first.
leading_group([First|Rows], Common, [First|Group], Rest) :-
    tested(First, Slots),
    extend_group(Rows, Slots, Common, Group, Rest).

extend_group([Row|Rows], Slots, Common, [Row|Group], Rest) :-
    tested(Row, Own),
    include(among(Own), Slots, Fewer),
    Fewer \== [],
    !,
    extend_group(Rows, Fewer, Common, Group, Rest).
extend_group(Rest, Common, Common, [], Rest).

among(Slots, Slot) :-
    one_of(Slot, Slots).

tested(row(Tests, _), Slots) :-
    pairs_keys(Tests, Slots).

needed_by_all([First|Rows], Evaluated, Slot) :-
    needed(First, Slots),
    once(( member(Slot, Slots), \+ one_of(Slot, Evaluated) )),
    forall(member(Row, Rows), ( needed(Row, Others), one_of(Slot, Others) )).

needed(Row, Slots) :-
    tested(Row, Tested),
    (   Row = row(_, rule(_, _, _, [Condition|_], _, _))
    ->  condition_demand(Condition, Demanded),
        append(Tested, Demanded, Slots)
    ;   Slots = Tested
    ).

alternatives([], _, []).
alternatives([Row|Rows], Evaluated, [Tree-Rivals|Alternatives]) :-
    leading_group([Row|Rows], _, Group, Rest),
    tree(Group, Evaluated, Tree),
    rivals(Rest, Rivals),
    alternatives(Rest, Evaluated, Alternatives).

%   Rivals are the later rules, each as Tests-Conditions, or `many`. If a cheap test shows that none of them applies, the
%   alternative leaves no choice point.
rivals(Rows, Rivals) :-
    (   Rows = [_, _, _, _, _, _, _, _, _|_]
    ->  Rivals = many
    ;   maplist(rival, Rows, Rivals)
    ).

rival(row(Tests, rule(_, _, _, Conditions, _, _)), Tests-Conditions).

%   Cases come in the order in which the rules first mention their constructors.
cases(Rows, Slot, Evaluated, Cases) :-
    foldl(keyed_row(Slot), Rows, Keyed, 1, _),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(numbered_case(Slot, Evaluated), Groups, Numbered),
    keysort(Numbered, InOrder),
    pairs_values(InOrder, Cases).

keyed_row(Slot, Row, Name/Arity-(Index-Row), Index, Next) :-
    Next is Index + 1,
    Row = row(Tests, _),
    split_tests(Tests, Slot, _, con(Name, Patterns), _),
    length(Patterns, Arity).

split_tests([Tested-Own|Tests], Slot, Before, Pattern, After) :-
    (   Tested == Slot
    ->  Before = [],
        Pattern = Own,
        After = Tests
    ;   Before = [Tested-Own|More],
        split_tests(Tests, Slot, More, Pattern, After)
    ).

numbered_case(Slot, Evaluated, Name/Arity-Numbered, Index-case(Name, Fields, Tree)) :-
    Numbered = [Index-_|_],
    length(Fields, Arity),
    maplist(matched_row(Slot, Fields), Numbered, Rows),
    tree(Rows, Evaluated, Tree).

matched_row(Slot, Fields, _-row(Tests0, Rule), row(Tests, Rule)) :-
    split_tests(Tests0, Slot, Before, con(_, Patterns), After),
    tests(Patterns, Fields, Middle, After),
    append(Before, Middle, Tests).
