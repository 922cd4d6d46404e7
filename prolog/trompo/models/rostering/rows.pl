:- module(trompo_rostering_rows,
          [ cheapest_row/5,             % +Employee, +Costs, :Also, -Cells, -Least
            first_row/5,                % +Plan, +Employee, +Costs, :Also, -Cells
            window_row/6,               % +Employee, +Window, +Costs, :Also, +Cells0, -Cells
            row_windows/2,              % +Plan, -Windows
            whole_rows/1,               % +Days
            no_more/2,                  % +Cells, -Helpers
            slice/6                     % +List, +Skip, +Take, -Before, -Inside, -After
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/5]).
:- use_module(library(lists), [append/2, append/3, last/2, member/2, min_list/2, same_length/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(random), [random_between/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../../trompo').
:- use_module('../timetable/cells', [cells_in/2]).
:- use_module(contract).

/** <module> The best row of one employee, at given costs

This is the neighbourhood of the search: all other rows stay as they are. The goal call(Also, Cells, Helpers) posts any
further constraints on the row, and gives the variables that they add. Nothing stays posted.
*/

:- meta_predicate
    cheapest_row(+, +, 2, -, -),
    first_row(+, +, +, 2, -),
    window_row(+, +, +, 2, +, -).

%   In days. The states of a row's counters multiply with its length, so a longer row is optimised window by window.
longest_whole_row(56).

short_window(/* weeks */ 5).
long_window(/* weeks */ 13, /* one turn in */ 5, /* most shifts */ 12).

%!  no_more(+Cells:list, -Helpers:list) is det.

no_more(_, []).

%!  cheapest_row(+Employee:dict, +Costs:list(list(integer)), :Also, -Cells:list, -Least:integer) is semidet.
%
%   No row costs less than Least, and Cells nearly always costs just that. Failure proves nothing.

cheapest_row(Employee, Costs, Also, Cells, Least) :-
    findall(Row-Bound,
            ( cells_in(Row, Employee.domains), label_row(Employee.contract, Row, Costs, Row, Also, Bound) ),
            [Cells-Least]).

label_row(Contract, Part, Costs, Row, Also, Least) :-
    call(Also, Row, Helpers),
    keeps_contract(Contract, Part, Costs, Total),
    fd_inf(Total, Least),
    append(Part, Helpers, Variables),
    (   Total = Least,
        label_briefly([], Variables)
    ->  true
    ;   label_briefly([minimize(Total)], Variables)
    ).

label_briefly(Options, Variables) :-
    (   ground(Variables)
    ->  true
    ;   once(labeling([fail_limit(100), time_limit(1), status(Status)|Options], Variables)),
        Status \== unknown
    ).

%!  whole_rows(+Days:positive_integer) is semidet.
%
%   Rows of so many days are short enough to be optimised whole.

whole_rows(Days) :-
    longest_whole_row(Longest),
    Days =< Longest.

%!  row_windows(+Plan:dict, -Windows:list) is det.
%
%   Windows are terms window(Skip, Take) that divide a row into whole weeks, at random places if it is long. Short
%   windows are quick; now and then a long one lets weekends and hours move to where they are worth more.

row_windows(Plan, Windows) :-
    _{days: Days, shifts: Shifts} :< Plan,
    long_window(LongWeeks, OneIn, MostShifts),
    (   length(Shifts, Count),
        Count =< MostShifts,
        random(OneIn) =:= 0
    ->  Weeks = LongWeeks
    ;   short_window(Weeks)
    ),
    (   ( whole_rows(Days) ; Days =< 7 * Weeks )
    ->  Windows = [window(0, Days)]
    ;   random_between(1, Weeks, FirstWeeks),
        findall(window(Skip, Take),
                ( between(0, Days, Index),
                  End is 7 * (FirstWeeks + Index * Weeks),
                  Skip is max(0, End - 7 * Weeks),
                  Take is min(Days, End) - Skip,
                  Take > 0
                ),
                Windows)
    ).

%!  window_row(+Employee:dict, +Window, +Costs:list(list(integer)), :Also, +Cells0:list, -Cells:list) is semidet.
%
%   Cells is the valid row Cells0 with the days of Window chosen again; Costs are for those days. Only the window and
%   a margin on each side are posted.

window_row(Employee, window(Skip, Take), Costs, Also, Cells0, Cells) :-
    _{contract: Contract, domains: AllDomains} :< Employee,
    _{reach: Reach, no_costs: NoCosts} :< Contract,
    slice(AllDomains, Skip, Take, _, Domains, _),
    slice(Cells0, Skip, Take, Before, Present, After),
    Early is max(0, Skip - Reach),
    slice(Before, Early, Reach, FarBefore, JustBefore, _),
    slice(After, 0, Reach, _, JustAfter, FarAfter),
    append(FarBefore, FarAfter, Far),
    contract_for_part(Contract, Far, PartContract),
    maplist(same_length, [JustBefore, JustAfter], [CostsBefore, CostsAfter]),
    maplist(maplist(=(NoCosts)), [CostsBefore, CostsAfter]),
    append([CostsBefore, Costs, CostsAfter], PartCosts),
    same_length(Domains, Open),
    append([JustBefore, Open, JustAfter], Part),
    append([Before, Open, After], Cells),
    shortlists(Contract.codes, Costs, Present, Domains, Shortlists),
    findall(Open, ( cells_in(Open, Shortlists), label_row(PartContract, Part, PartCosts, Cells, Also, _) ), [Open]).

%   Among many shifts, each day keeps only the day off, its present shift and the three cheapest. Time grows with the
%   square of the number of shifts, and dear ones are seldom chosen.
shortlists(Codes, Costs, Present, Domains, Shortlists) :-
    length(Codes, Count),
    length(Costs, Days),
    (   (   whole_rows(Days)
        ->  Count > 6
        ;   Count > 3
        )
    ->  maplist(shortlist(Codes), Costs, Present, Domains, Shortlists)
    ;   Shortlists = Domains
    ).

shortlist(Codes, Costs, Present, Domain, Shortlist) :-
    (   Domain = 0..Last,
        last(Codes, Highest),
        Highest =< Last
    ->  Row =.. [costs|Costs],
        maplist(priced_code(Row), Codes, Pairs),
        keysort(Pairs, [_-First, _-Second, _-Third|_]),
        Shortlist = 0 \/ Present \/ First \/ Second \/ Third
    ;   Shortlist = Domain
    ).

priced_code(Row, Code, Cost-Code) :-
    Position is Code + 1,
    arg(Position, Row, Cost).

%!  slice(+List, +Skip:nonneg, +Take:nonneg, -Before:list, -Inside:list, -After:list) is det.
%
%   Inside has the Take items that follow the first Skip, or as many as there are.

slice(List, Skip, Take, Before, Inside, After) :-
    split_at(Skip, List, Before, Rest),
    split_at(Take, Rest, Inside, After).

split_at(Count, List, Front, Back) :-
    (   length(Front, Count),
        append(Front, Back, List)
    ->  true
    ;   Front = List,
        Back = []
    ).

%!  first_row(+Plan:dict, +Employee:dict, +Costs:list(list(integer)), :Also, -Cells:list) is semidet.
%
%   Cells is a valid row. A long row is first tried with one shift to choose from on each day, which leaves few totals
%   to keep track of. Failure proves nothing.

first_row(Plan, Employee, Costs, Also, Cells) :-
    (   \+ whole_rows(Plan.days),
        limit(6, shift_stretches(Plan, Employee, Codes)),
        cheapest_row(Employee, Costs, only_these(Codes, Also), Cells, _)
    ->  true
    ;   cheapest_row(Employee, Costs, Also, Cells, _)
    ).

only_these(Codes, Also, Cells, Helpers) :-
    maplist(off_or, Codes, Cells),
    call(Also, Cells, Helpers).

off_or(Code, Cell) :-
    (   integer(Cell)
    ->  true
    ;   Cell in 0 \/ Code
    ).

%   Codes has a shift for each day, in one stretch for each shift, about as long as the contract's limit on that shift
%   allows. The longest comes first; backtracking rotates the stretches.
shift_stretches(Plan, Employee, Codes) :-
    findall(Days-Stretch,
            ( member(Code, Employee.contract.codes),
              stretch_days(Plan, Employee.terms, Code, Days),
              length(Stretch, Days),
              maplist(=(Code), Stretch)
            ),
            Pairs),
    sort(1, @>=, Pairs, Sorted),
    pairs_values(Sorted, Stretches),
    append(Skipped, [First|Others], Stretches),
    append([First|Others], Skipped, Rotated),
    append(Rotated, All),
    length(Codes, Plan.days),
    append(Codes, _, All).

stretch_days(Plan, Terms, Code, Days) :-
    memberchk(shift(Code, _, Minutes), Plan.shifts),
    findall(Most, member(Code-Most, Terms.most_shifts), Limits),
    min_list([Plan.days|Limits], Limit),
    Days is min(Plan.days, max(Limit, Limit * Minutes * Plan.days // max(1, Terms.least_minutes))).
