:- module(trompo_model_budget,
          [ within_budget/4,            % +Run, +Failures, :Search, -Outcome
            count_node/1,               % +Budget
            count_failure/1,            % +Budget
            finished/1,                 % +Run
            seed_random/1               % +Run
          ]).
:- use_module(run).

/** <module> Limits and statistics for a search that is written in Prolog

Such a search runs on the live store, which is a kernel, whichever tree engine its run names.
*/

:- meta_predicate within_budget(+, +, 1, -).

%!  within_budget(+Run, +Failures:number, :Search, -Outcome:atom) is det.
%
%   Calls call(Search, Budget) once. Outcome is `found` if it succeeds and `exhausted` if it fails. It is `stopped` if
%   Search counts more than Failures, which may be `inf`, or Run is out of time.

within_budget(Run, Failures, Search, Outcome) :-
    Budget = budget(0, 0, Failures, Run),
    catch(( call(Search, Budget) -> Outcome = found ; Outcome = exhausted ),
          trompo_budget_spent,
          Outcome = stopped),
    Budget = budget(Nodes, Failed, _, _),
    record_statistics(Run, _{nodes: Nodes, failures: Failed, engine: kernel}).

%!  count_node(+Budget) is det.

count_node(Budget) :-
    Budget = budget(Before, _, _, Run),
    Nodes is Before + 1,
    nb_setarg(1, Budget, Nodes),
    (   Nodes mod 256 =:= 0
    ->  show_progress(Run)
    ;   true
    ),
    (   seconds_left(Run, 0.0)
    ->  throw(trompo_budget_spent)
    ;   true
    ).

%!  count_failure(+Budget) is det.

count_failure(Budget) :-
    Budget = budget(_, Before, Limit, _),
    Failures is Before + 1,
    nb_setarg(2, Budget, Failures),
    (   Failures > Limit
    ->  throw(trompo_budget_spent)
    ;   true
    ).

%!  finished(+Run) is semidet.
%
%   Run is settled or out of time.

finished(Run) :-
    (   settled(Run)
    ->  true
    ;   seconds_left(Run, 0.0)
    ).

%!  seed_random(+Run) is det.
%
%   Makes the random numbers of this thread depend on the seed of Run alone.

seed_random(Run) :-
    run_option(Run, seed(Seed), 0),
    set_random(seed(Seed)).
