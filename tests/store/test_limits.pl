:- module(test_limits, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(time)).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).

%   Prolog's own limits: on stacks, inferences, depth and time.

variables(Count, Domain, Xs) :-
    length(Xs, Count),
    Xs ins Domain.

pigeons(Count, Xs) :-
    Holes is Count - 1,
    variables(Count, 1..Holes, Xs),
    all_different(Xs).

pairwise_different([]).
pairwise_different([X|Xs]) :-
    maplist(#\=(X), Xs),
    pairwise_different(Xs).

%   Each succeeds, given the room.
job(Count, variables(Count, 0..9, _)).
job(Count, ( length(Xs, Count), chain(Xs, #<), Xs ins 1..Count )).
job(Count, ( variables(Count, 0..1, Xs), sum(Xs, #=, 1), label(Xs) )).
job(Count, ( variables(Count, 0..1, Xs), sum(Xs, #>, 1), labeling([engine(gecode), status(_)], Xs) )).
job(Count, ( variables(Count, 0..1, Xs), maplist(on_binding(true), Xs), sum(Xs, #=, 0) )).
job(Count, ( variables(Count, 0..1, Xs), sum(Xs, #=, 1), copy_term(Xs, [1|Rest]), ground(Rest) )).
job(Count, ( length(Xs, Count), maplist(on_binding(true), Xs), Xs ins 0..9 )).
job(Count, ( length(Xs, Count), Big is 1 << 200, Xs ins Big..sup, Total is Count * Big, sum(Xs, #=, Total) )).
job(Count, ( findall(Even, ( between(1, Count, Half), Even is 2 * Half ), Evens), element(_, Evens, X), fd_dom(X, _) )).

on_binding(Goal, X) :-
    freeze(X, Goal).

outcome_in_small_stack(Goal, Limit, Outcome) :-
    thread_create(catch(Goal, error(resource_error(_), _), thread_exit(overflow)), Thread, [stack_limit(Limit)]),
    thread_join(Thread, Outcome).

long_work(( pigeons(14, Xs), labeling(Options, Xs) )) :-
    member(Options, [[], [threads(2)], [engine(gecode)], [restart(luby(10))]]).
long_work(( variables(20, 1..19, Xs), pairwise_different(Xs), labeling([engine(Engine)], Xs) )) :-
    member(Engine, [learning, sat]).
long_work(( [X, Y] ins 1..1 000 000 000 000, X * X #< Y, Y #< X * X + 1 )).

%   large(-Name, -Xs, -Constraint): one run of Gecode's propagator, which nothing can stop, would take seconds.
large(bin_packing, Xs, bin_packing(Xs, Sizes, Loads)) :-
    variables(20 000, 1..5, Xs),
    findall(Size, ( between(1, 20 000, Item), Size is 1 + Item * 7 mod 60 ), Sizes),
    variables(5, 0..130 000, Loads).
large(cumulative, Xs, cumulative(Tasks, 4, [consistency(bounds)])) :-
    variables(5000, 0..25 000, Xs),
    foldl(short_task, Xs, Tasks, 1, _).
large(nvalue, Xs, nvalue(_, Xs)) :-
    variables(2000, 1..500, Xs).
large(value_precede_chain, Xs, value_precede_chain(Values, Xs)) :-
    numlist(1, 1000, Values),
    variables(1000, 1..1000, Xs).

short_task(Start, task(Start, Duration, _, Usage, _), Number, Next) :-
    Duration is 1 + Number mod 7,
    Usage is 1 + Number mod 3,
    Next is Number + 1.

%   Processor time, so that a busy machine does not matter.
seconds_taken(Goal, Seconds) :-
    statistics(cputime, Before),
    once(Goal),
    statistics(cputime, After),
    Seconds is After - Before.

:- begin_tests(limits).

test(a_full_stack_is_never_a_no, [forall(job(Count, Goal)), true(Outcomes == [true, exited(overflow)])]) :-
    findall(Outcome,
            ( between(1, 40, Step),
              Count is 10 + Step * Step * 4,
              Limit is 300 000 + Step * 1234,
              outcome_in_small_stack(Goal, Limit, Outcome)
            ),
            All),
    sort(All, Outcomes).

test(an_inference_limit_stops_native_work, [forall(long_work(Goal)), true(Result == inference_limit_exceeded)]) :-
    call_with_inference_limit(Goal, 200 000, Result).

test(but_not_a_little_of_it, Result == !) :-
    variables(5, 1..5, Xs),
    all_different(Xs),
    \+ \+ label(Xs),
    call_with_inference_limit(once(label(Xs)), 1000, Result).

test(a_depth_limit_gives_an_answer_or_says_so,
     [ forall(member(Options, [[], [engine(gecode)], [minimize(First), status(_)], [max(First)]])),
       true(Kinds == [answer, too_deep])
     ]) :-
    Xs = [First|_],
    variables(6, 1..6, Xs),
    all_different(Xs),
    findall(Kind,
            ( between(1, 80, Limit),
              % A check that fails for lack of depth raises its error.
              catch(once(call_with_depth_limit(labeling(Options, Xs), Limit, Depth)),
                    error(_, _),
                    Depth = depth_limit_exceeded),
              (   ( Depth == depth_limit_exceeded ; Depth > Limit )
              ->  Kind = too_deep
              ;   ground(Xs)
              ->  Kind = answer
              ;   Kind = no_answer
              )
            ),
            All),
    sort(All, Kinds).

test(a_time_limit_holds_inside_a_large_constraint, [forall(clause(large(Name, _, _), _)), true(Seconds < 1)]) :-
    large(Name, Xs, Constraint),
    seconds_taken(catch(call_with_time_limit(0.1, ( Constraint, label(Xs) )), time_limit_exceeded, true), Seconds).

test(a_threads_first_constraint_leaves_no_residue, Outcome == true) :-
    thread_create(call_residue_vars(( X in 1..3, X = 2 ), []), Thread),
    thread_join(Thread, Outcome).

:- end_tests(limits).
