:- module(trompo_model_orders,
          [ order_boolean/5,            % ?First, +FirstGap, ?Second, +SecondGap, -Order
            schedule_search/5           % +Run, +Horizon, +Decisions, -Variables, -Options
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../trompo').
:- use_module(run, [is_tree_engine/1, run_option/3]).

/** <module> What the scheduling models share: they search on the order of tasks, guided by a known schedule
*/

%!  order_boolean(?First, +FirstGap:nonneg, ?Second, +SecondGap:nonneg, -Order) is semidet.
%
%   Order is 1 if the start time Second is at least FirstGap after First, and 0 if First is at least SecondGap after
%   Second. One of the two holds.

order_boolean(First, FirstGap, Second, SecondGap, Order) :-
    (   FirstGap + SecondGap > 0
    ->  Order #<==> First + FirstGap #=< Second,
        Order #<==> Second + SecondGap #> First
    ;   Order #==> First #=< Second,
        Order #\/ Second #=< First
    ).

%!  schedule_search(+Run, +Horizon:nonneg, +Decisions:list(pair), -Variables:list, -Options:list) is det.
%
%   What to label, and how, from Decisions: pairs of a variable and its value in the best schedule so far.

schedule_search(Run, Horizon, Decisions, Variables, [engine(Engine), hint(Values)|Options]) :-
    include(undecided, Decisions, Open),
    pairs_keys_values(Open, Variables, Values),
    (   Horizon < 1 << 29
    ->  Best = learning
    ;   Best = auto                     % only a tree search has no limit on its integers
    ),
    run_option(Run, engine(Engine), Best),
    (   is_tree_engine(Engine)
    ->  Options = [dom_w_deg, restart(geometric(100, 1.3))]
    ;   Options = []
    ).

undecided(Variable-_) :-
    var(Variable).
