:- module(trompo_profile_chart,
          [ profile_chart/3,            % +Profile, +Options, -Svg
            tau_axis/3,                 % +Taus, +Options, -Parts
            printable/2                 % +Name, -Text
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [max_list/2, member/2, min_list/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../chart/axis', [axis_ticks/2, short_number/2]).
:- use_module('../chart/svg', [chart_svg/2]).
:- use_module(curves, [curve_steps/2]).

:- encoding(utf8).

/** <module> A performance profile as a chart
*/

%!  profile_chart(+Profile:dict, +Options:list, -Svg) is det.
%
%   Svg is an element/3 term. Options are those of tau_axis/3.

profile_chart(Profile, Options, Svg) :-
    maplist(curve_series(Profile.baselines), Profile.curves, Series),
    findall(Tau, ( member(series(_, _, Steps), Series), member(Tau-_, Steps) ), Taus),
    tau_axis(Taus, Options, Parts),
    printable(Profile.metric, Metric),
    string_concat("Performance profile of ", Metric, Title),
    ratio_axis(Parts, Metric, Ratios),
    share_axis(Profile.instances, Shares),
    chart_svg(_{title: Title, class: 'performance-profile', x: Ratios, y: Shares, reference: 1, series: Series}, Svg).

curve_series(Baselines, Curve, series(steps, Caption, Steps)) :-
    Curve = curve(Solver, _, _),
    curve_steps(Curve, Steps),
    printable(Solver, Name),
    (   memberchk(Solver, Baselines)
    ->  string_concat(Name, " (baseline)", Caption)
    ;   Caption = Name
    ).

ratio_axis(Parts, Metric, axis(Parts, Ticks, Caption)) :-
    axis_ticks(Parts, Taus),
    findall(Tau-Text, ( member(Tau, Taus), short_number(Tau, Text) ), Ticks),
    format(string(Caption), "τ: ~w over that of the best baseline", [Metric]).

share_axis(Instances, axis([part(linear, 0, 1, 0, 1)], Ticks, Caption)) :-
    findall(Share-Text, ( between(0, 5, Fifths), Share is Fifths / 5, short_number(Share, Text) ), Ticks),
    format(string(Caption), "share of the ~d instances within τ", [Instances]).

%!  tau_axis(+Taus:list(number), +Options:list, -Parts:list) is det.
%
%   The axis for a plot of the finite ratios Taus. Options are tau_min(Low), tau_max(High) and log(true). A linear axis
%   gives its last quarter to the ratios beyond High, if there are any.

tau_axis(Taus, Options, [part(log, Low, High, 0, 1)]) :-
    option(log(true), Options),
    !,
    include(<(0), Taus, Positive),
    min_list([0.5|Positive], Least),
    max_list([2|Positive], Largest),
    (   option(tau_min(Low), Options),
        Low > 0
    ->  true
    ;   option(tau_max(Top), Options, 2),
        Low is min(Least / 1.05, Top / 2)
    ),
    Beyond is max(Largest * 1.05, 2 * Low),
    option(tau_max(High), Options, Beyond).
tau_axis(Taus, Options, Parts) :-
    option(tau_min(Low), Options, 0),
    Usual is max(2, 2 * Low),
    option(tau_max(High), Options, Usual),
    max_list([High|Taus], Largest),
    (   Largest > High
    ->  Parts = [part(linear, Low, High, 0, 0.75), part(linear, High, Largest, 0.75, 1)]
    ;   Parts = [part(linear, Low, High, 0, 1)]
    ).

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
