:- module(trompo_replay,
          [ replay/3,                   % +File, +Vars, -Statistics
            replay/4                    % +File, +Vars, -Statistics, +Options
          ]).
:- use_module(load/precompiled, []).
:- reexport(replay/tracking, [track/2, track_call/3]).
:- reexport(replay/potential).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(replay/tracking, [marked_steps/2, tracked_statistics/5, with_call_costs/3]).
:- use_module(search/live, [must_be_searchable/1, objective_variable/2]).
:- use_module(store/store, [current_store/1, propagate_now/0, restrict_domains/2]).
:- use_module(text/input_error, [input_error/3]).

/** <module> Finding out what a propagator is worth

A stronger constraint changes the choices of a dynamic search, so two plain runs do not show what its pruning gains.
Record the search of the weaker model, and replay that same tree under each:

    ?- length(Xs, 5), Xs ins 1..4, all_different(Xs),
       \+ labeling([record('pigeons.tree')], Xs),
       replay('pigeons.tree', Xs, Weak).

The method is that of Van Cauwelaert, Lombardi and Schaus, "How Efficient is a Global Constraint in Practice?". See
docs/reference/replay.md.
*/

%   glue/replay defines replay_tree(+Store, +Job, -Result) and, for a store that has failed, replay_refuted(+Job,
%   -Result). The first may leave variables bound.

%!  replay(+File, +Vars:list, -Statistics:dict) is det.
%!  replay(+File, +Vars:list, -Statistics:dict, +Options:list) is det.
%
%   Walks the tree that labeling([record(File)], Vars) saved, under the present constraints, which should be the same or
%   stronger. It skips the subtree of a node that fails or has all its values. Nothing is bound. Statistics has:
%
%     - nodes, failures: counted as labeling/2 does;
%     - solutions: the recorded answers that are solutions here; in an optimisation, each improvement is one;
%     - seconds: processor time;
%     - unsettled: leaves at which the present constraints prune less than the recorded ones;
%     - tracked: a dict with the costs of each name given to track/2 or track_call/3.
%
%   Options:
%
%     - objective(+Expression)
%       What the search minimised or maximised. It is needed only if that is not one of Vars. Without it the recorded
%       bounds do not propagate, and a leaf that failed is taken to fail.
%     - tracking(+Boolean)
%       With `false`, marked constraints run like any other.
%     - record(+NewFile)
%       Saves the tree that this replay visits.
%
%   @error input_error(file(File), Message) if File is missing, damaged, cut off, unfinished or for other variables.

replay(File, Vars, Statistics) :-
    replay(File, Vars, Statistics, []).

replay(File, Vars, Statistics, Options) :-
    must_be(list, Options),
    maplist(must_be_option(File), Options),
    must_be(list, Vars),
    findall(Found, once(replayed(File, Vars, Options, Found)), [Result]),
    Statistics = Result.

must_be_option(File, Option) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = objective(_)
    ->  true
    ;   Option = tracking(Boolean)
    ->  must_be(boolean, Boolean)
    ;   Option = record(NewFile)
    ->  (   same_file(File, NewFile)
        ->  input_error(file(NewFile), "a replay cannot be recorded over the tree that it reads", [])
        ;   true
        )
    ;   domain_error(replay_option, Option)
    ).

%   The store fails here only in batch mode, or if the objective has no value. The root of the tree then fails too.
replayed(File, Vars, Options, Statistics) :-
    option(tracking(Tracking), Options, true),
    ( Tracking == true -> marked_steps(Names, Ranges) ; Names = [], Ranges = [] ),
    ( option(objective(Expression), Options) -> append(Vars, [Objective], Terms) ; Terms = Vars ),
    compound_name_arguments(Slots, slots, Terms),
    length(Vars, Count),
    option(record(NewFile), Options, []),
    Job = job(File, Slots, Count, Ranges, NewFile),
    (   ( Terms == Vars -> true ; objective_variable(Expression, Objective) ),
        must_be_searchable(Vars)
    ->  current_store(Store),
        with_call_costs(Tracking, replay_tree(Store, Job, Result), CallCosts)
    ;   replay_refuted(Job, Result),
        CallCosts = []
    ),
    result_statistics(Result, Names, CallCosts, Statistics).

result_statistics(refused(File, Cause), _, _, _) :-
    input_error(file(File), "~w", [Cause]).
result_statistics(replayed(Nodes, Failures, Solutions, Unsettled, Processor, Elapsed, Groups), Names, CallCosts,
                  replay{nodes: Nodes, failures: Failures, solutions: Solutions, unsettled: Unsettled,
                         seconds: Seconds, tracked: Tracked}) :-
    tracked_statistics(Names-Groups, CallCosts, Processor/Elapsed, Seconds, Tracked).

:- public confine/2.                    % called from C++

confine(X, Domain) :-
    restrict_domains([X], [Domain]),
    propagate_now.
