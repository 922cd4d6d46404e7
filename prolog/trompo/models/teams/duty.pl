:- module(trompo_teams_duty,
          [ duty_groups/2,              % +Days, -Groups
            day_group/2,                % +Day, -Kind
            loosened_groups/2,          % +Groups, -Loose
            shared_duty/3,              % +Problem, +Groups, -Model
            fair/3,                     % +Problem, +Counts, ?Total
            day_quotas/4                % +Codes, +Workers, +Shifts, -Quotas
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, clumped/2, member/2, sum_list/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3, pairs_values/2]).
:- use_module('../../../trompo').
:- use_module('../timetable/cells', [occurrences/3]).

/** <module> The model of one duty, in counts

Once the rotation is chosen, the duties are independent. Neither fairness nor pay depends on the order of the days, so
days that are alike form a _group_, Kind-Times, and the model only says how often each worker has each shift in each
group: its _share_. Any such table can be dealt out into days (Birkhoff's theorem), so the size of the model does not
grow with the period. A Kind is kind(Shifts, Domains), with the extra worker's domain last.
*/

%!  shared_duty(+Problem:dict, +Groups:list(pair), -Model:dict) is semidet.
%
%   Posts the duty. The keys of Model: `codes`, which are 0 and the hours of the shifts; `shares`, with for each group a
%   row of counts for each worker; `tallies`, their sum; `hours`, for each member, in some unit; and `cost`.

shared_duty(Problem, Groups, _{codes: Codes, shares: Shares, tallies: Tallies, hours: Hours, cost: Cost}) :-
    findall(Code, ( Code = 0 ; member(kind(Shifts, _)-_, Groups), member(Code, Shifts) ), Used),
    sort(Used, Codes),
    maplist(group_share(Codes), Groups, Shares, Quotas),
    add_tables(Shares, Tallies),
    add_rows(Quotas, Totals),
    pairs_values(Groups, Times),
    sum_list(Times, Days),
    margins(Tallies, Days, Totals),
    append(Members, [Extra], Tallies),
    !,
    transpose(Members, CountsByCode),
    maplist(fair_with_extra(Problem), CountsByCode, Extra, Totals),
    pay(Problem, Codes, Totals, Members, Extra, Hours, Cost),
    order_alike(Groups, Hours).

%   On each day of the group every shift is worked once, and every worker has one shift or none.
group_share(Codes, kind(Shifts, Domains)-Times, Share, Totals) :-
    length(Domains, Workers),
    day_quotas(Codes, Workers, Shifts, Quotas),
    maplist(times(Times), Quotas, Totals),
    maplist(worker_share(Codes, Totals, Times), Domains, Share),
    margins(Share, Times, Totals).

times(Factor, Number, Product) :-
    Product is Factor * Number.

worker_share(Codes, Totals, Times, Domain, Counts) :-
    maplist(code_count(Domain, Times), Codes, Totals, Counts).

code_count(Domain, Times, Code, Total, Count) :-
    (   Total > 0,
        Code in Domain
    ->  Count in 0..Times
    ;   Count = 0
    ).

%!  day_quotas(+Codes:list(nonneg), +Workers:nonneg, +Shifts:list(positive_integer), -Quotas:list(integer)) is det.
%
%   Quotas say how many of Workers have each of Codes, of which 0 is the first, on a day with Shifts.

day_quotas([0|Codes], Workers, Shifts, [Resting|Quotas]) :-
    length(Shifts, Working),
    Resting is Workers - Working,
    maplist(occurrences(Shifts), Codes, Quotas).

margins(Table, RowSum, ColumnSums) :-
    maplist(sums_to(RowSum), Table),
    transpose(Table, Columns),
    maplist(sums_to, ColumnSums, Columns).

sums_to(Total, Counts) :-
    sum(Counts, #=, Total).

add_tables(Tables, Sum) :-
    transpose(Tables, RowsByWorker),
    maplist(add_rows, RowsByWorker, Sum).

add_rows(Rows, Sum) :-
    transpose(Rows, Columns),
    maplist(sums_to, Sum, Columns).

fair_with_extra(Problem, Counts, Extra, Total) :-
    Regular #= Total - Extra,
    fair(Problem, Counts, Regular).

%!  fair(+Problem:dict, +Counts:list, ?Total) is semidet.
%
%   Counts, one for each member of a team, differ by no more than fairness allows. They add up to Total.

fair(Problem, Counts, Total) :-
    Spread is min(Problem.fairness, Problem.days),
    Size = Problem.team_size,
    Counts = [First|Others],
    foldl(lesser, Others, First, Lowest),
    Least #= Lowest,
    maplist(at_most_above(Least, Spread), Counts),
    sum(Counts, #=, Total),
    Size * Least #=< Total,
    Total #=< Size * Least + (Size - 1) * Spread.

lesser(Count, Least, min(Least, Count)).

at_most_above(Least, Spread, Count) :-
    Count #=< Least + Spread.

%   Hours count in the greatest unit that divides every shift. The last two constraints on Cost are implied, and give
%   its bound: what one member works too little, others must work on top; and hours can be spread only in whole units.
pay(Problem, Codes, Totals, Members, Extra, Hours, Cost) :-
    _{due: Due, team_size: Size, extra_factor: Factor} :< Problem,
    foldl(common_divisor, Codes, 0, Divisor),
    Unit is max(1, Divisor),
    maplist(in_units(Unit), Codes, Lengths),
    maplist(worked(Lengths), [Totals, Extra|Members], [All, ExtraHours|Hours]),
    sum([ExtraHours|Hours], #=, All),
    maplist(overtime(Unit, Due), Hours, Overtimes, Undertimes),
    sum(Overtimes, #=, Overtime),
    Cost #= Overtime + Factor * Unit * ExtraHours,
    FirstUnit is Unit - Due mod Unit,
    sum(Undertimes, #=, Undertime),
    Cost #= Undertime + Unit * All - Size * Due + (Factor - 1) * Unit * ExtraHours,
    Cost #>= FirstUnit * (All - Size * (Due // Unit)) + (Factor * Unit - FirstUnit) * ExtraHours.

common_divisor(Number, Divisor0, Divisor) :-
    Divisor is gcd(Number, Divisor0).

in_units(Unit, Hours, Length) :-
    Length is Hours // Unit.

worked(Lengths, Counts, Hours) :-
    scalar_product(Lengths, Counts, #=, Hours).

overtime(Unit, Due, Hours, Overtime, Undertime) :-
    Overtime #= max(0, Unit * Hours - Due),
    Undertime #= max(0, Due - Unit * Hours).

%   Members who are free on the same days can swap rows, so it is enough to look at one order of their hours.
order_alike(Groups, Hours) :-
    findall(Members, ( member(kind(_, Domains)-_, Groups), append(Members, [_], Domains) ), ByGroup),
    transpose(ByGroup, ByMember),
    pairs_keys_values(Pairs, ByMember, Hours),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Alike),
    maplist(descending, Alike).

descending(_-Hours) :-
    chain(Hours, #>=).

%!  duty_groups(+Days:list, -Groups:list(pair)) is det.
%
%   Days are those of a duty that has enough workers.

duty_groups(Days, Groups) :-
    maplist(day_group, Days, Kinds),
    msort(Kinds, Sorted),
    clumped(Sorted, Groups).

%!  day_group(+Day, -Kind) is det.
%
%   The extra worker works exactly when the team is short. The domain 1..0 is empty.

day_group(day(_, Shifts, Present, Domains), kind(Shifts, Narrowed)) :-
    once(append(Members, [Given], Domains)),
    length(Shifts, Needed),
    (   Present < Needed
    ->  Wanted = 1..sup
    ;   Wanted = 0
    ),
    findall(Code, ( member(Code, [0|Shifts]), Code in Wanted, Code in Given ), Codes),
    foldl(united, Codes, 1..0, Extra),
    append(Members, [Extra], Narrowed).

united(Code, Domain, Domain \/ Code).

%!  loosened_groups(+Groups:list(pair), -Loose:list(pair)) is det.
%
%   Loose forgets which members are absent. It costs no more, and nearly always as much; with all members alike and few
%   groups, its optimum is far easier to prove.

loosened_groups(Groups, Loose) :-
    findall(kind(Shifts, Open)-Times,
            ( member(kind(Shifts, Domains)-Times, Groups),
              append(Members, [Extra], Domains),
              findall(0..sup, member(_, Members), Anything),
              append(Anything, [Extra], Open)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Merged),
    findall(Kind-Times, ( member(Kind-Some, Merged), sum_list(Some, Times) ), Loose).
