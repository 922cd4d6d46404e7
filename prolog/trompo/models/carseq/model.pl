:- module(trompo_carseq_model,
          [ post_line/2,                % +Problem, -Line
            option_demands/2,           % +Problem, -Demands
            overloaded_station/2        % +Problem, -Reason
          ]).
:- use_module(library(apply), [foldl/4, foldl/6, maplist/2, maplist/4]).
:- use_module(library(lists), [nth1/3, same_length/2]).
:- use_module('../../../trompo').
:- use_module('../../globals', [at_most_seq_card/4]).

/** <module> The model of car sequencing (Siala 2015)

Problem is as read_cars/2 gives it.
*/

%!  post_line(+Problem, -Line:list(list)) is semidet.
%
%   Line has a list [Class|Options] for each place: the position of its class in Problem, from 1, and a 0/1 variable for
%   each station. Fails if propagation shows that there is no sequence.

post_line(Problem, Line) :-
    Problem = cars(Count, Stations, Classes),
    foldl(class_row, Classes, Rows, Counts, 1, _),
    Rows = [Shape|_],
    length(Line, Count),
    maplist(same_length(Shape), Line),
    tuples_in(Line, Rows),
    transpose(Line, [Slots|Options]),
    global_cardinality(Slots, Counts, [consistency(value)]),
    option_demands(Problem, Demands),
    maplist(post_station(Count), Stations, Demands, Options).

class_row(class(_, Demand, Options), [Position|Options], Position-Demand, Position, Next) :-
    Next is Position + 1.

%   The capacity also limits a line that is shorter than the window, which at_most_seq_card/4 would leave free.
post_station(Count, station(Capacity, Window), Demand, Option) :-
    Span is min(Window, Count),
    at_most_seq_card(Option, Capacity, Span, Demand).

%!  option_demands(+Problem, -Demands:list(nonneg)) is det.
%
%   The number of cars with each option.

option_demands(cars(_, Stations, Classes), Demands) :-
    same_length(Stations, Zeros),
    maplist(=(0), Zeros),
    foldl(add_class, Classes, Zeros, Demands).

add_class(class(_, Cars, Options), Demands0, Demands) :-
    maplist(add_cars(Cars), Options, Demands0, Demands).

add_cars(Cars, Has, Demand0, Demand) :-
    Demand is Demand0 + Cars * Has.

%!  overloaded_station(+Problem, -Reason:string) is nondet.
%
%   Reason names an option that more cars need than any sequence could hold.

overloaded_station(Problem, Reason) :-
    Problem = cars(Count, Stations, _),
    option_demands(Problem, Demands),
    nth1(Option, Stations, station(Capacity, Window)),
    nth1(Option, Demands, Demand),
    Most is Count // Window * min(Capacity, Window) + min(Capacity, Count mod Window),
    Demand > Most,
    format(string(Reason), "~d cars need option ~d, but at ~d in ~d a line of ~d cars holds only ~d",
           [Demand, Option, Capacity, Window, Count, Most]).
