:- use_module(library(trompo)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- load_files(tsp:'../../examples/product_matrix_tsp', []).
:- load_files(steel:'../../examples/steel_casting', []).
:- load_files(crew:'../../examples/crew_rostering', []).

tour_length(cities(Leave, Enter), Length) :-
    length(Leave, Count),
    numlist(2, Count, Others),
    permutation(Others, Order),
    append([1|Order], [1], Route),
    aggregate_all(sum(Out * In), ( nextto(From, To, Route), nth1(From, Leave, Out), nth1(To, Enter, In) ), Length).

%   The bill of a schedule, if no machine has two batches in one slot.
checked_bill(plant(Prices, LadleProfile, Programmes), Batches, Bill) :-
    findall(Machine-Slot,
            ( member(Batch, Batches),
              Batch =.. [batch|Times],
              append(Before, [From, To|_], Times),
              length(Before, Machine),
              Last is To - 1,
              between(From, Last, Slot)
            ),
            Uses),
    is_set(Uses),
    findall(Profile, ( member(programme(_, Orders), Programmes), member(order(Profile, _), Orders) ), Profiles),
    aggregate_all(sum(Power * Price),
                  ( nth1(Number, Batches, batch(Arc, Ladle, _, _, _)),
                    nth1(Number, Profiles, ArcProfile),
                    member(Start-Profile, [Arc-ArcProfile, Ladle-LadleProfile]),
                    nth0(Offset, Profile, Power),
                    Slot is Start + Offset,
                    nth0(Slot, Prices, Price)
                  ),
                  Bill).

cheapest(Batches, Bill) :-
    term_variables(Batches, Times),
    once(labeling([minimize(Bill)], Times)).

obeys_rules(member(Load, Away), Row) :-
    findall(Shift, nth1(Shift, Row, 1), Worked),
    length(Worked, Load),
    intersection(Worked, Away, []),
    forall(nextto(Shift, Next, Worked), Next - Shift >= 3),
    forall(append(_, [First, _, _, _, _, Sixth|_], Worked), Sixth - First >= 21).

:- begin_tests(examples).

test(the_shortest_tour, [forall(between(1, 10, Seed)), true(Length == Shortest)]) :-
    tsp:random_cities(6, Seed, Cities),
    aggregate_all(min(Any), tour_length(Cities, Any), Shortest),
    tsp:shortest_tour(Cities, _, Length).

test(resource_costs_keep_the_cheapest_casting, [forall(between(1, 8, Seed)), true(Bill-Checked == Plain-Plain)]) :-
    steel:random_plant(44, Seed, Plant),
    steel:casting(Plant, Batches, Bill),
    cheapest(Batches, Bill),
    checked_bill(Plant, Batches, Checked),
    steel:casting_by_starts(Plant, Others, [furnace(_, Arc), furnace(_, Ladle)]),
    Plain #= Arc + Ladle,
    cheapest(Others, Plain).

test(the_roster_obeys_the_rules, [forall(between(1, 5, Seed))]) :-
    crew:random_crew(5, 2, Seed, Crew),
    crew:solved_roster(Crew, Rows),
    Crew = crew(Members, Needs),
    maplist(obeys_rules, Members, Rows),
    transpose(Rows, Shifts),
    maplist([Shift, Need]>>( sum_list(Shift, Working), Working >= Need ), Shifts, Needs).

test(each_example_runs, [forall(member(Name-Start, [product_matrix_tsp-"length", steel_casting-"(optimal)",
                                                    crew_rostering-"E"]))]) :-
    format(atom(File), "examples/~w.pl", [Name]),
    trompo([File, '-g', main], Run),
    _{status: 0, out: Out, err: ""} :< Run,
    contains(Out, Start).

test(the_growth_benchmark_has_a_row_for_each_case, Rows == 8) :-
    built_file(bench_growth, Program),
    run_program(Program, [50, 203], [], Run),
    _{status: 0, out: Out} :< Run,
    string_lines(Out, [_, _|Lines]),
    length(Lines, Rows).

:- end_tests(examples).
