:- module(trompo_toy_support,
          [ apply_function/3,           % +Function, +Arguments, ?Result
            enter_scope/1,              % +Scope
            current_scope/1             % -Scope
          ]).
:- set_prolog_flag(optimise, true).
:- use_module('../symbols', [symbol/4, id_parts/3, library_unit/2]).
:- use_module(backend, [posts_directly/1, end_direct_posting/0]).
:- use_module(code, [apply_closure/3, head_form/2, resume/2, settled/2]).
:- use_module(equality, [equality/3, disequality/3]).
:- use_module(observer).
:- autoload(errors, [explain_error/3, overflow_error/2]).
:- autoload(values, [has_type/3]).
:- autoload(library(lists), [member/2]).

/** <module> What generated code calls: application, narrowing, matching and primitives

The module of the generated code inherits all that this one defines or imports.
*/

:- add_import_module(trompo_toy_code, trompo_toy_support, start).

:- public as_number/4, number_key/2, unknowns/1, suspend_arithmetic/2, known_operation/4, known_test/3, match/3.
:- public run_primitive/4, guess_function/1, narrow/2.

%!  apply_function(+Function, +Arguments:list, ?Result) is nondet.
apply_function(Function, [Argument|Arguments], Result) :-
    head_form(Function, Closure),
    (   var(Closure)
    ->  guess_function(Closure)
    ;   true
    ),
    (   Arguments == []
    ->  apply_closure(Closure, Argument, Result)
    ;   apply_closure(Closure, Argument, Next),
        apply_function(Next, Arguments, Result)
    ).

%   Only the goal's own variables have a type at run time, so solve_goal/3 checks an answer that rests on a guess.
guess_function(Closure) :-
    b_setval(trompo_toy_guessed, true),
    current_scope(Scope),
    (   nb_current(trompo_toy_types, Typed),
        member(Variable-Known, Typed),
        Variable == Closure
    ->  Type = Known
    ;   true
    ),
    findall(Template, ( partial_application(Scope, Template), has_type(Scope, Template, Type) ), Templates),
    narrow(Closure, Templates).

partial_application(Scope, Template) :-
    member(Unit, Scope),
    \+ library_unit(Unit, _),
    symbol(_, value, Unit, Entry),
    Entry =.. [_, Id, Arity],
    Most is Arity - 1,
    between(0, Most, Given),
    functor(Template, Id, Given).

%!  enter_scope(+Scope:list) is det.
enter_scope(Scope) :-
    end_direct_posting,
    b_setval(trompo_toy_scope, Scope).

%!  current_scope(-Scope:list) is det.
%
%   The scope of the goal that is running.
current_scope(Scope) :-
    b_getval(trompo_toy_scope, Scope).

%!  narrow(-Variable, +Templates:list) is nondet.
narrow(Variable, Templates) :-
    member(Template, Templates),
    observe(narrowed(Variable, Template)),
    Variable = Template.

%   Keeps the Prolog compiler from drawing conclusions about a variable at its first occurrence.
unknowns(_).

as_number(Term, Operation, Site, Number) :-
    head_form(Term, Number),
    (   var(Number)
    ->  explain_error(error(instantiation_error, _), Operation, Site)
    ;   number(Number)
    ).

number_key(Real, Key) :-
    (   float_fractional_part(Real) =:= 0
    ->  Key is integer(Real)
    ;   Key = Real
    ).

%   Goal is a small formula. If its operands are numbers it is worked out now, so that an accumulator does not grow into
%   a chain of suspensions. An error waits until the value is needed.
suspend_arithmetic(Goal, Term) :-
    (   \+ ( compound(Goal), arg(_, Goal, Operand), \+ is_small_number(Operand) ),
        catch(resume(Goal, Value), error(_, _), fail)
    ->  Term = Value
    ;   Term = '$lazy'(Goal, _)
    ).

%   The operations that a fold over integers may work out at once, instead of building a chain of suspensions.
known_operation('basic +', X, Y, Sum) :-
    Sum is X + Y.
known_operation('basic max', X, Y, Greater) :-
    Greater is max(X, Y).
known_operation('basic min', X, Y, Less) :-
    Less is min(X, Y).

%   The comparisons with a known integer that a filter may decide at once.
known_test('basic flip'(Operator, Term), X, Truth) :-
    atom(Operator),
    (   integer(Term)
    ->  Y = Term
    ;   settled(Term, Y),
        integer(Y)
    ),
    known_comparison(Operator, X, Y, Truth).

known_comparison('basic <', X, Y, Truth) :-
    ( X < Y -> Truth = true ; Truth = false ).
known_comparison('basic <=', X, Y, Truth) :-
    ( X =< Y -> Truth = true ; Truth = false ).
known_comparison('basic >', X, Y, Truth) :-
    ( X > Y -> Truth = true ; Truth = false ).
known_comparison('basic >=', X, Y, Truth) :-
    ( X >= Y -> Truth = true ; Truth = false ).
known_comparison('basic /=', X, Y, Truth) :-
    ( X == Y -> Truth = false ; Truth = true ).

is_small_number(Term) :-
    settled(Term, Number),
    number(Number),
    abs(Number) < 1.0e100.

%   match(+Pattern, +Term, -Matched) decides whether Term matches. It narrows an unbound variable to each constructor
%   of its type, or, for a literal, makes it equal and then different.
match(any(Term), Term, true).
match(literal(Literal), Term, Matched) :-
    equality(Term, Literal, Matched).
match(shape(Template, Patterns, Family), Term, Matched) :-
    head_form(Term, Value),
    (   var(Value)
    ->  family(Family, Template, Templates),
        narrow(Value, Templates)
    ;   true
    ),
    (   Value = Template
    ->  Template =.. [_|Parts],
        match_parts(Patterns, Parts, Matched)
    ;   Matched = false
    ).

match_parts([], [], true).
match_parts([Pattern|Patterns], [Part|Parts], Matched) :-
    match(Pattern, Part, First),
    (   First == true
    ->  match_parts(Patterns, Parts, Matched)
    ;   Matched = false
    ).

family(list, _, [[], [_|_]]).
family(bool, _, [true, false]).
family(alone, Template, [Template]).
family(type_of(Id), _, Templates) :-
    id_parts(Id, Unit, _),
    once(( symbol(_, constructors, Unit, Ids), memberchk(Id, Ids) )),
    findall(Template,
            ( member(Sibling, Ids),
              id_parts(Sibling, _, Name),
              symbol(Name, value, Unit, constructor(_, Arity)),
              functor(Template, Name, Arity)
            ),
            Templates).

run_primitive(Module, Call, Result, Site) :-
    catch(Module:primitive(Call, Result), error(Formal, Context), explain_error(error(Formal, Context), Call, Site)).

%   Sums and products are compiled in line, with no handler, and only those of reals can go wrong.
:- dynamic user:prolog_exception_hook/4, prolog:prolog_exception_hook/5.
:- multifile user:prolog_exception_hook/4, prolog:prolog_exception_hook/5.

user:prolog_exception_hook(Raised, Error, Frame, _) :- in_line_overflow(Raised, Error, Frame).         % Prolog 9.0
prolog:prolog_exception_hook(Raised, Error, Frame, _, _) :- in_line_overflow(Raised, Error, Frame).    % later ones

in_line_overflow(error(evaluation_error(float_overflow), _), Error, Frame) :-
    prolog_frame_attribute(Frame, clause, Clause),
    clause_property(Clause, predicate(trompo_toy_code:_)),
    overflow_error(Frame, Error).
