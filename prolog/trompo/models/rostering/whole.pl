:- module(trompo_rostering_whole,
          [ any_roster/2,               % +Plan, +Run
            search_whole/4,             % +Plan, +Run, +Prices, +Until
            search_neighbourhoods/4     % +Plan, +Run, +Prices, +Until
          ]).
:- use_module(library(apply), [foldl/5, maplist/3, maplist/4]).
:- use_module(library(lists), [numlist/3]).
:- use_module(library(random), [random_between/3, random_member/2, randset/3]).
:- use_module('../../../trompo').
:- use_module('../run').
:- use_module('../search').
:- use_module(model).
:- autoload('../timetable/house_rules', [post_house_rules/4]).

/** <module> Searches in which many rows are open at once

House rules may tie rows together so that none can be chosen, or changed, on its own. And only such a search proves
what the lower bound does not.
*/

%   Employees-Days. Each frees 35 to 60 cells, few enough for a short search.
neighbourhood_shapes([2-28, 3-14, 5-7, 10-4, 30-2]).

%   Many short searches find more than a few long ones.
neighbourhood_failures(200).

%!  any_roster(+Plan:dict, +Run) is semidet.
%
%   Records a roster of any cost, if one is found in time. Fails if there is none.

any_roster(Plan, Run) :-
    \+ \+ ( maplist(valid_row, Plan.employees, Rows),
            linked(Plan, Rows, Variables),
            run_labeling(Run, [engine(portfolio), dom_w_deg], Variables, _),
            (   ground(Rows)
            ->  roster_cost(Plan, Rows, Cost),
                record_solution(Run, Cost, Rows)
            ;   true
            )
          ).

linked(Plan, Rows, Variables) :-
    (   Plan.linking == []
    ->  Helpers = []
    ;   post_house_rules(Plan, Plan.linking, Rows, Helpers)
    ),
    term_variables(Rows-Helpers, Variables).

%!  search_whole(+Plan:dict, +Run, +Prices:list(list(integer)), +Until:float) is det.
%
%   Searches all rosters for a better one, until the time stamp Until.

search_whole(Plan, Run, Prices, Until) :-
    % The proof rests on the rows' own propagators, which the other workers of a portfolio would only decompose.
    search_model(Run, open_roster(Plan, Run, Prices, Until, _, [engine(gecode)])).

open_roster(Plan, Run, Prices, Until, Rows, Limits, Posted) :-
    roster(Plan, Prices, Rows, Cost),
    linked(Plan, Rows, Variables),
    get_time(Now),
    Seconds is max(0.001, Until - Now),
    Settled = trompo_model_run:settled(Run),
    Options = [dom_w_deg, time_limit(Seconds), stop_when(Settled), threads(1), progress(false)|Limits],
    Posted = _{variables: Variables, solution: Rows, cost: Cost, options: Options}.

%!  search_neighbourhoods(+Plan:dict, +Run, +Prices:list(list(integer)), +Until:float) is det.
%
%   Frees a few employees for some weeks, or more of them for a few days, again and again until the time stamp Until.

search_neighbourhoods(Plan, Run, Prices, Until) :-
    get_time(Now),
    (   ( Now >= Until ; settled(Run) )
    ->  true
    ;   best_solution(Run, _, Best),
        neighbourhood(Plan.days, Best, Rows),
        neighbourhood_failures(Failures),
        search_part(Run, open_roster(Plan, Run, Prices, Until, Rows, [fail_limit(Failures)])),
        search_neighbourhoods(Plan, Run, Prices, Until)
    ).

neighbourhood(Days, Best, Rows) :-
    length(Best, Count),
    neighbourhood_shapes(Shapes),
    random_member(Employees-Length, Shapes),
    Some is min(Employees, Count),
    randset(Some, Count, Freed),
    Latest is max(1, Days - Length + 1),
    random_between(1, Latest, First),
    Last is First + Length - 1,
    numlist(1, Count, Workers),
    maplist(freed_row(Freed, First-Last), Workers, Best, Rows).

freed_row(Freed, Span, Worker, Kept, Cells) :-
    (   memberchk(Worker, Freed)
    ->  foldl(freed_cell(Span), Kept, Cells, 1, _)
    ;   Cells = Kept
    ).

freed_cell(First-Last, Kept, Cell, Day, Next) :-
    Next is Day + 1,
    (   between(First, Last, Day)
    ->  true
    ;   Cell = Kept
    ).
