:- module(trompo_search_live,
          [ must_be_searchable/1,       % +Vars
            objective_variable/2,       % +Expression, -Var
            few_values/2,               % +Var, -Values
            decide/1,                   % +Decision
            current_domains/2,          % +Vars, -Domains
            restore_domains/2,          % +Vars, +Domains
            domain_intervals/2,         % +Var, -Intervals
            domain_product/2            % +Vars, -Product
          ]).
:- use_module('../constraints/reflection', [fd_dom/2, fd_size/2]).
:- use_module('../store/operators').
:- use_module('../store/store', [post_formula/1, propagate_now/0, restrict_domains/2]).

/** <module> How a search reads and narrows the live store
*/

%!  must_be_searchable(+Vars:list) is semidet.
%
%   Every search starts here. Does the propagation that batch mode has put off, and checks that all domains are finite.

must_be_searchable(Vars) :-
    trompo_store:must_be_searchable(Vars).

%!  objective_variable(+Expression, -Var) is semidet.

objective_variable(Expression, Var) :-
    (   var(Expression)
    ->  Var = Expression,
        restrict_domains([Var], [inf..sup])
    ;   post_formula(Var #= Expression)
    ).

%!  few_values(+Var, -Values:list(integer)) is semidet.
%
%   The domain of Var, if it is narrow and binding Var would propagate at once.

few_values(Var, Values) :-
    trompo_store:few_values(Var, Values).

%!  decide(+Decision) is nondet.
%
%   Only the coroutines that it wakes can leave a choice point.

decide(equal(X, X)).
decide(differ(X, Value)) :-
    restrict_domains([X], [\Value]).
decide(within(X, Min, Max)) :-
    restrict_domains([X], [Min..Max]).
%!  current_domains(+Vars:list, -Domains:list) is semidet.
%
%   An integer stands for itself.

current_domains([], []).
current_domains([X|Xs], [Domain|Domains]) :-
    (   integer(X)
    ->  Domain = X
    ;   fd_dom(X, Domain)
    ),
    current_domains(Xs, Domains).

%!  restore_domains(+Vars:list, +Domains:list) is nondet.

restore_domains(Vars, Domains) :-
    restrict_domains(Vars, Domains),
    propagate_now.

%!  domain_intervals(+Var, -Intervals:list) is det.
%
%   Intervals are [Min, Max] lists, ascending.

domain_intervals(Var, Intervals) :-
    fd_dom(Var, Domain),
    intervals(Domain, Intervals, []).

intervals(Left \/ Right) -->
    !,
    intervals(Left),
    intervals(Right).
intervals(Min..Max) -->
    !,
    [[Min, Max]].
intervals(Value) -->
    [[Value, Value]].

%!  domain_product(+Vars:list, -Product:pair) is det.
%
%   Product is Infinite-Finite: the number of infinite domains, and the product of the sizes of the others.

domain_product(Vars, Product) :-
    domain_product(Vars, 0, 1, Product).

domain_product([], Infinite, Finite, Infinite-Finite).
domain_product([X|Xs], Infinite0, Finite0, Product) :-
    fd_size(X, Size),
    (   Size == sup
    ->  Infinite is Infinite0 + 1,
        domain_product(Xs, Infinite, Finite0, Product)
    ;   Finite is Finite0 * Size,
        domain_product(Xs, Infinite0, Finite, Product)
    ).
