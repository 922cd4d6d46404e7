:- module(test_redirect, []).
:- use_module(library(plunit)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).

% The real library(clpfd) knows no option maximize/1.

route(":- use_module(library(clpfd)).").
route(":- use_module(library(clp/clpfd)).").
route(":- use_module(library('clp/clpfd.pl')).").
route(":- ensure_loaded(swi(library/clp/clpfd)).").
route(":- use_module(library(dialect/sicstus4/clpfd)).").
route(":- absolute_file_name(swi('library/clp/clpfd.pl'), File), use_module(File).").
route(":- autoload(library(clpfd), [(in)/2, labeling/2]).").
route(":- autoload(library(clpfd)).").
route(Text) :-
    member(Dialect, [sicstus, sicstus4, yap, xsb, hprolog]),
    format(string(Text), ":- expects_dialect(~w). :- use_module(library(clpfd)).", [Dialect]).
route(":- expects_dialect(sicstus4). :- use_module(library(lists)). :- use_module(library(clpfd)).").
route(":- expects_dialect(sicstus4). :- use_module(library(trompo)).").

outcome(Parts, Status-Out-Err) :-
    atomic_list_concat(Parts, '\n', Text),
    scratch_file('program.pl', Text, File),
    trompo([File, '-g', main], Run),
    _{status: Status, out: Out, err: Err} :< Run.

:- begin_tests(clpfd_redirect).

test(every_route_leads_to_trompo, [forall(route(Route)), true(Outcome == 0-"3"-"")]) :-
    outcome([Route, "main :- in(X, '..'(1, 3)), labeling([maximize(X)], [X]), print(X)."], Outcome).

test(sicstus4_keeps_its_own_names, Outcome == 0-"[2,4,1,3,4,1,[[a],[b]]]"-"") :-
    outcome([ ":- expects_dialect(sicstus4). :- use_module(library(clpfd)). :- use_module(library(lists)).",
              "main :- domain([X, Y], 2, 4), fd_min(X, Min), fd_max(X, Max), X #< Y #<=> B, B #=> C, C #<= B,
                       table([[X, Y]], [[2, 2], [3, 4]], []), labeling([maximize(B)], [X, Y]), transpose([[a, b]], T),
                       print([Min, Max, B, X, Y, C, T])."
            ],
            Outcome).

test(files_loaded_on_demand_ignore_the_dialect, Outcome == 0-"2"-"") :-
    outcome([ ":- expects_dialect(sicstus4). :- use_module(library(clpfd)). :- use_module(library(trompo/globals)).",
              ":- X #> Y, copy_term(X-Y, _, [_]), findall(X, true, [Z]), Z #> 0.",
              "main :- nvalue(N, [1, 2, 2]), print(N)."
            ],
            Outcome).

test(a_file_of_the_same_name_is_left_alone, Outcome == 0-"mine"-"") :-
    scratch_file('clpfd.pl', ":- module(mine, [main/0]). main :- print(mine).", _),
    outcome([":- use_module(clpfd)."], Outcome).

:- end_tests(clpfd_redirect).
