:- module(trompo_search_primitives,
          [ lab/4,                      % :VarOrd, :ValOrd, +N, +Vars
            labB/4,                     % :VarOrd, :ValOrd, +N, +Vars
            labW/4,                     % :VarOrd, :Bound, +N, +Vars
            labO/5,                     % +Opt, :VarOrd, :ValOrd, +N, +Vars
            frag/5,                     % +DomFrag, :VarOrd, +IntervalOrd, +N, +Vars
            fragB/5,                    % +DomFrag, :VarOrd, +IntervalOrd, +N, +Vars
            fragW/5,                    % +DomFrag, :VarOrd, :Bound, +N, +Vars
            fragO/6                     % +DomFrag, +Opt, :VarOrd, +IntervalOrd, +N, +Vars
          ]).
:- use_module(live, [must_be_searchable/1]).
:- use_module(run, [run_search/3]).
:- use_module(scope, [fresh_seed/1]).
:- autoload(ranking, [best_first/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).

/** <module> The lab and frag search primitives

Each treats N of Vars (0: all), picked one at a time among those neither fixed nor picked before. All that propagation
prunes stays in the answer, so the primitives compose with each other, with posting and with labeling/2.
docs/reference/search.md lists the criteria.

Reference: Castineiras, "Improving the Solving Efficiency of TOY(FD) and its Application to Real-Life Problems", PhD
thesis, 2014, chapter 4.
*/

:- meta_predicate
    lab(:, :, +, +),
    labB(:, :, +, +),
    labW(:, :, +, +),
    labO(+, :, :, +, +),
    frag(+, :, +, +, +),
    fragB(+, :, +, +, +),
    fragW(+, :, :, +, +),
    fragO(+, +, :, +, +, +).

%!  lab(:VarOrd, :ValOrd, +N:nonneg, +Vars:list) is nondet.
%
%   Gives the variables values, depth first.

lab(VarOrd, ValOrd, N, Vars) :-
    by_values(ValOrd, Settings),
    primitive(lab, Settings, VarOrd, N, Vars).

%!  labB(:VarOrd, :ValOrd, +N:nonneg, +Vars:list) is semidet.
%
%   As lab/4, with only the first value of each variable.

labB(VarOrd, ValOrd, N, Vars) :-
    by_values(ValOrd, Settings),
    primitive(labB, [one_branch(true)|Settings], VarOrd, N, Vars).

%!  labW(:VarOrd, :Bound, +N:nonneg, +Vars:list) is nondet.
%
%   Finds all the answers of lab/4, smallest values first, and then gives them best first by Bound.
%
%   @error resource_error(stored_answers) past a million answers.

labW(VarOrd, Bound, N, Vars) :-
    by_values(smallestVal, Settings),
    ranked(labW, Settings, VarOrd, Bound, N, Vars).

%!  labO(+Opt, :VarOrd, :ValOrd, +N:nonneg, +Vars:list) is semidet.
%
%   The first optimal answer of lab/4. Opt is toMinimize(X) or toMaximize(X); an X still open at a leaf is fixed last.

labO(Opt, VarOrd, ValOrd, N, Vars) :-
    criterion(optType, Opt, Objective),
    by_values(ValOrd, Settings),
    primitive(labO, [objective(Objective)|Settings], VarOrd, N, Vars).

%!  frag(+DomFrag, :VarOrd, +IntervalOrd, +N:nonneg, +Vars:list) is nondet.
%
%   Confines each variable to one piece of its domain after another. DomFrag is partition(K) or `intervals`.

frag(DomFrag, VarOrd, IntervalOrd, N, Vars) :-
    by_pieces(DomFrag, IntervalOrd, Settings),
    primitive(frag, Settings, VarOrd, N, Vars).

%!  fragB(+DomFrag, :VarOrd, +IntervalOrd, +N:nonneg, +Vars:list) is semidet.
%
%   As frag/5, with only the first piece of each variable.

fragB(DomFrag, VarOrd, IntervalOrd, N, Vars) :-
    by_pieces(DomFrag, IntervalOrd, Settings),
    primitive(fragB, [one_branch(true)|Settings], VarOrd, N, Vars).

%!  fragW(+DomFrag, :VarOrd, :Bound, +N:nonneg, +Vars:list) is nondet.
%
%   To frag/5 what labW/4 is to lab/4.

fragW(DomFrag, VarOrd, Bound, N, Vars) :-
    by_pieces(DomFrag, firstLeft, Settings),
    ranked(fragW, Settings, VarOrd, Bound, N, Vars).

%!  fragO(+DomFrag, +Opt, :VarOrd, +IntervalOrd, +N:nonneg, +Vars:list) is semidet.
%
%   To frag/5 what labO/5 is to lab/4.

fragO(DomFrag, Opt, VarOrd, IntervalOrd, N, Vars) :-
    by_pieces(DomFrag, IntervalOrd, Settings),
    criterion(optType, Opt, Objective),
    primitive(fragO, [objective(Objective)|Settings], VarOrd, N, Vars).

by_values(ValOrd, [branching(enumerate), value_order(Order)]) :-
    criterion(valOrd, ValOrd, Order).

by_pieces(DomFrag, IntervalOrd, [branching(fragment), pieces(Parts-Order)]) :-
    criterion(domFrag, DomFrag, Parts),
    criterion(intervalOrd, IntervalOrd, Order).

ranked(Name, Settings, VarOrd, Bound, N, Vars) :-
    criterion(bound, Bound, Ranking),
    (   Ranking = _-store               % a ranking that reads the whole store needs it up to date
    ->  Own = [live(true)|Settings]
    ;   Own = Settings
    ),
    best_first(Ranking, Vars, primitive(Name, Own, VarOrd, N, Vars)).

primitive(Name, Settings, VarOrd, N, Vars) :-
    criterion(varOrd, VarOrd, Order),
    must_be(nonneg, N),
    must_be_searchable(Vars),
    Picks is min(N, 1 << 31),
    % The order of the answers is part of their meaning, so no default may bring in another engine or more threads.
    run_search(Name, [engine(auto), threads(1), variable_order(Order), picks(Picks)|Settings], Vars).

criterion(Type, Qualified, Meaning) :-
    strip_module(Qualified, Module, Given),
    (   nonvar(Given),
        meaning(Given, Module, Type, Found)
    ->  Meaning = Found
    ;   must_be(nonvar, Given),
        domain_error(Type, Given)
    ).

meaning(unassignedLeftVar,   _, varOrd, leftmost).
meaning(unassignedRightVar,  _, varOrd, rightmost).
meaning(smallestDomainVar,   _, varOrd, smallest_domain).
meaning(largestDomainVar,    _, varOrd, largest_domain).
meaning(smallestMinVar,      _, varOrd, smallest_min).
meaning(largestMinVar,       _, varOrd, largest_min).
meaning(smallestMaxVar,      _, varOrd, smallest_max).
meaning(largestMaxVar,       _, varOrd, largest_max).
meaning(smallestDegreeVar,   _, varOrd, smallest_degree).
meaning(largestDegreeVar,    _, varOrd, largest_degree).
meaning(smallestRegretVar,   _, varOrd, smallest_regret).
meaning(largestRegretVar,    _, varOrd, largest_regret).
meaning(domOverWdegVar,      _, varOrd, domain_over_weighted_degree).
meaning(smallestVal,         _, valOrd, smallest).
meaning(largestVal,          _, valOrd, largest).
meaning(averageVal,          _, valOrd, median).
meaning(firstLeft,           _, intervalOrd, left).
meaning(firstRight,          _, intervalOrd, right).
meaning(firstMiddle,         _, intervalOrd, middle).
meaning(smallestSearchTree,  _, bound, (@=<)-variables).
meaning(largestSearchTree,   _, bound, (@>=)-variables).
meaning(smallestTotalDomain, _, bound, (@=<)-store).
meaning(largestTotalDomain,  _, bound, (@>=)-store).
meaning(toMinimize(X),       _, optType, minimize(X)).
meaning(toMaximize(X),       _, optType, maximize(X)).
meaning(intervals,           _, domFrag, holes).
meaning(partition(Count),    _, domFrag, Count) :-
    must_be(positive_integer, Count).
meaning(randomVar, _, varOrd, random(Seed)) :-
    fresh_seed(Seed).
meaning(randomVal, _, valOrd, random(Seed)) :-
    fresh_seed(Seed).
meaning(random, _, intervalOrd, random(Seed)) :-
    fresh_seed(Seed).
meaning(userVar(Goal), Module, varOrd, user(Module:Goal)) :-
    must_be(callable, Goal).
meaning(userVal(Goal), Module, valOrd, user(Module:Goal)) :-
    must_be(callable, Goal).
meaning(userBound(Goal), Module, bound, (@=<)-user(Module:Goal)) :-
    must_be(callable, Goal).
