:- module(test_fdsets, []).
:- use_module(library(plunit)).
:- use_module(library(clpfd), []).
:- use_module(library(lists)).
:- use_module(library(trompo)).

%   library(clpfd) is the oracle. Sets are compared as domains, since equal sets can be different trees.

range(Range) :-
    member(Range, [1..0, 3, 1..4, 0\/2..3\/7, -5.. -2\/4..9\/11\/20..22, inf..2, 3..sup, inf..0\/5\/9..sup, inf..sup]).

query([A], fdset_min(A, X), X).
query([A], fdset_max(A, X), X).
query([A], fdset_size(A, X), X).
query([A], is_fdset(A), yes).
query([A], empty_fdset(A), yes).
query([A], fdset_singleton(A, X), X).
query([A], fdset_interval(A, X, Y), X-Y).
query([A], ( fdset_parts(A, X, Y, S), fdset_to_range(S, R) ), X-Y-R).
query([A], ( fdset_parts(A, X, Y, S), fdset_parts(T, X, Y, S), fdset_to_range(T, R) ), R).
query([A], ( fdset_size(A, N), integer(N), fdset_to_list(A, L), list_to_fdset(L, S), fdset_to_range(S, R) ), L-R).
query([A], ( between(-6, 12, X), fdset_member(X, A) ), X).
query([A], ( between(0, 5, X), fdset_add_element(A, X, S), fdset_to_range(S, R) ), R).
query([A], ( between(0, 5, X), fdset_del_element(A, X, S), fdset_to_range(S, R) ), R).
query([A], ( \+ empty_fdset(A), in_set(X, A), fd_set(X, S), fdset_to_range(S, R) ), R).
query([A, B], fdset_eq(A, B), yes).
query([A, B], fdset_disjoint(A, B), yes).
query([A, B], fdset_intersect(A, B), yes).
query([A, B], ( fdset_union([A, B], S), fdset_to_range(S, R) ), R).
query([A, B], ( fdset_intersection(A, B, S), fdset_to_range(S, R) ), R).

answers(Library, Ranges, Sets-Goal-Template, Answers) :-
    findall(Template, Library:( maplist(range_to_fdset, Ranges, Sets), Goal ), Answers).

near(Set, Elements) :-
    findall(X, ( between(-9, 25, X), fdset_member(X, Set) ), Elements).

:- begin_tests(fdsets).

test(agree_with_clpfd,
     [ forall(( query(Sets, Goal, Template), same_length(Sets, Ranges), maplist(range, Ranges) )),
       true(Found == Expected)
     ]) :-
    answers(clpfd, Ranges, Sets-Goal-Template, Expected),
    answers(trompo, Ranges, Sets-Goal-Template, Found).

test(subtraction_and_subsets_agree_with_lists, [forall(( range(First), range(Second) ))]) :-
    maplist(range_to_fdset, [First, Second], [A, B]),
    fdset_subtract(A, B, Difference),
    maplist(near, [A, B, Difference], [As, Bs, Left]),
    assertion(subtract(As, Bs, Left)),
    ( Left == [] -> assertion(fdset_subset(A, B)) ; assertion(\+ fdset_subset(A, B)) ).

test(malformed_sets_are_not_sets,
     [forall(member(Term, [_, foo, from_to(n(2), n(1)), split(1, from_to(n(1), n(1)), empty)])), fail]) :-
    is_fdset(Term).

test(exports_all_that_clpfd_does_and_little_else, Extra-Missing == Expected-[]) :-
    module_property(clpfd, exports(Theirs)),
    module_property(trompo, exports(Ours)),
    subtract(Theirs, Ours, Missing),
    subtract(Ours, Theirs, Unsorted),
    sort(Unsorted, Extra),
    Expected = [batch_off/0, batch_on/0, frag/5, fragB/5, fragO/6, fragW/5, lab/4, labB/4, labO/5, labW/4].

test(has_the_operators_of_clpfd, Ours == Theirs) :-
    module_property(clpfd, exported_operators(A)),
    module_property(trompo, exported_operators(B)),
    sort(A, Theirs),
    sort(B, Ours).

:- end_tests(fdsets).
