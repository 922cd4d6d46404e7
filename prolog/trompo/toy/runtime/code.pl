:- module(trompo_toy_code,
          [ head_form/2,                % +Term, ?Value
            normal_form/2,              % +Term, -Value
            settled/2,                  % +Term, -Value
            resume/2,                   % +Goal, ?Value
            apply_closure/3,            % +Closure, +Argument, ?Result
            suspended_expression/2      % +Goal, -Expression
          ]).
:- set_prolog_flag(optimise, true).

/** <module> Lazy evaluation

All generated code lives in this module. What it calls, beyond evaluation, comes from support.pl.

A value is a number, `true`, `false`, `'$char'(Code)`, a list, `'$tuple'(A, ...)`, a constructor's name with its
arguments, a function's id with too few arguments, or a Prolog variable. Any part may be a suspension, `'$lazy'(Goal,
Value)`. Its evaluation binds Value, which all who hold it share, and replaces Goal by `done`, which frees what Goal
held. Backtracking undoes both. A logic variable is only ever bound to a term with no suspension in it.
*/

%!  resume(+Goal, ?Value) is nondet.
%!  apply_closure(+Closure, +Argument, ?Result) is nondet.
%
%   Evaluate a suspended call, and apply a function to one more argument. The compiler adds a clause for each case.
%   Unlike call/N, that lets a chain of them run in constant memory.
:- dynamic resume/2, apply_closure/3.
:- multifile resume/2, apply_closure/3.

%!  suspended_expression(+Goal, -Expression) is semidet.
%
%   In observed code, the suspended Goal stands for Expression, of the core language.
:- dynamic suspended_expression/2.

force(Suspension, Value) :-
    Suspension = '$lazy'(Goal, Value),
    (   Goal == done
    ->  true
    ;   setarg(1, Suspension, done),
        resume(Goal, Value)
    ).

%!  head_form(+Term, ?Value) is nondet.
%
%   Value is Term, evaluated to its outermost constructor.
head_form(Term, Value) :-
    (   compound(Term),
        Term = '$lazy'(_, _)
    ->  force(Term, Value)
    ;   Value = Term
    ).

%!  normal_form(+Term, -Value) is nondet.
%
%   Value is Term, evaluated fully from left to right.
normal_form(Term, Value) :-
    (   \+ compound(Term)
    ->  Value = Term
    ;   Term = [First|Rest]
    ->  Value = [Element|Elements],
        (   compound(First)
        ->  normal_form(First, Element)
        ;   Element = First
        ),
        normal_form(Rest, Elements)
    ;   Term = '$lazy'(_, _)
    ->  force(Term, Head),
        normal_form(Head, Value)
    ;   compound_name_arity(Term, Name, Arity),
        compound_name_arity(Value, Name, Arity),
        normal_arguments(1, Arity, Term, Value)
    ).

normal_arguments(Index, Arity, Term, Value) :-
    arg(Index, Term, Argument),
    arg(Index, Value, Normal),
    (   Index == Arity
    ->  normal_form(Argument, Normal)
    ;   normal_form(Argument, Normal),
        Next is Index + 1,
        normal_arguments(Next, Arity, Term, Value)
    ).

%!  settled(+Term, -Value) is det.
%
%   Value is the value of Term if that is a suspension which has been evaluated, and else Term.
settled(Term, Value) :-
    (   compound(Term),
        Term = '$lazy'(done, Known)
    ->  Value = Known
    ;   Value = Term
    ).
