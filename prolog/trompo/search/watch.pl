:- module(trompo_search_watch,
          [ watched_settings/2,         % +Settings0, -Settings
            note_improvement/1,         % +Search
            report/1,                   % +Search
            search_statistics/2         % +Search, -Statistics
          ]).
:- use_module(native).
:- autoload(criteria, [freed_positions/3]).
:- autoload(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).

/** <module> What a search tells the outside: statistics, tallies, the progress line and the user's hooks
*/

%!  watched_settings(+Settings0:list, -Settings:list) is det.
%
%   Replaces progress(true) by the state of the progress line, if standard error is a terminal.

watched_settings(Settings0, Settings) :-
    (   memberchk(progress(true), Settings0),
        stream_property(user_error, tty(true))
    ->  duplicate_term(progress_line(blank), Line),
        Settings = [Line|Settings0]
    ;   Settings = Settings0
    ).

%!  note_improvement(+Search) is det.
%
%   The variables are at a new best answer.

note_improvement(Search) :-
    arg(3, Search, Settings),
    (   memberchk(on_solution(Goal), Settings)
    ->  clear_progress(Settings),
        ignore(\+ Goal)
    ;   true
    ),
    (   wants_to_stop(Settings)
    ->  stop_search(Search)
    ;   true
    ).

wants_to_stop(Settings) :-
    memberchk(stop_when(Goal), Settings),
    \+ \+ Goal.

%!  report(+Search) is det.
%
%   Search gives an answer or ends: its clock rests, the progress line goes and the tallies are brought up to date.

report(Search) :-
    pause_search(Search),
    arg(3, Search, Settings),
    clear_progress(Settings),
    forall(member(tally(Tally, Counted), Settings), add_to_tally(Search, Tally, Counted)).

add_to_tally(Search, Tally, Counted) :-
    search_counts(Search, Counts),
    forall(arg(Index, Counted, Before),
           ( arg(Index, Counts, Now),
             arg(Index, Tally, Total0),
             Total is Total0 + Now - Before,
             nb_setarg(Index, Tally, Total),
             nb_setarg(Index, Counted, Now)
           )),
    search_engine(Search, Engine),
    arg(7, Tally, Engines),
    sort([Engine|Engines], AllEngines),
    nb_setarg(7, Tally, AllEngines),
    (   is_stopped(Search)
    ->  nb_setarg(6, Tally, true)
    ;   true
    ).

%!  search_statistics(+Search, -Statistics:dict) is det.

search_statistics(Search, Statistics) :-
    search_counts(Search, counts(Nodes, Failures, Propagations, Restarts, Seconds)),
    search_engine(Search, Engine),
    Counts = statistics{nodes: Nodes, failures: Failures, propagations: Propagations, restarts: Restarts,
                        seconds: Seconds, engine: Engine},
    ignore(objective_bound(Search, Bound)),
    search_workers(Search, Workers),
    (   Workers == []
    ->  true
    ;   maplist(worker_entry, Workers, Entries),
        dict_pairs(ByName, workers, Entries)
    ),
    put_known([bound-Bound, workers-ByName], Counts, Statistics).

worker_entry(worker(Name, Seconds, Nodes, Solutions, Rejected, Best, Bound), Name-Worker) :-
    put_known([best-Best, bound-Bound], worker{seconds: Seconds, nodes: Nodes, solutions: Solutions, rejected: Rejected},
              Worker).

put_known([], Dict, Dict).
put_known([Key-Value|Pairs], Dict0, Dict) :-
    (   var(Value)
    ->  Dict1 = Dict0
    ;   put_dict(Key, Dict0, Value, Dict1)
    ),
    put_known(Pairs, Dict1, Dict).

show_progress(Search) :-
    arg(3, Search, Settings),
    (   progress_line(Settings, Line),
        search_counts(Search, counts(Nodes, _, _, _, Seconds)),
        Seconds >= 0.25
    ->  nb_setarg(1, Line, drawn),
        format(user_error, "\r\e[K", []),
        forall(incumbent(Search, Best), format(user_error, "best ~d  ", [Best])),
        forall(objective_bound(Search, Bound), format(user_error, "bound ~d  ", [Bound])),
        format(user_error, "~D nodes  ~1f s", [Nodes, Seconds])
    ;   true
    ).

clear_progress(Settings) :-
    (   progress_line(Settings, Line),
        Line = progress_line(drawn)
    ->  nb_setarg(1, Line, blank),
        format(user_error, "\r\e[K", [])
    ;   true
    ).

%   watched_settings/2 put it first.
progress_line([Line|_], Line) :-
    Line = progress_line(_).

%   Called from C++.
:- public should_stop/1, neighbourhood/3.

should_stop(Search) :-
    show_progress(Search),
    arg(3, Search, Settings),
    wants_to_stop(Settings).

neighbourhood(search(_, _, Settings, _), Values, Positions) :-
    memberchk(neighbourhood(Goal), Settings),
    freed_positions(Goal, Values, Positions).
