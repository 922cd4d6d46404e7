:- module(trompo_tasks,
          [ serialized/2,               % +Starts, +Durations
            cumulative/1,               % +Tasks
            cumulative/2                % +Tasks, +Options
          ]).
:- use_module('../../store/operators').
:- use_module('../../store/store', [is_intercepting/0, post/2, post_formula/1]).
:- use_module('../arguments').
:- use_module('../reflection', [fd_size/2]).
:- autoload(library(apply), [foldl/5, foldl/6, maplist/2]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2]).
:- autoload(library(lists), [same_length/2]).

/** <module> Resources on which every task is present, as in library(clpfd)
*/

%!  serialized(+Starts:list, +Durations:list(nonneg)) is semidet.
%
%   Of any two tasks, one ends no later than the other starts.

serialized(Starts, Durations) :-
    must_be(list(integer), Durations),
    same_length(Durations, Starts),
    must_be_variables(Starts),
    maplist(=<(0), Durations),
    all_present(Starts, Presences),
    post(serialized(Starts, Durations), [unary(Starts, Durations, Presences)]).

all_present(Starts, Presences) :-
    same_length(Starts, Presences),
    maplist(=(1), Presences).

%!  cumulative(+Tasks:list) is semidet.
%!  cumulative(+Tasks:list, +Options:list) is semidet.
%
%   Each task is task(Start, Duration, End, Usage, Id), with a positive Duration and Start + Duration = End. The tasks
%   that run at any time use at most the limit together. Options is `[]` or [limit(Limit)]; the default limit is 1.
%
%   @error instantiation_error if the domain of a start, a duration or an end is infinite.
%   @error domain_error(cumulative_options_empty_or_limit, Options)

cumulative(Tasks) :-
    cumulative(Tasks, [limit(1)]).

cumulative(Tasks, Options) :-
    must_be(list(list), [Tasks, Options]),
    (   Options = []
    ->  Limit = 1
    ;   Options = [limit(Limit)]
    ->  must_be(integer, Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    (   Tasks == []
    ->  true
    ;   task_columns(Tasks, Starts, Durations, Ends, Usages),
        Limit >= 0,
        foldl(tie_end, Starts, Durations, Ends, Ties, []),
        all_present(Starts, Presences),
        affordable_level(Tasks, Level),
        foldl(added_energy, Durations, Usages, 0, Energy),
        post(cumulative(Tasks, Options),
             [ Usages ins 0..Limit,
               cumulative(Starts, Durations, Usages, Presences, Limit, Level),
               extremum(min, Starts, First, bounds),
               extremum(max, Ends, Last, bounds),
               Limit * (Last - First) #>= Energy
             | Ties
             ])
    ).

task_columns([], [], [], [], []).
task_columns([task(Start, Duration, End, Usage, _)|Tasks], [Start|Ss], [Duration|Ds], [End|Es], [Usage|Us]) :-
    must_be_variables([Duration, Usage, Start, End]),
    task_columns(Tasks, Ss, Ds, Es, Us).

%   An interceptor must see the whole constraint as one, so then the ties are items of it.
tie_end(Start, Duration, End) -->
    { Ties = [#(Duration) #> 0, #(End) #= #(Start) + #(Duration)] },
    (   { is_intercepting }
    ->  Ties
    ;   { maplist(post_formula, Ties),
          maplist(must_be_finite, [End, Start, Duration])
        }
    ).

must_be_finite(Variable) :-
    (   fd_size(Variable, sup)
    ->  instantiation_error(Variable)
    ;   true
    ).

%   Edge finding shortens proofs on a few tasks, but on many it costs more at each node than it saves.
most_tasks_for_edge_finding(30).

affordable_level(Tasks, Level) :-
    length(Tasks, Count),
    most_tasks_for_edge_finding(Most),
    (   Count =< Most
    ->  Level = bounds
    ;   Level = value
    ).

added_energy(Duration, Usage, Energy, Energy + Duration * Usage).
