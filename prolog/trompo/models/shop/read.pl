:- module(trompo_shop_read,
          [ read_jobshop/2,             % +File, -Shop
            read_jobshop_setup/2,       % +File, -Shop
            read_flexible_jobshop/2,    % +File, -Shop
            read_openshop/2             % +File, -Shop
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module('../numbers').
:- use_module(setups, [setup_table/3]).

/** <module> The files of the four shop problems

All give a dict shop{jobs, routing, setups}:

  - jobs: for each job, a list of operation(Choices, Type). Choices are pairs Machine-Duration, with machines
    numbered as in the file. Type is the setup type, from 1.
  - routing: `open` if a job's operations run in any order; otherwise `fixed`, or `flexible` if machines are chosen.
  - setups: `none`, or a table for setup_time/4.

Each reader raises input_error(Place, Message) for a file that is cut short, malformed or too large.
*/

%!  read_jobshop(+File, -Shop:dict) is det.

read_jobshop(File, shop{jobs: Jobs, routing: fixed, setups: none}) :-
    read_numbers(File, jobshop(Jobs)).

jobshop(Jobs) -->
    line(dimensions(JobCount, MachineCount)),
    { Last is MachineCount - 1 },
    times(JobCount, on_one_line(times(MachineCount, visit(Last))), Jobs).

visit(Last, operation([Machine-Duration], 1)) -->
    number_in("a machine", 0, Last, Machine),
    duration(Duration).

%!  read_jobshop_setup(+File, -Shop:dict) is det.

read_jobshop_setup(File, shop{jobs: Jobs, routing: fixed, setups: Setups}) :-
    read_numbers(File, jobshop_setup(Jobs, Initial, Matrix)),
    setup_table(Initial, Matrix, Setups).

jobshop_setup(Jobs, Initial, Matrix) -->
    line(( machine_count(MachineCount),
           job_count(JobCount),
           size("the number of setup types", 2_000, TypeCount)
         )),
    times(JobCount, on_one_line(counted_job(typed_visit(MachineCount, TypeCount))), Jobs),
    setup_times(TypeCount, Initial),
    times(TypeCount, setup_times(TypeCount), Matrix),
    (   at_end
    ->  []
    ;   restated_orders(Jobs, 1)
    ).

typed_visit(MachineCount, TypeCount, operation([Machine-Duration], Type)) -->
    duration(Duration),
    number_in("a machine", 1, MachineCount, Machine),
    number_in("a setup type", 1, TypeCount, Type).

setup_times(TypeCount, Times) -->
    line(numbers_in("a setup time", 0, 1_000_000_000, TypeCount, Times)).

%   The format could give any successors here. Others than the job's own order would be a different problem.
restated_orders([], _) -->
    [].
restated_orders([Job|Jobs], First) -->
    { length(Job, Count),
      Last is First + Count - 1,
      Next is Last + 1
    },
    restated_chain(First, Last),
    restated_orders(Jobs, Next).

restated_chain(Operation, Last) -->
    (   { Operation =:= Last }
    ->  number_in("the number of successors of operation ~d"-[Operation], 0, 0, _)
    ;   { Next is Operation + 1 },
        number_in("the number of successors of operation ~d"-[Operation], 1, 1, _),
        number_in("the successor of operation ~d"-[Operation], Next, Next, _),
        restated_chain(Next, Last)
    ).

%!  read_flexible_jobshop(+File, -Shop:dict) is det.

read_flexible_jobshop(File, shop{jobs: Jobs, routing: flexible, setups: none}) :-
    read_numbers(File, flexible_jobshop(Jobs)).

flexible_jobshop(Jobs) -->
    line(( dimensions(JobCount, MachineCount), rest(_AverageChoices) )),
    times(JobCount, on_one_line(counted_job(flexible_visit(MachineCount))), Jobs).

flexible_visit(MachineCount, operation(Choices, 1)) -->
    here(Place),
    number_in("an operation's number of machines", 1, MachineCount, Count),
    times(Count, choice(MachineCount), Choices),
    (   { keysort(Choices, Sorted),
          append(_, [Machine-_, Machine-_|_], Sorted)
        }
    ->  { input_error(Place, "an operation lists machine ~d twice", [Machine]) }
    ;   []
    ).

choice(MachineCount, Machine-Duration) -->
    number_in("a machine", 1, MachineCount, Machine),
    duration(Duration).

%!  read_openshop(+File, -Shop:dict) is det.
%
%   Machines are the columns of the file's matrix, counted from 1.

read_openshop(File, shop{jobs: Jobs, routing: open, setups: none}) :-
    read_numbers(File, openshop(Rows)),
    maplist(open_job, Rows, Jobs).

openshop(Rows) -->
    (   \+ \+ known_bounds
    ->  line(rest(_))
    ;   []
    ),
    line(dimensions(JobCount, MachineCount)),
    times(JobCount, on_one_line(times(MachineCount, duration)), Rows).

%   The first line may hold a lower and an upper bound, the latter starred if it is the optimum. They are not used.
%   With no star, it is told from the dimensions by the next line, which as a row of the matrix would be too short.
known_bounds -->
    line(rest(First)),
    { First = [_, Upper] },
    (   { string_concat("*", _, Upper) }
    ->  []
    ;   { word_integer(Upper, Columns), Columns > 2 },
        line(rest(Second)),
        { Second = [_, _] }
    ).

open_job(Durations, Job) :-
    foldl(open_operation, Durations, Job, 1, _).

open_operation(Duration, operation([Machine-Duration], 1), Machine, Next) :-
    Next is Machine + 1.

dimensions(JobCount, MachineCount) -->
    job_count(JobCount),
    machine_count(MachineCount).

job_count(Count) -->
    size("the number of jobs", 100_000, Count).

machine_count(Count) -->
    size("the number of machines", 10_000, Count).

duration(Duration) -->
    number_in("a duration", 0, 1_000_000_000, Duration).

:- meta_predicate
    on_one_line(3, -, ?, ?),
    counted_job(3, -, ?, ?).

on_one_line(Item, Value) -->
    line(call(Item, Value)).

counted_job(Operation, Job) -->
    size("a job's number of operations", 10_000, Count),
    times(Count, Operation, Job).
