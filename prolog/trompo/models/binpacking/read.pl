:- module(trompo_binpacking_read,
          [ read_packing/2              % +File, -Problem
          ]).
:- use_module('../numbers').

/** <module> Bin-packing files: the number of items, the capacity, and the sizes in any order
*/

%!  read_packing(+File, -Problem) is det.
%
%   Problem is packing(Capacity, Sizes). An item larger than a bin is no fault of the file: it has no solution.
%
%   @error input_error(Place, Message)

read_packing(File, Problem) :-
    read_numbers(File, packing(Problem)).

packing(packing(Capacity, Sizes)) -->
    size("the number of items", 100_000, Count),
    number_in("the capacity of a bin", 1, inf, Capacity),
    numbers_in("the size of one of the ~D items"-[Count], 0, inf, Count, Sizes).
