:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(cases).

sequence(Slots, Capacities, Windows, Demand) :-
    maplist(between(0, 1), Slots),
    sum_list(Slots, Demand),
    maplist(within_limit(Slots), Capacities, Windows).

within_limit(Slots, Capacity, Window) :-
    length(Part, Window),
    forall(append([_, Part, _], Slots), ( sum_list(Part, Ones), Ones =< Capacity )).

%   Slots start open, fixed, or the same as an earlier one.
random_sequence(Seed, Slots, Capacities, Windows, Demand) :-
    set_random(seed(Seed)),
    random_between(0, 9, Length),
    length(Slots, Length),
    maplist(random_slot(Slots), Slots),
    random_between(0, 3, Limits),
    random_list(1, 3, Limits, Capacities),
    random_list(1, 10, Limits, Windows),
    random_between(0, 4, Demand).

random_slot(Slots, Slot) :-
    random_member(Other, Slots),
    random_member(Value, [0, 1, Other, _, _, _, _, _, _, _]),
    ignore(Slot = Value).

:- begin_tests(at_most_seq_card).

test(same_sequences_as_brute_force, [forall(seed(200, Seed)), true(Wrong == [])]) :-
    random_sequence(Seed, Slots, Capacities, Windows, Demand),
    findall(Slots, sequence(Slots, Capacities, Windows, Demand), Expected),
    findall(Engine,
            ( member(Engine, [gecode, indomain, learning, sat]),
              \+ answers(Engine, Slots, multi_at_most_seq_card(Slots, Capacities, Windows, Demand), Expected)
            ),
            Wrong).

test(arc_consistent_from_every_start,
     [ forall(( member(Capacity/Window, [0/2, 1/2, 1/3, 2/3, 2/5]), between(0, 4, Demand) )),
       true(Wrong == [])
     ]) :-
    length(Slots, 5),
    findall(Slots, sequence(Slots, [Capacity], [Window], Demand), Sequences),
    findall(Start,
            ( maplist([Slot]>>member(Slot, [0, 1, _]), Slots),
              copy_term(Slots, Start),
              findall(Slots, member(Slots, Sequences), Left),
              \+ keeps_exactly(Left, Slots, at_most_seq_card(Slots, Capacity, Window, Demand))
            ),
            Wrong).

keeps_exactly([], _, Post) :-
    \+ Post.
keeps_exactly([First|Others], Slots, Post) :-
    transpose([First|Others], Columns),
    maplist(sort, Columns, Supported),
    call(Post),
    maplist(values, Slots, Supported).

test(windows_together_prune_more_than_apart, Open-First == 13-[1, 0, 1]) :-
    length(Slots, 13),
    at_most_seq_card(Slots, 1, 2, 5),
    at_most_seq_card(Slots, 3, 10, 5),
    term_variables(Slots, Variables),
    length(Variables, Open),
    multi_at_most_seq_card(Slots, [1, 3], [2, 10], 5),
    First = [_, _, _],
    prefix(First, Slots).

test(limits_past_machine_integers, Slots == [1, 1]) :-
    Huge is 10**30,
    Slots = [_, _],
    \+ at_most_seq_card(Slots, 1, 1, Huge),
    at_most_seq_card(Slots, Huge, 2, 2),
    at_most_seq_card(Slots, 0, Huge, 2).

test(a_slot_that_is_no_bit, fail) :-
    at_most_seq_card([2, _], 2, 2, 2).

test(bad_arguments, [forall(bad_sequence(Goal, Error)), throws(error(Error, _))]) :-
    call(Goal).

bad_sequence(at_most_seq_card([_|_], 1, 2, 1), instantiation_error).
bad_sequence(at_most_seq_card([_], 1, 2, _), instantiation_error).
bad_sequence(at_most_seq_card([a], 1, 2, 1), type_error(integer, a)).
bad_sequence(at_most_seq_card([_], 1, 0, 1), type_error(positive_integer, 0)).
bad_sequence(multi_at_most_seq_card([_], [1, 1], [2], 1), domain_error(list_of_length(2), [2])).

:- end_tests(at_most_seq_card).
