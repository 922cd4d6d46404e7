:- module(test_private, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(trompo)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).

% Each call is made here and under the real library(clpfd), and must give the same value.

bound(Bound) :-
    member(Bound, [inf, n(-7), n(-2), n(0), n(2), n(7), n(100000000000000000000001), sup]).

domain(Domain) :-
    member(Domain, [1..0, 3, -2..4, 1\/3..5\/9, inf..0\/2, 4..sup, inf..sup]).

%   borrowed(-Goal, -Value). Sets are compared as domains, since one set has many terms.
borrowed(Goal, yes) :-
    member(Name, [cis_gt, cis_geq]), bound(A), bound(B), Goal =.. [Name, A, B].
borrowed(Goal, Value) :-
    member(Name, [cis_sign, cis_uminus, cis_abs]), bound(A), Goal =.. [Name, A, Value].
borrowed(Goal, Value) :-
    member(Name, [cis_min, cis_max, cis_plus, cis_minus, cis_times, cis_slash, cis_div]),
    bound(A), bound(B), Goal =.. [Name, A, B, Value].
borrowed((drep_to_domain(Domain, Set), call(Name, Set, Value)), Value) :-
    member(Name, [domain_infimum, domain_supremum, domain_num_elements, domain_intervals]), domain(Domain).
borrowed((drep_to_domain(Domain, Set), call(Name, Set, Limit, Less), domain_intervals(Less, Value)), Value) :-
    member(Name, [domain_remove_smaller_than, domain_remove_greater_than]), domain(Domain), member(Limit, [-9, 2, 4]).
borrowed((drep_to_domain(A, S), drep_to_domain(B, T), domain_subtract(S, T, U), domain_intervals(U, Value)), Value) :-
    domain(A), domain(B).
borrowed((drep_to_domain(Domain, Set), domain_complement(Set, Others), domain_intervals(Others, Value)), Value) :-
    domain(Domain).
borrowed((drep_to_intervals(Domain, List, []), intervals_to_domain(List, Set), domain_intervals(Set, Again)),
         List-Again) :-
    domain(Domain).
borrowed(is_drep(Term), yes) :-
    ( domain(Term) ; member(Term, [empty, from_to(n(1), n(2)), a..3, sup..3, 1.5, [1], {1, 2}, \ 3]) ).
borrowed((X in 0..3\/6..9, fd_get(X, Set, L, U, Ps), update_bounds(X, Set, Ps, L, U, A, B), fd_dom(X, Value)), Value) :-
    bound(A), bound(B).
borrowed((X in 0..5, Goal, fd_dom(X, Value)), Value) :-
    member(Goal, [ clpfd_equal(X, 1 + 2), clpfd_equal(6, 2 * X), clpfd_equal(X, 9), clpfd_geq(X, 1 + 2),
                   clpfd_geq(2, X), clpfd_neq(X, 1 + 2), clpfd_in(X, 4..9), neq_num(X, 0), neq_num(3, 3),
                   (disable_queue, X #> 2, enable_queue, do_queue)
                 ]).
borrowed((constrain_to_integer(X), fd_var(X)), yes).

value(Goal-Value, Found) :-
    ( clpfd:Goal -> Found = Value ; Found = no ).

values_under_clpfd(Calls, Values) :-
    format(string(Input), "~k.", [Calls]),
    run_program(swipl,
                [ '-g', 'use_module(library(clpfd)), read(Calls),
                         findall(F, (member(G-V, Calls), (clpfd:G -> F = V ; F = no)), Fs), write_canonical(Fs)',
                  '-t', halt
                ],
                [input(Input)], Run),
    get_dict(out, Run, Text),
    term_string(Values, Text).

differs(Call, Expected, [Call-Expected-Found]) :-
    findall(Value, value(Call, Value), [Found]),
    Found \== Expected,
    !.
differs(_, _, []).

:- multifile clpfd:run_propagator/2.

clpfd:run_propagator(at_least(X, Y), _) :-
    fd_inf(Y, Least),
    X #>= Least.

:- begin_tests(clpfd_private).

test(same_values_as_clpfd, Differences == []) :-
    findall(Goal-Value, borrowed(Goal, Value), Calls),
    values_under_clpfd(Calls, Expected),
    maplist(differs, Calls, Expected, Lists),
    append(Lists, Differences).

test(a_propagator_is_made_attached_and_run, Lows == 1-4) :-
    X in 0..9,
    Y in 1..9,
    clpfd:propagator_init_trigger(at_least(X, Y)),
    fd_inf(X, First),
    Y #> 3,
    fd_inf(X, Second),
    Lows = First-Second.

test(a_file_compiled_under_clpfd_runs, Out == "3-4") :-
    scratch_file('compiled.pl',
                 ":- use_module(library(clpfd)).
                  main :- X in 0..9, X #> 2, X #=< 5, Y #= X + 1, labeling([minimize(Y)], [X]), print(X-Y).",
                 Source),
    format(atom(Compile), "qcompile(~q)", [Source]),
    run_program(swipl, ['-g', Compile, '-t', halt], [], _),
    delete_file(Source),
    scratch_path('compiled.qlf', Compiled),
    format(string(Text), ":- load_files(~q, []).", [Compiled]),
    scratch_file('loader.pl', Text, Loader),
    trompo([Loader, '-g', main], Run),
    get_dict(out, Run, Out).

:- end_tests(clpfd_private).
