:- module(trompo_toy_primitives,
          [ primitive_call/4            % +Id, +Arguments, +Site, -Expression
          ]).
:- use_module('../symbols', [id_parts/3]).
:- autoload(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- autoload(library(lists), [reverse/2]).

/** <module> What a call of a primitive is in the core language

A few primitives are forms of the core. Any other is a clause of primitive/2 in the runtime module of its library, and
gets its arguments fully evaluated unless lazy/2 says otherwise.
*/

%!  primitive_call(+Id:atom, +Arguments:list, +Site, -Expression) is det.
primitive_call(Id, Arguments, Site, Expression) :-
    id_parts(Id, Unit, Name),
    (   runtime_module(Unit, Module)
    ->  (   form(Name, Arguments, Site, Form)
        ->  Expression = Form
        ;   lazy(Name, Modes)
        ->  maplist(moded, Modes, Arguments, Moded),
            Expression = primitive(Module, Name, Moded, Site)
        ;   maplist(moded(normal), Arguments, Moded),
            Expression = primitive(Module, Name, Moded, Site)
        )
    ;   reverse(Arguments, Backwards),
        foldl(prepend, Backwards, const([]), List),
        Expression = primitive(trompo_toy_foreign, prolog, [normal(const(Id)), normal(List)], Site)
    ).

prepend(Item, List, con('[|]', [Item, List])).

moded(lazy, Argument, lazy(Argument)).
moded(normal, Argument, normal(Argument)).

runtime_module(basic, trompo_toy_basic).
runtime_module(misc, trompo_toy_basic).
runtime_module(cflpfd, trompo_toy_constraints).
runtime_module(globals, trompo_toy_globals).

lazy(once, [lazy]).
lazy(collect, [lazy]).
lazy(collectN, [normal, lazy]).
lazy(fails, [lazy]).
lazy(reify, [lazy]).

form(==, [Left, Right], _, equal(Left, Right)).
form(/=, [Left, Right], _, differ(Left, Right)).
form(if_then_else, [Test, Then, Else], _, if(true, Test, Then, Else)).
form(if_then, [Test, Then], _, if(true, Test, Then, fail)).
form(/\, [Left, Right], _, if(false, Left, Right, const(false))).
form(and, [Left, Right], _, if(false, Left, Right, const(false))).
form(\/, [Left, Right], _, if(true, Left, const(true), Right)).
form(or, [Left, Right], _, if(true, Left, const(true), Right)).
form(not, [Test], _, if(true, Test, const(false), const(true))).
form(seq, [First, Then], _, seq(First, Then)).
form(>>, [First, Then], _, seq(First, Then)).
form(undefined, [], _, fail).
form(Name, [Left, Right], Site, compare(Operator, Left, Right, Site)) :-
    comparison(Name, Operator).
form(Name, Operands, Site, arithmetic(Name, Operands, Site)) :-
    memberchk(Name, [+, -, *, min, max, abs, uminus, div, mod]).
form(Name, Operands, Site, primitive(trompo_toy_constraints, integer_term, [normal(con(Operator, Terms))], Site)) :-
    solver_function(Name, Operator),
    maplist(solver_term, Operands, Terms).
form(Name, Operands, Site, primitive(trompo_toy_constraints, formula, [normal(con(Operator, Terms))], Site)) :-
    (   solver_relation(Name, Operator)
    ->  maplist(solver_term, Operands, Terms)
    ;   solver_connective(Name, Operator),
        maplist(solver_formula(Site), Operands, Terms)
    ).

comparison(<, <).
comparison(<=, =<).
comparison(>, >).
comparison(>=, >=).

solver_function(#+, +).
solver_function(#-, -).
solver_function(#*, *).
solver_function(#/, //).
solver_function(#&, rem).
solver_function(fd_abs, abs).
solver_function(fd_least, min).
solver_function(fd_greatest, max).

solver_relation(#=, #=).
solver_relation(#\=, #\=).
solver_relation(#<, #<).
solver_relation(#<=, #=<).
solver_relation(#>, #>).
solver_relation(#>=, #>=).

solver_connective(#<=>, #<==>).
solver_connective(#=>, #==>).
solver_connective(#\/, #\/).
solver_connective(#/\, #/\).

%   Nested operations reach the solver as one formula, with no variable for each step.
solver_term(Operand, Term) :-
    (   Operand = primitive(trompo_toy_constraints, integer_term, [normal(Inner)], _)
    ->  Term = Inner
    ;   Term = Operand
    ).

solver_formula(Site, Operand, Formula) :-
    (   Operand = primitive(trompo_toy_constraints, formula, [normal(Inner)], _)
    ->  Formula = Inner
    ;   boolean_form(Operand, Operator, Parts),
        maplist(is_formula, Parts)
    ->  maplist(solver_formula(Site), Parts, Formulas),
        Formula = con(Operator, Formulas)
    ;   Formula = primitive(trompo_toy_constraints, reify, [lazy(Operand)], Site)
    ).

is_formula(Operand) :-
    (   boolean_form(Operand, _, Parts)
    ->  maplist(is_formula, Parts)
    ;   Operand = primitive(trompo_toy_constraints, formula, _, _)
    ).

boolean_form(if(_, Test, Then, Else), Operator, Parts) :-
    (   Then-Else == const(false)-const(true)
    ->  Operator-Parts = (#\)-[Test]
    ;   Else == const(false)
    ->  Operator-Parts = (#/\)-[Test, Then]
    ;   Then == const(true)
    ->  Operator-Parts = (#\/)-[Test, Else]
    ).
