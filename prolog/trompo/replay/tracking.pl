:- module(trompo_tracking,
          [ track/2,                    % +Name, :Goal
            track_call/3,               % +Name, +Vars, :Goal
            marked_steps/2,             % -Names, -Ranges
            with_call_costs/3,          % +Tracking, :Goal, -Costs
            tracked_statistics/5        % +Groups, +CallCosts, +Times, -Seconds, -Tracked
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, maplist/3, maplist/4]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/2, member/2, nth0/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../constraints/reflection', [fd_dom/2]).
:- use_module('../store/store', [step_count/1]).

/** <module> Marking constraints, so that a replay times them

Costs are a term costs(PruningCalls, FruitlessCalls, Pruning, Fruitless, Upkeep, Overhead), with times on the wall
clock, which is much quicker to read than the processor's.
*/

:- meta_predicate
    track(+, 0),
    track_call(+, +, 0),
    with_call_costs(+, 0, -).

%!  track(+Name:atom, :Goal) is nondet.
%
%   Calls Goal, and marks the constraints that it posts, until backtracking. A replay runs them as one propagator of the
%   lowest priority, and reports its time under Name, added to that of other marks of that name. Of nested marks the
%   inner counts. A propagator from clpfd:make_propagator/2 is timed as by track_call/3. Nothing else is affected.

track(Name, Goal) :-
    must_be(atom, Name),
    step_count(Before),
    ( nb_current(trompo_open_mark, Outer) -> true ; Outer = none ),
    b_setval(trompo_open_mark, mark(Name)),
    call(Goal),
    b_setval(trompo_open_mark, Outer),
    step_count(After),
    marks(Marks),
    b_setval(trompo_marks, [Name-(Before-After)|Marks]).

:- multifile trompo_custom:observer/1.

trompo_custom:observer(trompo_tracking:track_call(Name)) :-
    nb_current(trompo_open_mark, mark(Name)).

marks(Marks) :-
    (   nb_current(trompo_marks, Found)
    ->  Marks = Found
    ;   Marks = []
    ).

%!  marked_steps(-Names:list(atom), -Ranges:list(pair)) is det.
%
%   For each mark, Before-After: it holds the steps of the store after the first Before, up to After. A mark comes
%   before those inside it.

marked_steps(Names, Ranges) :-
    marks(Marks),
    pairs_keys_values(Marks, Names, Ranges).

%!  track_call(+Name:atom, +Vars:list, :Goal) is nondet.
%
%   Calls Goal, as one run of a propagator written as a coroutine. A replay takes its first answer and reports its time
%   under Name, as a call that prunes if it fails or changes a domain of Vars. That time includes the propagation that
%   Goal sets off.

track_call(Name, Vars, Goal) :-
    (   nb_current(trompo_call_costs, Totals),
        Totals = totals(_, _)
    ->  must_be(atom, Name),
        timed_call(Totals, Name, Vars, Goal)
    ;   call(Goal)
    ).

%   The second argument of Totals is the time of all finished calls, so that a call can leave out those inside it.
timed_call(Totals, Name, Vars, Goal) :-
    get_time(Entered),
    maplist(fd_dom, Vars, Before),
    arg(2, Totals, Earlier),
    get_time(Started),
    ( call(Goal) -> Succeeded = true ; Succeeded = false ),
    get_time(Ended),
    arg(2, Totals, Later),
    Own is max(0.0, Ended - Started - (Later - Earlier)),
    ( Succeeded == true, maplist(fd_dom, Vars, Before) -> Pruned = false ; Pruned = true ),
    account(Totals, Name, Costs),
    ( Pruned == true -> add(1, Costs, 1), add(3, Costs, Own) ; add(2, Costs, 1), add(4, Costs, Own) ),
    get_time(Left),
    add(6, Costs, Left - Ended + Started - Entered),
    add(2, Totals, Left - Entered - (Later - Earlier)),
    Succeeded == true.

account(Totals, Name, Costs) :-
    arg(1, Totals, Accounts),
    (   memberchk(Name-Found, Accounts)
    ->  Costs = Found
    ;   no_costs(None),
        nb_setarg(1, Totals, [Name-None|Accounts]),
        account(Totals, Name, Costs)
    ).

add(Argument, Term, Amount) :-
    arg(Argument, Term, Old),
    New is Old + Amount,
    nb_setarg(Argument, Term, New).

no_costs(costs(0, 0, 0.0, 0.0, 0.0, 0.0)).

%!  with_call_costs(+Tracking:boolean, :Goal, -Costs:list(pair)) is semidet.
%
%   Costs has Name-Costs for the calls of track_call/3 during Goal.

with_call_costs(false, Goal, []) :-
    b_setval(trompo_call_costs, none),
    call(Goal).
with_call_costs(true, Goal, Costs) :-
    duplicate_term(totals([], 0.0), Totals),
    b_setval(trompo_call_costs, Totals),
    call(Goal),
    arg(1, Totals, Costs).

%!  tracked_statistics(+Groups:pair, +CallCosts:list(pair), +Times, -Seconds:float, -Tracked:dict) is det.
%
%   Groups is Names-Pairs, where each of Pairs has a place in Names, from 0, and its costs. Times is the replay's
%   Processor/Elapsed, the ratio that turns all times into processor time. Seconds leaves out what tracking itself took.

tracked_statistics(Names-Groups, CallCosts, Processor/Elapsed, Seconds, Tracked) :-
    no_costs(None),
    findall(Name-None, member(Name, Names), Idle),
    findall(Name-Costs, ( member(Place-Costs, Groups), nth0(Place, Names, Name) ), Native),
    append([Idle, Native, CallCosts], All),
    Scale is Processor / max(Elapsed, 1.0e-9),
    aggregate_all(sum(Time), ( member(_-Costs, All), arg(6, Costs, Time) ), Overhead),
    Seconds is max(0.0, Processor - Scale * Overhead),
    keysort(All, Sorted),
    group_pairs_by_key(Sorted, ByName),
    maplist(name_costs(Scale), ByName, Pairs),
    dict_pairs(Tracked, tracked, Pairs).

name_costs(Scale, Name-[First|Others], Name-Dict) :-
    foldl(sum_costs, Others, First, costs(PruningCalls, FruitlessCalls, Time1, Time2, Time3, _)),
    maplist(scaled(Scale), [Time1, Time2, Time3], [Pruning, Fruitless, Upkeep]),
    Dict = costs{pruning_calls: PruningCalls, fruitless_calls: FruitlessCalls, pruning_seconds: Pruning,
                 fruitless_seconds: Fruitless, upkeep_seconds: Upkeep}.

sum_costs(Left, Right, Sum) :-
    Left =.. [costs|Lefts],
    Right =.. [costs|Rights],
    maplist(sum, Lefts, Rights, Sums),
    Sum =.. [costs|Sums].

sum(Left, Right, Sum) :-
    Sum is Left + Right.

scaled(Scale, Time, Seconds) :-
    Seconds is Scale * Time.
