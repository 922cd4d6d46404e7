:- module(trompo_profile_chart,
          [ profile_chart/3,            % +Profile, +Options, -Svg
            chart_style/1,              % -Style
            write_svg/2,                % +File, +Svg
            printable/2                 % +Name, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(dcg/high_order), [foreach//2]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(sgml_write), [xml_write/3]).
:- use_module('../text/write', [write_whole_file/3]).
:- use_module(axis).
:- use_module(curves, [curve_steps/2]).

:- encoding(utf8).

/** <module> A performance profile as SVG
*/

%!  chart_style(-Style:dict) is det.
%
%   The plot's frame, and the strokes of its curves. The colours are those of Okabe and Ito, which stay apart for
%   colour-blind readers; the dashes keep apart curves that overlap or are printed in grey.

chart_style(style{width: 760, left: 60, right: 730, top: 20, bottom: 380, legend: 446, row: 20,
                  colours: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"],
                  dashes: ["none", "8 3", "2 3", "10 3 2 3"]}).

%!  write_svg(+File, +Svg) is det.

write_svg(File, element(svg, Attributes, Content)) :-
    write_whole_file(File, write_xml(element(svg, [xmlns='http://www.w3.org/2000/svg'|Attributes], Content)), []).

write_xml(Element, Out) :-
    xml_write(Out, Element, [header(false), layout(false)]),
    nl(Out).

%!  printable(+Name:string, -Text:string) is det.
%
%   Name without the characters that XML forbids or a terminal obeys, cut to 100.

printable(Name, Text) :-
    (   sub_string(Name, 0, 100, After, Start),
        After > 0
    ->  string_concat(Start, "…", Short)
    ;   Short = Name
    ),
    string_codes(Short, Codes),
    maplist(printable_code, Codes, Shown),
    string_codes(Text, Shown).

printable_code(Code, Shown) :-
    (   member(Low-High, [0-0x1f, 0x7f-0x9f, 0xd800-0xdfff, 0xfffe-0xffff]),
        between(Low, High, Code)
    ->  Shown = 0xfffd
    ;   Shown = Code
    ).

%!  profile_chart(+Profile:dict, +Options:list, -Svg) is det.
%
%   Svg is an element/3 term. Options are those of tau_axis/3.

profile_chart(Profile, Options, element(svg, Attributes, Content)) :-
    chart_style(Style),
    maplist(curve_steps, Profile.curves, Steps),
    findall(Tau, ( member(Curve, Steps), member(Tau-_, Curve) ), Taus),
    tau_axis(Taus, Options, Axis),
    length(Steps, Count),
    Height is Style.legend + Count * Style.row,
    format(atom(Box), "0 0 ~d ~d", [Style.width, Height]),
    Attributes = [ class='performance-profile', viewBox=Box, width=Style.width, height=Height, role=img,
                   'font-family'='sans-serif', 'font-size'=13
                 ],
    phrase(chart(Style, Axis, Profile, Steps), Content).

chart(Style, Axis, Profile, Steps) -->
    { printable(Profile.metric, Metric),
      axis_ticks(Axis, Ticks),
      Curves = Profile.curves
    },
    [ element(title, [], ["Performance profile of ", Metric]),
      element(rect, [width='100%', height='100%', fill=white], [])
    ],
    long_view(Style, Axis),
    foreach(member(Tau, Ticks), tau_tick(Style, Axis, Tau)),
    foreach(between(0, 5, Fifths), share_tick(Style, Fifths)),
    parity(Style, Axis),
    captions(Style, Metric, Profile.instances),
    foreach(( nth0(Index, Curves, curve(Solver, _, _)), nth0(Index, Steps, Own) ),
            curve(Style, Axis, Profile.baselines, Index, Solver, Own)).

long_view(Style, [_, part(_, _, _, From, _)]) -->
    !,
    { x(Style, From, X),
      Width is Style.right - X,
      Height is Style.bottom - Style.top
    },
    [ element(rect, [x=X, y=Style.top, width=Width, height=Height, fill='#f2f4f8'], []) ].
long_view(_, _) -->
    [].

tau_tick(Style, Axis, Tau) -->
    { axis_place(Axis, Tau, Place),
      x(Style, Place, X),
      Y is Style.bottom + 18,
      short_number(Tau, Text)
    },
    line(X-Style.top, X-Style.bottom, [stroke='#d5dae2']),
    [ element(text, [class=tau, x=X, y=Y, 'text-anchor'=middle], [Text]) ].

share_tick(Style, Fifths) -->
    { y(Style, Fifths / 5, Y),
      X is Style.left - 8,
      short_number(Fifths / 5, Text)
    },
    line(Style.left-Y, Style.right-Y, [stroke='#d5dae2']),
    [ element(text, [x=X, y=Y, dy=4, 'text-anchor'=end], [Text]) ].

parity(Style, Axis) -->
    (   { axis_place(Axis, 1, Place),
          Place > 0
        }
    ->  { x(Style, Place, X) },
        line(X-Style.top, X-Style.bottom, [stroke='#4d596b'])
    ;   []
    ).

captions(Style, Metric, Instances) -->
    { x(Style, 0.5, X),
      Below is Style.bottom + 40,
      y(Style, 0.5, Y),
      format(atom(Upright), "translate(18 ~w) rotate(-90)", [Y]),
      format(string(Share), "share of the ~d instances within τ", [Instances])
    },
    [ element(text, [x=X, y=Below, 'text-anchor'=middle], ["τ: ", Metric, " over that of the best baseline"]),
      element(text, [transform=Upright, 'text-anchor'=middle], [Share])
    ].

curve(Style, Axis, Baselines, Index, Solver, Steps) -->
    { in_turn(Index, Style.colours, Colour),
      in_turn(Index, Style.dashes, Dashes),
      Stroke = [stroke=Colour, 'stroke-dasharray'=Dashes, 'stroke-width'=2],
      path(Style, Axis, Steps, Path),
      Y is Style.legend + Index * Style.row,
      End is Style.left + 36,
      printable(Solver, Name),
      ( memberchk(Solver, Baselines) -> Caption = [Name, " (baseline)"] ; Caption = [Name] )
    },
    [ element(path, [d=Path, fill=none|Stroke], []) ],
    line(Style.left-Y, End-Y, Stroke),
    [ element(text, [class=solver, x=End, y=Y, dx=8, dy=4], Caption) ].

in_turn(Index, Choices, Choice) :-
    length(Choices, Length),
    Turn is Index mod Length,
    nth0(Turn, Choices, Choice).

%   Of the steps that fall on one tenth of a pixel only the last is drawn, which bounds the size of the file.
path(Style, Axis, Steps, Path) :-
    findall(X-Y, ( member(Tau-Share, Steps), axis_place(Axis, Tau, Place), x(Style, Place, X), y(Style, Share, Y) ),
            Corners),
    with_output_to(string(Path),
                   ( format("M~w ~w", [Style.left, Style.bottom]),
                     write_corners(Corners),
                     format("H~w", [Style.right])
                   )).

write_corners([]).
write_corners([X-Y|Corners]) :-
    (   Corners = [X-_|_]
    ->  true
    ;   format("H~wV~w", [X, Y])
    ),
    write_corners(Corners).

line(X1-Y1, X2-Y2, Stroke) -->
    [ element(line, [x1=X1, y1=Y1, x2=X2, y2=Y2|Stroke], []) ].

x(Style, Place, X) :-
    tenths(Style.left + Place * (Style.right - Style.left), X).

y(Style, Share, Y) :-
    tenths(Style.bottom - Share * (Style.bottom - Style.top), Y).

tenths(Exact, Rounded) :-
    Rounded is round(Exact * 10) / 10.
