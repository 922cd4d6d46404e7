:- use_module(library(trompo)).
:- use_module(library(trompo/search/defaults)).
:- use_module(small_models).

variable_orders([ unassignedLeftVar, unassignedRightVar, smallestDomainVar, largestDomainVar, smallestMinVar,
                  largestMinVar, smallestMaxVar, largestMaxVar, smallestDegreeVar, largestDegreeVar, smallestRegretVar,
                  largestRegretVar, domOverWdegVar, randomVar, userVar(constant(2))
                ]).

constant(Answer, _, Answer).

top_of_first([[_, Max]|_], Max).

open_count(Vars, Count) :-
    term_variables(Vars, Open),
    length(Open, Count).

random_primitive(Name, Cost, Vars, Goal) :-
    variable_orders(Orders),
    random_member(VarOrd, Orders),
    random_member(ValOrd, [smallestVal, largestVal, averageVal, randomVal, userVal(top_of_first)]),
    random_member(Bound, [smallestSearchTree, largestSearchTree, smallestTotalDomain, largestTotalDomain,
                          userBound(open_count)]),
    random_member(DomFrag, [partition(1), partition(2), partition(3), intervals]),
    random_member(IntervalOrd, [firstLeft, firstRight, firstMiddle, random]),
    random_between(0, 4, N),
    memberchk(Name-Goal,
              [ lab-lab(VarOrd, ValOrd, N, Vars),
                labW-labW(VarOrd, Bound, N, Vars),
                labO-labO(toMinimize(Cost), VarOrd, ValOrd, 0, Vars),
                frag-frag(DomFrag, VarOrd, IntervalOrd, N, Vars),
                fragW-fragW(DomFrag, VarOrd, Bound, N, Vars)
              ]).

domains_after(Goal, Vars, Answers) :-
    findall(Domains, ( call(Goal), maplist(fd_dom, Vars, Domains) ), Answers).

:- begin_tests(search_primitives).

test(then_label_gives_each_solution_once,
     [forall((member(Name, [lab, labW, frag, fragW]), between(1, 50, Seed))), true(Sorted == Rows)]) :-
    small_model(Seed, Model),
    solutions(Model, Rows),
    findall(Vars,
            ( post_model(Model, Vars, Cost), random_primitive(Name, Cost, Vars, Goal), Goal, label(Vars) ), Found),
    msort(Found, Sorted).

test(labO_finds_the_least_cost, [forall(between(1, 40, Seed)), true(Found == Least)]) :-
    small_model(Seed, Model),
    solutions(Model, Rows),
    findall(Min, aggregate_all(min(RowCost), ( member(Row, Rows), cost_of(Model, Row, RowCost) ), Min), Least),
    findall(Cost, ( post_model(Model, Vars, Cost), random_primitive(labO, Cost, Vars, Goal), Goal ), Found).

test(variable_orders,
     [ forall(member(VarOrd-Expected,
                     [ unassignedLeftVar-1, unassignedRightVar-6, smallestDomainVar-2, largestDomainVar-3,
                       smallestMinVar-3, largestMinVar-4, smallestMaxVar-5, largestMaxVar-2, smallestDegreeVar-2,
                       largestDegreeVar-6, smallestRegretVar-1, largestRegretVar-2, domOverWdegVar-6,
                       userVar(constant(4))-5, userVar(constant(0))-1
                     ])),
       true(Picked == [Expected])
     ]) :-
    Vars = [A, B, C, D, E, F],
    A in 3..5, B in 2\/30, C in 0..9, D in 7..9, E in 1..4, F in 3..5,
    A #\= F, C #\= F,
    labB(VarOrd, smallestVal, 1, Vars),
    findall(Place, ( nth1(Place, Vars, X), integer(X) ), Picked).

test(the_same_variable_again, all(X == [3, 2, 4, 1, 5])) :-
    [X, Y] ins 1..5,
    lab(unassignedLeftVar, averageVal, 1, [X, Y]).

test(a_variable_that_propagation_fixes_does_not_count, [X, Y, Z] == [0, 0, 0]) :-
    [X, Y, Z] ins 0..1,
    X + Y #= 2 * X,
    labB(unassignedLeftVar, smallestVal, 2, [X, Y, Z]).

test(a_repeated_variable_is_split_once, all(Domain == [1..2, 3..4])) :-
    X in 1..4,
    frag(partition(2), unassignedLeftVar, firstLeft, 0, [X, 7, X, X]),
    fd_dom(X, Domain).

test(one_branch_may_fail, fail) :-
    queens(4, Queens),
    labB(unassignedLeftVar, smallestVal, 0, Queens).

test(pieces, [forall(member(Goal-Expected,
                            [ frag(partition(3), unassignedLeftVar, firstLeft, 0)-[[1..3], [5..6], [7..7\/9]],
                              frag(partition(3), unassignedLeftVar, firstMiddle, 0)-[[5..6], [1..3], [7\/9]],
                              frag(intervals, unassignedLeftVar, firstRight, 0)-[[9..9], [5..7], [1..3]],
                              fragB(partition(2), unassignedLeftVar, firstRight, 0)-[[6..7\/9]]
                            ])),
              true(Answers == Normal)]) :-
    findall([Domain], ( member([Written], Expected), Y in Written, fd_dom(Y, Domain) ), Normal),
    X in 1..3\/5..7\/9,
    domains_after(call(Goal, [X]), [X], Answers).

test(best_first_by_the_whole_store, all(X == [3, 2, 1])) :-
    X in 1..3,
    Y in 0..9,
    Y #> X,
    labW(unassignedLeftVar, smallestTotalDomain, 0, [X]).

test(products_do_not_overflow, all(X == [1, 0])) :-
    X in 0..1,
    length(Others, 30),
    Others ins 0..1000,
    Others = [Y|_],
    Y #>= X,
    labW(unassignedLeftVar, smallestSearchTree, 1, [X|Others]).

test(an_open_objective_is_fixed_last, all(Domain-Y == [(1..3)-9])) :-
    [X, Y] ins 1..9,
    X #=< Y,
    Y - X #>= 6,
    fragO(partition(1), toMaximize(Y), unassignedLeftVar, firstLeft, 0, [X]),
    fd_dom(X, Domain).

test(a_criterion_sees_the_node, Seen == [[1..2, 1..3], [1..1, 2..3], [2..2, 1\/3]]) :-
    X in 1..2, Y in 1..3, X #\= Y,
    Log = log([]),
    forall(lab(userVar(log_domains(Log)), smallestVal, 0, [X, Y]), true),
    arg(1, Log, Reversed),
    reverse(Reversed, Seen).

log_domains(Log, Vars, 0) :-
    maplist(fd_dom, Vars, Domains),
    arg(1, Log, Earlier),
    nb_setarg(1, Log, [Domains|Earlier]).

test(a_default_seed_repeats_a_random_search, First == Second) :-
    X in 1..1000,
    findall(X,
            ( between(1, 2, _), with_search_defaults([seed(3)], labB(randomVar, randomVal, 0, [X])) ), [First, Second]).

refused(lab(sideways, smallestVal, 0), domain_error(varOrd, sideways)).
refused(lab(_, smallestVal, 0), instantiation_error).
refused(lab(randomVar, firstLeft, 0), domain_error(valOrd, firstLeft)).
refused(lab(randomVar, smallestVal, -1), type_error(nonneg, -1)).
refused(frag(partition(0), randomVar, random, 0), type_error(positive_integer, 0)).
refused(lab(userVar(constant(1)), smallestVal, 0), domain_error(between(0, 0), 1)).
refused(lab(userVar(constant(_)), smallestVal, 0), instantiation_error).
refused(lab(randomVar, userVal(constant(7)), 0), domain_error(value_in([[1, 3]]), 7)).
refused(lab(userVar([_, _]>>fail), smallestVal, 0), existence_error(answer, _)).
refused(labW(randomVar, userBound(constant(low)), 0), type_error(number, low)).

test(errors_leave_the_store_usable, forall(refused(Goal, Expected))) :-
    X in 1..3,
    catch(( call(Goal, [X]), fail ), error(Expected, _), true),
    findall(X, label([X]), [1, 2, 3]).

test(too_many_pieces, error(resource_error(domain_pieces))) :-
    X in 1..100000000,
    frag(partition(50000000), unassignedLeftVar, firstLeft, 0, [X]).

:- end_tests(search_primitives).
