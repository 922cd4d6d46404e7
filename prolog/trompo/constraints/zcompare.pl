:- module(trompo_zcompare,
          [ zcompare/3                  % ?Order, ?A, ?B
          ]).
:- use_module('../store/store', [post/2, post_formula/1]).
:- use_module(arguments, [must_be_variable/1]).
:- use_module('../store/operators').
:- use_module(library(lists), [append/3]).

/** <module> Comparison with the order as a term

An open order is tied to an integer variable, its sign. Each holds the other in an attribute, so binding either binds
both.
*/

%!  zcompare(?Order:atom, ?A:integer, ?B:integer) is semidet.
%
%   As compare/3 on integers, but any argument may be unknown. Order is bound as soon as the domains decide it.
%
%       ?- X #> 0, zcompare(Order, X, 0).
%       Order = (>), ...

zcompare(Order, A, B) :-
    integer(A),
    integer(B),
    !,
    compare(Actual, A, B),
    Order = Actual.
zcompare(Order, A, B) :-
    nonvar(Order),
    !,
    impose(Order, A, B).
zcompare(Order, A, B) :-
    must_be_variable(A),
    must_be_variable(B),
    put_attr(Sign, trompo_zcompare, sign_of(Tied)),
    put_attr(Tied, trompo_zcompare, order(Sign, [A-B])),
    Order = Tied,
    post(zcompare(Order, A, B),
         [ Sign in -1..1,
           A #< B #<==> Sign #= -1,
           A #> B #<==> Sign #= 1
         ]).

impose(<, A, B) :- post_formula(#(A) #< #(B)).
impose(=, A, B) :- post_formula(#(A) #= #(B)).
impose(>, A, B) :- post_formula(#(A) #> #(B)).

order_sign(<, -1).
order_sign(=, 0).
order_sign(>, 1).

attr_unify_hook(sign_of(Order), Sign) :-
    (   integer(Sign)
    ->  once(order_sign(Actual, Sign)),
        Order = Actual
    ;   true
    ).
attr_unify_hook(order(Sign, Compared), Order) :-
    (   nonvar(Order)
    ->  order_sign(Order, Actual),
        Sign = Actual,
        unify_if_equal(Compared, Order)
    ;   get_attr(Order, trompo_zcompare, order(OtherSign, Others))
    ->  append(Compared, Others, All),
        put_attr(Order, trompo_zcompare, order(OtherSign, All)),
        Sign = OtherSign
    ;   put_attr(Order, trompo_zcompare, order(Sign, Compared))
    ).

unify_if_equal([], _).
unify_if_equal([A-B|Pairs], Order) :-
    (   Order == (=)
    ->  A = B,
        unify_if_equal(Pairs, Order)
    ;   true
    ).

%   The store shows the call.
attribute_goals(_) -->
    [].
