:- use_module(library(trompo)).
:- use_module(library(trompo/toy)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

load(Name, Lines) :-
    atomic_list_concat(Lines, '\n', Text),
    scratch_file(Name, Text, File),
    toy_load(loaded:File).

%   The functions become predicates only while the tests run.
function(Goal) :-
    call(loaded:Goal).

load_functions :-
    scratch_file('helpers.pl',
                 "small(1). small(2). halves(N, (Q, R)) :- divmod(N, 2, Q, R). wrong(oops). name_of(1, \"one\").",
                 _),
    load('functions.toy',
         [ "include \"cflpfd\"",
           "include \"helpers.pl\"",
           "data nat = z | s nat",
           "primitive small :: int -> bool",
           "primitive halves :: int -> (int, int)",
           "primitive wrong :: int",
           "primitive name_of :: int -> [char]",
           "primitive between :: int -> int -> int",
           "plus z Y = Y",
           "plus (s X) Y = s (plus X Y)",
           "total = foldl (+) 0",
           "shout S = S ++ \"!\"",
           "turn (A, B, C) = (C, A, B)",
           "twice F X = F (F X)",
           "add K N = K + N",
           "adder K = \\N -> N + K",
           "above X Y = X #> Y"
         ]).

:- begin_tests(toy_from_prolog, [setup(load_functions)]).

test(all_bindings, all(Bindings == [['Xs' = [], 'Ys' = [1]], ['Xs' = [1], 'Ys' = []]])) :-
    toy("Xs ++ Ys == [1]", Bindings).

test(values_go_in, Y == [2, 4]) :-
    toy('map (* 2) X == Y', ['X' = [1, 2], 'Y' = Y]).

test(a_function_is_a_predicate, Sum == s(s(z))) :-
    function(plus(s(z), s(z), Sum)).

test(a_predicate_narrows, X == s(z)) :-
    once(function(plus(X, z, s(z)))).

test(the_type_gives_further_arguments, Sum == 6) :-
    function(total([1, 2, 3], Sum)).

test(text_and_tuples, [Loud, Turned] == [[h, i, !], (c, 1, [])]) :-
    function(shout("hi", Loud)),
    function(shout(hi, "hi!")),
    function(turn((1, [], c), Turned)).

test(functions_as_arguments, [Eleven, Five] == [11, 5]) :-
    function(twice(add(5), 1, Eleven)),
    function(adder(2, Adder)),
    function(twice(Adder, 1, Five)).

test(constraints_go_both_ways, X-Y == 2-4) :-
    X in 1..9,
    {|toy(X, Y)|| X #* X #= Y, Y #< 5 |},
    X #> 1.

test(a_relation_on_prolog_variables, Domain == 4..9) :-
    X in 1..9,
    once(function(above(X, 3, true))),
    fd_dom(X, Domain).

test(a_disequality_outlives_the_goal, all(X == [2])) :-
    {|toy(X)|| X /= 1 |},
    member(X, [1, 2]).

test(a_disequality_meets_a_later_domain, all(X == [2])) :-
    {|toy(X)|| X /= 1 |},
    X in 1..2,
    label([X]).

test(primitives, all(Bindings == [['X' = 1, 'P' = (0, 1), 'B' = false], ['X' = 2, 'P' = (1, 0), 'B' = false]])) :-
    toy("small X, halves X == P, small 3 == B", Bindings).

test(a_primitive_with_several_results, L-S == [1, 2, 3]-[o, n, e]) :-
    toy("collect (between 1 3) == L, name_of 1 == S", ['L' = L, 'S' = S]).

test(a_primitive_must_keep_to_its_type, error(toy_error(_))) :-
    toy("wrong == X", _).

test(an_ill_typed_argument, error(type_error(nat, 3))) :-
    function(plus(3, z, _)).

test(an_ill_typed_goal, error(toy_error(_))) :-
    toy("1 == true", _).

test(an_unknown_variable, error(existence_error(toy_variable, 'Y'))) :-
    toy("X == 1", ['Y' = _]).

test(a_missing_file, error(existence_error(source_sink, _))) :-
    toy_load(no_such_program).

test(reloading_replaces_unless_it_fails, Values-X == [2]-2) :-
    load('versions.toy', ["version = 1"]),
    toy("version == 1", []),
    load('versions.toy', ["version = 2"]),
    catch(load('versions.toy', ["version = ("]), error(toy_error(_), _), true),
    findall(Value, function(version(Value)), Values),
    toy("version == X", ['X' = X]).

test(in_several_threads, Results == [[2], [4], [6]]) :-
    concurrent_maplist([N, L]>>toy("domain [X] 0 9, X #= 2 #* N, L == [X]", ['N' = N, 'L' = L]), [1, 2, 3], Results).

test(the_examples_agree, [forall(member(Name-Size, [queens-6, golomb-6, magic-5, langford-4])), true(Toy == Prolog)]) :-
    format(atom(Relative), 'examples/toy/~w', [Name]),
    project_file(Relative, ToyFile),
    format(atom(Other), 'examples/prolog/~w.pl', [Name]),
    project_file(Other, PrologFile),
    atom_concat(Name, '_in_toy', Module),
    toy_load(Module:ToyFile),
    load_files(Name:PrologFile, []),
    findall(Answer, call(Module:Name, Size, Answer), Toy),
    findall(Answer, call(Name:Name, Size, Answer), Prolog),
    assertion(Toy \== []).

:- end_tests(toy_from_prolog).
