:- module(trompo_explain,
          [ conflict/2,                 % :Goal, -Constraints
            conflict/3,                 % :Goal, -Constraints, +Options
            named/2,                    % +Name, :Goal
            granted/1                   % :Goal
          ]).
:- use_module(load/precompiled, []).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [domain_error/2, must_be/2, resource_error/1]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(explain/check, [goal_verdict/3]).
:- use_module(explain/collect, [collect/4, in_group/2]).
:- use_module(explain/shrink, [refutation/3, shrink/3]).
:- autoload(library(time), [alarm/4, remove_alarm/1]).

/** <module> Why is there no solution?

    ?- conflict(([X, Y, Z] ins 1..2, X #< 9, all_different([X, Y, Z])), Constraints).
    Constraints = [[X, Y, Z]ins 1..2, all_different([X, Y, Z])].
*/

:- meta_predicate
    conflict(0, -),
    conflict(0, -, +),
    named(+, 0),
    granted(0).

%!  conflict(:Goal, -Constraints:list) is semidet.
%!  conflict(:Goal, -Constraints:list, +Options:list) is semidet.
%
%   Constraints are some of those that Goal posts, in their order, that cannot hold together although any fewer can.
%   Fails if Goal has a solution, which is searched for even if Goal does not label. Constraints is empty if Goal
%   fails with no constraint to blame. What was posted before the call always holds and is never reported.
%
%   Goal is run up to three times and leaves nothing posted. Its variables are bound as far as it built its model, so
%   that those in Constraints can be recognised. Options:
%
%     - time_limit(+Seconds)
%       Stop then, with the smallest clashing set found so far.
%     - status(-Status)
%       `minimal`; `reduced` if Constraints clash but some may not be needed; or `unknown` if no clash was proved.
%     - search(+LabelingOptions)
%       For the searches that test each set, by default `[engine(portfolio), dom_w_deg]`.
%
%   @error resource_error(conflict_search) in place of `unknown`, if there is no status option.

conflict(Goal, Constraints) :-
    conflict(Goal, Constraints, []).

conflict(Goal, Constraints, Options) :-
    must_be(list, Options),
    maplist(must_be_conflict_option, Options),
    option(search(Search), Options, [engine(portfolio), dom_w_deg]),
    term_variables(Goal, Variables),
    Best = best(unknown, Variables-[]),
    within_time(Options, explain(Goal, Variables, Search, Best)),
    Best = best(Status, Found),
    (   option(status(Reported), Options)
    ->  Reported = Status
    ;   Status == unknown
    ->  resource_error(conflict_search)
    ;   true
    ),
    Found = Variables-Constraints.

must_be_conflict_option(Option) :-
    must_be(nonvar, Option),
    (   Option = time_limit(Seconds)
    ->  must_be(between(0.0, inf), Seconds)
    ;   Option = search(Search)
    ->  must_be(list, Search)
    ;   Option = status(_)
    ->  true
    ;   domain_error(conflict_option, Option)
    ).

:- meta_predicate
    within_time(+, 0),
    explain(0, +, +, +).

within_time(Options, Goal) :-
    (   option(time_limit(Seconds), Options),
        Seconds < inf
    ->  catch(setup_call_cleanup(alarm(Seconds, throw(trompo_conflict_limit), Alarm, []),
                                 \+ \+ Goal,
                                 remove_alarm(Alarm)),
              trompo_conflict_limit,
              true)
    ;   \+ \+ Goal
    ).

%   The true run comes first because a goal may branch on whether a constraint holds, which collecting cannot follow.
explain(Goal, Variables, Search, Best) :-
    goal_verdict(Goal, Search, Verdict),
    Verdict \== solvable,
    collect(Goal, refuted(Search), Groups, Ending),
    refutation(Groups, Search, Refutation),
    (   Refutation == refuted
    ->  shrink(Groups, Search, keep(Best, Variables))
    ;   Ending = raised(Error)
    ->  throw(Error)
    ;   Verdict == refuted
    ->  keep(Best, Variables, minimal, [])
    ;   true
    ).

refuted(Search, Groups) :-
    refutation(Groups, Search, refuted).

keep(Best, Variables, Status, Names) :-
    copy_term_nat(Variables-Names, Found),
    sig_atomic(( nb_setarg(1, Best, Status), nb_setarg(2, Best, Found) )).

%!  named(+Name, :Goal) is nondet.
%
%   Calls Goal. To conflict/2, all that it posts is one constraint, reported as Name. The outermost name counts.

named(Name, Goal) :-
    in_group(named(Name), Goal).

%!  granted(:Goal) is nondet.
%
%   Calls Goal. To conflict/2, all that it posts always holds, and is never reported.

granted(Goal) :-
    in_group(granted, Goal).

:- multifile prolog:error_message//1.

prolog:error_message(resource_error(conflict_search)) -->
    [ 'conflict/2 found neither a solution nor a clash: time ran out, or a variable has no bounds' ].

:- multifile trompo_sandbox:meta_goal/3.

trompo_sandbox:meta_goal(trompo_explain:named(_, Goal), Goal, []).
trompo_sandbox:meta_goal(trompo_explain:granted(Goal), Goal, []).
trompo_sandbox:meta_goal(trompo_explain:conflict(Goal, _), Goal, []).
trompo_sandbox:meta_goal(trompo_explain:conflict(Goal, _, Options), Goal, Options).
