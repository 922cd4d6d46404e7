:- use_module(library(trompo/models/carseq/heuristics)).
:- use_module(library(trompo/models/carseq/read)).
:- use_module(library(trompo/models/carseq/solve)).
:- use_module(library(trompo/models/run)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).

%   Some classes have no cars, and some the same options as another.
random_cars(Seed, cars(Count, Stations, Classes)) :-
    set_random(seed(Seed)),
    findall(station(Capacity, Window),
            ( between(1, 3, _), random_member(Capacity/Window, [1/2, 1/2, 2/3, 2/3, 1/3, 2/4, 3/5, 3/20]) ),
            Stations),
    findall(class(Index, Demand, Options),
            ( between(0, 4, Index),
              Demand is max(1 - Index, random(3)),
              findall(Has, ( between(1, 3, _), random_member(Has, [0, 0, 0, 1, 1]) ), Options)
            ),
            Classes),
    aggregate_all(sum(Demand), member(class(_, Demand, _), Classes), Count).

all_cars(Classes, Cars) :-
    findall(Class, ( member(Class, Classes), arg(2, Class, Demand), between(1, Demand, _) ), Cars).

%   Line is an order of Cars that may follow the cars in Before, which has the latest first.
line([], _, _, []).
line(Cars, Stations, Before, [Car|Line]) :-
    sort(Cars, Distinct),
    member(Car, Distinct),
    forall(nth1(Option, Stations, station(Capacity, Window)),
           ( aggregate_all(count, ( nth1(Back, [Car|Before], class(_, _, Options)),
                                    Back =< Window,
                                    nth1(Option, Options, 1)
                                  ),
                           Fitted),
             Fitted =< Capacity
           )),
    selectchk(Car, Cars, Others),
    line(Others, Stations, [Car|Before], Line).

solved_rightly(Problem, Options) :-
    Problem = cars(_, Stations, Classes),
    all_cars(Classes, Cars),
    run_solver(solve_cars(Problem), Options, Result),
    (   _{status: feasible, solution: Sequence} :< Result
    ->  once(line(Cars, Stations, [], Sequence))
    ;   get_dict(status, Result, infeasible),
        \+ line(Cars, Stations, [], _)
    ).

heuristic(Options) :-
    findall(Criterion-Choices, heuristic_choices(Criterion, Choices), Criteria),
    maplist(chosen_option, Criteria, Options).

chosen_option(Criterion-Choices, Option) :-
    member(Choice, Choices),
    Option =.. [Criterion, Choice].

%   Nothing constrains this line, so its order is the heuristic's own. The options weigh 1, 2, 2 by demand; 3, 2, 2 by
%   capacity; and 3, 4, 4 by load.
first_class(Options, Index) :-
    Problem = cars(40, [station(1, 3), station(1, 2), station(1, 2)],
                   [class(0, 37, [0, 0, 0]), class(1, 1, [1, 0, 0]), class(2, 2, [0, 1, 1])]),
    run_solver(solve_cars(Problem), Options, Result),
    get_dict(solution, Result, Sequence),
    (   memberchk(exploration(middle), Options)
    ->  nth1(20, Sequence, class(Index, _, _))
    ;   Sequence = [class(Index, _, _)|_]
    ).

:- begin_tests(carseq).

test(each_engine_agrees_with_brute_force,
     [forall(( between(1, 60, Seed), member(Options, [[], [engine(kernel)], [engine(learning)], [engine(sat)]]) ))]) :-
    random_cars(Seed, Problem),
    solved_rightly(Problem, Options).

test(each_heuristic_agrees_with_brute_force, [forall(call_nth(heuristic(Options), Nth))]) :-
    forall(( between(1, 4, Case), Seed is 4 * Nth + Case, random_cars(Seed, Problem) ),
           solved_rightly(Problem, Options)).

test(heuristics_place_their_heaviest_class_first, [forall(favourite(Options, Expected)), true(Index == Expected)]) :-
    first_class(Options, Index).

favourite([], 2).
favourite([selection(one)], 2).
favourite([selection(demand), aggregation(lex)], 2).
favourite([selection(load), aggregation(lex)], 2).
favourite([selection(capacity), aggregation(sum)], 2).
favourite([selection(capacity), aggregation(euclidean)], 1).
favourite([selection(capacity), aggregation(lex)], 1).
favourite([selection(capacity), aggregation(lex), exploration(middle)], 1).
favourite([selection(capacity), branching(option)], 1).
favourite([selection(usage), branching(option), exploration(middle)], 2).
favourite([selection(slack), branching(option)], 2).

test(an_overloaded_station_is_named) :-
    scratch_file('full.txt', "4 1 2\n1\n2\n0 3 1\n1 1 0\n", File),
    trompo([solve, carseq, File], Run),
    _{status: 1, out: Out} :< Run,
    contains(Out, "3 cars need option 1, but at 1 in 2 a line of 4 cars holds only 2").

%   Each car has one of the first two options, at 1 in 2 each, so they alternate; then the cars with the third, which
%   all have the first, are too many for 1 in 3. No single station shows it, and the other options widen the search.
test(a_proof_that_needs_several_stations, Status == infeasible) :-
    findall(class(Index, Demand, Options),
            call_nth(( member(Demand-Start, [3-[1, 0, 1], 2-[1, 0, 0], 5-[0, 1, 0]]),
                       length(Others, 2),
                       maplist(between(0, 1), Others),
                       append(Start, Others, Options)
                     ),
                     Index),
            Classes),
    Stations = [station(1, 2), station(1, 2), station(1, 3), station(4, 5), station(4, 5)],
    run_solver(solve_cars(cars(40, Stations, Classes)), [], Result),
    get_dict(status, Result, Status).

test(heuristics_are_not_for_other_engines) :-
    trompo([solve, carseq, 'examples/instances/carseq.txt', '--engine', sat, '--selection', one], Run),
    _{status: 2, err: Err} :< Run,
    contains(Err, "--selection does not apply to --engine sat").

test(json_uses_the_indices_of_the_file, Sequence == [7, 3, 7]) :-
    scratch_file('indices.txt', "3 1 2\n1\n2\n7 2 1\n3 1 0\n", File),
    trompo_json([solve, carseq, File], 0, Json),
    Sequence = Json.solution.sequence.

test(the_page_marks_each_option, Marks == 16) :-
    scratch_path('line.html', Page),
    trompo([solve, carseq, 'examples/instances/carseq.txt', '--html', Page], _),
    read_file_to_string(Page, Text, []),
    aggregate_all(count, sub_string(Text, _, _, _, "class=\"fitted\""), Marks).

test(bad_files, [forall(bad_file(Text, Line, Part))]) :-
    scratch_file('bad.txt', Text, File),
    catch(( read_cars(File, _), fail ), error(input_error(line(_, Line), Message), _), true),
    contains(Message, Part).

bad_file("2 1 2\n1\n2\n0 1 1\n", 4, "the file ends").
bad_file("2 2 1\n1\n2 2\n0 2 0 0\n", 2, "the line ends").
bad_file("2 1 1\n1\n0\n0 2 0\n", 3, "window").
bad_file("2 1 1\n1\n2\n0 2 2\n", 4, "whether class 0 has an option").
bad_file("2 1 2\n1\n2\n0 1 0\n0 1 1\n", 5, "class 0 is described twice").
bad_file("3 1 1\n1\n2\n0 2 0\n", 1, "announces 3 cars, but the classes have 2").
bad_file("2000000000 5 5\n", 1, "above the limit").

:- end_tests(carseq).
