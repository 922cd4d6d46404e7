:- module(trompo_resource_cost,
          [ resource_cost_alldifferent/4 % +Slots, +Consumptions, +Prices, ?Total
          ]).
:- use_module('../../store/store', [post/2]).
:- use_module('../arguments', [must_be_as_long/2, must_be_variable/1, must_be_variables/1]).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [max_list/2, min_list/2]).

/** <module> Time slots that each have a price
*/

%!  resource_cost_alldifferent(+Slots:list, +Consumptions:list(integer), +Prices:list(integer), ?Total) is semidet.
%
%   Each item is made in a slot of its own, counted from 0 along Prices, and Total is the sum of each item's
%   consumption times its slot's price. Consumptions and prices may be negative.
%
%       ?- Total #< 50, resource_cost_alldifferent([A, B], [2, 5], [30, 10, 4], Total).
%       Total = 40, A = 1, B = 2.
%
%   @error domain_error(list_of_length(N), Consumptions) if there is not one consumption for each of N slots.

resource_cost_alldifferent(Slots, Consumptions, Prices, Total) :-
    must_be_variables(Slots),
    must_be(list(integer), Consumptions),
    must_be_as_long(Slots, Consumptions),
    must_be(list(integer), Prices),
    must_be_variable(Total),
    length(Prices, Horizon),
    Last is Horizon - 1,
    total_range(Consumptions, Prices, Least-Most),
    post(resource_cost_alldifferent(Slots, Consumptions, Prices, Total),
         [ ins(Slots, '..'(0, Last)),
           in(Total, '..'(Least, Most)),
           resource_cost_alldifferent(Slots, Consumptions, Prices, Total)
         ]).

total_range(Consumptions, Prices, Range) :-
    min_list([0|Prices], Low),
    max_list([0|Prices], High),
    foldl(add_cost_range(Low, High), Consumptions, 0-0, Range).

add_cost_range(Low, High, Consumption, Least0-Most0, Least-Most) :-
    Least is Least0 + min(Consumption*Low, Consumption*High),
    Most is Most0 + max(Consumption*Low, Consumption*High).
