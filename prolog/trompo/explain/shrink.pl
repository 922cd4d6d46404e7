:- module(trompo_explain_shrink,
          [ refutation/3,               % +Groups, +Search, -Verdict
            shrink/3                    % +Groups, +Search, :Keep
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(check, [goal_verdict/3]).

/** <module> Shrinking a set of constraints that clash

Runs of constraints are dropped while the rest still clash: first halves, at last single ones. The set at hand is a
proved clash throughout, so the work can stop at any time. Each test has a budget of failures, which grows only when
all the cheaper tests are done, so one hard subset does not hold up the rest.
*/

:- meta_predicate shrink(+, +, 2).

%!  refutation(+Groups:list, +Search:list, -Verdict:atom) is det.
%
%   As goal_verdict/3, for all the posts of Groups.

refutation(Groups, Search, Verdict) :-
    maplist(arg(2), Groups, Nested),
    append(Nested, Posts),
    goal_verdict(maplist(call, Posts), Search, Verdict).

%!  shrink(+Groups:list, +Search:list, :Keep) is det.
%
%   Groups clash. Calls call(Keep, Status, Names) for each smaller set that does; Status is `minimal` or `reduced`.

shrink(Groups, Search, Keep) :-
    partition(is_granted, Groups, Granted, Named),
    maplist(candidate, Named, Candidates),
    failure_limits(Failures, _),
    rounds(Candidates, Failures, job(Granted, Search, Keep)).

%   Cheap checks come first, so that hard ones are made on a set that is already small.
failure_limits(/* first round */ 1000, /* growth */ 10).

is_granted(group(granted, _)).

%   The second argument becomes the verdict on the set without this one, once that is known for good.
candidate(Group, candidate(Group, _)).

rounds(Candidates0, Failures, Job) :-
    report(Job, reduced, Candidates0),
    length(Candidates0, Count),
    Length is max(1, Count // 2),
    passes(Length, Candidates0, Failures, Job, Candidates),
    (   member(candidate(_, Verdict), Candidates),
        var(Verdict)
    ->  failure_limits(_, Growth),
        More is Failures * Growth,
        rounds(Candidates, More, Job)
    ;   memberchk(candidate(_, unbounded), Candidates)
    ->  true
    ;   report(Job, minimal, Candidates)
    ).

passes(Length, Candidates0, Failures, Job, Candidates) :-
    drop_runs(Candidates0, [], Length, Failures, Job, Left),
    (   Length =:= 1
    ->  Candidates = Left
    ;   length(Left, Count),
        Shorter is max(1, min(Length, Count) // 2),
        passes(Shorter, Left, Failures, Job, Candidates)
    ).

%   Works from the end, so that of two clashes the one posted earlier stays.
drop_runs([], Kept, _, _, _, Kept) :-
    !.
drop_runs(Untried, Kept, Length, Failures, Job, Left) :-
    last_run(Untried, Length, Earlier, Run),
    append(Earlier, Kept, Others),
    verdict_without(Run, Others, Failures, Job, Verdict),
    (   Verdict == refuted
    ->  report(Job, reduced, Others),
        Later = Kept
    ;   append(Run, Kept, Later)
    ),
    drop_runs(Earlier, Later, Length, Failures, Job, Left).

last_run(List, Length, Earlier, Run) :-
    length(List, Count),
    Skipped is max(0, Count - Length),
    length(Earlier, Skipped),
    append(Earlier, Run, List).

verdict_without(Run, Others, Failures, job(Granted, Search, _), Verdict) :-
    (   member(candidate(_, Known), Run),
        nonvar(Known)
    ->  Verdict = Known
    ;   maplist(arg(1), Others, Groups),
        append(Granted, Groups, All),
        refutation(All, [fail_limit(Failures)|Search], Verdict),
        (   Run = [candidate(_, Settled)],
            Verdict \== stopped
        ->  Settled = Verdict
        ;   true
        )
    ).

report(job(_, _, Keep), Status, Candidates) :-
    maplist(candidate_name, Candidates, Names),
    call(Keep, Status, Names).

candidate_name(candidate(group(named(Name), _), _), Name).
