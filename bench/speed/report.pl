:- module(speed_report,
          [ print_group/3,              % +Group, +Solvers, +Rows
            write_plot/3                % +File, +Solvers, +Rows
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(sgml_write), [xml_write/3]).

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
    length(Rows, Count),
    Bottom is 40 + 24 * Count,
    Height is Bottom + 30,
    findall(Element, plot_element(Solvers, Rows, Bottom, Element), Elements),
    Picture = element(svg, [ xmlns='http://www.w3.org/2000/svg', width=760, height=Height,
                             'font-family'='sans-serif', 'font-size'=13
                           ],
                      [element(rect, [width='100%', height='100%', fill=white], [])|Elements]),
    setup_call_cleanup(open(File, write, Out), xml_write(Out, Picture, [header(false)]), close(Out)).

plot_element(_, _, Bottom, Element) :-
    member(Seconds-Text, [0.001-'1 ms', 0.01-'10 ms', 0.1-'100 ms', 1-'1 s', 10-'10 s']),
    across(Seconds, X),
    Below is Bottom + 16,
    (   Element = element(line, [x1=X, x2=X, y1=36, y2=Bottom, stroke='#dddddd'], [])
    ;   Element = element(text, [x=X, y=Below, 'text-anchor'=middle], [Text])
    ).
plot_element(Solvers, _, _, Element) :-
    nth0(Place, Solvers, Solver),
    solver(Solver, Title, _),
    X is 170 + 115 * Place,
    After is X + 10,
    ( dot(Solver, X, 18, Element) ; Element = element(text, [x=After, y=22], [Title]) ).
plot_element(_, Rows, _, Element) :-
    nth0(Place, Rows, Label-Cells),
    Y is 50 + 24 * Place,
    Baseline is Y + 4,
    (   Element = element(text, [x=10, y=Baseline], [Label])
    ;   member(Solver-run(_, Seconds, _), Cells),
        across(Seconds, X),
        dot(Solver, X, Y, Element)
    ).

across(Seconds, X) :-
    X is round(170 + 130 * (3 + log10(max(0.001, min(Seconds, 25))))).

dot(Solver, X, Y, element(circle, [cx=X, cy=Y, r=Radius, fill=Colour], [])) :-
    solver(Solver, _, Colour),
    ( Solver == trompo -> Radius = 7 ; Radius = 4.5 ).
