:- module(trompo_study_chart,
          [ chart_svg/2,                % +Chart, -Svg
            write_chart/2               % +File, +Chart
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(http/html_write), [html//1, print_html/2]).
:- use_module(library(lists), [append/2, max_list/2, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(trompo/text/write), [write_whole_file/3]).

/** <module> Line charts in SVG

A chart is chart(Title, XLabel, YLabel, Series). Each series is line(Name, Points) or dots(Name, Points), where a point
is X-Y and neither is negative. In a line, a point whose Y is `none` leaves a gap.
*/

%!  write_chart(+File, +Chart) is det.

write_chart(File, Chart) :-
    chart_svg(Chart, Svg),
    phrase(html(Svg), Tokens),
    write_whole_file(File, print_tokens(Tokens), []).

print_tokens(Tokens, Out) :-
    print_html(Out, Tokens).

%!  chart_svg(+Chart, -Svg) is det.
%
%   Svg is a specification for html//1.

chart_svg(chart(Title, XLabel, YLabel, Series), svg(Attributes, [title(Title)|Parts])) :-
    findall(X-Y, ( member(One, Series), arg(2, One, Points), member(X-Y, Points), Y \== none ), All),
    pairs_keys_values(All, Xs, Ys),
    axis(Xs, 64, 520, XAxis),
    axis(Ys, 300, 40, YAxis),
    findall(Part, scale_part(XAxis, YAxis, Part), Scales),
    length(Series, Count),
    foldl(series_group(XAxis-YAxis, Count), Series, Groups, 0, _),
    append([ [ rect([width(620), height(350), fill(white)], []),
               text([x(64), y(22), 'font-size'(15), 'font-weight'(600)], Title),
               text([x(292), y(340), 'text-anchor'(middle)], XLabel),
               text([transform('translate(16 170) rotate(-90)'), 'text-anchor'(middle)], YLabel)
             ],
             Scales,
             Groups
           ],
           Parts),
    Attributes = [ xmlns('http://www.w3.org/2000/svg'), viewBox('0 0 620 350'), width(620), height(350), role(img),
                   'font-family'('sans-serif'), 'font-size'(12), fill('#1c2430')
                 ].

%   From 0 in at most six steps, each 1, 2 or 5 times a power of ten, drawn between the pixels From and To.
axis(Values, From, To, axis(Step, Steps, From, To)) :-
    max_list([0|Values], Largest),
    (   Largest > 0
    ->  Top = Largest
    ;   Top = 1
    ),
    member(Digit, [1, 2, 5, 10]),
    Step is Digit * 10.0 ** floor(log10(Top / 6.0)),
    Steps is ceiling(Top / Step - 1.0e-9),
    Steps =< 6,
    !.

pixel(axis(Step, Steps, From, To), Value, Pixel) :-
    Pixel is round(10 * (From + (To - From) * Value / (Step * Steps))) / 10.

tick(Axis, Pixel, Label) :-
    Axis = axis(Step, Steps, _, _),
    between(0, Steps, Tick),
    Value is Tick * Step,
    pixel(Axis, Value, Pixel),
    format(atom(Label), "~g", [Value]).

scale_part(_, YAxis, Part) :-
    tick(YAxis, Y, Label),
    member(Part, [ line([x1(64), x2(520), y1(Y), y2(Y), stroke('#d5dae2')], []),
                   text([x(58), y(Y), dy(4), 'text-anchor'(end)], Label)
                 ]).
scale_part(XAxis, _, Part) :-
    tick(XAxis, X, Label),
    member(Part, [ line([x1(X), x2(X), y1(300), y2(305), stroke('#4d596b')], []),
                   text([x(X), y(319), 'text-anchor'(middle)], Label)
                 ]).

%   The series are ordered, so their colours run from blue through purple and red to amber.
series_group(Axes, Count, Series, g([class(series), fill(Colour)], [Key, Label|Marks]), Index, Next) :-
    Next is Index + 1,
    Series =.. [Kind, Name, Points],
    Hue is round(205 + 195 * Index / max(1, Count - 1)) mod 360,
    format(atom(Colour), "hsl(~d, 70%, 42%)", [Hue]),
    Y is 44 + Index * min(18, 290 // Count),
    Key = circle([cx(538), cy(Y), r(4)], []),
    Label = text([x(547), y(Y), dy(4), fill('#1c2430')], Name),
    findall(Mark, mark(Kind, Axes, Colour, Points, Mark), Marks).

mark(line, Axes, Colour, Points, path([d(Path), fill(none), stroke(Colour), 'stroke-width'(1.6)], [])) :-
    foldl(path_step(Axes), Points, Steps, 'M', _),
    atomic_list_concat(Steps, Path).
mark(Kind, XAxis-YAxis, _, Points, circle([cx(Left), cy(Top), r(Radius)], title(Tip))) :-
    length(Points, Count),
    (   Kind == line,
        Count > 50
    ->  Radius = 1
    ;   Radius = 2.5
    ),
    member(X-Y, Points),
    Y \== none,
    pixel(XAxis, X, Left),
    pixel(YAxis, Y, Top),
    format(atom(Tip), "~g, ~g", [X, Y]).

path_step(XAxis-YAxis, X-Y, Step, Command, Next) :-
    (   Y == none
    ->  Step = '',
        Next = 'M'
    ;   pixel(XAxis, X, Left),
        pixel(YAxis, Y, Top),
        format(atom(Step), "~w~w ~w", [Command, Left, Top]),
        Next = 'L'
    ).
