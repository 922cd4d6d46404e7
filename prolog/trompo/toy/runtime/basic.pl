:- module(trompo_toy_basic, []).
:- use_module(code, [normal_form/2]).
:- autoload('../show', [value_text/2]).
:- autoload(io, [perform/2, characters_text/2, text_characters/2]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(solution_sequences), [limit/2]).

/** <module> The primitives of basic.toy and misc.toy
*/

:- public primitive/2.

primitive(once(Term), Value) :-
    !,
    once(normal_form(Term, First)),
    Value = First.
primitive(collect(Term), Values) :-
    !,
    findall(Value, normal_form(Term, Value), Values).
primitive(collectN(Count, Term), Values) :-
    !,
    must_be(integer, Count),
    findall(Value, limit(Count, normal_form(Term, Value)), Values).
primitive(fails(Term), Truth) :-
    !,
    (   \+ normal_form(Term, _)
    ->  Truth = true
    ;   Truth = false
    ).
primitive(nf(Value), Result) :-
    !,
    Result = Value.
primitive(ord(Character), Code) :-
    !,
    must_be(nonvar, Character),
    Character = '$char'(Code).
primitive(chr(Code), '$char'(Code)) :-
    !,
    must_be(integer, Code),
    (   between(0, 0x10FFFF, Code),
        \+ between(0xD800, 0xDFFF, Code)
    ->  true
    ;   throw(error(toy_complaint("no character has the code ~d"-[Code]), _))
    ).
primitive(show(Value), Characters) :-
    !,
    value_text(Value, Text),
    text_characters(Text, Characters).
primitive(error(Characters), _) :-
    !,
    characters_text(Characters, Text),
    throw(error(toy_complaint("~s"-[Text]), _)).
primitive(Call, Value) :-
    (   formula(Call, Formula)
    ->  Value is Formula
    ;   perform(Call, Outcome),
        Value = io_(Outcome)
    ).

formula(X / Y, float(X) / Y).
formula(X ** Y, float(X) ** Y).
formula(X ^ Y, Power) :-
    must_be(integer, Y),
    (   Y >= 0
    ->  Power = X ^ Y
    ;   Power = float(X) ** Y
    ).
formula(X div Y, X div Y).
formula(X mod Y, X mod Y).
formula(gcd(X, Y), gcd(X, Y)).
formula(log(Base, X), log(X) / log(Base)).
formula(ln(X), log(X)).
formula(toReal(X), float(X)).
formula(trunc(X), truncate(X)).
formula(coth(X), 1 / tanh(X)).
formula(acoth(X), atanh(1 / float(X))).
formula(Call, Call) :-
    compound(Call),
    compound_name_arity(Call, Name, 1),
    memberchk(Name, [ sqrt, exp, sin, cos, tan, cot, asin, acos, atan, acot, sinh, cosh, tanh, asinh, acosh, atanh,
                      round, floor, ceiling
                    ]).
