:- module(trompo_explain_check,
          [ goal_verdict/3              % :Goal, +Search, -Verdict
          ]).
:- use_module(library(apply), [include/3, maplist/2, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../trompo').
:- use_module('../store/store', [store_variables/1]).
:- autoload(relaxation, [no_rational_solution/1]).

/** <module> Whether constraints have a solution

A verdict is `solvable`, `refuted`, `stopped` if a limit among the options of Search came first, or `unbounded` if it
could not be decided because a variable has infinitely many values. Nothing stays posted.
*/

:- meta_predicate goal_verdict(0, +, -).

%!  goal_verdict(:Goal, +Search:list, -Verdict:atom) is det.
%
%   Verdict is the most hopeful one over all the answers of Goal.

goal_verdict(Goal, Search, Verdict) :-
    Seen = seen(refuted),
    (   \+ \+ ( call_with_new_variables(Goal, New),
                store_verdict(Goal-New, Search, Found),
                Found \== refuted,
                nb_setarg(1, Seen, Found),
                Found == solvable
              )
    ->  Verdict = solvable
    ;   arg(1, Seen, Verdict)
    ).

:- meta_predicate call_with_new_variables(0, -).

call_with_new_variables(Goal, New) :-
    store_variables(Before),
    call(Goal),
    store_variables(After),
    term_variables(Before, Old),
    term_variables(Old-After, All),
    append(Old, New, All).

store_verdict(Term, Search, Verdict) :-
    term_attvars(Term, Attributed),
    include(fd_var, Attributed, Variables),
    partition(is_bounded, Variables, Bounded, Unbounded),
    search_verdict(Bounded, Search, Found),
    (   ( Unbounded == [] ; Found \== solvable )
    ->  Verdict = Found
    ;   no_rational_solution(Variables)
    ->  Verdict = refuted
    ;   member(Radius, [10, 1000, 1_000_000]),
        \+ \+ ( maplist(confine(Radius), Unbounded),
                search_verdict(Variables, [fail_limit(10_000)], solvable)
              )
    ->  Verdict = solvable
    ;   Verdict = unbounded
    ).

is_bounded(Variable) :-
    fd_size(Variable, Size),
    integer(Size).

%   Limits an unbounded Variable to the values within Radius of its one bound, or of zero, so that it can be labeled.
confine(Radius, Variable) :-
    fd_inf(Variable, Low),
    fd_sup(Variable, High),
    include(integer, [Low, High, 0], [Centre|_]),
    Variable #>= Centre - Radius,
    Variable #=< Centre + Radius.

search_verdict(Variables, Search, Verdict) :-
    findall(Status, once(labeling([status(Status)|Search], Variables)), Statuses),
    (   Statuses == []
    ->  Verdict = refuted
    ;   Statuses == [unknown]
    ->  Verdict = stopped
    ;   Verdict = solvable
    ).
