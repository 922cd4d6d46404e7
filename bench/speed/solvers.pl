:- module(speed_solvers,
          [ run_solver/5,               % +Solver, +Name, +Size, +Goal, -Run
            run_start_up/2              % +Library, -Run
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(readutil), [read_file_to_string/3]).

/** <module> One run of one solver, in a process of its own

Run is run(Result, Seconds, Megabytes), or `stopped` if the solver ran out of time or memory. Seconds is the CPU time of
posting and searching. MiniZinc's is that of the whole command, since it posts by compiling. Megabytes is the peak
resident size of the process.
*/

time_limit(60).

%!  run_solver(+Solver:atom, +Name:atom, +Size:positive_integer, +Goal:atom, -Run) is det.

:- det(run_solver/5).

run_solver(Solver, Name, Size, Goal, Run) :-
    once(command(Solver, Name, Size, Goal, Command)),
    (   measure(Command, Lines, Whole, Megabytes)
    ->  reading(Solver, Goal, Lines, Whole, Result, Seconds),
        Run = run(Result, Seconds, Megabytes)
    ;   Run = stopped
    ).

%!  run_start_up(+Library:atom, -Run) is semidet.
%
%   Seconds runs from the start of swipl to its first answer with Library.

run_start_up(Library, run(Result, Seconds, Megabytes)) :-
    format(atom(Load), "use_module(library(~w))", [Library]),
    swipl(['-g', Load, '-g', 'X in 1..9, X * X #> 50, label([X]), statistics(process_cputime, T), print(X), nl, print(T)'],
          Command),
    measure(Command, Lines, _, Megabytes),
    convlist(number_in, Lines, [Result, Seconds]).

command(trompo, Name, Size, _, Command) :-
    prolog_model('use_module(library(trompo/clpfd_redirect))', Name, Size, Command).
command(clpfd, Name, Size, _, Command) :-
    prolog_model(true, Name, Size, Command).
command(gnu, Name, Size, _, [env, 'GLOBALSZ=200000', 'CSTRSZ=600000', 'TRAILSZ=200000', 'LOCALSZ=100000', Program, Name, Size]) :-
    built(gnu_models, Program).
command(gecode, Name, Size, _, [Program, Name, Size]) :-
    built(gecode_models, Program).
command(minizinc, Name, Size, Goal, [minizinc, '--solver', gecode, '-D', Data, File|Options]) :-
    ( atom_concat(first_, Model, Name) -> true ; Model = Name ),
    format(atom(Relative), "minizinc/~w.mzn", [Model]),
    beside(Relative, File),
    format(atom(Data), "n=~d", [Size]),
    ( Goal == all -> Options = ['-a', '--non-unique'] ; Options = [] ).

prolog_model(Preparation, Name, Size, Command) :-
    beside('swi.pl', File),
    format(atom(Run), "consult(~q), run(~q, ~d)", [File, Name, Size]),
    swipl(['-g', Preparation, '-g', Run], Command).

swipl(Goals, [swipl, '-O', '-f', none, '--stack-limit=4g', '-p', Search, '-t', halt|Goals]) :-
    beside('../../prolog', Library),
    atom_concat('library=', Library, Search).

beside(Relative, Path) :-
    module_property(speed_solvers, file(Here)),
    absolute_file_name(Relative, Path, [relative_to(Here)]).

built(Name, Program) :-
    ( getenv('TROMPO_BUILD', Build) -> true ; beside('../../build', Build) ),
    atomic_list_concat([Build, bench, speed, Name], /, Program).

measure(Command, Lines, Seconds, Megabytes) :-
    time_limit(Limit),
    tmp_file(usage, UsageFile),
    process_create(path(time), ['-o', UsageFile, '-f', '%U %S %M', timeout, Limit|Command],
                   [stdin(null), stdout(pipe(Out)), stderr(null), process(Process)]),
    call_cleanup(read_string(Out, _, Text), close(Out)),
    process_wait(Process, exit(0)),
    split_string(Text, "\n", "", Lines),
    read_file_to_string(UsageFile, Usage, []),
    numbers_in(Usage, [User, System, Kilobytes]),
    Seconds is User + System,
    Megabytes is Kilobytes / 1024.

reading(minizinc, Goal, Lines, Whole, Result, Seconds) =>
    Seconds = Whole,
    (   Goal == best
    ->  convlist(number_in, Lines, Costs),
        last(Costs, Result)
    ;   aggregate_all(count, member("----------", Lines), Result)
    ).
reading(_, _, Lines, _, Result, Seconds) =>
    once(append(_, [Last, ""], Lines)),
    numbers_in(Last, [Result, Seconds]).

numbers_in(Text, Numbers) :-
    split_string(Text, " ", "\n", Words),
    convlist(number_in, Words, Numbers).

number_in(Word, Number) :-
    number_string(Number, Word).
