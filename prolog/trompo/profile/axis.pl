:- module(trompo_profile_axis,
          [ tau_axis/3,                 % +Taus, +Options, -Parts
            axis_place/3,               % +Parts, +Tau, -Place
            axis_ticks/2,               % +Parts, -Taus
            short_number/2              % +Number, -Text
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/2, max_list/2, member/2, min_list/2]).
:- use_module(library(option), [option/2, option/3]).

/** <module> The axis of ratios

An axis is a list of part(Scale, Low, High, From, To): the ratios from Low to High lie between the places From and To,
which run from 0 to 1.
*/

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

%!  axis_place(+Parts:list, +Tau:number, -Place:number) is semidet.
%
%   Place is 0 for a ratio before the axis. Fails for one beyond it.

axis_place(Parts, Tau, Place) :-
    member(part(Scale, Low, High, From, To), Parts),
    Tau =< High,
    !,
    (   Tau =< Low
    ->  Place = From
    ;   Scale == log
    ->  Place is From + (To - From) * log(Tau / Low) / log(High / Low)
    ;   Place is From + (To - From) * (Tau - Low) / (High - Low)
    ).

%!  axis_ticks(+Parts:list, -Taus:list(number)) is det.

axis_ticks([First|Others], Taus) :-
    part_ticks(First, Round),
    findall([Middle, High], ( member(part(_, Low, High, _, _), Others), Middle is (Low + High) / 2 ), Long),
    append([Round|Long], Taus).

part_ticks(part(log, Low, High, _, _), Taus) :-
    Decades is log10(High / Low),
    Decades >= 1,
    !,
    ( Decades > 4 -> Digits = [1] ; Digits = [1, 2, 5] ),
    Stride is ceiling(Decades / 10),
    First is floor(log10(Low)),
    Last is ceiling(log10(High)),
    findall(Tau,
            ( between(First, Last, Power), Power mod Stride =:= 0, member(Digit, Digits),
              Tau is Digit * 10.0 ** Power, Tau >= Low, Tau =< High
            ),
            Taus).
part_ticks(part(_, Low, High, _, _), Taus) :-
    Rough is (High - Low) / 10,
    once(( member(Digit, [1, 2, 5, 10]), Step is Digit * 10.0 ** floor(log10(Rough)), Step >= Rough * 0.999 )),
    First is ceiling(Low / Step - 1.0e-9),
    Last is floor(High / Step + 1.0e-9),
    findall(Tau, ( between(First, Last, Index), Tau is min(High, Index * Step) ), Taus).

%!  short_number(+Number:number, -Text:string) is det.
%
%   Number to four significant digits.

short_number(Number, Text) :-
    Float is float(Number),
    format(string(Text), "~4g", [Float]).
