:- module(trompo_ordering,
          [ minimum/2,                  % ?Least, +Variables
            minimum/3,                  % ?Least, +Variables, +Options
            maximum/2,                  % ?Greatest, +Variables
            maximum/3,                  % ?Greatest, +Variables, +Options
            arg_min/2,                  % ?Position, +Variables
            arg_max/2,                  % ?Position, +Variables
            sorting/2,                  % +Variables, ?Sorted
            sorting/3,                  % +Variables, ?Positions, ?Sorted
            lex_chain/1,                % +Lists
            chain/2,                    % +Variables, +Relation
            lex_less/2,                 % +Left, +Right
            value_precede/3,            % +Earlier, +Later, +Variables
            value_precede_chain/2       % +Values, +Variables
          ]).
:- use_module('../store/operators').
:- use_module('../store/store', [post/2, post_formula/1]).
:- use_module(arguments).
:- autoload(library(apply), [foldl/4, foldl/5, maplist/2, maplist/4]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [append/3, is_set/1]).

/** <module> Constraints on the order of values
*/

%!  minimum(?Least:integer, +Variables:list) is semidet.
%!  minimum(?Least:integer, +Variables:list, +Options:list) is semidet.
%!  maximum(?Greatest:integer, +Variables:list) is semidet.
%!  maximum(?Greatest:integer, +Variables:list, +Options:list) is semidet.
%
%   The least or greatest of Variables; an empty list has neither. The one option is consistency(Level), by default
%   `bounds`.

minimum(Least, Variables) :-
    minimum(Least, Variables, []).

minimum(Least, Variables, Options) :-
    post_extremum(minimum(Least, Variables), min, Least, Variables, Options).

maximum(Greatest, Variables) :-
    maximum(Greatest, Variables, []).

maximum(Greatest, Variables, Options) :-
    post_extremum(maximum(Greatest, Variables), max, Greatest, Variables, Options).

post_extremum(Shown, Extreme, Value, Variables, Options) :-
    must_be_variable(Value),
    must_be_variables(Variables),
    must_be_options(extremum_option, [consistency(_)], Options),
    consistency_option(Options, bounds, Level),
    Variables \== [],
    post(Shown, [extremum(Extreme, Variables, Value, Level)]).

%!  arg_min(?Position:integer, +Variables:list) is semidet.
%!  arg_max(?Position:integer, +Variables:list) is semidet.
%
%   Position is the first that holds the least or greatest of Variables.

arg_min(Position, Variables) :-
    post_position(arg_min(Position, Variables), min, Position, Variables).

arg_max(Position, Variables) :-
    post_position(arg_max(Position, Variables), max, Position, Variables).

post_position(Shown, Extreme, Position, Variables) :-
    must_be_variable(Position),
    must_be_variables(Variables),
    length(Variables, Length),
    Length > 0,
    post(Shown, [Position in 1..Length, extremum_position(Extreme, Variables, Position)]).

%!  sorting(+Variables:list, ?Sorted:list) is semidet.
%!  sorting(+Variables:list, ?Positions:list, ?Sorted:list) is semidet.
%
%   Sorted has the values of Variables in ascending order, with their repeats. Positions is a permutation that gives
%   the place in Sorted of each variable; equal values may take their places in any order.

sorting(Variables, Sorted) :-
    must_be_parallel(Variables, Sorted),
    post(sorting(Variables, Sorted), [sorting(Variables, Sorted)]).

sorting(Variables, Positions, Sorted) :-
    must_be_parallel(Variables, Positions),
    must_be_parallel(Variables, Sorted),
    maplist(placed_in(Sorted), Positions, Variables, Placements),
    length(Variables, Length),
    post(sorting(Variables, Positions, Sorted),
         [Positions ins 1..Length, sorting(Variables, Sorted), all_different(Positions, [], domain)|Placements]).

placed_in(Sorted, Position, Variable, element(Position, Sorted, Variable)).

must_be_parallel(Variables, Others) :-
    must_be_variables(Variables),
    must_be_as_long(Variables, Others),
    must_be_variables(Others).

%!  lex_chain(+Lists:list(list)) is semidet.
%
%   Lists are in lexicographic order; neighbours may be equal. Neighbours of different lengths must differ within the
%   shorter length.

lex_chain(Lists) :-
    must_be(list(list), Lists),
    maplist(must_be_variables, Lists),
    (   Lists = [First|Others]
    ->  foldl(lex_item, Others, Items, First, _),
        post(lex_chain(Lists), Items)
    ;   true
    ).

lex_item(List, lex_at_most(Left, Right), Previous, List) :-
    comparable(Previous, List, Left, Right).

comparable([], [], [], []) :-
    !.
comparable([X|Xs], [Y|Ys], [X|Left], [Y|Right]) :-
    !,
    comparable(Xs, Ys, Left, Right).
comparable(_, _, [1], [0]).

%!  chain(+Variables:list, +Relation:atom) is semidet.
%
%   Relation, one of `#=`, `#=<`, `#>=`, `#<` and `#>`, holds between each of Variables and the next.
%
%   @error domain_error(chain_relation, Relation)

chain(Variables, Relation) :-
    must_be_variables(Variables),
    must_be(ground, Relation),
    (   memberchk(Relation, [#=, #=<, #>=, #<, #>])
    ->  true
    ;   domain_error(chain_relation, Relation)
    ),
    (   Variables = [First|Others]
    ->  foldl(link(Relation), Others, First, _)
    ;   true
    ).

link(Relation, Next, Previous, Next) :-
    Link =.. [Relation, #(Previous), #(Next)],
    post_formula(Link).

%!  lex_less(+Left:list, +Right:list) is semidet.
%
%   Left comes strictly before Right, which is as long, in lexicographic order. lex_chain/1 also allows equality.

lex_less(Left, Right) :-
    must_be_parallel(Left, Right),
    append(Left, [1], Lower),
    append(Right, [0], Upper),
    post(lex_less(Left, Right), [lex_at_most(Lower, Upper)]).

%!  value_precede(+Earlier:integer, +Later:integer, +Variables:list) is semidet.
%!  value_precede_chain(+Values:list(integer), +Variables:list) is semidet.
%
%   Later occurs in Variables only after Earlier has occurred; the chain says so of each two neighbours in Values.
%   This removes the symmetry of interchangeable values, such as colours.
%
%   @error domain_error(different_values, Values)

value_precede(Earlier, Later, Variables) :-
    post_precedence(value_precede(Earlier, Later, Variables), [Earlier, Later], Variables).

value_precede_chain(Values, Variables) :-
    post_precedence(value_precede_chain(Values, Variables), Values, Variables).

post_precedence(Shown, Values, Variables) :-
    must_be(list(integer), Values),
    must_be_variables(Variables),
    (   is_set(Values)
    ->  post(Shown, [value_precede(Values, Variables)])
    ;   domain_error(different_values, Values)
    ).
