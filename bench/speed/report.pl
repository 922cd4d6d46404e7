:- module(speed_report,
          [ print_group/3,              % +Group, +Solvers, +Rows
            write_plot/3                % +File, +Solvers, +Rows
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../../prolog/trompo/chart/svg', [chart_svg/2, write_svg/2]).

/** <module> The speed benchmark's tables and plot

A row is Label-Cells, with a Solver-Run pair for each solver.
*/

solver(trompo,   'Trompo',      '#d1495b').
solver(clpfd,    'clpfd',       '#6c757d').
solver(gnu,      'GNU Prolog',  '#00798c').
solver(minizinc, 'MiniZinc',    '#edae49').
solver(gecode,   'Gecode, C++', '#30338e').

%!  print_group(+Group:atom, +Solvers:list(atom), +Rows:list(pair)) is det.
%
%   A Markdown table of milliseconds and megabytes. Its last line compares each solver's time with Trompo's.

print_group(Group, Solvers, Rows) :-
    format("| ~w |", [Group]),
    forall(( member(Solver, Solvers), solver(Solver, Title, _) ), format(" ~w |", [Title])),
    format("~n|---|"),
    forall(member(_, Solvers), format("--:|")),
    forall(member(Label-Cells, Rows),
           ( format("~n| ~w |", [Label]),
             forall(member(_-Run, Cells), print_cell(Run))
           )),
    (   Solvers = [_, _|_], Rows = [_, _|_]
    ->  format("~n| times Trompo's, geometric mean |"),
        forall(member(Solver, Solvers), print_mean(Solver, Rows))
    ;   true
    ),
    format("~n~n").

print_cell(stopped) :-
    format(" stopped |").
print_cell(run(_, Seconds, Megabytes)) :-
    Milliseconds is Seconds * 1000,
    ( Milliseconds < 10 -> Digits = 1 ; Digits = 0 ),
    format(" ~*f ms, ~0f MB |", [Digits, Milliseconds, Megabytes]).

print_mean(Solver, Rows) :-
    (   aggregate_all(sum(Logarithm)-count, log_ratio(Solver, Rows, Logarithm), Sum-Count),
        Count > 0
    ->  format(" ~2f |", [exp(Sum / Count)])
    ;   format(" |")
    ).

log_ratio(Solver, Rows, Logarithm) :-
    member(_-Cells, Rows),
    memberchk(trompo-run(_, Ours, _), Cells),
    memberchk(Solver-run(_, Theirs, _), Cells),
    Ours * Theirs > 0,
    Logarithm is log(Theirs / Ours).

%!  write_plot(+File:atom, +Solvers:list(atom), +Rows:list(pair)) is det.
%
%   An SVG picture with a line for each row and a dot for each solver, on a logarithmic axis of time.

write_plot(File, Solvers, Rows) :-
    time_range(Shortest, Longest),
    Times = axis([part(log, Shortest, Longest, 0, 1)],
                 [0.001-"1 ms", 0.01-"10 ms", 0.1-"100 ms", 1-"1 s", 10-"10 s"], "CPU time"),
    length(Rows, Count),
    End is Count + 0.5,
    findall(Place-Label, nth1(Place, Rows, Label-_), Labels),
    Models = axis([part(linear, 0.5, End, 1, 0)], Labels, ""),
    findall(Series, ( member(Solver, Solvers), solver_series(Solver, Rows, Series) ), AllSeries),
    findall(Colour, ( member(Solver, Solvers), solver(Solver, _, Colour) ), Colours),
    Bottom is 10 + 24 * Count,
    Legend is Bottom + 62,
    Style = _{left: 170, top: 10, bottom: Bottom, legend: Legend, columns: 5, colours: Colours},
    chart_svg(_{title: "CPU time of each model", x: Times, y: Models, series: AllSeries, style: Style}, Svg),
    write_svg(File, Svg).

%   In seconds. A time outside it is drawn at the nearer end.
time_range(0.001, 25).

solver_series(Solver, Rows, series(dots(Radius), Title, Points)) :-
    solver(Solver, Title, _),
    ( Solver == trompo -> Radius = 7 ; Radius = 4.5 ),
    time_range(_, Longest),
    findall(Shown-Place,
            ( nth1(Place, Rows, _-Cells), memberchk(Solver-run(_, Seconds, _), Cells), Shown is min(Seconds, Longest) ),
            Points).
