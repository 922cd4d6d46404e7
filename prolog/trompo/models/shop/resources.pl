:- module(trompo_shop_resources,
          [ share_resources/5           % +Resources, +Routing, +Setups, ?Makespan, -Orders
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, last/2, member/2, nth1/3]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module('../../../trompo').
:- use_module('../../globals', [unary_resource/3]).
:- use_module('../orders', [order_boolean/5]).
:- use_module(setups).

/** <module> The constraints of a shop's machines

A use(Task, Duration, Present) is one operation on one machine, with Task as in `model.pl`. Each machine is a unary
resource. Each two uses that are surely present also get a Boolean for their order, which is what the search decides.
*/

%!  share_resources(+Resources:list(pair), +Routing, +Setups, ?Makespan, -Orders:list(pair)) is semidet.
%
%   Resources are pairs Name-Uses, and Orders pairs of a Boolean and its value in the best schedule so far.

share_resources(Resources, Routing, Setups, Makespan, Orders) :-
    phrase(foldl(resource(Routing, Setups, Makespan), Resources), Orders).

resource(Routing, Setups, Makespan, _-Uses) -->
    { maplist(uses_in(Uses), [before, inside, after], [Before, Inside, After]),
      maplist(use_load, Inside, Loads),
      keep_outer_order(Before, After, Setups, Previous, Next),
      (   Before-After == []-[],
          has_shortcut(Setups, Loads)
      ->  shortcut_table(Setups, Loads, Between)
      ;   Between = Setups
      ),
      maplist(between_neighbours(Previous, Next, Between), Inside),
      reason_on_sets(Inside, Between),
      limit_load(Inside, Next, Makespan),
      include(is_present, Inside, Present),
      phrase(meetings(Present, Routing, Between), Meetings),
      (   Between == Setups
      ->  true
      ;   set_up_neighbours(Inside, Meetings, Setups)
      )
    },
    foldl(order_decision, Meetings).

uses_in(Uses, Zone, Chosen) :-
    include(in_zone(Zone), Uses, Chosen).

in_zone(Zone, use(Task, _, _)) :-
    get_dict(zone, Task, Zone).

is_present(use(_, _, Present)) :-
    Present == 1.

use_load(use(Task, Duration, _), Type-Duration) :-
    get_dict(type, Task, Type).

%   Previous and Next are the uses on each side of the window, or `none`.
keep_outer_order(Before, After, Setups, Previous, Next) :-
    in_known_order(Before, Earlier),
    in_known_order(After, Later),
    last([none|Earlier], Previous),
    append(Later, [none], [Next|_]),
    foldl(come_next(Setups), Later, Previous, _).

in_known_order(Uses, Ordered) :-
    map_list_to_pairs(known_slot, Uses, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Ordered).

known_slot(use(Task, _, _), Slot) :-
    get_dict(known, Task, Slot).

come_next(Setups, Use, Previous, Use) :-
    precedence(Previous, Use, Setups, Formula),
    call(Formula).

between_neighbours(Previous, Next, Setups, Use) :-
    Use = use(_, _, Present),
    precedence(Previous, Use, Setups, Opening),
    precedence(Use, Next, Setups, Closing),
    maplist(hold_if(Present), [Opening, Closing]).

hold_if(Present, Formula) :-
    (   ( Present == 1 ; Formula == true )
    ->  call(Formula)
    ;   Present #==> Formula
    ).

precedence(First, Second, Setups, Formula) :-
    (   ( Second == none ; First-Setups == none-none )
    ->  Formula = true
    ;   Second = use(Later, _, _),
        _{start: Start, type: To} :< Later,
        (   First = use(Earlier, _, _)
        ->  _{end: End, type: From} :< Earlier
        ;   End-From = 0-0
        ),
        setup_time(Setups, From, To, Setup),
        Formula = (End + Setup #=< Start)
    ).

reason_on_sets(Uses, Setups) :-
    (   Uses = [_, _|_]
    ->  aggregate_all(set(Type), ( member(use(Task, _, _), Uses), get_dict(type, Task, Type) ), Types),
        maplist(transition_row(Setups, Types), Types, Transitions),
        maplist(activity(Types), Uses, Activities),
        unary_resource(Activities, Transitions, [])
    ;   true
    ).

transition_row(Setups, Types, From, Row) :-
    maplist(setup_time(Setups, From), Types, Row).

activity(Types, use(Task, Duration, Present), activity(Start, Duration, Family, Present)) :-
    _{start: Start, type: Type} :< Task,
    once(nth1(Family, Types, Type)).

%   The unary resource counts an optional use only once it is chosen. This sum also weighs the open ones.
limit_load(Uses, Next, Makespan) :-
    maplist(use_parts, Uses, Durations, Presences),
    (   ground(Presences)
    ->  true
    ;   aggregate_all(min(Earliest),
                      ( member(use(Task, _, _), Uses), get_dict(start, Task, Start), fd_inf(Start, Earliest) ),
                      FirstStart),
        (   Next = use(Later, _, _)
        ->  get_dict(start, Later, Closing)
        ;   Closing = Makespan
        ),
        foldl(add_work, Durations, Presences, 0, Work),
        fd_inf(Closing, Soonest),
        Opening is min(FirstStart, Soonest),    % the machine may get no work at all
        Opening + Work #=< Closing
    ).

use_parts(use(_, Duration, Present), Duration, Present).

add_work(Duration, Present, Work, Work + Duration * Present).

meetings([], _, _) -->
    [].
meetings([First|Others], Routing, Setups) -->
    foldl(meeting(Routing, Setups, First), Others),
    meetings(Others, Routing, Setups).

meeting(Routing, Setups, First, Second) -->
    (   { Setups == none, Routing \== open, use_id(First, Job-_), use_id(Second, Job-_) }
    ->  []
    ;   { start_and_gap(First, Second, Setups, FirstStart, FirstGap),
          start_and_gap(Second, First, Setups, SecondStart, SecondGap),
          order_boolean(FirstStart, FirstGap, SecondStart, SecondGap, Order)
        },
        [meeting(First, Second, Order)]
    ).

use_id(use(Task, _, _), Id) :-
    get_dict(id, Task, Id).

order_decision(meeting(First, Second, Order)) -->
    { known_order(First, Second, Known) },
    [Order-Known].

known_order(First, Second, Order) :-
    known_slot(First, slot(Start, Duration, _)),
    known_slot(Second, slot(Later, _, _)),
    (   Start + Duration =< Later
    ->  Order = 1
    ;   Order = 0
    ).

start_and_gap(use(Task, Duration, _), use(Other, _, _), Setups, Start, Gap) :-
    _{start: Start, type: From} :< Task,
    get_dict(type, Other, To),
    setup_time(Setups, From, To, Setup),
    Gap is Duration + Setup.

%   Where setups have shortcuts, the full time is due only between neighbours, which their ranks identify.
set_up_neighbours(Uses, Meetings, Setups) :-
    maplist(rank(Meetings), Uses, Ranks),
    all_different(Ranks),
    maplist(set_up_before(Uses, Ranks, Setups), Uses, Ranks).

rank(Meetings, Use, Rank) :-
    use_id(Use, Id),
    foldl(add_predecessor(Id), Meetings, 0, Count),
    Rank #= Count.

add_predecessor(Id, meeting(First, Second, Order), Count0, Count) :-
    (   use_id(Second, Id)
    ->  Count = Count0 + Order
    ;   use_id(First, Id)
    ->  Count = Count0 + 1 - Order
    ;   Count = Count0
    ).

set_up_before(Uses, Ranks, Setups, Use, Rank) :-
    maplist(set_up_if_next(Setups, Use, Rank), [none|Uses], [-1|Ranks]).

set_up_if_next(Setups, Use, Rank, Other, OtherRank) :-
    precedence(Other, Use, Setups, Formula),
    Rank #= OtherRank + 1 #==> Formula.
