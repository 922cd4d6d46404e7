:- module(trompo_paper_constraints,
          [ unary_resource/3,           % +Activities, +Transitions, +Options
            resource_cost_alldifferent/4, % +Slots, +Consumptions, +Prices, ?Total
            at_most_seq_card/4,         % +Slots, +Capacity, +Window, +Demand
            multi_at_most_seq_card/4    % +Slots, +Capacities, +Windows, +Demand
          ]).
:- use_module('../constraints/arguments', [must_be_as_long/2, must_be_variable/1, must_be_variables/1]).
:- use_module('../store/store', [post/2]).
:- autoload(precedence_graph, [precedence_graph/5]).
:- autoload(library(apply), [foldl/4, maplist/2]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- autoload(library(lists), [max_list/2, min_list/2, same_length/2]).
:- autoload(library(option), [option/3]).

/** <module> Constraints for scheduling and sequencing

Three constraints with filtering algorithms of their own. Posting propagates; it never searches.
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

%!  resource_cost_alldifferent(+Slots:list, +Consumptions:list(integer), +Prices:list(integer), ?Total) is semidet.
%
%   Each item is made in a slot of its own, counted from 0 along Prices, and Total is the sum of each item's
%   consumption times its slot's price. Consumptions and prices may be negative.
%
%       ?- Total #< 50, resource_cost_alldifferent([A, B], [2, 5], [30, 10, 4], Total).
%       Total = 40, A = 1, B = 2.
%
%   @error domain_error(list_of_length(N), Consumptions) if there is not one consumption for each of N slots.

resource_cost_alldifferent(Slots, Consumptions, Prices, Total) :-
    must_be_variables(Slots),
    must_be(list(integer), Consumptions),
    must_be_as_long(Slots, Consumptions),
    must_be(list(integer), Prices),
    must_be_variable(Total),
    length(Prices, Horizon),
    Last is Horizon - 1,
    total_range(Consumptions, Prices, Least-Most),
    post(resource_cost_alldifferent(Slots, Consumptions, Prices, Total),
         [ ins(Slots, '..'(0, Last)),
           in(Total, '..'(Least, Most)),
           resource_cost_alldifferent(Slots, Consumptions, Prices, Total)
         ]).

total_range(Consumptions, Prices, Range) :-
    min_list([0|Prices], Low),
    max_list([0|Prices], High),
    foldl(add_cost_range(Low, High), Consumptions, 0-0, Range).

add_cost_range(Low, High, Consumption, Least0-Most0, Least-Most) :-
    Least is Least0 + min(Consumption*Low, Consumption*High),
    Most is Most0 + max(Consumption*Low, Consumption*High).

%!  at_most_seq_card(+Slots:list, +Capacity:nonneg, +Window:positive_integer, +Demand:nonneg) is semidet.
%
%   Slots, a list of 0/1 variables, has Demand ones in all and at most Capacity ones in any Window consecutive
%   places. A window longer than Slots limits nothing.
%
%       ?- length(Slots, 3), at_most_seq_card(Slots, 1, 2, 2).
%       Slots = [1, 0, 1].
%
%   @error instantiation_error if Slots is a partial list or one of the limits is unbound.

at_most_seq_card(Slots, Capacity, Window, Demand) :-
    post_sequence(at_most_seq_card(Slots, Capacity, Window, Demand), Slots, [Capacity], [Window], Demand).

%!  multi_at_most_seq_card(+Slots:list, +Capacities:list(nonneg), +Windows:list(positive_integer),
%!                         +Demand:nonneg) is semidet.
%
%   As at_most_seq_card/4, for each capacity and the window at the same position. It prunes more than one
%   constraint for each window does.
%
%   @error domain_error(list_of_length(N), Windows) if there is not one window for each of N capacities.

multi_at_most_seq_card(Slots, Capacities, Windows, Demand) :-
    post_sequence(multi_at_most_seq_card(Slots, Capacities, Windows, Demand), Slots, Capacities, Windows, Demand).

post_sequence(Shown, Slots, Capacities, Windows, Demand) :-
    must_be_variables(Slots),
    must_be(list(nonneg), Capacities),
    must_be(list(positive_integer), Windows),
    must_be_as_long(Capacities, Windows),
    must_be(nonneg, Demand),
    post(Shown, [ins(Slots, '..'(0, 1)), at_most_seq_card(Slots, Capacities, Windows, Demand)]).
