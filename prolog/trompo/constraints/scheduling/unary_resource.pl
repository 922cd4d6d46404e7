:- module(trompo_unary_resource,
          [ unary_resource/3            % +Activities, +Transitions, +Options
          ]).
:- use_module('../../store/store', [post/2]).
:- use_module('../arguments', [must_be_variable/1]).
:- autoload(precedence_graph, [precedence_graph/5]).
:- autoload(library(apply), [maplist/2]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- autoload(library(lists), [same_length/2]).
:- autoload(library(option), [option/3]).

/** <module> A machine with transition times between families of activities
*/

%!  unary_resource(+Activities:list, +Transitions:list(list(nonneg)), +Options:list) is semidet.
%
%   Activities share a machine that does one at a time and needs time to change over. Each is a term
%   activity(Start, Duration, Family, Present), where Duration and Family are integers and Present is 0, 1 or a
%   variable. Of any two present activities, one ends at least the transition time before the other starts. That
%   time is in the square matrix Transitions, at the row of the first's family and the column of the second's,
%   counted from 1. The matrix need not be symmetric, have a zero diagonal or obey the triangle inequality.
%
%       ?- A in 0..3, B in 0..9,
%          unary_resource([activity(A, 4, 1, 1), activity(B, 2, 2, 1)], [[0, 3], [5, 0]], []),
%          fd_inf(B, Earliest).
%       Earliest = 7, ...
%
%   Options:
%
%     - filtering(+Level)
%       One of `pairwise` (a disjunction for each pair), `vilim` (adds the rules for sets of activities, without
%       transition times), `activities` (they count a transition for each activity) or `families` (one for each
%       family; the default). All give the same solutions.
%     - precedences(-Edges)
%       The precedence graph, to search on: a term precedes(I, J, Truth) for each two positions I < J of
%       Activities. Truth is 1 when both are present and J starts late enough to follow I, and 0 otherwise.
%     - transitive(+Bool)
%       If `true`, Edges are kept closed: two edges in a row give the third at once, however wide the domains of the
%       starts. This costs two clauses for each three activities. The default is `false`.
%
%   @error domain_error(square_matrix, Transitions)
%   @error domain_error(between(1, Families), Family) if Transitions has no row for Family.

unary_resource(Activities, Transitions, Options) :-
    must_be(list, Activities),
    must_be_square(Transitions, FamilyCount),
    activity_columns(Activities, FamilyCount, Starts, Durations, Families, Presences),
    must_be(list, Options),
    maplist(must_be_resource_option, Options),
    option(filtering(Filtering), Options, families),
    (   memberchk(precedences(Edges), Options)
    ->  option(transitive(Closed), Options, false),
        precedence_graph(Activities, Transitions, Closed, Edges, EdgeItems)
    ;   EdgeItems = []
    ),
    post(unary_resource(Activities, Transitions, Options),
         [ ins(Presences, '..'(0, 1)),
           unary_resource(Starts, Durations, Families, Presences, Transitions, Filtering)
         | EdgeItems
         ]).

must_be_square(Matrix, Size) :-
    must_be(list(list(nonneg)), Matrix),
    length(Matrix, Size),
    (   maplist(same_length(Matrix), Matrix)
    ->  true
    ;   domain_error(square_matrix, Matrix)
    ).

activity_columns([], _, [], [], [], []).
activity_columns([Activity|Activities], FamilyCount, [Start|Ss], [Duration|Ds], [Family|Fs], [Present|Ps]) :-
    must_be(nonvar, Activity),
    (   Activity = activity(Start, Duration, Family, Present)
    ->  true
    ;   type_error(activity, Activity)
    ),
    must_be_variable(Start),
    must_be(nonneg, Duration),
    must_be(integer, Family),
    (   between(1, FamilyCount, Family)
    ->  true
    ;   domain_error(between(1, FamilyCount), Family)
    ),
    must_be_variable(Present),
    activity_columns(Activities, FamilyCount, Ss, Ds, Fs, Ps).

must_be_resource_option(Option) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = filtering(Level)
    ->  must_be(atom, Level),
        Levels = [pairwise, vilim, activities, families],
        (   memberchk(Level, Levels)
        ->  true
        ;   domain_error(oneof(Levels), Level)
        )
    ;   Option = transitive(Closed)
    ->  must_be(boolean, Closed)
    ;   Option = precedences(_)
    ->  true
    ;   domain_error(unary_resource_option, Option)
    ).
