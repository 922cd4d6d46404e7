:- module(trompo_expansion, []).
:- use_module('../store/operators').
:- use_module('../store/store', []).

/** <module> Compiles comparisons to plain arithmetic for the case that their variables are known

`N #> 0` becomes `( integer(N) -> N > 0 ; Post )`. The flag `clpfd_goal_expansion` turns this off, and
so does `optimise_clpfd`, its name since SWI-Prolog 9.2.
*/

:- create_prolog_flag(clpfd_goal_expansion, true, [keep(true)]).
:- create_prolog_flag(optimise_clpfd, true, [keep(true)]).

expansion(Left #= Right, Post, Goal) :-
    !,
    (   var(Left)
    ->  assignment(Left, Right, Post, Goal)
    ;   var(Right)
    ->  assignment(Right, Left, Post, Goal)
    ;   comparison(=:=, Left, Right, Post, Goal)
    ).
expansion(Variable in Low..High, Post, Goal) :-
    !,
    var(Variable),
    \+ compound(Low),
    \+ compound(High),
    guarded(Variable + Low + High, _, ( Low =< Variable, Variable =< High ), Post, Goal).
expansion(Formula, Post, Goal) :-
    Formula =.. [Relation, Left, Right],
    memberchk(Relation-Test, [(#\=)-(=\=), (#<)-(<), (#=<)-(=<), (#>)-(>), (#>=)-(>=)]),
    comparison(Test, Left, Right, Post, Goal).

comparison(Test, Left, Right, Post, Goal) :-
    Known =.. [Test, PlainLeft, PlainRight],
    guarded(Left - Right, PlainLeft - PlainRight, Known, Post, Goal).

%   `X #= 3` on an unbound X, and any equation on a constrained one, are left to the store, so that conflict/2 sees them.
assignment(Variable, Expression, Post, Goal) :-
    (   ground(Expression)
    ->  comparison(=:=, Variable, Expression, Post, Goal)
    ;   var_property(Variable, fresh(true))
    ->  guarded(Expression, Plain, Variable is Plain, Post, Goal)
    ;   guarded(Expression, Plain,
                (   var(Variable), \+ attvar(Variable)
                ->  Variable is Plain
                ;   integer(Variable)
                ->  Variable =:= Plain
                ;   Post
                ),
                Post, Goal)
    ).

%   Goal runs Known if Expression is defined on integers, and else Post.
guarded(Expression, Plain, Known, Post, Goal) :-
    term_variables(Expression, Variables),
    phrase(( integers(Variables), plain(Expression, Plain) ), Conditions),
    conjunction(Conditions, Condition),
    ( Condition == true -> Goal = Known ; Goal = ( Condition -> Known ; Post ) ).

integers([]) --> [].
integers([Variable|Variables]) -->
    { \+ var_property(Variable, fresh(true)) },
    [integer(Variable)],
    integers(Variables).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

%   The conditions under which is/2 agrees with the constraint.
plain(Simple, Simple) -->
    { var(Simple) ; integer(Simple) },
    !.
plain(Marked, Simple) -->
    { Marked = #(Simple) ; Marked = ?(Simple) },
    !,
    { var(Simple) ; integer(Simple) },
    !.
plain(Power mod Modulus, powm(Base, Exponent, PlainModulus)) -->
    { subsumes_term(_^_, Power) },
    !,
    plain(Power, Base^Exponent),
    plain(Modulus, PlainModulus),
    [Base >= 0, PlainModulus > 0].
plain(Expression, Plain) -->
    { compound(Expression),
      compound_name_arguments(Expression, Function, Arguments)
    },
    plain_arguments(Arguments, PlainArguments),
    { compound_name_arguments(Plain, Function, PlainArguments) },
    defined(Plain).

plain_arguments([], []) --> [].
plain_arguments([Argument|Arguments], [Plain|Plains]) -->
    plain(Argument, Plain),
    plain_arguments(Arguments, Plains).

defined(Plain) -->
    { functor(Plain, Name, Arity) },
    (   { memberchk(Name/Arity, [(+)/2, (-)/2, (*)/2, (-)/1, abs/1, min/2, max/2, (/\)/2, (\/)/2, (xor)/2, (\)/1]) }
    ->  []
    ;   { Arity == 2, arg(2, Plain, Right) },
        (   { memberchk(Name, [//, div, mod, rem]) }
        ->  ( { integer(Right), Right =\= 0 } -> [] ; [Right =\= 0] )
        ;   { memberchk(Name, [^, <<, >>]) },
            ( { integer(Right), Right >= 0 } -> [] ; [Right >= 0] )
        )
    ).

expand(Formula, Goal) :-
    current_prolog_flag(clpfd_goal_expansion, true),
    \+ current_prolog_flag(optimise_clpfd, false),
    \+ current_prolog_flag(clpfd_monotonic, true),
    \+ current_prolog_flag(xref, true),
    prolog_load_context(module, Module),
    functor(Formula, Name, Arity),
    current_predicate(Module:Name/Arity),
    predicate_property(Module:Formula, imported_from(trompo_arithmetic)),
    expansion(Formula, trompo_store:post_formula(Formula), Goal).

:- multifile user:goal_expansion/2.

user:goal_expansion(Left #= Right, Goal) :- expand(Left #= Right, Goal).
user:goal_expansion(Left #\= Right, Goal) :- expand(Left #\= Right, Goal).
user:goal_expansion(Left #< Right, Goal) :- expand(Left #< Right, Goal).
user:goal_expansion(Left #=< Right, Goal) :- expand(Left #=< Right, Goal).
user:goal_expansion(Left #> Right, Goal) :- expand(Left #> Right, Goal).
user:goal_expansion(Left #>= Right, Goal) :- expand(Left #>= Right, Goal).
user:goal_expansion(Variable in Domain, Goal) :- subsumes_term(_.._, Domain), expand(Variable in Domain, Goal).
