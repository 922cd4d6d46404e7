:- module(trompo_study_chart,
          [ study_chart/5               % +Title, +XCaption, +YCaption, +Series, -Svg
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(trompo/chart/axis), [axis_from_zero/2, axis_ticks/2]).
:- use_module(library(trompo/chart/svg), [chart_svg/2]).

/** <module> The axes and colours of the study's charts
*/

%!  study_chart(+Title:text, +XCaption:text, +YCaption:text, +Series:list, -Svg) is det.
%
%   Series are as for chart_svg/2, with no negative value.

study_chart(Title, XCaption, YCaption, Series, Svg) :-
    findall(X-Y, ( member(series(_, _, Points), Series), member(X-Y, Points), Y \== none ), All),
    pairs_keys_values(All, Xs, Ys),
    axis(Xs, XCaption, XAxis),
    axis(Ys, YCaption, YAxis),
    length(Series, Count),
    findall(Colour, ordered_colour(Count, Colour), Colours),
    Style = _{ width: 620, left: 76, right: 596, top: 40, bottom: 300, legend: 364, columns: 4, colours: Colours,
               dashes: ["none"]
             },
    chart_svg(_{title: Title, heading: true, x: XAxis, y: YAxis, series: Series, style: Style}, Svg).

axis(Values, Caption, axis(Parts, Ticks, Caption)) :-
    axis_from_zero(Values, Parts),
    axis_ticks(Parts, Round),
    findall(Value-Text, ( member(Value, Round), format(string(Text), "~g", [Value]) ), Ticks).

%   The series are ordered, so their colours run from blue through purple and red to amber.
ordered_colour(Count, Colour) :-
    between(1, Count, Position),
    Hue is round(205 + 195 * (Position - 1) / max(1, Count - 1)) mod 360,
    format(atom(Colour), "hsl(~d, 70%, 42%)", [Hue]).
