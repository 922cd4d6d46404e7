:- module(trompo_cli_gantt,
          [ print_gantt/2,              % +Rows, +Makespan
            gantt_chart/3,              % +Rows, +Makespan, -Svg
            gantt_style/1               % -Style
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- autoload('../text/page', [series_colour/2]).

/** <module> Gantt charts, as text and as SVG

A chart is a list of row(Name, Bars). A bar is a dict with `start` and `duration`, and:

  - mark: its character in a terminal;
  - series: an index that picks its colour, or `setup` for a grey one;
  - title: what the pointer shows, and optionally label: its text where that fits;
  - share: optionally, the fraction of the row's height that it fills.
*/

%!  print_gantt(+Rows:list, +Makespan:nonneg) is det.
%
%   Each column shows the bar at its middle, so one that is shorter than a column may not show.

print_gantt(Rows, Makespan) :-
    name_width(Rows, Width),
    Span is max(1, Makespan),
    (   Span =< 66
    ->  Columns is Span * min(6, 66 // Span)
    ;   Columns = 66
    ),
    forall(member(row(Name, Bars), Rows),
           ( findall(Mark, ( between(1, Columns, Column), mark_at(Bars, Column / Columns, Span, Mark) ), Marks),
             format("~w~t~*| |~s|~n", [Name, Width, Marks])
           )),
    Edge is Width + Columns + 3,
    format("~t~*| 0 ~t~d~*|~n", [Width, Makespan, Edge]).

name_width(Rows, Width) :-
    aggregate_all(max(Length), ( member(row(Name, _), Rows), atom_length(Name, Length) ), Width).

mark_at(Bars, Column / Columns, Span, Mark) :-
    Time is (2 * Column - 1) * Span // (2 * Columns),
    (   member(Bar, Bars),
        _{start: Start, duration: Duration, mark: Mark} :< Bar,
        Start =< Time,
        Time < Start + Duration
    ->  true
    ;   Mark = 0'\s
    ).

%!  gantt_chart(+Rows:list, +Makespan:nonneg, -Svg) is det.
%
%   Svg is a specification for html//1.

gantt_chart(Rows, Makespan, svg([class(gantt), role(img), 'aria-label'('Gantt chart'), viewBox(Box), width(1200)],
                                Elements)) :-
    name_width(Rows, Characters),
    Left is 16 + 8 * max(8, Characters),    % charts with short names line up
    Scale is (1160.0 - Left) / max(1, Makespan),
    Axis = axis(Left, Scale),
    foldl(chart_row(Axis), Rows, Drawn, 4, Bottom),
    findall(Tick, ( tick_time(Makespan, Time), tick(Axis, Bottom, Time, grid, Tick) ), Ticks),
    tick(Axis, Bottom, Makespan, makespan, Last),
    append([Ticks, Drawn, [Last]], Elements),
    Height is Bottom + 24,
    format(atom(Box), "0 0 1200 ~d", [Height]).

chart_row(Axis, row(Name, Bars), g(class(row), [text([class(name), x(X), y(Y)], Name)|Drawn]), Top, Next) :-
    Axis = axis(Left, _),
    X is Left - 8,
    Y is Top + 17,
    maplist(chart_bar(Axis, Top), Bars, Drawn),
    Next is Top + 30.

chart_bar(Axis, Top, Bar, g(class(Class), [title(Bar.title), Rectangle|Label])) :-
    _{start: Start, duration: Duration, series: Series} :< Bar,
    Axis = axis(_, Scale),
    position(Axis, Start, X),
    Width is max(0.5, round(Duration * Scale * 100) / 100.0),
    (   get_dict(share, Bar, Share)
    ->  Height is round(240 * Share) / 10.0
    ;   Height = 24
    ),
    Y is Top + 24 - Height,
    (   Series == setup
    ->  Class-Colour = setup-'#c9ced6'
    ;   Class = bar,
        series_colour(Series, Colour)
    ),
    Rectangle = rect([x(X), y(Y), width(Width), height(Height), fill(Colour)], []),
    (   get_dict(label, Bar, Text),
        atom_length(Text, Length),
        Width >= 7 * Length + 3
    ->  Middle is round(X + Width / 2),
        Baseline is Top + 16,
        Label = [text([x(Middle), y(Baseline)], Text)]
    ;   Label = []
    ).

position(axis(Left, Scale), Time, X) :-
    X is round((Left + Time * Scale) * 100) / 100.0.

%   Round times, about ten of them, that keep clear of the makespan's own label.
tick_time(Makespan, Time) :-
    once(( between(0, inf, Power), member(Digit, [1, 2, 5]), Step is Digit * 10 ** Power, 12 * Step >= Makespan )),
    Count is Makespan // Step,
    between(0, Count, Index),
    Time is Index * Step,
    20 * (Makespan - Time) > Makespan.

tick(Axis, Bottom, Time, Class, g(class(Class), [line([x1(X), x2(X), y1(0), y2(Bottom)], []), Label])) :-
    position(Axis, Time, X),
    Baseline is Bottom + 15,
    Label = text([x(X), y(Baseline)], Time).

%!  gantt_style(-Style:string) is det.
%
%   The CSS that a page with a chart needs.

gantt_style("
.gantt text { font-size: 12px; fill: #1c2430; text-anchor: middle; }
.gantt .name { font-size: 13px; text-anchor: end; }
.gantt .bar rect { stroke: #1c2430; stroke-width: 0.5; }
.gantt .bar:hover rect { stroke-width: 2; }
.gantt .grid line { stroke: #e0e4ea; }
.gantt .grid text { fill: #4d596b; }
.gantt .makespan line { stroke: #b3261e; stroke-dasharray: 4 3; }
.gantt .makespan text { fill: #b3261e; font-weight: 600; }
").
