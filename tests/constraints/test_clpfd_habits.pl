% What programs written for library(clpfd) count on, beyond its manual.
:- use_module(library(trompo)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).

add_four(A, B, C, D, Sum) :-
    Sum #= A + B + C + D.

row_sums(Sums) :-
    maplist(add_four, [1, 2], [3, 4], [5, 6], [7, 8], Sums).

:- begin_tests(clpfd_habits).

%   Since Prolog has had the flag optimise_apply, loading clpfd no longer gives a program maplist/6.
test(maplist_takes_any_number_of_lists, [condition(\+ current_prolog_flag(optimise_apply, _)), true(Sums == [16, 20])]) :-
    row_sums(Sums).

test(a_multiple_keeps_the_holes_of_its_variable, Domain == (-21.. -14) \/ 7) :-
    X in -1 \/ 2..3,
    Y #= -7 * X,
    fd_dom(Y, Domain).

test(a_product_keeps_the_holes_once_a_factor_is_known, Domain == 3 \/ 15) :-
    X in 1 \/ 5,
    Y #= Factor * X,
    Factor = 3,
    fd_dom(Y, Domain).

test(a_factor_that_changes_nothing_is_one, Factor == 1) :-
    X in 1..4,
    X * Factor #= X.

%   Once P is labeled, the two constraints that it shares with B are entailed, but B stays ahead of A.
test(ffc_counts_entailed_constraints, Pairs == [0-0, 1-0, 2-0]) :-
    P in 0..1,
    [A, B, Other] ins 0..2,
    P + B #< 3,
    2 * P + B #< 4,
    A #\= Other,
    findall(A-B, limit(3, labeling([ffc], [P, A, B])), Pairs).

%   Gecode aborts the process if one of its spaces is destroyed after its own static data.
test(halt_is_clean_during_a_search_on_gecode, Status-Errors == 0-"") :-
    scratch_file('halts.pl', ":- use_module(library(clpfd)).
                              main :- length(Xs, 4), global_cardinality(Xs, [1-2, 2-_, 3-_]), label(Xs), halt.", File),
    trompo([File, '-g', main], Run),
    get_dict(status, Run, Status),
    get_dict(err, Run, Errors).

:- end_tests(clpfd_habits).
