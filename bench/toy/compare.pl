/*  TOY against the same programs in Prolog: medians of CPU time, with the results compared.

        trompo bench/toy/compare.pl -g compare
*/
:- use_module(library(trompo/toy)).
:- use_module(library(process)).

:- dynamic folder/1.
:- prolog_load_context(directory, Folder), assertz(folder(Folder)).

rounds(5).

work(fib(28)).
work(tak(26, 18, 9)).
work(nrev(List)) :-
    numlist(1, 3000, List).
work(Sort) :-
    set_random(seed(1)),
    length(List, 50_000),
    maplist(random_between(1, 1_000_000), List),
    member(Sort, [qsort(List), filter_sort(List)]).
work(golomb(10)).
work(count_queens(12)).
work(post_queens(200)).

compare :-
    load_programs,
    format("| Program | TOY (s) | Prolog (s) | Ratio | Prolog -O (s) | Ratio |~n|---|---|---|---|---|---|~n"),
    forall(work(Call), compare_on(Call)),
    compare_starts.

load_programs :-
    folder(Folder),
    directory_file_path(Folder, programs, Base),
    toy_load(in_toy:Base),
    file_name_extension(Base, pl, File),
    forall(member(Module-Optimise, [in_prolog-false, in_optimised-true]),
           ( atom_concat(File, Module, Source),
             setup_call_cleanup(open(File, read, In),
                                load_files(Module:Source, [stream(In), optimise(Optimise)]),
                                close(In))
           )).

compare_on(Call) :-
    medians(call_seconds(Call, _Result), [in_toy, in_prolog, in_optimised], [Toy, Plain, Optimised]),
    Call =.. [Name|Arguments],
    maplist(size, Arguments, Sizes),
    atomic_list_concat([Name|Sizes], ' ', Title),
    format("| `~w` | ~3f | ~3f | ~2f | ~3f | ~2f |~n", [Title, Toy, Plain, Toy / Plain, Optimised, Toy / Optimised]).

size(Argument, Size) :-
    (   is_list(Argument)
    ->  length(Argument, Size)
    ;   Size = Argument
    ).

%   The contestants take turns, so that a change in the machine's load falls on them all.
medians(Measure, Contestants, Medians) :-
    rounds(Count),
    length(Rounds, Count),
    maplist(round(Measure, Contestants), Rounds),
    findall(Median,
            ( nth1(Index, Contestants, _), maplist(nth1(Index), Rounds, Times), median(Times, Median) ),
            Medians).

round(Measure, Contestants, Times) :-
    maplist(Measure, Contestants, Times).

median(Times, Median) :-
    msort(Times, Sorted),
    length(Sorted, Count),
    Middle is Count // 2,
    nth0(Middle, Sorted, Median).

call_seconds(Call, Expected, Module, Seconds) :-
    garbage_collect,
    statistics(process_cputime, Before),
    findall(Result-After, ( once(call(Module:Call, Result)), statistics(process_cputime, After) ), [Found-End]),
    (   Found = Expected
    ->  true
    ;   domain_error(same_result_in_each_language, Call)
    ),
    Seconds is End - Before.

compare_starts :-
    folder(Folder),
    directory_file_path(Folder, '../../build/trompo', Trompo),
    directory_file_path(Folder, '../../examples/toy/queens.toy', Queens),
    medians(run_seconds,
            [Trompo-[Queens, '-g', 'queens 8 == Rows'], path(swipl)-['-g', 'use_module(library(clpfd))', '-t', halt]],
            [Toy, Clpfd]),
    format("~nFrom the start to the first answer of queens.toy: ~3f s. To load clpfd: ~3f s.~n", [Toy, Clpfd]).

run_seconds(Program-Arguments, Seconds) :-
    get_time(Before),
    process_create(Program, Arguments, [stdout(null)]),
    get_time(After),
    Seconds is After - Before.
