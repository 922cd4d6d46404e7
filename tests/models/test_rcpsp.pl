% The project model against an oracle that tries every start time, and its three file formats.
:- use_module(library(trompo/models/rcpsp)).
:- use_module(library(trompo/models/rcpsp/model)).
:- use_module(library(trompo/models/rcpsp/network)).
:- use_module(library(trompo/models/run)).
:- use_module(library(trompo/models/search)).
:- use_module(test_support(scratch)).

random_project(Seed, project{capacities: [4, 3], activities: Activities}) :-
    set_random(seed(Seed)),
    findall(activity(Duration, [First, Second], Successors),
            ( between(1, 5, Index),
              maplist(random_between(0), [3, 4, 3], [Duration, First, Second]),
              findall(Successor, ( between(1, 5, Successor), Successor < Index, maybe(0.2) ), Successors)
            ),
            Activities).

%   Successors come first in these projects, so each activity can be checked against those before it.
fits(Project, Makespan, Starts) :-
    foldl(fit_next(Project.capacities, Makespan), Project.activities, Starts, [], _).

fit_next(Capacities, Makespan, activity(Duration, Demands, Successors), Start, Placed0, Placed) :-
    Latest is Makespan - Duration,
    between(0, Latest, Start),
    End is Start + Duration,
    forall(( member(Successor, Successors), nth1(Successor, Placed0, Later-_-_) ), End =< Later),
    append(Placed0, [Start-End-Demands], Placed),
    forall(( member(Time-_-_, Placed), nth1(Resource, Capacities, Capacity) ),
           ( aggregate_all(sum(Demand),
                           ( member(From-To-Needs, Placed), From =< Time, Time < To, nth1(Resource, Needs, Demand) ),
                           Load),
             Load =< Capacity
           )).

%   The first schedule is far too long, which leaves all the work to the model.
model_alone(Project, Run) :-
    record_solution(Run, 20, starts(16, 12, 8, 4, 0)),
    project_nodes(Project.activities, Forward, Backward),
    search_model(Run, project_model(Run, Project.capacities, Forward, Backward)).

text_project(Text, Project) :-
    scratch_file('project.txt', Text, File),
    read_project(File, Project).

same_project("3 1\n2\n4 1 1 3\n2 2 0\n1 1 0\n").
same_project("% any order\nn_tasks=3; d=[4,2,1];\nsuc = [{3}, {},\n{ }]; rr=[|1,2,1|]; rc=[2]; n_res=1;\n").
same_project("*****\r\njobs (incl. supersource/sink ):  3\r\n  - renewable :  1   R\r\n  - nonrenewable : 0   N\r\n\c
              *****\r\nPRECEDENCE RELATIONS:\r\njobnr. #modes #successors\r\n1 1 1 3\r\n2 1 0\r\n3 1 0\r\n*****\r\n\c
              REQUESTS/DURATIONS:\r\njobnr. mode duration R 1\r\n-----\r\n1 1 4 1\r\n2 1 2 2\r\n3 1 1 1\r\n*****\r\n\c
              RESOURCEAVAILABILITIES:\r\n  R 1\r\n  2\r\n*****\r\n").

bad_file("2 1\n2\n1 1 1 2\n1 1 1 1\n", 3, "activity 1 is among its own successors").
bad_file("2 1\n2\n1 1 1 3\n", 3, "expected a successor").
bad_file("2 1\n2\n1 1 0\n", 3, "but the file ends").
bad_file("****\njobs : 4000000000\n", 2, "above the limit").
bad_file("****\njobs : 1\nrenewable : 1\nnonrenewable : 0\nPRECEDENCE\n1 3 0\n", 6, "expected a single mode").
bad_file("n_tasks = 2;\nn_res = 1;\nrc = [1];\nd = [1];\n", 4, "expected a duration").

:- begin_tests(rcpsp).

test(optimum, [forall(between(1, 12, Seed)), true(Found == [Expected, Expected, Expected])]) :-
    random_project(Seed, Project),
    once(( between(0, inf, Least), fits(Project, Least, _) )),
    Expected = optimal-Least,
    findall(Status-Makespan,
            ( member(Engine-Solver, [auto-model_alone, learning-model_alone, learning-solve_project]),
              run_solver(call(Solver, Project), [engine(Engine)], Result),
              _{status: Status, objective: Makespan, solution: Solution} :< Result,
              Solution =.. [_|Starts],
              fits(Project, Makespan, Starts)
            ),
            Found).

test(a_demand_above_the_capacity_is_named, Reasons == ["activity 2 needs 3 of resource 1, whose capacity is 2"]) :-
    text_project("2 1\n2\n0 9 0\n1 3 0\n", Project),
    run_solver(solve_project(Project), [], Result),
    _{status: infeasible, reasons: Reasons} :< Result.

test(formats, [forall(same_project(Text)), true(Project == Expected)]) :-
    Expected = project{capacities: [2],
                       activities: [activity(4, [1], [3]), activity(2, [2], []), activity(1, [1], [])]},
    text_project(Text, Project).

test(bad_files, [forall(bad_file(Text, Expected, Part)), true(Line == Expected)]) :-
    catch(text_project(Text, _), error(input_error(line(_, Line), Message), _), true),
    assertion(sub_string(Message, _, _, _, Part)).

:- end_tests(rcpsp).
