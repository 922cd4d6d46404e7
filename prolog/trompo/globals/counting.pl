:- module(trompo_counting,
          [ all_different/2,            % +Variables, +Options
            all_different_except_0/1,   % +Variables
            all_different_except_0/2,   % +Variables, +Options
            nvalue/2,                   % ?Count, +Variables
            count/3,                    % ?Value, +Variables, ?Count
            count/4,                    % ?Value, +Variables, +Relation, ?Limit
            among/3,                    % ?Count, +Variables, +Values
            sequence/5,                 % +Variables, +Values, +Window, +AtLeast, +AtMost
            sequence/6,                 % +Variables, +Values, +Window, +AtLeast, +AtMost, +Options
            bin_packing/3,              % +Bins, +Sizes, +Loads
            bool_channel/2              % +Booleans, ?Position
          ]).
:- use_module('../constraints/arguments').
:- use_module('../store/operators').
:- use_module('../store/store', [post/2]).
:- autoload(library(apply), [foldl/5]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [sum_list/2]).

/** <module> Constraints on how often values occur
*/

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

set_domain(Values, Domain) :-
    must_be(ground, Values),
    (   is_list(Values)
    ->  must_be(list(integer), Values),
        values_domain(Values, Domain)
    ;   Domain = Values
    ).

%!  sequence(+Variables:list, +Values, +Window:positive_integer, +AtLeast:nonneg, +AtMost:nonneg) is semidet.
%!  sequence(+Variables:list, +Values, +Window:positive_integer, +AtLeast:nonneg, +AtMost:nonneg,
%!           +Options:list) is semidet.
%
%   Of any Window consecutive Variables, between AtLeast and AtMost are in Values, which is as for among/3. A window
%   longer than Variables limits nothing. The one option is consistency(Level), by default `domain`; below that, each
%   window is counted on its own.

sequence(Variables, Values, Window, AtLeast, AtMost) :-
    sequence(Variables, Values, Window, AtLeast, AtMost, []).

sequence(Variables, Values, Window, AtLeast, AtMost, Options) :-
    must_be_variables(Variables),
    set_domain(Values, Domain),
    must_be(positive_integer, Window),
    must_be(list(nonneg), [AtLeast, AtMost]),
    must_be_options(sequence_option, [consistency(_)], Options),
    consistency_option(Options, domain, Level),
    length(Variables, Length),
    (   Window > Length
    ->  true
    ;   Most is min(AtMost, Window),
        AtLeast =< Most,
        post(sequence(Variables, Values, Window, AtLeast, AtMost),
             [sequence(Variables, Domain, Window, AtLeast, Most, Level)])
    ).

%!  bin_packing(+Bins:list, +Sizes:list(nonneg), +Loads:list) is semidet.
%
%   Each item has a size in Sizes and goes to the bin whose number is at the same place of Bins. Loads has the total
%   size in each bin; limit them to give the bins a capacity.
%
%       ?- Loads = [_, _], Loads ins 0..5, bin_packing([1, B, C], [4, 3, 2], Loads).
%       Loads = [4, 5], B = C, C = 2.

bin_packing(Bins, Sizes, Loads) :-
    must_be(list(nonneg), Sizes),
    must_be_as_long(Sizes, Bins),
    must_be_variables(Bins),
    must_be_variables(Loads),
    length(Loads, BinCount),
    sum_list(Sizes, Total),
    post(bin_packing(Bins, Sizes, Loads), [Bins ins 1..BinCount, Loads ins 0..Total, bin_packing(Bins, Sizes, Loads)]).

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
