:- module(test_memory, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(readutil)).
:- use_module(library(trompo)).

resident_kilobytes(Kilobytes) :-
    read_file_to_string('/proc/self/statm', Text, []),
    split_string(Text, " ", "", [_, Resident|_]),
    number_string(Pages, Resident),
    Kilobytes is Pages * 4.

%   AddressSanitizer holds freed memory back, so growth says nothing there.
measurable :-
    exists_file('/proc/self/statm'),
    \+ getenv('ASAN_OPTIONS', _).

%   A tenth of the rounds warm the allocators up. A leak of 8 bytes a round would then show.
stays_flat(Rounds, Goal) :-
    Warm is Rounds // 10,
    forall(between(1, Warm, _), Goal),
    resident_kilobytes(Before),
    forall(between(1, Rounds, _), Goal),
    resident_kilobytes(After),
    assertion(After - Before < 1000 + Rounds / 200).

pigeons(Xs) :-
    length(Xs, 7),
    Xs ins 1..7,
    all_different(Xs),
    Xs = [First|Others],
    last(Others, Last),
    First #= Last + 1.

:- begin_tests(memory, [condition(measurable)]).

test(a_million_posts_undone) :-
    [X, Y] ins 0..1000,
    stays_flat(1 000 000, X + Y #= _ * 2).

test(labelings_cut_short) :-
    pigeons(Xs),
    stays_flat(100 000, once(label(Xs))).

%   Five pigeons share four holes unless Way is 1, so the search is long enough to start an engine.
test(engines_cut_short_or_left_by_an_exception) :-
    length(Xs, 5),
    Xs ins 1..5,
    Way in 0..1,
    all_different(Xs),
    maplist(below_five_unless(Way), Xs),
    stays_flat(2000, once(label([Way|Xs]))),
    stays_flat(2000, catch(( label([Way|Xs]), throw(out) ), out, true)).

test(hosted_constraints_undone) :-
    length(Xs, 3),
    Xs ins 0..9,
    stays_flat(20 000, serialized(Xs, [2, 2, 2])).

test(arithmetic_on_known_numbers_leaves_nothing) :-
    resident_kilobytes(Before),
    count_down(1 000 000),
    resident_kilobytes(After),
    assertion(After - Before < 8000).

below_five_unless(Way, X) :-
    X #< 5 + Way.

%   Called through call/1, so that the goals reach the store and are not compiled away.
count_down(0) :- !.
count_down(N) :-
    maplist(call, [N #> 0, M #= N - 1]),
    count_down(M).

:- end_tests(memory).
