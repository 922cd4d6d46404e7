:- module(speed_compare, [compare_solvers/0]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(main), [argv_options/3]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(report).
:- use_module(solvers).
:- use_module(workloads).

/** <module> The same models on Trompo and on its peers; bench/speed/run starts it
*/

:- public opt_type/3, opt_help/2, opt_meta/2.

opt_type(runs, runs, natural).
opt_type(quick, quick, boolean).
opt_type(plot, plot, atom).
opt_type(solver, solver, oneof([clpfd, gnu, minizinc, gecode])).

opt_meta(plot, 'FILE').

opt_help(help(usage), " [OPTION...] [GROUP...]").
opt_help(runs, "Runs of each, of which the median counts (3)").
opt_help(quick, "Tiny sizes, to check that all solvers agree").
opt_help(plot, "Write the search group as an SVG file").
opt_help(solver, "Compare with this solver alone").

%!  compare_solvers is det.
%
%   Prints a table for each group on the command line, or for all. Raises an error if two solvers disagree.

compare_solvers :-
    current_prolog_flag(argv, Arguments),
    argv_options(speed_compare:Arguments, Groups, Options),
    forall(( group_solvers(Group, Solvers), is_chosen(Group, Groups) ), run_group(Group, Solvers, Options)),
    ( is_chosen(start, Groups) -> run_start(Options) ; true ).

is_chosen(Group, Groups) :-
    ( Groups == [] -> true ; memberchk(Group, Groups) ).

run_group(Group, All, Options) :-
    include(is_wanted(Options), All, Solvers),
    findall(Row, row(Group, Solvers, Options, Row), Rows),
    print_group(Group, Solvers, Rows),
    ( Group == search, option(plot(File), Options) -> write_plot(File, Solvers, Rows) ; true ).

is_wanted(Options, Solver) :-
    option(solver(Only), Options, Solver),
    memberchk(Solver, [trompo, Only]).

row(Group, Solvers, Options, Label-Cells) :-
    workload(Group, Name, FullSize, QuickSize, Goal),
    ( option(quick(true), Options) -> Size = QuickSize ; Size = FullSize ),
    format(atom(Label), "~w ~D", [Name, Size]),
    maplist(cell(Options, Name, Size, Goal), Solvers, Cells),
    must_agree(Label, Cells).

cell(Options, Name, Size, Goal, Solver, Solver-Run) :-
    median_run(Options, run_solver(Solver, Name, Size, Goal), Run).

run_start(Options) :-
    findall(Library-Run, ( member(Library, [trompo, clpfd]), median_run(Options, run_start_up(Library), Run) ), Cells),
    must_agree(start, Cells),
    print_group(start, [trompo, clpfd], ['to the first answer'-Cells]).

:- meta_predicate median_run(+, 1, -).

%   A run that is stopped or takes over ten seconds is not repeated.
median_run(Options, Runner, Median) :-
    once(call(Runner, First)),
    (   First = run(Result, Seconds, _),
        Seconds < 10
    ->  option(runs(Count), Options, 3),
        findall(Run, ( between(2, Count, _), once(call(Runner, Run)) ), Others),
        findall(again-Run, member(Run, [First|Others]), Cells),
        must_agree(Result, Cells),
        msort([First|Others], ByTime),
        Middle is Count // 2,
        nth0(Middle, ByTime, Median)
    ;   Median = First
    ).

must_agree(Label, Cells) :-
    (   Cells = [_-run(Result, _, _)|_],
        forall(member(_-run(Other, _, _), Cells), Other == Result)
    ->  true
    ;   throw(error(format("~w: the results differ: ~q", [Label, Cells]), _))
    ).
