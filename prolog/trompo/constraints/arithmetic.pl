:- module(trompo_arithmetic,
          [ (in)/2,                     % ?Variable, +Domain
            (ins)/2,                    % +Variables, +Domain
            (#=)/2,                     % ?Left, ?Right
            (#\=)/2,
            (#<)/2,
            (#=<)/2,
            (#>)/2,
            (#>=)/2,
            (#\)/1,                     % ?Formula
            (#/\)/2,                    % ?Left, ?Right
            (#\/)/2,
            (#\)/2,
            (#==>)/2,
            (#<==)/2,
            (#<==>)/2,
            sum/3,                      % +Variables, +Relation, ?Expression
            scalar_product/4            % +Coefficients, +Variables, +Relation, ?Expression
          ]).
:- use_module(library(error), [must_be/2, domain_error/2]).
:- use_module('../store/operators').
:- use_module('../store/store').
:- use_module(arguments, [must_be_variables/1, sum_expression/2]).

/** <module> Domains, comparisons and connectives

C++ reads each formula whole (glue/formula_reader.cpp). docs/reference/constraints.md lists the functions and the
errors.
*/

:- create_prolog_flag(clpfd_monotonic, false, [keep(true)]).

%   These clauses are the way in for nearly every constraint, so they call C++ themselves.
goal_expansion(post_formula(Formula),
               ( nb_getval(trompo_store, Store),
                 trompo_store:post_formula(Store, Formula, Next),
                 ( var(Next) -> true ; trompo_store:go_on(Next, post_formula(Formula)) )
               )).

%!  in(?Variable:integer, +Domain) is semidet.
%!  ins(+Variables:list(integer), +Domain) is semidet.
%
%   Variable, or each of Variables, is in Domain: an integer, `Low..High` with `inf` and `sup` allowed, or a union
%   `Domain1 \/ Domain2`.

Variable in Domain :- post_formula(Variable in Domain).
Variables ins Domain :- post_formula(Variables ins Domain).

%!  #=(?Left, ?Right) is semidet.
%!  #\=(?Left, ?Right) is semidet.
%!  #<(?Left, ?Right) is semidet.
%!  #=<(?Left, ?Right) is semidet.
%!  #>(?Left, ?Right) is semidet.
%!  #>=(?Left, ?Right) is semidet.
%
%   The integer expressions Left and Right are both defined, and compare in this way.

Left #= Right :- post_formula(Left #= Right).
Left #\= Right :- post_formula(Left #\= Right).
Left #< Right :- post_formula(Left #< Right).
Left #=< Right :- post_formula(Left #=< Right).
Left #> Right :- post_formula(Left #> Right).
Left #>= Right :- post_formula(Left #>= Right).

%!  #\(?Formula) is semidet.
%!  #/\(?Left, ?Right) is semidet.
%!  #\/(?Left, ?Right) is semidet.
%!  #\(?Left, ?Right) is semidet.
%!  #==>(?Left, ?Right) is semidet.
%!  #<==(?Left, ?Right) is semidet.
%!  #<==>(?Left, ?Right) is semidet.
%
%   Not, and, or, exclusive or, the two implications, and equivalence. An operand is a 0/1 variable, a comparison, in/2,
%   in_set/2, tuples_in/2, or such a formula again.

#\ Formula :- post_formula(#\ Formula).
Left #/\ Right :- post_formula(Left #/\ Right).
Left #\/ Right :- post_formula(Left #\/ Right).
Left #\ Right :- post_formula(Left #\ Right).
Left #==> Right :- post_formula(Left #==> Right).
Left #<== Right :- post_formula(Left #<== Right).
Left #<==> Right :- post_formula(Left #<==> Right).

%!  sum(+Variables:list(integer), +Relation:atom, ?Expression) is semidet.
%
%   The sum of Variables stands in Relation, one of the six comparisons, to Expression.

sum(Variables, Relation, Expression) :-
    must_be_variables(Variables),
    sum_expression(Variables, Sum),
    compare_sum(sum(Variables, Relation, Expression), Sum, Relation, Expression).

%!  scalar_product(+Coefficients:list(integer), +Variables:list(integer), +Relation:atom, ?Expression) is semidet.
%
%   As sum/3, with each of Variables multiplied by its coefficient. Fails if the lists differ in length.

scalar_product(Coefficients, Variables, Relation, Expression) :-
    must_be(list(integer), Coefficients),
    must_be_variables(Variables),
    weighted(Coefficients, Variables, 0, Sum),
    compare_sum(scalar_product(Coefficients, Variables, Relation, Expression), Sum, Relation, Expression).

weighted([], [], Sum, Sum).
weighted([C|Cs], [X|Xs], Sum0, Sum) :-
    weighted(Cs, Xs, Sum0 + C*X, Sum).

compare_sum(Shown, Sum, Relation, Expression) :-
    (   atom(Relation),
        memberchk(Relation, [#=, #\=, #<, #>, #=<, #>=])
    ->  compound_name_arguments(Formula, Relation, [Sum, Expression]),
        post(Shown, [Formula])
    ;   must_be(callable, Relation),
        domain_error(scalar_product_relation, Relation)
    ).
