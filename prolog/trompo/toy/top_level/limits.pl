:- module(trompo_toy_limits,
          [ with_limits/2,              % +Options, :Goal
            is_limit/1,                 % +Error
            report_error/1              % +Error
          ]).
:- use_module('../diagnostics', [print_diagnostics/1]).
:- autoload('../runtime/errors', [uncaught_diagnostics/2]).
:- autoload('../runtime/search', [start_searches/1, search_statistics/1]).
:- autoload(library(apply), [include/3]).
:- autoload(library(time), [alarm_at/4, remove_alarm/1]).

/** <module> The command's limits and search options, around one goal
*/

:- meta_predicate with_limits(+, 0).

%   A search stops at the deadline with its best answer, and the rest of the goal then needs a moment to use it.
seconds_of_grace(0.5).

%!  with_limits(+Options:list, :Goal) is semidet.
%
%   Calls Goal once, under the options time_limit, threads, seed, engine and stats. Says on standard error if a limit
%   cut a search short.
with_limits(Options, Goal) :-
    get_time(Start),
    include(is_search_option, Options, Given),
    (   memberchk(time_limit(Seconds), Options)
    ->  Deadline is Start + Seconds,
        start_searches([deadline(Deadline)|Given]),
        seconds_of_grace(Grace),
        End is Deadline + Grace,
        Limited = setup_call_cleanup(alarm_at(End, throw(time_limit_exceeded), Alarm, []), Goal, remove_alarm(Alarm))
    ;   start_searches(Given),
        Limited = Goal
    ),
    statistics(cputime, Before),
    call_cleanup(once(Limited), report_statistics(Options, Before)),
    (   memberchk(time_limit(_), Options),
        search_statistics(Statistics),
        get_dict(stopped, Statistics, true)
    ->  format(user_error, "trompo: a limit cut the search short, so a better answer may exist~n", [])
    ;   true
    ).

is_search_option(threads(_)).
is_search_option(seed(_)).
is_search_option(engine(_)).

report_statistics(Options, Before) :-
    (   memberchk(stats(true), Options)
    ->  statistics(cputime, After),
        Seconds is After - Before,
        search_statistics(Statistics),
        _{nodes: Nodes, failures: Failures, propagations: Propagations} :< Statistics,
        flush_output,
        format(user_error, "nodes ~d, failures ~d, propagations ~d, seconds ~3f~n",
               [Nodes, Failures, Propagations, Seconds])
    ;   true
    ).

%!  is_limit(+Error) is semidet.
is_limit(time_limit_exceeded).
is_limit(error(resource_error(search_limit), _)).

%!  report_error(+Error) is det.
%
%   Tells the user of Error, which ended a goal. What is no error, such as a request to halt, is raised again.
report_error(Error) :-
    (   is_limit(Error)
    ->  flush_output,
        format(user_error, "trompo: a limit was reached~n", [])
    ;   uncaught_diagnostics(Error, Diagnostics)
    ->  print_diagnostics(Diagnostics)
    ;   ( Error == '$aborted' ; Error = unwind(_) )
    ->  throw(Error)
    ;   print_message(error, unhandled_exception(Error))
    ).
