:- module(test_arithmetic, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(trompo)).

%   What propagation alone must find: the examples of clpfd's manual, and more of their kind.
deduces(X #> 3, X, 4..sup).
deduces(X #\= 20, X, inf..19\/21..sup).
deduces(2 * X #= 10, X, 5..5).
deduces(X * X #= 144, X, -12\/12).
deduces(( 4 * X + 2 * Y #= 24, X + Y #= 9, [X, Y] ins 0..sup ), X, 3..3).
deduces(( X #= Y + 2, Y in 1\/3 ), X, 3\/5).
deduces(( X + Y #= Z, X in 1\/3, Y = 10 ), Z, 11\/13).
deduces(( X #= Y #<==> B, X in 0..3, Y in 4..5 ), B, 0..0).
deduces(X #= 4 #\/ X #= 7, X, 4\/7).
deduces(#\ X in -3..0\/10..80, X, inf.. -4\/1..9\/81..sup).
deduces(( X // 0 #= _ #<==> B, X in 0..3 ), B, 0..0).
deduces(2 ^ X #= 1024, X, 10..10).
deduces(X ^ 3 #= -27, X, -3.. -3).
deduces(( X * Y #= 12, Y #> 0 ), X, 1..12).
deduces(( X mod 7 #= 3, X in 1000..2000 ), X, 1004..1998).
deduces(( X // 10 #= 4 ), X, 40..49).
deduces(( abs(X) #= Y, Y in 2\/5 ), X, -5\/ -2\/2\/5).
deduces(( abs(X - Y) #>= 3, X in 0..9, Y = 4 ), X, 0..1\/7..9).
deduces(( max(X, Y) #= 9, X in 0..3 ), Y, 9..9).
deduces(( X rdiv 4 #= Y, Y = 3 ), X, 12..12).
deduces(( X #= 10 ^ 30 * Y, Y in 1..2 ), X, 1000000000000000000000000000000..2000000000000000000000000000000).

refuses(_ #= a, domain_error(clpfd_expression, a)).
refuses(_ #= 1 + 2.0, domain_error(clpfd_expression, 2.0)).
refuses(_ #< 4 / 2, domain_error(clpfd_expression, 4 / 2)).
refuses(_ #= "1", domain_error(clpfd_expression, "1")).
refuses(_ #= #(a), type_error(integer, a)).
refuses(_ #\/ 2, domain_error(clpfd_reifiable_expression, 2)).
refuses(#\ foo(1), domain_error(clpfd_reifiable_expression, foo(1))).
refuses(a in 1..2, type_error(integer, a)).
refuses(_ in 1.._, instantiation_error).
refuses(_ in sup..3, domain_error(clpfd_domain, sup..3)).
refuses(_ in [1, 2], domain_error(clpfd_domain, [1, 2])).
refuses([_|_] ins 1..2, instantiation_error).
refuses(foo ins 1..2, type_error(list, foo)).
refuses(sum([_], foo, 1), domain_error(scalar_product_relation, foo)).
refuses(sum([1 + 1], #=, _), type_error(integer, 1 + 1)).
refuses(scalar_product([_], [_], #=, 1), instantiation_error).
refuses(fd_dom(a, _), type_error(integer, a)).
refuses(( X #> 0, X = 1.0 ), type_error(integer, 1.0)).
refuses(_ #= 7 ^ 7 ^ 20, resource_error(_)).

nested(_, 0, Term, Term) :- !.
nested(Shape, Depth, Inner, Term) :-
    copy_term(Shape, Inner-Outer),
    Left is Depth - 1,
    nested(Shape, Left, Outer, Term).

goals_of(Term, Goals) :-
    copy_term(Term, Term, Qualified),
    maplist(unqualified, Qualified, Goals).

unqualified(_:Goal, Goal).

:- begin_tests(arithmetic).

test(propagates, [forall(deduces(Goal, X, Expected)), true(Domain == Expected)]) :-
    call(Goal),
    fd_dom(X, Domain).

test(raises_the_errors_of_clpfd, [forall(refuses(Goal, Error)), error(Error)]) :-
    call(Goal).

test(an_error_leaves_the_store_as_it_was, Domain == 0..9) :-
    X in 0..9,
    catch(X #> 5 #/\ X #= a, error(_, _), true),
    fd_dom(X, Domain).

test(cycles_over_open_domains_end, [forall(member(Goal, [X #> Y, X #> Y * Y, X #= 2 ^ Y + 1]))]) :-
    X #> 1,
    Y #> X,
    ignore(Goal).

test(a_cycle_over_open_domains_fails_once_it_is_fixed, fail) :-
    X #> 0,
    X #> Y,
    Y #> X,
    X = 1000.

test(cyclic_expression, error(domain_error(clpfd_expression, _))) :-
    Cyclic = 1 + max(Cyclic, 2),
    _ #= Cyclic.

test(cyclic_formula, error(domain_error(clpfd_reifiable_expression, _))) :-
    Cyclic = (1 #\ (0 #\/ Cyclic)),
    #\ Cyclic.

test(deep_expressions, [forall(member(Shape-Expected, [(A-(A+1))-20003, (A-(1+A))-20003, (A-abs(-A))-3, (A-(A//1))-3])),
                        true(Y-B == Expected-1)]) :-
    nested(Shape, 20000, X, Deep),
    Y #= Deep,
    B #<==> Deep #> 0,
    X = 3.

test(deep_formulas, [forall(member(Shape, [A-(A #\/ 0), A-(1 #/\ (0 #\/ A)), A-(A #<==> 1)])), true(B == 1)]) :-
    nested(Shape, 20000, X #> 2, Deep),
    B #<==> Deep,
    X = 3.

test(monotonic_mode_wants_marked_variables,
     [ setup(set_prolog_flag(clpfd_monotonic, true)), cleanup(set_prolog_flag(clpfd_monotonic, false)),
       true(X-Error == 3-instantiation_error)
     ]) :-
    call(#=, #(X), ?(2) + 1),
    catch(call(#=, _, 2 + 1), error(Error, _), true).

:- end_tests(arithmetic).

compiled(div, X, Y, Z) :- Z #= X div Y.
compiled(mod, X, Y, Z) :- X mod Y #= Z.
compiled(^, X, Y, Z) :- Z #= X ^ Y.
compiled(>>, X, Y, Z) :- Z #= X >> Y.
compiled(powm, X, Y, Z) :- Z #= X ^ 2 mod Y.

formula(powm, X, Y, X ^ 2 mod Y) :- !.
formula(Name, X, Y, Formula) :- Formula =.. [Name, X, Y].

:- begin_tests(expansion).

test(compiled_arithmetic_agrees_with_the_store,
     [ forall(( member(Name, [div, mod, ^, >>, powm]), between(-3, 3, X), between(-2, 2, Y) )),
       true(Compiled == Posted)
     ]) :-
    findall(Z, compiled(Name, X, Y, Z), Compiled),
    findall(Z, ( formula(Name, A, B, Formula), Z #= Formula, A-B = X-Y ), Posted).

test(known_numbers_do_not_reach_the_store) :-
    clause(compiled(div, _, _, _), Body),
    assertion(( sub_term(Goal, Body), subsumes_term(_ is _ div _, Goal) )).

:- end_tests(expansion).

:- begin_tests(residual_goals).

test(are_as_the_user_wrote_them, Goals == [X in 1..4, X * Y + 1 #= Z, Y in 2..3, Z in 3..13]) :-
    X in 1..4,
    Y in 2..3,
    X * Y + 1 #= Z,
    goals_of([X, Y, Z], Goals).

test(leave_out_what_is_entailed, Goals == [X in 1..2, Y in 5..6]) :-
    X #< Y,
    X in 1..2,
    Y in 5..6,
    goals_of([X, Y], Goals).

test(say_that_a_variable_is_an_integer, Goals == [X in inf..sup]) :-
    X #= X,
    goals_of(X, Goals).

:- end_tests(residual_goals).
