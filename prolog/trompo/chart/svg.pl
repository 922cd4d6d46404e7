:- module(trompo_chart_svg,
          [ chart_svg/2,                % +Chart, -Svg
            chart_style/1,              % -Style
            write_svg/2                 % +File, +Svg
          ]).
:- use_module(library(dcg/high_order), [foreach//2]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(sgml_write), [xml_write/3]).
:- use_module('../text/write', [write_whole_file/3]).
:- use_module(axis, [axis_place/3]).

/** <module> Charts of steps, lines and dots, in SVG

A chart is a dict:

  - title: for screen readers and tool tips.
  - x, y: each axis(Parts, Ticks, Caption), with Parts as in axis.pl and a pair Value-Text for each tick.
  - series: terms series(Mark, Name, Points), with points X-Y. Mark is `steps`, a staircase from the bottom left corner;
    `line`, in which a Y of `none` leaves a gap; or dots(Radius). Points beyond an axis are left out.

and optionally:

  - heading: `true` to show the title, for which the style must leave room at the top.
  - class: that of the picture.
  - reference: a value of X to mark with a line.
  - style: a dict whose keys replace those of chart_style/1.
*/

%!  chart_style(-Style:dict) is det.
%
%   The plot's frame, the legend's first line, line height and columns, and the strokes of the series. The colours are
%   those of Okabe and Ito, which stay apart for colour-blind readers; the dashes keep apart curves that overlap or are
%   printed in grey.

chart_style(style{width: 760, left: 60, right: 730, top: 20, bottom: 380, legend: 446, row: 20, columns: 1,
                  colours: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"],
                  dashes: ["none", "8 3", "2 3", "10 3 2 3"]}).

%!  write_svg(+File, +Svg) is det.

write_svg(File, element(svg, Attributes, Content)) :-
    write_whole_file(File, write_xml(element(svg, [xmlns='http://www.w3.org/2000/svg'|Attributes], Content)), []).

write_xml(Element, Out) :-
    xml_write(Out, Element, [header(false), layout(false)]),
    nl(Out).

%!  chart_svg(+Chart:dict, -Svg) is det.
%
%   Svg is an element/3 term, for write_svg/2 or html//1.

chart_svg(Chart, element(svg, Attributes, Content)) :-
    chart_style(Default),
    put_dict(Chart.get(style, _{}), Default, Style),
    length(Chart.series, Count),
    Height is Style.legend + ceiling(Count / Style.columns) * Style.row,
    format(atom(Box), "0 0 ~d ~d", [Style.width, Height]),
    Attributes = [ class=Chart.get(class, chart), viewBox=Box, width=Style.width, height=Height, role=img,
                   'font-family'='sans-serif', 'font-size'=13
                 ],
    phrase(chart(Style, Chart), Content).

chart(Style, Chart) -->
    { _{title: Title, x: axis(XParts, XTicks, XCaption), y: axis(YParts, YTicks, YCaption), series: All} :< Chart },
    [ element(title, [], [Title]),
      element(rect, [width='100%', height='100%', fill=white], [])
    ],
    heading(Style, Chart),
    compressed_part(Style, XParts),
    foreach(member(Tick, XTicks), x_tick(Style, XParts, Tick)),
    foreach(member(Tick, YTicks), y_tick(Style, YParts, Tick)),
    reference(Style, XParts, Chart),
    captions(Style, XCaption, YCaption),
    foreach(nth0(Index, All, Series), series(Style, XParts-YParts, Index, Series)).

heading(Style, Chart) -->
    (   { _{heading: true, title: Title} :< Chart }
    ->  { get_dict(left, Style, Left) },
        [ element(text, [x=Left, y=22, 'font-size'=15, 'font-weight'=600], [Title]) ]
    ;   []
    ).

%   The second part of an axis has another scale than the first, so it is shaded.
compressed_part(Style, [_, part(_, _, _, From, _)]) -->
    !,
    { x(Style, From, X),
      Width is Style.right - X,
      Height is Style.bottom - Style.top
    },
    [ element(rect, [x=X, y=Style.top, width=Width, height=Height, fill='#f2f4f8'], []) ].
compressed_part(_, _) -->
    [].

x_tick(Style, Parts, Value-Text) -->
    { axis_place(Parts, Value, Place),
      x(Style, Place, X),
      Y is Style.bottom + 18
    },
    line(X-Style.top, X-Style.bottom, [stroke='#d5dae2']),
    [ element(text, [class=tick, x=X, y=Y, 'text-anchor'=middle], [Text]) ].

y_tick(Style, Parts, Value-Text) -->
    { axis_place(Parts, Value, Place),
      y(Style, Place, Y),
      X is Style.left - 8
    },
    line(Style.left-Y, Style.right-Y, [stroke='#d5dae2']),
    [ element(text, [x=X, y=Y, dy=4, 'text-anchor'=end], [Text]) ].

reference(Style, Parts, Chart) -->
    (   { get_dict(reference, Chart, Value),
          axis_place(Parts, Value, Place),
          Place > 0
        }
    ->  { x(Style, Place, X) },
        line(X-Style.top, X-Style.bottom, [stroke='#4d596b'])
    ;   []
    ).

captions(Style, XCaption, YCaption) -->
    { x(Style, 0.5, X),
      Below is Style.bottom + 40,
      y(Style, 0.5, Y),
      format(atom(Upright), "translate(18 ~w) rotate(-90)", [Y])
    },
    [ element(text, [x=X, y=Below, 'text-anchor'=middle], [XCaption]),
      element(text, [transform=Upright, 'text-anchor'=middle], [YCaption])
    ].

series(Style, Axes, Index, series(Mark, Name, Points)) -->
    { _{colours: Colours, dashes: AllDashes, columns: Columns} :< Style,
      in_turn(Index, Colours, Colour),
      in_turn(Index, AllDashes, Dashes),
      Stroke = [stroke=Colour, 'stroke-dasharray'=Dashes, 'stroke-width'=2],
      findall(Spot, ( member(Point, Points), spot(Style, Axes, Point, Spot) ), Spots),
      X is Style.left + Index mod Columns * (Style.right - Style.left) // Columns,
      Y is Style.legend + Index // Columns * Style.row
    },
    marks(Mark, Style, Stroke, Spots),
    key(Mark, Stroke, X-Y, End),
    [ element(text, [class=legend, x=End, y=Y, dx=8, dy=4], [Name]) ].

in_turn(Index, Choices, Choice) :-
    length(Choices, Length),
    Turn is Index mod Length,
    nth0(Turn, Choices, Choice).

%   A spot is at(Left, Top, Point), in pixels, or a `gap`.
spot(_, _, _-none, gap) :-
    !.
spot(Style, XParts-YParts, X-Y, at(Left, Top, X-Y)) :-
    axis_place(XParts, X, Across),
    axis_place(YParts, Y, Up),
    x(Style, Across, Left),
    y(Style, Up, Top).

marks(steps, Style, Stroke, Spots) -->
    { _{left: Left, bottom: Bottom, right: Right} :< Style },
    path(( format("M~w ~w", [Left, Bottom]), write_steps(Spots), format("H~w", [Right]) ), Stroke).
marks(line, Style, Stroke, Spots) -->
    path(write_segments(Spots, 'M'), Stroke),
    { length(Spots, Count),
      ( Count > 50 -> Radius = 1 ; Radius = 2.5 )       % many dots would hide the line
    },
    marks(dots(Radius), Style, Stroke, Spots).
marks(dots(Radius), _, [stroke=Colour|_], Spots) -->
    foreach(member(at(Left, Top, Point), Spots), dot(Left-Top, Radius, Colour, Point)).

dot(Left-Top, Radius, Colour, X-Y) -->
    { format(string(Tip), "~g, ~g", [X, Y]) },
    [ element(circle, [cx=Left, cy=Top, r=Radius, fill=Colour], [element(title, [], [Tip])]) ].

path(Writer, Stroke) -->
    { with_output_to(string(Path), Writer) },
    [ element(path, [d=Path, fill=none|Stroke], []) ].

%   Of the steps that fall on one tenth of a pixel only the last is drawn, which bounds the size of the file.
write_steps([]).
write_steps([at(X, Y, _)|Spots]) :-
    (   Spots = [at(X, _, _)|_]
    ->  true
    ;   format("H~wV~w", [X, Y])
    ),
    write_steps(Spots).

write_segments([], _).
write_segments([Spot|Spots], Command) :-
    (   Spot = at(X, Y, _)
    ->  format("~w~w ~w", [Command, X, Y]),
        write_segments(Spots, 'L')
    ;   write_segments(Spots, 'M')
    ).

%   A sample of the mark for the legend, from X to End.
key(dots(Radius), [stroke=Colour|_], X-Y, End) -->
    !,
    { End is X + Radius },
    [ element(circle, [cx=X, cy=Y, r=Radius, fill=Colour], []) ].
key(_, Stroke, X-Y, End) -->
    { End is X + 36 },
    line(X-Y, End-Y, Stroke).

line(X1-Y1, X2-Y2, Stroke) -->
    [ element(line, [x1=X1, y1=Y1, x2=X2, y2=Y2|Stroke], []) ].

x(Style, Place, X) :-
    tenths(Style.left + Place * (Style.right - Style.left), X).

y(Style, Place, Y) :-
    tenths(Style.bottom - Place * (Style.bottom - Style.top), Y).

tenths(Exact, Rounded) :-
    Rounded is round(Exact * 10) / 10.
