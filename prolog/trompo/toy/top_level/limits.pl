:- module(trompo_toy_limits,
          [ with_limits/2,              % +Options, :Goal
            off_the_clock/1,            % :Goal
            is_limit/1,                 % +Error
            report_error/1              % +Error
          ]).
:- use_module('../diagnostics', [print_diagnostics/1]).
:- autoload('../../search/defaults', [with_search_defaults/2]).
:- autoload('../../text/statistics', [print_tally/2]).
:- autoload('../runtime/errors', [uncaught_diagnostics/2]).
:- autoload('../runtime/search', [start_searches/1, set_search_deadline/1, search_statistics/1]).
:- autoload(library(apply), [include/3]).
:- autoload(library(time), [alarm_at/4, remove_alarm/1]).

/** <module> The command's limits and search options, around one goal
*/

:- meta_predicate
    with_limits(+, 0),
    off_the_clock(0).

:- thread_local clock/2.

%   A search stops at the deadline with its best answer, and the rest of the goal then needs a moment to use it.
seconds_of_grace(0.5).

%!  with_limits(+Options:list, :Goal) is semidet.
%
%   Calls Goal once, under the options time_limit, threads, seed, engine and stats. Says on standard error if a limit
%   cut a search short.
with_limits(Options, Goal) :-
    include(is_search_option, Options, Given),
    (   Given == []
    ->  Guided = Goal
    ;   Guided = with_search_defaults(Given, Goal)
    ),
    (   memberchk(time_limit(Seconds), Options)
    ->  start_searches(true),
        Limited = setup_call_cleanup(start_clock(Seconds), once(Guided), stop_clock(_))
    ;   memberchk(stats(true), Options)
    ->  start_searches(true),
        Limited = Guided
    ;   start_searches(false),
        Limited = Guided
    ),
    statistics(cputime, Before),
    call_cleanup(once(Limited), report_statistics(Options, Before)),
    (   memberchk(time_limit(_), Options),
        search_statistics(Statistics),
        get_dict(stopped, Statistics, true)
    ->  format(user_error, "trompo: a limit cut the search short, so a better answer may exist~n", [])
    ;   true
    ).

start_clock(Seconds) :-
    get_time(Now),
    Deadline is Now + Seconds,
    set_search_deadline(Deadline),
    seconds_of_grace(Grace),
    End is Deadline + Grace,
    alarm_at(End, throw(time_limit_exceeded), Alarm, []),
    assertz(clock(Deadline, Alarm)).

stop_clock(Left) :-
    (   retract(clock(Deadline, Alarm))
    ->  remove_alarm(Alarm),
        get_time(Now),
        Left is Deadline - Now
    ;   Left = none
    ).

%!  off_the_clock(:Goal) is semidet.
%
%   Calls Goal once. The time that it takes does not count towards the limit, but for a search that is under way.
off_the_clock(Goal) :-
    stop_clock(Left),
    once(Goal),
    (   Left == none
    ->  true
    ;   start_clock(Left)
    ).

is_search_option(threads(_)).
is_search_option(seed(_)).
is_search_option(engine(_)).

report_statistics(Options, Before) :-
    (   memberchk(stats(true), Options)
    ->  statistics(cputime, After),
        Seconds is After - Before,
        search_statistics(Statistics),
        print_tally(Statistics, Seconds)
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
