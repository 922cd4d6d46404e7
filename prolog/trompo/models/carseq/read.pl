:- module(trompo_carseq_read,
          [ read_cars/2                 % +File, -Problem
          ]).
:- use_module(library(apply), [foldl/4, maplist/4]).
:- use_module(library(lists), [nextto/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module('../numbers').

/** <module> Car-sequencing files, in the format of CSPLib's problem 1
*/

%!  read_cars(+File, -Problem) is det.
%
%   Problem is cars(Count, Stations, Classes). A station(Capacity, Window) fits one option, to at most Capacity of any
%   Window consecutive cars. A class(Index, Demand, Options) has a 0 or 1 for each station.
%
%   @error input_error(Place, Message)

read_cars(File, Problem) :-
    read_numbers(File, cars(Problem)).

cars(cars(Count, Stations, Classes)) -->
    here(Header),
    line(header(Count, OptionCount, ClassCount)),
    line(numbers_in("the most cars with an option in its window", 0, inf, OptionCount, Capacities)),
    line(numbers_in("the length of an option's window", 1, inf, OptionCount, Windows)),
    times(ClassCount, placed_class(Count, OptionCount), Placed),
    { maplist(station, Capacities, Windows, Stations),
      must_be_distinct(Placed),
      pairs_keys(Placed, Classes),
      foldl(add_demand, Classes, 0, Total),
      (   Total =:= Count
      ->  true
      ;   input_error(Header, "this line announces ~D cars, but the classes have ~D", [Count, Total])
      )
    }.

header(Count, OptionCount, ClassCount) -->
    size("the number of cars", 10_000, Count),
    size("the number of options", 100, OptionCount),
    size("the number of classes", 10_000, ClassCount).

placed_class(Count, OptionCount, Class-Place) -->
    here(Place),
    line(class(Count, OptionCount, Class)).

class(Count, OptionCount, class(Index, Demand, Options)) -->
    number_in("the index of a class", 0, inf, Index),
    number_in("the number of cars of class ~d"-[Index], 0, Count, Demand),
    numbers_in("whether class ~d has an option"-[Index], 0, 1, OptionCount, Options).

station(Capacity, Window, station(Capacity, Window)).

add_demand(class(_, Demand, _), Total0, Total) :-
    Total is Total0 + Demand.

must_be_distinct(Placed) :-
    sort([1, 1], @=<, Placed, Sorted),
    (   nextto(class(Index, _, _)-_, class(Index, _, _)-Place, Sorted)
    ->  input_error(Place, "class ~d is described twice", [Index])
    ;   true
    ).
