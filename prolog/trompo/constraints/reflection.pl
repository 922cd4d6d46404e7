:- module(trompo_reflection,
          [ fd_var/1,                   % @Term
            fd_inf/2,                   % +Variable, -Least
            fd_sup/2,                   % +Variable, -Greatest
            fd_size/2,                  % +Variable, -Size
            fd_dom/2,                   % +Variable, -Domain
            fd_degree/2                 % +Variable, -Degree
          ]).
:- use_module('../store/operators').
:- use_module('../store/store', []).

/** <module> A look at a variable's domain

Each predicate also takes an integer. In batch mode, looking propagates first, and so may fail.
*/

%!  fd_var(@Term) is semidet.
%
%   Term is an unbound variable that has been constrained.

fd_var(Term) :-
    get_attr(Term, trompo_store, _).

%!  fd_inf(+Variable, -Least) is semidet.
%!  fd_sup(+Variable, -Greatest) is semidet.
%
%   A bound of Variable's domain: an integer, `inf` or `sup`.

fd_inf(Variable, Least) :-
    trompo_store:least_value(Variable, Least).

fd_sup(Variable, Greatest) :-
    trompo_store:greatest_value(Variable, Greatest).

%!  fd_size(+Variable, -Size) is semidet.
%
%   Size is the number of values in Variable's domain, or `sup`.

fd_size(Variable, Size) :-
    trompo_store:value_count(Variable, Size).

%!  fd_dom(+Variable, -Domain) is semidet.
%
%   Domain is Variable's domain, as in/2 takes it.

fd_dom(Variable, Domain) :-
    trompo_store:current_domain(Variable, Found),
    (   integer(Found)
    ->  Domain = Found..Found
    ;   Domain = Found
    ).

%!  fd_degree(+Variable, -Degree:nonneg) is semidet.
%
%   Degree is the number of propagators that still watch Variable.

fd_degree(Variable, Degree) :-
    trompo_store:constraint_count(Variable, Degree).
