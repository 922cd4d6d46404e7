:- use_module(harness).
:- use_module(test_support(scratch)).

%   answers(Goal, Expected), on programs/language.toy.
answers("plus X (s z) == s (s z)", ["X -> (s z)"]).
answers("plus X Y == s z", ["X -> z, Y -> (s z)", "X -> (s z), Y -> z"]).
answers("> dup bit", ["(0, 0)", "(1, 1)"]).
answers("> (bit, coin)", ["(0, 0)", "(0, 1)", "(1, 0)", "(1, 1)"]).
answers("> fst (1, loop)", ["1"]).
answers("> take 2 blanks", ["[_A, _B]"]).
answers("> take 2 (repeat (take 1 blanks))", ["[[_A], [_A]]"]).
answers("> map clip [3, 12]", ["[3, 9]"]).
answers("> overlap 0", ["1", "2"]).
answers("> overlap N", ["1 N -> 0", "2"]).
answers("> either true true", ["1", "2"]).
answers("> swap (1, 2)", ["(2, 1)"]).
answers("> 1 <+> 2 <+> 3", ["123"]).
answers("> 5 --. 2", ["3"]).
answers("> 1 :+: 2 :+: nil", ["1 :+: (2 :+: nil)"]).
answers("> (abs `after` (+ 1)) (-5)", ["4"]).
answers("> map (10 -) [1]", ["[9]"]).
answers("> map (`div` 2) [7, -7]", ["[3, -4]"]).
answers("> (- 2 ^ 2, 2 * -3, - (1 + 1), 1 -1)", ["(-4, -6, -2, 0)"]).
answers("> total [1, 2, 3]", ["6"]).
answers("grandparent \"ann\" Who", ["Who -> \"cy\""]).
answers("> twin 1 2", []).
answers("> twin (s X) (s z)", ["1 X -> z"]).
answers("> amount (shift 4)", ["4"]).
answers("wraps F", ["F -> s"]).
answers("F == shift 1, G == [shift (-1)], F /= shift 2", ["F -> (shift 1), G -> [(shift (-1))]"]).
answers("> leaves (branch [bud 1, branch [bud 2]])", ["[1, 2]"]).
answers("> (scattered 2, between2)", ["('b', 1)"]).
answers("> shared", ["(0, 0, 10)", "(1, 1, 11)"]).
answers("> (unused, halves 7, top_down, parity 7)", ["(1, (3, 1), 3, false)"]).
answers("> lasts [1, 2] [3]", ["(2, 3)"]).
answers("> map sign [-5, 0, 5]", ["[-1, 0, 1]"]).
answers("> describe C", ["0 C -> red", "1 C -> green", "1 C -> blue"]).
answers("> map classify [[], [9, 7], [1, 7], [1]]", ["[0, 1, 2, 3]"]).
answers("> case X of { 1 -> 'a'; _ -> 'b' }", ["'a' X -> 1", "'b' X /= 1"]).
answers("> case \"ab\" of { \"a\" -> 1; 'a' : T -> length T + 1 }", ["2"]).
answers("> (\\X (Y, _) -> X + Y) 1 (2, loop)", ["3"]).
answers("> let X = bit in X + X", ["0", "2"]).
answers("> let twice F = F . F; n = 3 in twice (* n) 1", ["9"]).
answers("> ([1 .. 3], [3 .. 1], [1, 3 .. 7], [3, 2 .. 1], take 2 [5 ..], take 2 [0, 5 ..])",
        ["([1, 2, 3], [], [1, 3, 5, 7], [3, 2, 1], [5, 6], [0, 5])"]).
answers("> [(X, Y) || X <- [1 .. 3], odd X, Y <- \"ab\"]", ["[(1, 'a'), (1, 'b'), (3, 'a'), (3, 'b')]"]).
answers("> [Y | s X <- [z, s z], let Y = s (s X)]", ["[s (s z)]"]).
answers("> take 2 [X * X || X <- [1 ..]]", ["[1, 4]"]).
answers("> 1 : 2 : []", ["[1, 2]"]).
answers("> foldr (:) [] \"a\\n\\\"\"", ["\"a\\n\\\"\""]).
answers("L == [1 | T]", ["L -> [1 | T]"]).
answers("> (ord 'a', chr 98, show [s z])", ["(97, 'b', \"[s z]\")"]).
answers("> (1 / 2, 1.5e-3, 2 ** 3, 2 ^ 70, 2 ^ (-1), mean [1, 2])",
        ["(0.5, 0.0015, 8.0, 1180591620717411303424, 0.5, 1.5)"]).
answers("> (round 2.5, trunc (-2.5), floor (-2.5), ceiling 2.1, toReal 1, sqrt 4, log 2 8, gcd 4 6, min 1 2.5)",
        ["(3, -2, -3, 3, 1.0, 2.0, 3.0, 2, 1)"]).
answers("2 == 2.0, [1] == [1.0], zero (1 / 1 - 1)", ["yes"]).
answers("> [length [] + 0.5, 2]", ["[0.5, 2]"]).
answers("> ordered (1, 2) (1, 1)", ["true"]).
answers("1 < 2 /\\ 2 < 3", ["yes"]).
answers("> positive 0", []).
answers("> if B then 1 else 2", ["1 B -> true", "2 B -> false"]).
answers("> A /\\ true", ["false A -> false", "true A -> true"]).
answers("digit N == '7'", ["N -> 7"]).
answers("X == s X", []).
answers("s loop == z", []).
answers("[1, loop] /= [2, 3]", ["yes"]).
answers("(1, 2) /= (3, 4)", ["yes"]).
answers("(X, 2) /= (3, 4)", ["yes"]).
answers("(X, Y) /= (1, 2)", ["X /= 1", "Y /= 2"]).
answers("X /= z, plus X z == s z", ["X -> (s z)"]).
answers("X /= Y, X == Y", []).
answers("X /= s Y, X == s Z", ["X -> (s Z), Z /= Y"]).
answers("X /= s X", ["yes"]).
answers("B /= true, B /= false", []).
answers("C /= red, C /= green, C /= blue", []).
answers("X==-1", ["X -> -1"]).
answers("X == Y", ["Y -> X"]).
answers("(X == 1) == B", ["X -> 1, B -> true", "B -> false, X /= 1"]).
answers("(X /= 1) == B", ["B -> true, X /= 1", "X -> 1, B -> false"]).
answers("> (once bit, collect (dup bit), collectN 1 bit, collect (positive 0))", ["(0, [(0, 0), (1, 1)], [0], [])"]).
answers("> collectN 2 (let n _ = 0 // 1 + n 0 in n 0)", ["[0, 1]"]).
answers("> (fails (positive 0), fails (zero X))", ["(true, false)"]).
answers("> fst (1, div 1 0)", ["1"]).
answers("> head (map (div 6) [1, 0])", ["6"]).
answers("> return 1 >>= \\X -> return (X + 1)", ["return 2"]).

answers("> divide 1 0", error(["language.toy:", "run-time error in `divide`", "division by zero"])).
answers("> clip X", error(["run-time error in `clip`", "`>` needs a value", "#>"])).
answers("> increments [X]", error(["run-time error in `increments`", "`+` needs a value"])).
answers("> 1.0e308 <+> 1", error(["run-time error in `<+>`", "too large for a real"])).
answers("X #< sup", error(["`#<` needs an int, but got sup"])).
answers("> sqrt (-1)", error(["`sqrt` is not defined"])).
answers("> chr (-1)", error(["no character has the code -1"])).
answers("> error \"no luck\"", error(["run-time error: no luck"])).
answers("readFile \"/no/such/file\"", error(["/no/such/file"])).
answers("> minimize 1", error(["not supported", "real numbers"])).
answers("> tkButton", error(["not supported", "Tcl/Tk"])).
answers("subset X Y", error(["not supported"])).
answers("> lenght []", error(["unknown name `lenght`", "did you mean `length`?"])).
answers("X #=< 1", error(["write `#<=`"])).
answers("> take_ 1 []", error(["unknown name `take_`"])).
answers("plus z", error(["type error in the goal", "an argument may be missing"])).
answers("> plus z z z", error(["too many arguments for `plus`"])).
answers("> [1, 'a']", error(["an element of", "expected: int", "found: char"])).
answers("> mod 2.5 2", error(["argument 1 of `mod`", "`round` or `trunc`"])).
answers("> mod (1 + 0.5) 2", error(["expected: int", "found: real"])).
answers("> if 1 then 2 else 3", error(["type error in a test"])).
answers("X == [X]", error(["no type can contain itself"])).
answers("> [X || X <- 3]", error(["a generator"])).
answers("> [1 .. 'a']", error(["a range"])).
answers("> (\\X -> X) + 1", error(["type error"])).
answers("> case z of { 1 -> 2 }", error(["a pattern"])).
answers("> case (1, 1) of { (X, X) -> 2 }", error(["appears twice"])).
answers("> let X = [1 | X] in X", error(["in terms of itself"])).
answers("> let X = 1; X = 2 in X", error(["defined twice"])).
answers("> do { X <- getLine }", error(["ends with an action"])).
answers("> do { 1; done }", error(["type error"])).
answers("1 == 2 == 3", error(["cannot follow `==`"])).
answers("> (1, 2", error(["goal:1:8: syntax error", "the end of the goal"])).
answers("> 'ab'", error(["single quotes"])).
answers("", error(["empty"])).

%   misuse(Lines, Parts)
misuse(["f X = X", "g X = (X +", "h Y = Y"], ["p.toy:2:11: syntax error", "expected: an expression"]).
misuse(["f :: int -> int", "f X = true"], ["p.toy:2:7: type error in the result of `f`", "^^^^"]).
misuse(["f :: A -> A", "f X = 1"], ["any type will do for A"]).
misuse(["f :: int", "f X = X"], ["the number of arguments of `f`"]).
misuse(["f :: int -> int", "f [] = 1"], ["pattern 1 of `f`"]).
misuse(["f X = 1 <== X + 1"], ["a condition of `f`"]).
misuse(["f 1 = 1", "f 1 2 = 2"], ["differ in their number of arguments", "as on line 1"]).
misuse(["f (X + 1) = X"], ["a pattern cannot call the function `+`"]).
misuse(["f (F X) = X"], ["not a pattern"]).
misuse(["F x = 1"], ["starts with the name of a function"]).
misuse(["g :: int", "f = 1"], ["`g` has a signature but no rules"]).
misuse(["f :: int", "f :: int", "f = 1"], ["two signatures"]).
misuse(["data t = a | a"], ["`a` is declared twice"]).
misuse(["data t = a", "type t = int"], ["the type `t` is declared twice"]).
misuse(["data t = c A"], ["`A` is not a parameter"]).
misuse(["data t = c itn"], ["unknown type `itn`", "did you mean `int`?"]).
misuse(["data t A = c t"], ["wrong number of arguments for the type `t`"]).
misuse(["data t = a", "a = a"], ["is a constructor"]).
misuse(["type a = [b]", "type b = (a, a)"], ["in terms of itself"]).
misuse(["infixl 5 +++", "infixr 6 +++"], ["declared twice"]).
misuse(["infixl +++"], ["a priority"]).
misuse(["include \"nowhere.toy\""], ["p.toy:1:9: cannot find"]).
misuse(["primitive no_such_predicate :: int -> int"], ["needs a Prolog predicate no_such_predicate/2"]).
misuse(["f = 1 /* open"], ["never closed"]).
misuse(["f = \"a\\q\""], ["unknown escape"]).
misuse(["f = (", "g = 1 + true", "h = nothing", "k = f"], ["p.toy:1:", "p.toy:2:", "p.toy:3:"]).

:- begin_tests(toy_language).

test(answers, forall(answers(Goal, Expected))) :-
    gives(file(language), Goal, Expected).

test(misuse, forall(misuse(Lines, Parts))) :-
    gives(Lines, "true", error(Parts)).

test(an_unbound_function_is_only_guessed_at_its_type) :-
    gives(["data nat = z | s nat", "one _ = s z", "flag :: bool -> nat", "flag _ = s z"],
          "F z == s z", ["F -> s", "F -> one"]).

test(newer_words_can_still_be_names) :-
    gives(["let X = X + 1", "case of = of", "do X = X", "data t = of | in", "X .. Y = X * Y", "otherwise = false",
           "f X | otherwise = 1 | true = X"],
          "> (let 1, case of, do (let 2), [2 .. 3], in, f 5)", ["(2, of, 3, [6], in, 5)"]).

test(a_definition_hides_a_library_name_but_the_library_keeps_its_own) :-
    gives(["take _ _ = 0", "data range = up"], "> (take 1 [], copy 2 'a', up)", ["(0, \"aa\", up)"]).

test(singletons_get_a_warning) :-
    program_warnings(["f X _Y Z = Z + W"], Text),
    split_string(Text, "\n", "", Lines),
    include([Line]>>sub_string(Line, _, _, _, "warning"), Lines, [First, Second]),
    assertion(sub_string(First, _, _, _, "1:3: warning: `X` appears only once")),
    assertion(sub_string(Second, _, _, _, "`W`")).

test(a_file_is_included_once) :-
    scratch_file('left.toy', "include \"right\"\nleft = right + 1", _),
    scratch_file('right.toy', "include \"left.toy\"\nright = 1", _),
    gives(["include \"left\"", "include \"right\""], "> left", ["2"]).

test(files_are_read_and_written) :-
    scratch_file('from.txt', "año\r\n", From),
    scratch_path('to.txt', To),
    format(string(Goal), "> copy_file \"~w\" \"~w\" >> readFile \"~w\"", [From, To, To]),
    gives(file(language), Goal, ["return \"año\\n!\""]).

test(handles) :-
    scratch_path('handle.txt', File),
    format(string(Name), "name = \"~w\"", [File]),
    gives([ Name,
            "main = do W <- openFile name writeMode; putStrLnFile W \"ab\"; closeFile W",
            "          A <- openFile name appendMode; putCharFile A 'c'; putStrFile A \"de\"; closeFile A",
            "          R <- openFile name readMode; L <- getLineFile R; C <- getCharFile R",
            "          T <- readFileContents R; E <- end_of_file R; return (L, C, T, E)"
          ],
          "> main", ["return (\"ab\", 'c', \"de\", true)"]).

test(actions_run_in_order, Printed == "ab\nc") :-
    with_output_to(string(Printed), gives([], "do [putChar 'a', putStrLn \"b\"] >> putStr \"c\"", ["yes"])).

:- end_tests(toy_language).
