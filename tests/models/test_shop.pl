% The shop models against an oracle that tries every order of the operations.
:- use_module(library(trompo/models/run)).
:- use_module(library(trompo/models/search)).
:- use_module(library(trompo/models/shop)).
:- use_module(library(trompo/models/shop/dispatch)).
:- use_module(library(trompo/models/shop/model)).
:- use_module(library(trompo/models/shop/setups)).
:- use_module(test_support(scratch)).

random_shop(Kind, Seed, JobCount, shop{jobs: Jobs, routing: Routing, setups: Setups}) :-
    set_random(seed(Seed)),
    memberchk(Kind-Routing, [plain-fixed, setup-fixed, flexible-flexible, open-open]),
    (   Kind == setup
    ->  random_rows(4, 3, 12, [Initial|Matrix]),
        setup_table(Initial, Matrix, Setups)
    ;   Setups = none
    ),
    findall(Job, ( between(1, JobCount, _), random_job(Kind, Job) ), Jobs).

random_rows(Height, Width, Most, Rows) :-
    findall(Row, ( between(1, Height, _), length(Row, Width), maplist(random_between(0, Most), Row) ), Rows).

random_job(Kind, Job) :-
    random_permutation([1, 2], Machines),
    maplist(random_operation(Kind), Machines, Job).

random_operation(Kind, Machine, operation(Choices, Type)) :-
    random_between(1, 3, Type),
    random_rows(1, 2, 6, [[Duration, Other]]),
    (   Kind == flexible,
        maybe
    ->  Choices = [Machine-Duration, 3-Other]
    ;   Kind == setup
    ->  random_between(1, 2, Any),
        Positive is Duration + 1,
        Choices = [Any-Positive]
    ;   Choices = [Machine-Duration]
    ).

least_makespan(Shop, Least) :-
    findall(0-Job, member(Job, Shop.jobs), Jobs),
    aggregate_all(min(Makespan), any_sequence(Shop, Jobs, [], 0, Makespan), Least).

any_sequence(_, Jobs, _, Makespan, Makespan) :-
    forall(member(_-Left, Jobs), Left == []).
any_sequence(Shop, Jobs, Machines, SoFar, Makespan) :-
    select(Ready-Left, Jobs, End-Rest, NextJobs),
    (   Shop.routing == open
    ->  select(operation(Choices, Type), Left, Rest)
    ;   Left = [operation(Choices, Type)|Rest]
    ),
    member(Machine-Duration, Choices),
    once(( member(Machine-Free-Last, Machines) ; Free-Last = 0-0 )),
    (   Duration =:= 0
    ->  End = Ready,
        NextMachines = Machines
    ;   setup_time(Shop.setups, Last, Type, Setup),
        End is max(Ready, Free + Setup) + Duration,
        NextMachines = [Machine-End-Type|Machines]
    ),
    Later is max(SoFar, End),
    any_sequence(Shop, NextJobs, NextMachines, Later, Makespan).

valid(Shop, Schedule, Makespan) :-
    maplist(maplist(timed), Shop.jobs, Schedule, Jobs),
    append(Jobs, All),
    aggregate_all(max(End), member(_-End-_-_, All), Makespan),
    forall(member(Job, Jobs), one_at_a_time(Shop.routing, none, Job)),
    forall(member(_-_-Machine-_, All),
           ( findall(S-E-Machine-T, member(S-E-Machine-T, All), Timed), one_at_a_time(open, Shop.setups, Timed) )).

timed(operation(Choices, Type), slot(Start, Duration, Machine), Start-End-Machine-Type) :-
    memberchk(Machine-Duration, Choices),
    End is Start + Duration.

one_at_a_time(Routing, Setups, Timed) :-
    (   Routing == open
    ->  exclude(takes_no_time, Timed, Lasting),
        msort(Lasting, Ordered)
    ;   Ordered = Timed
    ),
    forall(nextto(_-End-_-From, Start-_-_-To, [0-0-_-0|Ordered]),
           ( setup_time(Setups, From, To, Setup), End + Setup =< Start )).

takes_no_time(Time-Time-_-_).

%   A poor first schedule leaves all the work to the model.
from_poor_start(Shop, Search, Run) :-
    dispatch(by_start(-5), Shop, Makespan, Schedule),
    record_solution(Run, Makespan, Schedule),
    call(Search, Shop, Run).

whole(Shop, Run) :-
    search_model(Run, shop_model(Run, Shop, whole)).

windows(Shop, Run) :-
    forall(member(Window, [0-9, 6-15, 12-99]), search_part(Run, shop_model(Run, Shop, Window))).

kind(Kind) :-
    member(Kind, [plain, setup, flexible, open]).

read_error(Reader, Text, Line, Message) :-
    scratch_file('shop.txt', Text, File),
    catch(call(Reader, File, _), error(input_error(line(File, Line), Message), _), true),
    nonvar(Line).

bad_file(read_jobshop, "", 1, "expected the number of jobs").
bad_file(read_jobshop, "2 2\n0 1 1 2\n", 2, "but the file ends").
bad_file(read_jobshop, "2 2\n0 1 1\n0 1 1 2\n", 2, "expected a duration").
bad_file(read_jobshop, "# c\n1 2\n0 1 2 2\n", 3, "expected a machine").
bad_file(read_jobshop, "1 1\n0 -4\n", 2, "found `-4`").
bad_file(read_jobshop, "1 1\n0 4\n0 4\n", 3, "expected the end of the file").
bad_file(read_jobshop, "99999999999 5\n", 1, "above the limit").
bad_file(read_jobshop_setup, "1 1 1\n1 3 1 2\n0\n0\n", 2, "expected a setup type").
bad_file(read_jobshop_setup, "1 1 1\n2 3 1 1 3 1 1\n0\n0\n0 1 1\n", 5, "successors of operation 1").
bad_file(read_flexible_jobshop, "1 2 1.5\n1 2 1 3 1 4\n", 2, "lists machine 1 twice").
bad_file(read_openshop, "5 *7\n2 2\n1 2\n3 x\n", 4, "found `x`").

:- begin_tests(shop).

test(optimum,
     [forall(( kind(Kind), between(1, 8, Seed) )), true(Found == [Expected, Expected, Expected, Expected])]) :-
    random_shop(Kind, Seed, 3, Shop),
    least_makespan(Shop, Least),
    Expected = optimal-Least,
    findall(Status-Makespan,
            ( member(Engine-Solver, [ auto-from_poor_start(Shop, whole),
                                      gecode-from_poor_start(Shop, whole),
                                      learning-from_poor_start(Shop, whole),
                                      learning-solve_shop(Shop)
                                    ]),
              run_solver(Solver, [engine(Engine)], Result),
              _{status: Status, objective: Makespan, solution: Schedule} :< Result,
              valid(Shop, Schedule, Makespan)
            ),
            Found).

test(windows_give_valid_and_shorter_schedules, [forall(kind(Kind)), true(Gain > 0)]) :-
    findall(Before - After,
            ( between(1, 4, Seed),
              random_shop(Kind, Seed, 7, Shop),
              dispatch(by_start(-5), Shop, Before, _),
              run_solver(from_poor_start(Shop, windows), [], Result),
              _{status: Status, objective: After, solution: Schedule} :< Result,
              assertion(Status == feasible),
              assertion(valid(Shop, Schedule, After))
            ),
            Gains),
    sum_list(Gains, Gain).

test(a_setup_is_due_only_between_neighbours, Objective == 3) :-
    setup_table([0, 9, 9], [[0, 0, 50], [9, 0, 0], [9, 9, 0]], Setups),
    findall([operation([1-1], Type)], member(Type, [3, 2, 1]), Jobs),
    run_solver(from_poor_start(shop{jobs: Jobs, routing: fixed, setups: Setups}, whole), [], Result),
    get_dict(objective, Result, Objective).

test(times_beyond_32_bits, Status-Objective == optimal-14_000_000_000) :-
    findall([operation([0-A], 1), operation([1-B], 1)],
            ( member(X-Y, [3-2, 1-4, 5-4, 2-3]), A is X * 10 ** 9, B is Y * 10 ** 9 ),
            Jobs),
    run_solver(from_poor_start(shop{jobs: Jobs, routing: fixed, setups: none}, whole), [], Result),
    _{status: Status, objective: Objective} :< Result.

test(bad_files, [forall(bad_file(Reader, Text, Expected, Part)), true(Line == Expected)]) :-
    read_error(Reader, Text, Line, Message),
    assertion(sub_string(Message, _, _, _, Part)).

test(open_shop_bounds_are_optional,
     [forall(member(Bounds, ["", "3 *4\n", "3 4\n"])), true(Jobs == [[operation([1-1], 1), operation([2-2], 1)]])]) :-
    string_concat(Bounds, "1 2\n1 2\n", Text),
    scratch_file('open.txt', Text, File),
    read_openshop(File, Shop),
    get_dict(jobs, Shop, Jobs).

:- end_tests(shop).
