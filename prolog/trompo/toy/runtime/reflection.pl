:- module(trompo_toy_reflection,
          [ reflect/2                   % +Call, -Value
          ]).
:- use_module(backend).
:- use_module(fd_sets).
:- use_module(solver).
:- autoload(search, [search_statistics/1]).
:- autoload(library(apply), [exclude/3, include/3]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [member/2]).

/** <module> The functions of cflpfd.toy that look at the solver, or at sets
*/

%!  reflect(+Call, -Value) is semidet.
reflect(inf, -1.0Inf).
reflect(sup, 1.0Inf).
reflect(get_dom(Variable), Intervals) :-
    ask(fd_dom(Variable, Domain)),
    domain_intervals(Domain, Intervals).
reflect(fd_var(Variable), Truth) :-
    truth(ask(fd_var(Variable)), Truth).
reflect(fd_min(Variable), Least) :-
    bound(fd_inf, Variable, Least).
reflect(fd_max(Variable), Greatest) :-
    bound(fd_sup, Variable, Greatest).
reflect(fd_size(Variable), Size) :-
    bound(fd_size, Variable, Size).
reflect(fd_degree(Variable), Degree) :-
    bound(fd_degree, Variable, Degree).
reflect(fd_neighbors(Variable), Neighbours) :-
    constraints_around([Variable], Constraints),
    include(mentions(Variable), Constraints, Own),
    term_variables(Own, Variables),
    exclude(==(Variable), Variables, Neighbours).
reflect(fd_closure(Variables), Closure) :-
    must_be(list, Variables),
    constraints_around(Variables, Constraints),
    term_variables(Variables-Constraints, Closure).
reflect(fd_statistics(Kind, Count), true) :-
    must_be(nonvar, Kind),
    statistic(Kind, Reading),
    Count = Reading.
reflect(range_to_fdset(Range), Set) :-
    range_set(Range, Set).
reflect(is_fdset(Set), Truth) :-
    truth(is_fd_set(Set), Truth).
reflect(fdset_size(Set), Size) :-
    set_size(Set, Size).

truth(Goal, Truth) :-
    (   call(Goal)
    ->  Truth = true
    ;   Truth = false
    ).

bound(Question, Variable, Number) :-
    Goal =.. [Question, Variable, Bound],
    ask(Goal),
    solver_bound(Number, Bound).

%   The constraints that can be reached from Variables, on the variables themselves and not on copies.
constraints_around(Variables, Constraints) :-
    ask(true),
    term_attvars(Variables, Reachable),
    copy_term(Reachable, Copies, Constraints),
    Copies = Reachable.

mentions(Variable, Constraint) :-
    term_variables(Constraint, Variables),
    member(Other, Variables),
    Other == Variable,
    !.

statistic(constraints, Count) :-
    !,
    flag(trompo_toy_constraints, Count, Count).
statistic(Kind, Count) :-
    needs_trompo(fd_statistics),
    (   memberchk(Kind-Key, [resumptions-propagations, backtracks-failures])
    ->  search_statistics(Statistics),
        get_dict(Key, Statistics, Count)
    ;   Count = 0                       % the solver counts neither prunings nor entailments
    ).
