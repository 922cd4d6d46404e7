:- module(trompo_sequencing,
          [ sequence/5,                 % +Variables, +Values, +Window, +AtLeast, +AtMost
            sequence/6,                 % +Variables, +Values, +Window, +AtLeast, +AtMost, +Options
            at_most_seq_card/4,         % +Slots, +Capacity, +Window, +Demand
            multi_at_most_seq_card/4    % +Slots, +Capacities, +Windows, +Demand
          ]).
:- use_module('../store/operators').
:- use_module('../store/store', [post/2]).
:- use_module(arguments).
:- autoload(library(error), [must_be/2]).

/** <module> Limits on how densely values occur along a sequence
*/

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
    post(Shown, [Slots ins 0..1, at_most_seq_card(Slots, Capacities, Windows, Demand)]).
