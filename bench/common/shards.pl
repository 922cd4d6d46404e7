:- module(trompo_study_shards,
          [ run_shard/4                 % +Shard, :Jobs, :IsDone, :Run
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(solution_sequences), [call_nth/2]).

/** <module> A sweep that is split among processes, and goes on where it stopped
*/

:- meta_predicate run_shard(+, 1, 1, 1).

%!  run_shard(+Shard, :Jobs, :IsDone, :Run) is det.
%
%   call(Jobs, Job) enumerates the whole sweep, always in the same order. Shard is Index/Count. For each of its jobs
%   for which call(IsDone, Job) fails, call(Run, Job) makes the run and saves it. Progress goes to standard error.

run_shard(Shard, Jobs, IsDone, Run) :-
    aggregate_all(count, shard_job(Shard, Jobs, _), Total),
    aggregate_all(count, ( shard_job(Shard, Jobs, Job), once(call(IsDone, Job)) ), Before),
    get_time(Started),
    Progress = progress(Before, Started, Shard, Before, Total, Started),
    show_progress(Progress),
    forall(( shard_job(Shard, Jobs, Job), \+ call(IsDone, Job) ),
           ( call(Run, Job),
             advance(Progress)
           )).

%   Jobs are dealt in rounds, and each round starts one shard later. Otherwise a setting that recurs every Count jobs,
%   and may be the hard one, would always go to the same shard.
shard_job(Index/Count, Jobs, Job) :-
    call_nth(call(Jobs, Job), Nth),
    (Nth - 1 + (Nth - 1) // Count) mod Count =:= Index - 1.

%   A terminal gets a line that is rewritten after each run, and a log gets a new one each minute.
advance(Progress) :-
    Progress = progress(Earlier, Shown, _, _, Total, _),
    Done is Earlier + 1,
    nb_setarg(1, Progress, Done),
    get_time(Now),
    (   ( on_terminal ; Done =:= Total ; Now - Shown >= 60 )
    ->  nb_setarg(2, Progress, Now),
        show_progress(Progress)
    ;   true
    ).

show_progress(progress(Done, Now, Index/Count, Before, Total, Started)) :-
    (   Done > Before,
        Done < Total
    ->  Minutes is ceiling((Now - Started) / (Done - Before) * (Total - Done) / 60),
        format(string(Outlook), ", about ~D min left", [Minutes])
    ;   Outlook = ""
    ),
    format(string(Line), "shard ~d/~d: ~D of ~D runs~w", [Index, Count, Done, Total, Outlook]),
    (   \+ on_terminal
    ->  format(user_error, "~w~n", [Line])
    ;   Done < Total
    ->  format(user_error, "\r\e[K~w", [Line])
    ;   format(user_error, "\r\e[K~w~n", [Line])
    ).

on_terminal :-
    stream_property(user_error, tty(true)).
