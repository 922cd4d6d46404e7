:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(cases).

%   Zero durations, a diagonal, broken triangles, holes, and now and then one variable in two places.
random_resource(Seed, resource(Activities, Transitions, Variables, Domains)) :-
    set_random(seed(Seed)),
    random_between(1, 3, Families),
    length(Transitions, Families),
    maplist(random_list(0, 3, Families), Transitions),
    random_between(0, 4, Count),
    length(Activities, Count),
    maplist(random_activity(Families), Activities, StartPairs, PresencePairs),
    append(StartPairs, PresencePairs, Pairs),
    pairs_keys_values(Pairs, Variables, Domains),
    (   Activities = [activity(S1, _, _, P1), activity(S2, _, _, P2)|_]
    ->  random_member(Same, [S1 = S2, P1 = P2, true, true, true, true]),
        call(Same)
    ;   true
    ).

random_activity(Families, activity(Start, Duration, Family, Present), Start-Starts, Present-Presences) :-
    random_between(-3, 6, Earliest),
    Latest is Earliest + 3,
    random_values(Earliest, Latest, Starts),
    random_between(0, 3, Duration),
    random_between(1, Families, Family),
    random_member(Presences, [[1], [1], [1], [0, 1], [0, 1], [0]]).

precedes(Transitions, activity(Start, Duration, From, 1), activity(Next, _, To, 1)) :-
    nth1(From, Transitions, Row),
    nth1(To, Row, Time),
    Start + Duration + Time =< Next.

pair(Activities, I, J, First, Second) :-
    nth1(I, Activities, First),
    nth1(J, Activities, Second),
    I < J.

schedule(resource(Activities, Transitions, Variables, Domains)) :-
    maplist(member, Variables, Domains),
    forall(( pair(Activities, _, _, A, B), arg(4, A, 1), arg(4, B, 1) ),
           ( precedes(Transitions, A, B) ; precedes(Transitions, B, A) )).

posted(resource(Activities, Transitions, Variables, Domains), Options) :-
    maplist(within, Variables, Domains),
    unary_resource(Activities, Transitions, Options).

true_edges(resource(Activities, Transitions, _, _), Edges) :-
    findall(precedes(I, J, Truth),
            ( pair(Activities, I, J, A, B), ( precedes(Transitions, A, B) -> Truth = 1 ; Truth = 0 ) ),
            Edges).

way(gecode, Level) :-
    member(Level, [pairwise, vilim, activities, families]).
way(Engine, families) :-
    member(Engine, [indomain, learning, sat]).

:- begin_tests(unary_resource).

test(same_schedules_as_brute_force, [forall(seed(120, Seed)), true(Wrong == [])]) :-
    random_resource(Seed, Resource),
    arg(3, Resource, Variables),
    findall(Variables, schedule(Resource), Unsorted),
    sort(Unsorted, Expected),
    findall(Engine-Level,
            ( way(Engine, Level), \+ answers(Engine, Variables, posted(Resource, [filtering(Level)]), Expected) ),
            Wrong).

test(edges_follow_each_schedule, [forall(( seed(60, Seed), member(Closed, [false, true]) )),
                                  true(Found == Expected)]) :-
    random_resource(Seed, Resource),
    arg(3, Resource, Variables),
    findall(Variables-Edges, ( schedule(Resource), true_edges(Resource, Edges) ), Expected),
    findall(Variables-Edges, ( posted(Resource, [precedences(Edges), transitive(Closed)]), label(Variables) ), Found).

test(two_edges_give_the_third, [forall(member(Truth, [0, 1])), true(Third == Truth)]) :-
    [A, B, C] ins 0..1_000_000,
    unary_resource([activity(A, 1, 1, 1), activity(B, 0, 1, 1), activity(C, 0, 1, 1)], [[0]],
                   [precedences([precedes(1, 2, Truth), precedes(1, 3, Third), precedes(2, 3, Truth)]),
                    transitive(true)]).

test(instants_may_precede_each_other_in_a_circle, Edges == [precedes(1, 2, 1), precedes(1, 3, 0), precedes(2, 3, 1)]) :-
    unary_resource([activity(0, 0, 1, 1), activity(0, 0, 2, 1), activity(0, 0, 3, 1)],
                   [[0, 0, 9], [9, 0, 0], [0, 9, 0]], [precedences(Edges), transitive(true)]).

%   Three activities need 15 units of work and, in different families, 6 of transitions; 20 are on offer.
test(levels_differ_in_what_they_see, [forall(member(Spare-Blind, [[]-[pairwise, vilim],
                                                                  [activity(100, 1, 1, 1), activity(200, 1, 2, 1)]
                                                                  -[pairwise, vilim, activities]])),
                                      true(Accepted == Blind)]) :-
    findall(Level,
            ( way(gecode, Level),
              [A, B, C] ins 0..15,
              unary_resource([activity(A, 5, 1, 1), activity(B, 5, 2, 1), activity(C, 5, 3, 1)|Spare],
                             [[0, 3, 3], [3, 0, 3], [3, 3, 0]], [filtering(Level)])
            ),
            Accepted).

test(conditional_bounds_wait_for_presence, Before-After == 0-7) :-
    Start in 0..20,
    unary_resource([activity(0, 4, 1, 1), activity(Start, 2, 2, Present)], [[0, 3], [5, 0]], []),
    fd_inf(Start, Before),
    Present = 1,
    fd_inf(Start, After).

test(times_past_machine_integers, Earliest =:= 10**30 + 10**20 + 3) :-
    Far is 10**30,
    Long is 10**20,
    Start #>= Far,
    unary_resource([activity(Far, Long, 1, 1), activity(Start, 2, 2, 1)], [[0, 3], [5, 0]], []),
    fd_inf(Start, Earliest).

test(domains_may_come_later, Answers == [[0, 3], [3, 0]]) :-
    unary_resource([activity(A, 2, 1, 1), activity(B, 2, 1, 1)], [[1]], []),
    findall([A, B], ( [A, B] ins 0..3, label([A, B]) ), Answers).

test(bad_arguments, [forall(bad_resource(Activities, Transitions, Options, Error)), throws(error(Error, _))]) :-
    unary_resource(Activities, Transitions, Options).

bad_resource([activity(_, 1, 1, 1)|_], [[0]], [], instantiation_error).
bad_resource([activity(_, _, 1, 1)], [[0]], [], instantiation_error).
bad_resource([task(_, 1)], [[0]], [], type_error(activity, _)).
bad_resource([activity(_, -1, 1, 1)], [[0]], [], type_error(nonneg, -1)).
bad_resource([activity(_, 1, 0, 1)], [[0]], [], domain_error(between(1, 1), 0)).
bad_resource([activity(_, 1, 1, yes)], [[0]], [], type_error(integer, yes)).
bad_resource([], [[0, 1]], [], domain_error(square_matrix, _)).
bad_resource([], [[-1]], [], type_error(nonneg, -1)).
bad_resource([], [[0]], [filtering(best)], domain_error(oneof(_), best)).
bad_resource([], [[0]], [fast], domain_error(unary_resource_option, fast)).

:- end_tests(unary_resource).
