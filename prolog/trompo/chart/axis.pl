:- module(trompo_chart_axis,
          [ axis_from_zero/2,           % +Values, -Parts
            axis_place/3,               % +Parts, +Value, -Place
            axis_ticks/2,               % +Parts, -Values
            short_number/2              % +Number, -Text
          ]).
:- use_module(library(lists), [append/2, max_list/2, member/2]).

/** <module> The scale and ticks of an axis

A scale is a list of part(Scale, Low, High, From, To), where Scale is `linear` or `log`: the values from Low to High lie
between the places From and To, which run from 0 to 1.
*/

%!  axis_from_zero(+Values:list(number), -Parts:list) is det.
%
%   A linear scale from 0 to the first tick that none of Values exceeds.

axis_from_zero(Values, [part(linear, 0, High, 0, 1)]) :-
    max_list([0|Values], Largest),
    (   Largest > 0
    ->  tick_step(Largest, Step),
        High is max(Largest, Step * ceiling(Largest / Step - 1.0e-9))
    ;   High = 1
    ).

%!  axis_place(+Parts:list, +Value:number, -Place:number) is semidet.
%
%   Place is 0 for a value before the axis. Fails for one beyond it.

axis_place(Parts, Value, Place) :-
    member(part(Scale, Low, High, From, To), Parts),
    Value =< High,
    !,
    (   Value =< Low
    ->  Place = From
    ;   Scale == log
    ->  Place is From + (To - From) * log(Value / Low) / log(High / Low)
    ;   Place is From + (To - From) * (Value - Low) / (High - Low)
    ).

%!  axis_ticks(+Parts:list, -Values:list(number)) is det.

axis_ticks([First|Others], Values) :-
    part_ticks(First, Round),
    findall([Middle, High], ( member(part(_, Low, High, _, _), Others), Middle is (Low + High) / 2 ), Long),
    append([Round|Long], Values).

part_ticks(part(log, Low, High, _, _), Values) :-
    Decades is log10(High / Low),
    Decades >= 1,
    !,
    ( Decades > 4 -> Digits = [1] ; Digits = [1, 2, 5] ),
    Stride is ceiling(Decades / 10),
    First is floor(log10(Low)),
    Last is ceiling(log10(High)),
    findall(Value,
            ( between(First, Last, Power), Power mod Stride =:= 0, member(Digit, Digits),
              Value is Digit * 10.0 ** Power, Value >= Low, Value =< High
            ),
            Values).
part_ticks(part(_, Low, High, _, _), Values) :-
    tick_step(High - Low, Step),
    First is ceiling(Low / Step - 1.0e-9),
    Last is floor(High / Step + 1.0e-9),
    findall(Value, ( between(First, Last, Index), Value is min(High, Index * Step) ), Values).

%   The least of 1, 2 or 5 times a power of ten that divides Range into at most ten steps.
tick_step(Range, Step) :-
    Rough is Range / 10,
    once(( member(Digit, [1, 2, 5, 10]), Step is Digit * 10.0 ** floor(log10(Rough)), Step >= Rough * 0.999 )).

%!  short_number(+Number:number, -Text:string) is det.
%
%   Number to four significant digits.

short_number(Number, Text) :-
    Float is float(Number),
    format(string(Text), "~4g", [Float]).
