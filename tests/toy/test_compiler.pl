:- use_module(harness).
:- use_module(library(trompo/toy/diagnostics)).
:- use_module(library(trompo/toy/program)).
:- use_module(library(trompo/toy/source)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

published("> marks 5", ["[0, 1, 4, 9, 11]"]).
published("> sorted [(2, 1), (1, 5), (1, 2)]", ["[(1, 2), (1, 5), (2, 1)]"]).
published("domain [X] 0 1, (X // Y) #> 5 == R",
          ["R -> false, X in 0..1", "R -> true, X in 0..1, Y in 6..sup", "R -> false, X in 0..1, Y in inf..5"]).
published("X /= Y, X /= Z, Y /= Z, Y == 1, X #> 0", ["Y -> 1, X /= Z, X in 2..sup, Z in (inf..0)\\/(2..sup)"]).
published("domain [A, B] 1 4, mixed [A, B]", ["B -> 1, A in 1..2", "B -> 1, A in 3..4"]).
published("domain [X] 1 2, domain [A] 0 5, A #< X, once (labW unassignedLeftVar userBound 1 [X, A])",
          ["X -> 1, A -> 0"]).

deterministic("take 3 (drop 2 [1 ..]) == L").
deterministic("> map clip [3, 12]").
deterministic("> sign 4 + classify [1, 7] + length (filter even [1 .. 9])").
deterministic("> last [1, 2] + [1, 2] !! 0").
deterministic("domain [X] 1 9 /\\ true").
deterministic("L == [_, _, _], domain L 1 9, foldl (/\\) true (zipWith (#<) L (tail L)), andL (map (#> 1) L)").
deterministic("X #> 0 /\\ not (X #> 5), X #= 1 #\\/ X #= 2").
deterministic("[1, 2] /= [3, 4], member 2 [1, 2, 3], digit 5 == '5'").

constant_memory("down 200000 0 == X").
constant_memory("reals 200000 0 == X").
constant_memory("holds 200000").
constant_memory("actions 200000").
constant_memory("foldl (+) 0 [1 .. 200000] == X").
constant_memory("length (filter even [1 .. 200000] ++ []) == X").

loops([ "include \"misc\"",
        "down N Sum = down (N - 1) (Sum + square N) <== N > 0",
        "down 0 Sum = Sum",
        "square N = N * N",
        "reals N X = if N == 0 then X else reals (N - 1) (X + 1 / N)",
        "holds 0 :- true",
        "holds N :- N > 0, holds (N - 1)",
        "actions N = if N == 0 then done else do { M <- return (N - 1); actions M }",
        "endless N = 1 + endless (N + 1)"
      ]).

loops_file(File) :-
    loops(Lines),
    atomic_list_concat(Lines, '\n', Text),
    scratch_file('loops.toy', Text, File).

compiling_inferences(Format, Count, Inferences) :-
    with_output_to(string(Text), forall(between(1, Count, N), format(Format, [N, N]))),
    scratch_file('rules.toy', Text, File),
    statistics(inferences, Before),
    load_program([File], [], Program, _),
    statistics(inferences, After),
    unload_program(Program),
    Inferences is After - Before.

saved(utf8, true, "\n").
saved(utf8, false, "\r\n").
saved(iso_latin_1, false, "\n").
saved(utf16le, true, "\r\n").

mutant(Words, Mutant) :-
    length(Words, Length),
    random_between(1, Length, Position),
    nth1(Position, Words, Word, Others),
    random_member(Other, Words),
    random_member(Odd,
                  ["(", ")", "[", "|", "=", "\n", "where", "let", "of", "\\", "'", "\"", "::", "-", "{", "..", "_"]),
    random_member(Replacement, [[], [Other], [Word, Other], [Odd], [Word, Odd]]),
    atomic_list_concat(Replacement, ' ', New),
    nth1(Position, Mutant, New, Others).

is_program_or_located_error(Text) :-
    scratch_file('mutant.toy', Text, File),
    catch(( load_program([File], [], Program, _), unload_program(Program) ),
          error(toy_error(Diagnostics), _),
          ( Diagnostics = [_|_],
            forall(member(diagnostic(_, Span, _, _), Diagnostics), span_place(Span, _, _)),
            diagnostics_text(Diagnostics, _)
          )).

mutations(Count) :-
    (   getenv('TROMPO_FUZZ', Given)
    ->  atom_number(Given, Count)
    ;   Count = 60
    ).

:- begin_tests(toy_compiler).

test(published_idioms, forall(published(Goal, Expected))) :-
    gives(file(published), Goal, Expected).

test(no_choice_point, [forall(deterministic(Text)), true(Ended == true)]) :-
    test_program(language, File),
    load_program([File], [libraries([cflpfd])], Program, _),
    prepare_goal(Program, Text, plain, Goal),
    call_cleanup(solve_goal(Goal, _, _), Done = true),
    ( Done == true -> Ended = true ; Ended = Text ),
    !,
    unload_program(Program).

test(constant_memory, [forall(constant_memory(Goal)), true(Status == 0)]) :-
    loops_file(File),
    trompo([File, '-g', Goal, '--stack-limit', '4m'], Run),
    get_dict(status, Run, Status).

test(runaway_recursion_names_the_function) :-
    loops_file(File),
    trompo([File, '-g', 'endless 0 == X', '--stack-limit', '8m'], Run),
    _{status: 2, err: Message} :< Run,
    contains(Message, "loops.toy:9:1: run-time error in `endless`: out of memory").

test(a_list_of_a_million) :-
    trompo(['-g', 'L == [1 .. 1000000], foldl (+) 0 L == Sum'], Run),
    _{status: 0, out: Out} :< Run,
    once(sub_string(Out, _, _, 0, "999999, 1000000 ],\n    Sum -> 500000500000 }\n")).

test(compiling_is_linear,
     forall(member(Format, ["f ~d = ~d~n", "f X = ~d <== X > ~d~n", "f~d X = f1 (X + ~d)~n"]))) :-
    maplist(compiling_inferences(Format), [10, 300, 1200], [_, Small, Large]),
    assertion(Large < 4.5 * Small).

test(nesting_is_limited) :-
    format(string(Deep), "f = ~*c1~*c", [1001, 0'(, 1001, 0')]),
    gives([Deep], "true", error(["nested more than 1,000 deep"])).

test(operators_in_a_row_are_limited) :-
    findall(1, between(0, 10_001, _), Ones),
    atomic_list_concat(Ones, +, Sum),
    atom_concat('f = ', Sum, Rule),
    gives([Rule], "true", error(["more than 10,000 operators"])).

test(types_are_limited) :-
    findall(Rule, ( between(1, 6, N), M is N - 1, format(string(Rule), "f~d X = f~d (f~d X)", [N, M, M]) ), Rules),
    gives(["f0 X = (X, X)"|Rules], "true", error(["this type is too large"])).

test(files_as_people_save_them, [forall(saved(Encoding, Mark, LineEnd)), true(Out == "  \"año\"\n")]) :-
    scratch_path('saved.toy', File),
    setup_call_cleanup(open(File, write, Stream, [encoding(Encoding), bom(Mark)]),
                       format(Stream, "% ñ~sf = S~s\twhere\tS = T~s\t        T = \"año\"~s",
                              [LineEnd, LineEnd, LineEnd, LineEnd]),
                       close(Stream)),
    trompo([File, '-g', '> f'], Run),
    get_dict(out, Run, Out).

test(mutants_give_a_program_or_a_located_error,
     forall(member(Name, ['tests/toy/programs/language.toy', 'tests/toy/programs/published.toy',
                          'examples/toy/timetable.toy']))) :-
    project_file(Name, File),
    read_file_to_string(File, Original, [encoding(utf8)]),
    split_string(Original, " ", "", Words),
    mutations(Count),
    forall(between(1, Count, Seed),
           ( set_random(seed(Seed)),
             mutant(Words, Mutant),
             atomic_list_concat(Mutant, ' ', Text),
             assertion(( Seed > 0, is_program_or_located_error(Text) ))
           )).

:- end_tests(toy_compiler).
