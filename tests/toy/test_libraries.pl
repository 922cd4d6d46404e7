:- use_module(harness).
:- use_module(library(trompo/toy/runtime/backend)).

%   value(Expression, Text), for misc.toy and the sets of cflpfd.toy.
value("(andL [], orL [], true `and` false, true `or` undefined, not true)", "(true, false, false, true, false)").
value("(any odd [2, 3], all odd [2, 3], member 1 [1], notMember 1 [1], nulL [])", "(true, false, true, false, true)").
value("(id 1, const 1 undefined, curry fst 1 2, uncurry (+) (1, 2), until (> 9) (* 2) 1)", "(1, 1, 1, 3, 16)").
value("(subtract 1 3, even 0, odd (-1), lcm 4 6, lcm 0 0, abs $ 1 - 2)", "(2, true, true, 12, 0, 1)").
value("(mkpair 1 2, snd (1, 2), fst3 (1, 2, 3), snd3 (1, 2, 3), thd3 (1, 2, 3))", "((1, 2), 2, 1, 2, 3)").
value("(head [1, 2], last [1, 2], tail [1, 2], init [1, 2], [5, 6] !! 1)", "(1, 2, [2], [1], 6)").
value("(take 0 undefined, take 5 [1], drop 5 [1], splitAt 1 [1, 2])", "([], [1], [], ([1], [2]))").
value("collect (take (-1) [1])", "[]").
value("[takeWhile (< 3) [1 ..], takeUntil (> 1) [1 ..], dropWhile odd [1, 2, 3], filter odd [1 .. 3]]",
      "[[1, 2], [1, 2], [2, 3], [1, 3]]").
value("(span odd [1, 2, 3], break odd [2, 3], [1, 2, 1] \\\\ [1])", "(([1], [2, 3]), ([2], [3]), [2, 1])").
value("(length [undefined], size [1, 2, 1], concat [[1], [2]], reverse [1, 2])", "(1, 2, [1, 2], [2, 1])").
value("(take 3 (iterate (* 2) 1), copy 2 0, take 2 (from 7))", "([1, 2, 4], [0, 0], [7, 8])").
value("(zip [1, 2] \"a\", zipWith (+) [] undefined, unzip [(1, 2)])", "([(1, 'a')], [], ([1], [2]))").
value("transpose [[1, 2, 3], [4], [5, 6]]", "[[1, 4, 5], [2, 6], [3]]").
value("[foldl (-) 0 [1, 2], foldl' (-) 0 [1, 2], foldr (-) 0 [1, 2], foldl1 (-) [1, 2, 3], foldr1 (-) [1, 2, 3]]",
      "[-3, -3, -1, -4, 2]").
value("[scanl (+) 0 [1, 2], scanr (+) 0 [1, 2], scanl1 (+) [1, 2], scanr1 (+) [1, 2]]",
      "[[0, 1, 3], [3, 2, 0], [1, 3], [3, 2]]").
value("(length (hnf [undefined]), collect (length (nf [undefined])), collect (strict (const 1) undefined))",
      "(1, [], [])").
value("list_to_fdset [5, 1, 2, 2]", "[interval 1 2, interval 5 5]").
value("fdset_complement [interval 1 2]", "[interval inf 0, interval 3 sup]").
value("range_to_fdset (inter (compl (cte 2 3)) (uni (cte 0 2) (cte 3 5)))", "[interval 0 1, interval 4 5]").
value("fdset_to_range (fdset_del_element (interval_to_fdset 1 3) 2)", "uni (cte 1 1) (cte 3 3)").
value("fdset_to_list (fdset_add_element (fdset_parts 1 2 []) 4)", "[1, 2, 4]").
value("let S = list_to_fdset [1, 2, 9] in (fdset_min S, fdset_max S, fdset_size S, fdset_split S)",
      "(1, 9, 3, (1, 2, [interval 9 9]))").
value("(fdset_size [interval 0 sup], fdset_to_interval [interval 1 2], fdsets_intersection [], fdsets_union [])",
      "(sup, (1, 2), [interval inf sup], [])").
value("let S = [interval 1 2]; T = [interval 1 5] in [F S T || F <- [fdset_equal, fdset_subset, fdset_disjoint]]",
      "[false, true, false]").
value("[is_fdset [interval 1 2, interval 3 4], empty_fdset [], empty_interval 2 1, fdset_member 3 [interval 1 2]]",
      "[false, true, true, false]").

%   either(Goal, Answers) holds on both solvers.
either("domain [A, B] 3 4, A #< B", ["A -> 3, B -> 4"]).
either("X #> 2", ["X in 3..sup"]).
either("domain [X] inf 9, X #\\= 5", ["X in (inf..4)\\/(6..9)"]).
either("X #= 7 #/ 2 #+ 7 #& 2 #* 1, Y #= (-7) #/ 2, Z #= fd_abs Y #- fd_least X 0 #+ fd_greatest 1 2",
       ["X -> 4, Y -> -3, Z -> 5"]).
either("X #> 5 == R", ["R -> true, X in 6..sup", "R -> false, X in inf..5"]).
either("> (1 #< 2, 2 #< 1)", ["(true, false)"]).
either("not (X #> 5)", ["X in inf..5"]).
either("X /= 2, domain [X] 1 3", ["X in 1\\/3"]).
either("X /= 2, domain [Y] 1 3, X == Y", ["Y -> X, X in 1\\/3"]).
either("X /= Y, domain [X] 1 2, Y == 1", ["X -> 2, Y -> 1"]).
either("domain [X] 1 3, case X of { 2 -> false; _ -> true }", ["X in 1\\/3"]).
either("domain [X] 0 9, X #= 1 #\\/ X #= 7, X #> 1", ["X -> 7"]).
either("domain [X, Y] 0 1, X #= 1 #=> Y #= 1, X #= 0 #<=> Y #= 1, labeling [] [X, Y]", ["X -> 0, Y -> 1"]).
either("domain [X] 0 9, foldl (#\\/) false (map (X #=) [2, 4]), labeling [] [X]", ["X -> 2", "X -> 4"]).
either("domain [X] 0 3, (X #> 0) /\\ not (X #> 1) #\\/ X #= 3, labeling [] [X]", ["X -> 1", "X -> 3"]).
either("B #<=> X #> 3, X == 5", ["B -> true, X -> 5"]).
either("B #<=> X #> 3, B == false", ["B -> false, X in inf..3"]).
either("domain [X, Y] 0 1, reify (X #= 1) #+ reify (Y #= 1) #= 2", ["X -> 1, Y -> 1"]).
either("domain [X] 0 1, post_implication X (#=) 1 X (#<) 0, labeling [] [X]", ["X -> 0"]).
either("belongs X [4, 2], indomain X", ["X -> 2", "X -> 4"]).
either("domain_valArray [X] []", []).
either("domain [X, Y] 0 2, sum [X, Y] (#>) 3", ["X -> 2, Y -> 2"]).
either("domain [X, Y] 0 2, sum [X, Y] (\\S N -> S #= 2 #* N) 2", ["X -> 2, Y -> 2"]).
either("domain [X, Y] 0 1, exactly 1 [X, Y, 1] 3", ["X -> 1, Y -> 1"]).
either("element I [5, 6] 6", ["I -> 2"]).
either("domain [X, Y] 1 2, all_distinct [X, Y, Z], domain [Z] 1 2", []).
either("domain [X] 1 2, all_different' [1, X] [on value], all_distinct' [X, 3] [complete false]", ["X -> 2"]).
either("assignment [2, 3, 1] L", ["L -> [3, 1, 2]"]).
either("circuit' [2, X, Y] P, labeling [] [X, Y]", ["X -> 3, Y -> 1, P -> [3, 1, 2]"]).
either("domain [S] 0 2, domain [D] 2 3, serialized [0, S] [D, 1], labeling [] [S, D]", ["S -> 2, D -> 2"]).
either("domain [S] 0 3, serialized' [0, S] [1, 1] [precedences [d (1, 2, lift 3)], edge_finder true], indomain S",
       ["S -> 3"]).
either("domain [S] 0 2, cumulative' [1, S] [1, 1] [1, 1] 1 [precedences [d (1, 2, superior)]], indomain S", ["S -> 0"]).
either("domain [S] 0 2, cumulative [0, S] [2, 1] [2, 2] 3, indomain S", ["S -> 2"]).
either("batch_on, domain [X] 0 1, X #> 0, batch_off", ["X -> 1"]).
either("batch_on, domain [X] 0 1, X #> 1", []).
either("batch_on, domain [X] 0 2, X #> 0, get_dom X == D", ["D -> [[1, 2]], X in 1..2"]).
either("domain [X] 1 3, labeling [down, bisect, all] [X]", ["X -> 3", "X -> 2", "X -> 1"]).
either("domain [X, Y] 1 3, X #< Y, labeling [maxi, toMaximize (X #+ Y)] [X, Y]", ["X -> 2, Y -> 3"]).
either("domain [X] 1 2, labeling [descending X] [X]", ["X -> 2", "X -> 1"]).
either("X #> 0, (fd_min X, fd_max X, fd_var X, fd_var Y, get_dom 3) == T",
       ["T -> (1, sup, true, false, [[3, 3]]), X in 1..sup"]).
either("belongs X [1, 3], fd_set X S, (fd_dom X, fd_size X) == T, X == 1",
       ["X -> 1, S -> [interval 1 1, interval 3 3], T -> (uni (cte 1 1) (cte 3 3), 2)"]).
either("X #< Y, Y #< Z, (length (fd_neighbors X), length (fd_closure [X])) == T, [X, Y, Z] == [1, 2, 3]",
       ["X -> 1, Y -> 2, Z -> 3, T -> (1, 3)"]).
either("tuples_in [[X, 2]] [[1, 2], [3, 4]], global_cardinality [X, Y] [(1, 1), (5, 1)]", ["X -> 1, Y -> 5"]).
either("labeling [] [X]", error(["`labeling` needs a finite domain"])).
either("domain [X] Low 3", error(["`domain` needs a value"])).
either("scalar_product [1] [X, Y] (#=) 1", error(["differ in length"])).
either("all_different (length [])", error(["argument 1 of `all_different`", "expected: [int]", "found: int"])).

%   own(Goal, Answers) needs Trompo's solver.
own("domain [X] 1 3, lab unassignedLeftVar averageVal 0 [X]", ["X -> 2", "X -> 1", "X -> 3"]).
own("domain [X, Y] 1 3, labB (varBy (const 1)) (valBy (last . head)) 1 [X, Y]", ["Y -> 3, X in 1..3"]).
own("domain [X] 1 3, labW unassignedLeftVar (boundBy (\\[V] -> - V)) 0 [X]", ["X -> 3", "X -> 2", "X -> 1"]).
own("domain [X] 1 3, labO (toMaximize X) smallestDomainVar smallestVal 0 [X]", ["X -> 3"]).
own("domain [X] 1 4, frag (partition 2) unassignedLeftVar firstRight 0 [X]", ["X in 3..4", "X in 1..2"]).
own("domain [X] 1 4, fragB (partition 2) unassignedLeftVar firstLeft 0 [X]", ["X in 1..2"]).
own("belongs X [1, 2, 4], fragW intervals unassignedLeftVar smallestSearchTree 0 [X]", ["X -> 4", "X in 1..2"]).
own("domain [X] 1 4, fragO (partition 2) (toMaximize X) unassignedLeftVar firstLeft 0 [X]", ["X -> 4"]).
own("domain [X] 1 3, lab userVar smallestVal 0 [X]", error(["needs a function `myVarOrder :: [int] -> int`"])).
own("domain [X] 1 3, lab (varBy (const 5)) smallestVal 0 [X]", error(["run-time error", "`lab`"])).
own("domain [X] 1 3, labeling [ff, leftmost] [X]", error(["`labeling`", "ff"])).
own("domain [X] 1 3, labeling [toMaximize X, time_limit 60, status S, threads 2, dom_w_deg, restart (luby 9)] [X]",
    ["X -> 3, S -> optimal"]).
own("domain [X] 1 3, labeling [node_limit 0, status S] [X]", ["S -> unknown, X in 1..3"]).
own("domain [X, Y] 1 2, once (labeling [phases [([Y], [down])], failures F, assumptions K] [X, Y])",
    ["X -> 1, Y -> 2, F -> 0, K -> 2"]).
own("domain [X] 1 3, once (labeling [hint [2]] [X])", ["X -> 2"]).
own("domain [X] 1 9, X #> 4, labeling [toMinimize X, engine learning] [X]", ["X -> 5"]).
own("domain [X, Y] 1 1, labeling [engine autoEngine] [X], labeling [engine kernelEngine] [Y]", ["X -> 1, Y -> 1"]).
own("nvalue N [1, 2, 1], among M [1, 2, 3] [2, 3], minimum A [3, 1], arg_max I [3, 4]",
    ["N -> 2, M -> 2, A -> 1, I -> 2"]).
own("sorting [3, 1] L, inverse [2, 3, 1] K, element2 2 1 [[1, 2], [3, 4]] V", ["L -> [1, 3], K -> [3, 1, 2], V -> 3"]).
own("bin_packing [1, 2, 1] [3, 4, 5] [A, B], bool_channel [0, 1] P", ["A -> 8, B -> 4, P -> 2"]).
own("domain [X] 1 2, all_different_with domainConsistency [1, X], all_different_except_0 [0, 0, X]", ["X -> 2"]).
own("regular [A, B, C] (inTurn [oneOrMore (symbol 0), repeated (oneOf [symbol 1]) 2 sup])", ["A -> 0, B -> 1, C -> 1"]).
own("cost_regular [1, 0] (automaton [(0, 1, 0), (0, 0, 0)] [0]) [[0, 5], [2, 1]] T [([0, 1], N)]", ["T -> 7, N -> 1"]).
own("circuit_cost [2, 1] [[0, 3], [4, 0]] T", ["T -> 7"]).
own("domain [S] 0 2, disjunctive [task 0 2 2 1 0, optional 1 (task S 1 _ 1 0)], indomain S", ["S -> 2"]).
own("domain [M] 1 2, cumulatives [task 0 2 2 3 M] [(1, 2), (2, 3)], indomain M", ["M -> 2"]).
own("domain [S] 0 7, unary_resource [(0, 4, 1, 1), (S, 2, 2, 1)] [[0, 3], [5, 0]] [vilim], indomain S", ["S -> 7"]).
own("at_most_seq_card [A, B, C] 1 2 2, resource_cost_alldifferent [1, 0] [2, 3] [10, 1] T",
    ["A -> 1, B -> 0, C -> 1, T -> 32"]).

%   example(Name, Goal, Answers), on both solvers.
example(queens, "> queens 4", ["[2, 4, 1, 3]", "[3, 1, 4, 2]"]).
example(golomb, "> map golomb [1, 2, 6]", ["[[0], [0, 1], [0, 1, 4, 10, 12, 17]]"]).
example(magic, "> magic 7", ["[3, 2, 1, 1, 0, 0, 0]"]).
example(langford, "> (length (collect (langford 4)), collect (langford 5))", ["(2, [])"]).
example(timetable, "> snd week", ["133"]).
example(timetable, "> snd (p_tt 4 2 2 2 3 [[8, 6]] [(1, 1)] [1] 2 false days fst_fail)", ["0"]).
example(timetable, "> p_tt 2 1 2 2 1 [[8, 6]] [(1, 1), (1, 2)] [1] 2 true days fst_fail", []).

tailored(queens, "> length (once (tailoredQueens 30))", ["30"]).
tailored(golomb, "> once (tailoredGolomb 8)", ["[0, 1, 4, 9, 15, 22, 32, 34]"]).
tailored(magic, "> tailoredMagic 9", ["[5, 2, 1, 0, 0, 1, 0, 0, 0]"]).
tailored(langford, "> length (once (tailoredLangford 12))", ["24"]).

on(Solver, Goal) :-
    setup_call_cleanup(use_solver(Solver), Goal, use_solver(trompo)).

:- begin_tests(toy_libraries).

test(values, forall(value(Expression, Text))) :-
    string_concat("> ", Expression, Goal),
    gives([], Goal, [Text]).

test(constraints, forall(( member(Solver, [trompo, clpfd]), either(Goal, Expected) ))) :-
    on(Solver, gives([], Goal, Expected)).

test(search_and_globals, forall(own(Goal, Expected))) :-
    gives([], Goal, Expected).

test(what_clpfd_cannot_do,
     forall(member(Goal, ["lab randomVar randomVal 0 []", "labeling [lds 1] []", "nvalue 0 []"]))) :-
    on(clpfd, gives([], Goal, error(["not available with `--solver clpfd`"]))).

test(examples, forall(( member(Solver, [trompo, clpfd]), example(Name, Goal, Expected) ))) :-
    on(Solver, gives(example(Name), Goal, Expected)).

test(tailored_examples, forall(tailored(Name, Goal, Expected))) :-
    gives(example(Name), Goal, Expected).

test(criteria_by_name) :-
    gives([ "myVarOrder Vs = length Vs - 1", "myValOrder D = head (last D)", "myBound Vs = - (fd_min (head Vs))" ],
          "domain [X, Y] 0 3, Y /= 1, labB userVar userVal 1 [X, Y], once (labW unassignedLeftVar userBound 0 [X])",
          ["X -> 3, Y -> 2"]).

test(statistics_grow) :-
    gives([ "after Kind = Late - Early <== fd_statistics Kind Early, fails search, fd_statistics Kind Late",
            "search :- domain [X, Y, Z] 1 2, all_different [X, Y, Z], labeling [] [X, Y, Z]"
          ],
          "after constraints == 2, after backtracks > 0", ["yes"]).

:- end_tests(toy_libraries).
