:- module(trompo_search_defaults,
          [ with_search_defaults/2,     % +Options, :Goal
            new_tally/1,                % -Tally
            tally_statistics/2          % +Tally, -Statistics
          ]).
:- use_module(scope, [in_search_scope/2]).
:- autoload(options, [labeling_settings/4]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).

/** <module> Options for every search in a goal

This is how the command's `--time-limit`, `--threads`, `--seed`, `--engine` and `--stats` reach searches that know
nothing of them.
*/

:- meta_predicate with_search_defaults(+, 0).

%!  with_search_defaults(+Options:list, :Goal) is nondet.
%
%   Calls Goal. Options apply to each labeling and search primitive in it that does not say otherwise:
%
%     - time_limit(+Seconds)
%       One deadline for all of them, counted from now. It stops searches only, not the rest of Goal.
%     - threads(+Count), seed(+Seed), progress(+Bool)
%       As for labeling/2.
%     - engine(+Name)
%       As for labeling/2, where that engine can do the search.
%     - tally(+Tally)
%       Adds their work to a tally from new_tally/1, even if they fail.

with_search_defaults(Options, Goal) :-
    must_be(list, Options),
    maplist(default, Options, Defaults),
    in_search_scope(Defaults, Goal).

default(Option, Default) :-
    must_be(nonvar, Option),
    (   Option = tally(Tally)
    ->  must_be(compound, Tally),
        Default = Option
    ;   \+ memberchk(Option, [time_limit(_), threads(_), seed(_), progress(_), engine(_)])
    ->  domain_error(search_default, Option)
    ;   labeling_settings([Option], user, [], [Setting]),
        scoped(Setting, Default)
    ).

scoped(time_limit(Seconds), deadline(Time)) :-
    !,
    get_time(Now),
    Time is Now + Seconds.
scoped(seed(Seed), seed(Seed, draws(0))) :-
    !.
scoped(Setting, Setting).

%!  new_tally(-Tally) is det.
%
%   Tally has counted nothing. What it counts is not undone on backtracking.

new_tally(Tally) :-
    duplicate_term(tally(0, 0, 0, 0, 0.0, false, []), Tally).

%!  tally_statistics(+Tally, -Statistics:dict) is det.
%
%   The keys are `nodes`, `failures`, `propagations`, `restarts`, `seconds`, `engines`, which lists those that ran, and
%   `stopped`, which is `true` if a limit cut some search short.

tally_statistics(tally(Nodes, Failures, Propagations, Restarts, Seconds, Stopped, Engines),
                 statistics{nodes: Nodes, failures: Failures, propagations: Propagations, restarts: Restarts,
                            seconds: Seconds, stopped: Stopped, engines: Engines}).
