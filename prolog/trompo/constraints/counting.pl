:- module(trompo_counting,
          [ all_different/1,            % +Variables
            all_distinct/1,             % +Variables
            all_different/2,            % +Variables, +Options
            all_different_except_0/1,   % +Variables
            all_different_except_0/2,   % +Variables, +Options
            nvalue/2,                   % ?Count, +Variables
            count/3,                    % ?Value, +Variables, ?Count
            count/4,                    % ?Value, +Variables, +Relation, ?Limit
            among/3,                    % ?Count, +Variables, +Values
            global_cardinality/2,       % +Variables, +Pairs
            global_cardinality/3,       % +Variables, +Pairs, +Options
            bool_channel/2              % +Booleans, ?Position
          ]).
:- use_module('../store/operators').
:- use_module('../store/store', [post/2]).
:- use_module(arguments).
:- use_module(reflection, [fd_var/1]).
:- autoload(library(apply), [foldl/5, foldl/6, maplist/4]).
:- autoload(library(error), [domain_error/2, must_be/2, type_error/2]).
:- autoload(library(lists), [member/2, same_length/2]).

/** <module> Constraints on how often values occur
*/

%!  all_different(+Variables:list) is semidet.
%
%   Variables differ. The value of a fixed one is removed from the others.

all_different(Variables) :-
    must_be_differing(Variables),
    post(all_different(Variables), [all_different(Variables, [], value)]).

%!  all_distinct(+Variables:list) is semidet.
%
%   As all_different/1, but every value that is in no solution of the constraint is removed.
%
%       ?- [A, B] ins 1..2, C in 1..3, all_distinct([A, B, C]).
%       C = 3, ...

all_distinct(Variables) :-
    must_be_differing(Variables),
    post(all_distinct(Variables), [all_different(Variables, [], domain)]).

must_be_differing(Variables) :-
    (   fd_var(Variables)
    ->  type_error(list, Variables)
    ;   must_be_variables(Variables)
    ).

%!  all_different(+Variables:list, +Options:list) is semidet.
%
%   As all_different/1. Options are consistency(Level), by default `value`, and offsets(Integers), which are added to
%   Variables before they are compared.

all_different(Variables, Options) :-
    must_be_variables(Variables),
    must_be_options(all_different_option, [consistency(_), offsets(_)], Options),
    consistency_option(Options, value, Level),
    (   memberchk(offsets(Offsets), Options)
    ->  must_be(list(integer), Offsets),
        must_be_as_long(Variables, Offsets)
    ;   Offsets = []
    ),
    post(all_different(Variables, Options), [all_different(Variables, Offsets, Level)]).

%!  all_different_except_0(+Variables:list) is semidet.
%!  all_different_except_0(+Variables:list, +Options:list) is semidet.
%
%   Two of Variables are equal only if they are 0. The one option is consistency(Level), by default `value`.

all_different_except_0(Variables) :-
    all_different_except_0(Variables, []).

all_different_except_0(Variables, Options) :-
    must_be_variables(Variables),
    must_be_options(all_different_option, [consistency(_)], Options),
    consistency_option(Options, value, Level),
    post(all_different_except_0(Variables), [all_different_except_0(Variables, Level)]).

%!  nvalue(?Count:integer, +Variables:list) is semidet.
%
%   Variables take Count different values.

nvalue(Count, Variables) :-
    post_count(nvalue(Count, Variables), Variables, Count, [nvalue(Variables, Count)]).

%!  count(?Value:integer, +Variables:list, ?Count:integer) is semidet.
%
%   Count of Variables equal Value.

count(Value, Variables, Count) :-
    must_be_variable(Value),
    post_count(count(Value, Variables, Count), Variables, Count, [count(Variables, Value, Count)]).

%!  count(?Value:integer, +Variables:list, +Relation:atom, ?Limit:integer) is semidet.
%
%   The number of Variables that equal Value stands in Relation to Limit. Relation is one of `#=`, `#\=`, `#<`, `#=<`,
%   `#>` and `#>=`.
%
%   @error domain_error(relation, Relation)

count(Value, Variables, Relation, Limit) :-
    must_be_variables([Value, Limit]),
    must_be(atom, Relation),
    (   memberchk(Relation, [#=, #\=, #<, #=<, #>, #>=])
    ->  Comparison =.. [Relation, Count, Limit]
    ;   domain_error(relation, Relation)
    ),
    post_count(count(Value, Variables, Relation, Limit), Variables, Count,
               [Comparison, count(Variables, Value, Count)]).

%!  among(?Count:integer, +Variables:list, +Values) is semidet.
%
%   Count of Variables are in Values: a list of integers, or a domain such as `1..3\/7..sup`.

among(Count, Variables, Values) :-
    set_domain(Values, Domain),
    post_count(among(Count, Variables, Values), Variables, Count, [among(Variables, Domain, Count)]).

post_count(Shown, Variables, Count, Items) :-
    must_be_variables(Variables),
    must_be_variable(Count),
    length(Variables, Length),
    post(Shown, [Count in 0..Length|Items]).

%!  global_cardinality(+Variables:list, +Pairs:list(pair)) is semidet.
%!  global_cardinality(+Variables:list, +Pairs:list(pair), +Options:list) is semidet.
%
%   Pairs are Value-Count, with different integer values. Each of Variables is one of those values, and each value is
%   taken Count times. Options, of which unknown ones are ignored:
%
%     - consistency(+Level)
%       `domain` (the default), `bounds`, or `value`, which only counts.
%     - cost(?Cost, +Matrix)
%       Matrix has a row for each variable and a column for each pair. Cost is the sum of the entries that the
%       variables choose.
%
%   @error domain_error(gcc_pair, Pair)
%   @error domain_error(gcc_unique_key_pairs, Pairs)

global_cardinality(Variables, Pairs) :-
    global_cardinality(Variables, Pairs, []).

global_cardinality(Variables, Pairs, Options) :-
    must_be(list(list), [Variables, Pairs, Options]),
    must_be_variables(Variables),
    maplist(value_and_count, Pairs, Values, Counts),
    (   sort(Values, Different),
        same_length(Values, Different)
    ->  true
    ;   domain_error(gcc_unique_key_pairs, Pairs)
    ),
    (   member(Level, [value, bounds]),
        member(Option, Options),
        Option == consistency(Level)
    ->  true
    ;   Level = domain
    ),
    (   member(Priced, Options),
        functor(Priced, cost, 2)
    ->  Priced = cost(Cost, Matrix),
        cost_items(Variables, Values, Matrix, Cost, CostItems),
        Shown = global_cardinality(Variables, Pairs, Options)
    ;   CostItems = [],
        Shown = global_cardinality(Variables, Pairs)
    ),
    length(Variables, Length),
    values_domain(Different, Domain),
    post(Shown, [ Counts ins 0..Length,
                  Variables ins Domain,
                  cardinality(Variables, Values, Counts, Level)
                | CostItems
                ]).

value_and_count(Pair, Value, Count) :-
    (   Pair = Value-Count
    ->  must_be(integer, Value),
        must_be_variable(Count)
    ;   domain_error(gcc_pair, Pair)
    ).

cost_items(Variables, Values, Matrix, Cost, Items) :-
    must_be(list(list(integer)), Matrix),
    foldl(price_table(Values), Variables, Matrix, Prices, Items, [Sum #= Cost]),
    sum_expression(Prices, Sum).

price_table(Values, Variable, Row, Price, [table([Variable, Price], Rows)|Items], Items) :-
    zipped(Values, Row, Rows).

%   As far as the shorter list goes.
zipped([Left|Lefts], [Right|Rights], [[Left, Right]|Rows]) :-
    !,
    zipped(Lefts, Rights, Rows).
zipped(_, _, []).

%!  bool_channel(+Booleans:list, ?Position:integer) is semidet.
%
%   Booleans has a 1 at Position and zeros elsewhere.

bool_channel(Booleans, Position) :-
    must_be_variables(Booleans),
    must_be_variable(Position),
    length(Booleans, Length),
    foldl(indicator(Position), Booleans, Items, 1, _),
    post(bool_channel(Booleans, Position), [Position in 1..Length, Booleans ins 0..1|Items]).

indicator(Position, Boolean, member(Position, Place, Boolean), Place, Next) :-
    Next is Place + 1.
