:- module(unary_resource, []).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(library(trompo/replay), [track/2]).

/** <module> The unary resource with transition times against its decomposition

After section 4.5 of Van Cauwelaert's thesis: job shops whose operations come in families, searched by conflict
ordering. Every level has the disjunctions too, so their time is part of what is tracked.
*/

summary("unary resource with transition times: three levels against pairwise disjunctions").

models([pairwise, vilim, activities, families]).

instance(Size, Name, [JobLabel, FamilyLabel], shop(Jobs, Transitions, Nodes)) :-
    shape(Size, JobCount, Machines, Families, Seed, Nodes),
    format(atom(Name), "~dx~d, ~d families, seed ~d", [JobCount, Machines, Families, Seed]),
    format(atom(JobLabel), "~d jobs", [JobCount]),
    format(atom(FamilyLabel), "~d families", [Families]),
    set_random(seed(Seed)),
    length(Jobs, JobCount),
    maplist(random_job(Machines, Families), Jobs),
    random_transitions(Families, Transitions).

shape(quick, 8, 3, 4, Seed, 1500) :-
    between(1, 2, Seed).
shape(full, Jobs, 5, Families, Seed, 50_000) :-
    member(Jobs, [10, 15, 20]),
    member(Families, [5, 10]),
    between(1, 4, Seed).

random_job(Machines, Families, Operations) :-
    numlist(1, Machines, Numbers),
    random_permutation(Numbers, Route),
    random_between(1, Families, Family),
    findall(operation(Machine, Duration, Family), ( member(Machine, Route), random_between(1, 99, Duration) ),
            Operations).

%   Times between 25 and 50 obey the triangle inequality.
random_transitions(Families, Rows) :-
    findall(Row,
            ( between(1, Families, From),
              findall(Time, ( between(1, Families, To), random_transition(From, To, Time) ), Row)
            ),
            Rows).

random_transition(From, To, Time) :-
    (   From == To
    ->  Time = 0
    ;   random_between(25, 50, Time)
    ).

model(Level, shop(Jobs, Transitions, Nodes), Starts, [conflict_order, bisect, minimize(Makespan), node_limit(Nodes)]) :-
    aggregate_all(sum(Duration + 50), ( member(Job, Jobs), member(operation(_, Duration, _), Job) ), Work),
    Horizon is Work // 2,
    Makespan in 0..Horizon,
    maplist(post_job(Makespan), Jobs, ByJob),
    transpose(ByJob, ByStage),
    append(ByStage, Placed),
    pairs_values(Placed, Activities),
    maplist(arg(1), Activities, Starts),
    keysort(Placed, Sorted),
    group_pairs_by_key(Sorted, Machines),
    maplist(post_machine(Level, Transitions), Machines).

post_job(Makespan, Operations, Placed) :-
    foldl(post_operation, Operations, Placed, 0, End),
    End #=< Makespan.

post_operation(operation(Machine, Duration, Family), Machine-activity(Start, Duration, Family, 1), Ready,
               Start + Duration) :-
    Start #>= Ready.

post_machine(Level, Transitions, _-Activities) :-
    track(filter, unary_resource(Activities, Transitions, [filtering(Level)])).
