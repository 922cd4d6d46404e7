:- module(trompo_arguments,
          [ must_be_variable/1,         % @Term
            must_be_variables/1,        % @List
            must_be_as_long/2,          % +Model, +List
            must_have_length/2,         % +Length, ?List
            must_be_options/3,          % +Kind, +Known, @Options
            consistency_option/3,       % +Options, +Default, -Level
            values_domain/2,            % +Values, -Domain
            set_domain/2,               % +Values, -Domain
            sum_expression/2,           % +Variables, -Sum
            rows_by_length/3            % +Tuples, +Rows, -Pairs
          ]).
:- use_module('../store/operators').
:- use_module(library(apply), [foldl/4, include/3, maplist/2]).
:- use_module(library(error), [domain_error/2, must_be/2, type_error/2]).
:- use_module(library(lists), [member/2, same_length/2]).
:- autoload(library(option), [option/3]).

/** <module> Checking and converting the arguments of global constraints
*/

%!  must_be_variable(@Term) is det.
%
%   @error type_error(integer, Term) unless Term is a variable or an integer.

must_be_variable(Term) :-
    (   var(Term)
    ->  true
    ;   integer(Term)
    ->  true
    ;   type_error(integer, Term)
    ).

%!  must_be_variables(@List) is det.
%
%   Raises an error unless List is a list of variables and integers.

must_be_variables(List) :-
    must_be(list, List),
    all_variables(List).

all_variables([]).
all_variables([Term|Terms]) :-
    must_be_variable(Term),
    all_variables(Terms).

%!  must_be_as_long(+Model:list, ?List:list) is det.
%
%   List is as long as Model; a partial list is completed.
%
%   @error domain_error(list_of_length(Length), List)

must_be_as_long(Model, List) :-
    length(Model, Length),
    must_have_length(Length, List).

%!  must_have_length(+Length:nonneg, ?List:list) is det.
%
%   As must_be_as_long/2, for a known Length.

must_have_length(Length, List) :-
    must_be(list_or_partial_list, List),
    (   length(List, Length)
    ->  true
    ;   domain_error(list_of_length(Length), List)
    ).

%!  must_be_options(+Kind:atom, +Known:list, @Options) is det.
%
%   @error domain_error(Kind, Option) unless each of the list Options is an instance of a term in Known.

must_be_options(Kind, Known, Options) :-
    must_be(list(nonvar), Options),
    (   member(Option, Options),
        \+ ( member(Pattern, Known), subsumes_term(Pattern, Option) )
    ->  domain_error(Kind, Option)
    ;   true
    ).

%!  consistency_option(+Options:list, +Default:atom, -Level:atom) is det.
%
%   @error domain_error(consistency, Level) unless Level is `value`, `bounds` or `domain`.

consistency_option(Options, Default, Level) :-
    option(consistency(Level), Options, Default),
    must_be(atom, Level),
    (   memberchk(Level, [value, bounds, domain])
    ->  true
    ;   domain_error(consistency, Level)
    ).

%!  values_domain(+Values:list(integer), -Domain) is det.
%
%   Domain, as in/2 takes it, holds just Values.

values_domain([], 1..0).
values_domain([Value|Values], Domain) :-
    foldl(united, Values, Value, Domain).

united(Value, Domain, Domain \/ Value).

%!  set_domain(+Values, -Domain) is det.
%
%   As values_domain/2, but Values may already be a domain.

set_domain(Values, Domain) :-
    must_be(ground, Values),
    (   is_list(Values)
    ->  must_be(list(integer), Values),
        values_domain(Values, Domain)
    ;   Domain = Values
    ).

%!  sum_expression(+Variables:list, -Sum) is det.
%
%   Sum is an expression that adds Variables.

sum_expression(Variables, Sum) :-
    foldl(added, Variables, 0, Sum).

added(Variable, Sum, Sum + Variable).

%!  rows_by_length(+Tuples:list(list), +Rows:list(list), -Pairs:list(pair)) is det.
%
%   Pairs holds Tuple-Matching for each of Tuples, with the Rows that are as long. Neighbours of one length share one
%   term Matching, so that the store reads it once.

rows_by_length(Tuples, Rows, Pairs) :-
    rows_by_length(Tuples, Rows, none, Pairs).

rows_by_length([], _, _, []).
rows_by_length([Tuple|Tuples], Rows, Previous, [Tuple-Matching|Pairs]) :-
    (   Previous = Last-Matching,
        same_length(Last, Tuple)
    ->  true
    ;   maplist(same_length(Tuple), Rows)
    ->  Matching = Rows
    ;   include(same_length(Tuple), Rows, Matching)
    ),
    rows_by_length(Tuples, Rows, Tuple-Matching, Pairs).
