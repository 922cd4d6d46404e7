:- module(trompo_toy_naming,
          [ goal_names/3,               % +Goal, ?Values, -Names
            add_names/2,                % +Names, +Pairs
            names_for/3,                % +Names, +Term, -Fewer
            with_names/3                % +Names, +Term, -Named
          ]).
:- use_module('../compile/core', [shared_variables/3]).
:- autoload(library(apply), [foldl/4, include/3, maplist/2, maplist/3, maplist/4]).
:- autoload(library(lists), [append/3, same_length/2]).

/** <module> The programmer's names for the unknowns of a running goal

Names is a list of `Name = Value`: the goal's variables, and then the extra variables of each rule that has been used.
It grows in place, and shrinks on backtracking.
*/

most_names(500).

%!  goal_names(+Goal:dict, ?Values:list, -Names:list) is det.
goal_names(Goal, Values, ['' = []|Names]) :-
    get_dict(variables, Goal, Variables),
    same_length(Variables, Values),
    maplist(binding, Variables, Values, Names).

binding(Name-_, Value, Name = Value).

%!  add_names(+Names:list, +Pairs:list(pair)) is det.
%
%   Adds each `Name-Value` of Pairs, with a number after a Name that is in use.
add_names(Names, Pairs) :-
    maplist(add_name(Names), Pairs).

add_name(Names, Name-Value) :-
    Names = [_|Known],
    length(Known, Count),
    (   most_names(Most),
        Count < Most
    ->  once(( spelling(Name, Unique), \+ memberchk(Unique = _, Known) )),
        append(Known, [Unique = Value], More),
        setarg(2, Names, More)
    ;   true
    ).

spelling(Name, Name).
spelling(Name, Numbered) :-
    between(2, inf, Number),
    atomic_list_concat([Name, Number], #, Numbered).

%!  names_for(+Names:list, +Term, -Fewer:list) is det.
%
%   Fewer has those of Names that bear on the variables of Term, numbered only where they still clash.
names_for(Names, Term, Fewer) :-
    duplicate_term(['' = []], Fewer),
    include(bears_on(Term), Names, Relevant),
    maplist(unnumbered, Relevant, Pairs),
    add_names(Fewer, Pairs).

bears_on(Term, _ = Value) :-
    shared_variables(Value, Term, [_|_]).

unnumbered(Name = Value, Plain-Value) :-
    atomic_list_concat([Plain|_], #, Name).

%!  with_names(+Names:list, +Term, -Named) is det.
%
%   Named is a copy of Term, with `'$name'(Text)` for each variable that has a name or is in a list that has one.
with_names(Names, Term, Named) :-
    copy_term_nat(Names-Term, Copies-Named),
    maplist(name_whole, Copies),
    maplist(name_items, Copies).

name_whole(Name = Value) :-
    (   var(Value)
    ->  Value = '$name'(Name)
    ;   true
    ).

name_items(Name = Value) :-
    (   is_list(Value)
    ->  foldl(name_item(Name), Value, 0, _)
    ;   true
    ).

name_item(List, Item, Index, Next) :-
    Next is Index + 1,
    format(atom(Name), "~w!!~d", [List, Index]),
    name_whole(Name = Item),
    name_items(Name = Item).
