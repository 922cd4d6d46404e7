:- module(cumulative, []).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(library(trompo/models/rcpsp/read), [read_project/2]).
:- use_module(library(trompo/replay), [track/2]).

/** <module> The filterings of cumulative

After section 6.2 of Van Cauwelaert, Lombardi and Schaus: project scheduling under time-tabling, replayed with edge
finding added, and with energetic reasoning as well. It also reads the files of `trompo solve rcpsp`.
*/

summary("cumulative: edge finding and energetic reasoning added to time-tabling").

models([time_tabling, edge_finding, energetic]).

consistency(edge_finding, bounds).
consistency(energetic, domain).

instance(Size, Name, [Kind], problem(project{capacities: Capacities, activities: Activities}, Nodes)) :-
    shape(Size, Kind, Count, Seed),
    node_limit(Size, Nodes),
    format(atom(Name), "~d ~w activities, seed ~d", [Count, Kind, Seed]),
    set_random(seed(Seed)),
    family(Kind, Capacities, Longest, Greediest, Density),
    findall(activity(Duration, Demands, Successors),
            ( between(1, Count, Activity),
              random_between(1, Longest, Duration),
              findall(Demand, ( member(_, Capacities), random_between(0, Greediest, Demand) ), Demands),
              findall(Later, ( between(1, Count, Later), Later > Activity, maybe(Density) ), Successors)
            ),
            Activities).

read_instance(Size, File, problem(Project, Nodes)) :-
    read_project(File, Project),
    node_limit(Size, Nodes).

shape(quick, parallel, 14, Seed) :-
    between(1, 2, Seed).
shape(full, Kind, Count, Seed) :-
    member(Kind-Count, [parallel-20, parallel-25, ordered-30]),
    between(1, 8, Seed).

node_limit(quick, 1500).
node_limit(full, 15_000).

%   Many parallel activities fit side by side, as in Baptiste and Le Pape's set; ordered ones are more like PSPLIB's.
family(parallel, [10, 10, 10], 5, 5, 0.08).
family(ordered, [18, 18, 18, 18], 10, 10, 0.12).

model(Model, problem(Project, Nodes), Starts, [conflict_order, bisect, minimize(Makespan), node_limit(Nodes)]) :-
    _{capacities: Capacities, activities: Activities} :< Project,
    aggregate_all(sum(Duration), member(activity(Duration, _, _), Activities), Horizon),
    same_length(Activities, Starts),
    [Makespan|Starts] ins 0..Horizon,
    maplist(post_activity(Starts, Makespan), Activities, Starts, Uses),
    transpose(Uses, Resources),
    maplist(post_resource(Model), Capacities, Resources).

post_activity(Starts, Makespan, activity(Duration, Demands, Successors), Start, Uses) :-
    End #= Start + Duration,
    End #=< Makespan,
    maplist(follows(Starts, End), Successors),
    maplist(use(Start, Duration, End), Demands, Uses).

follows(Starts, End, Successor) :-
    nth1(Successor, Starts, Start),
    End #=< Start.

use(Start, Duration, End, Demand, task(Start, Duration, End, Demand, _)).

post_resource(Model, Capacity, Uses) :-
    exclude(is_idle, Uses, Tasks),
    cumulative(Tasks, Capacity, []),
    (   consistency(Model, Level)
    ->  track(filter, cumulative(Tasks, Capacity, [consistency(Level)]))
    ;   true
    ).

is_idle(task(_, Duration, _, Demand, _)) :-
    Duration * Demand =:= 0.
