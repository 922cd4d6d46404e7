:- module(trompo_toy_values,
          [ has_type/3,                 % +Scope, +Value, ?Type
            toy_value/4,                % +Scope, ?Type, +Term, -Value
            prolog_term/2,              % +Value, -Term
            with_own_variables/2        % +Term, -Copy
          ]).
:- use_module('../check/types', [function_type/3, type_texts/2]).
:- use_module('../symbols', [lookup/4, symbol/4, id_parts/3, qualified/3]).
:- autoload(library(apply), [include/3, maplist/3, maplist/4]).
:- autoload(library(error), [must_be/2, type_error/2]).
:- autoload(library(lists), [same_length/2]).

/** <module> Values between TOY and Prolog

| TOY | Prolog |
|---|---|
| number, `true`, `false`, list, variable | the same |
| character | an atom of one character; a string or an atom may also stand for a list of them |
| `(A, B, C)`, `()` | `(A, B, C)`, `unit` |
| `node L X R` | `node(L, X, R)` |
| `take 3` | `take(3)`; it comes back as a term that only TOY can use |
*/

%!  has_type(+Scope:list, +Value, ?Type) is semidet.
%
%   Value, which is fully evaluated, can be of Type.
has_type(Scope, Value, Type) :-
    prolog_term(Value, Term),
    convert(Scope, Type, Term, _).

%!  toy_value(+Scope:list, ?Type, +Term, -Value) is det.
%
%   Value is the Prolog Term as TOY holds it, with the same variables. Where Type is open, Term settles it.
%
%   @error type_error(TypeText, Term)
toy_value(Scope, Type, Term, Value) :-
    must_be(acyclic, Term),
    (   convert(Scope, Type, Term, Value)
    ->  true
    ;   type_texts([Type], [Text]),
        atom_string(Name, Text),
        type_error(Name, Term)
    ).

convert(Scope, Type, Term, Value) :-
    (   var(Term)
    ->  Value = Term
    ;   var(Type)
    ->  once(( likely_type(Term, Type), typed(Type, Scope, Term, Value) ))
    ;   once(typed(Type, Scope, Term, Value))
    ).

likely_type(Term, number(_)) :-
    number(Term).
likely_type(_, bool).
likely_type(Term, list(_)) :-
    ( Term = [] ; Term = [_|_] ; string(Term) ).
likely_type((_, _), tuple([_, _])).
likely_type(_, data(_, _)).
likely_type(_, char).
likely_type(unit, tuple([])).
likely_type(_, function(_, _)).

typed(number(Kind), _, Number, Number) :-
    (   float(Number),
        abs(Number) < inf
    ->  Kind = real
    ;   ( integer(Number) ; float(Number) )
    ).
typed(bool, _, Truth, Truth) :-
    memberchk(Truth, [true, false]).
typed(char, _, Character, '$char'(Code)) :-
    atom(Character),
    atom_codes(Character, [Code]).
typed(list(Element), Scope, Term, Values) :-
    (   ( string(Term) ; atom(Term) )
    ->  Element = char,
        atom_chars(Term, Items)
    ;   Items = Term
    ),
    elements(Items, Scope, Element, Values).
typed(tuple(Types), Scope, Term, Tuple) :-
    components(Types, Term, Terms),
    maplist(convert(Scope), Types, Terms, Values),
    Tuple =.. ['$tuple'|Values].
typed(data(TypeId, Parameters), Scope, Term, Value) :-
    (   Term = handle_(_)
    ->  TypeId = 'basic handle',
        Value = Term
    ;   callable(Term),
        Term =.. [Name|Terms],
        (   var(TypeId)
        ->  lookup(Scope, value, Name, constructor(Id, Arity))
        ;   id_parts(TypeId, Unit, _),
            symbol(Name, value, Unit, constructor(Id, Arity))
        ),
        length(Terms, Arity),
        fields(Scope, Id, Terms, data(TypeId, Parameters), Values),
        Value =.. [Name|Values]
    ).
typed(function(From, To), Scope, Term, Closure) :-
    callable(Term),
    Term =.. [Name|Terms],
    (   id_parts(Name, _, _),
        \+ symbol(Name, scheme, _, _)
    ->  Closure = Term                  % a local function, whose type is not kept
    ;   (   id_parts(Name, Unit, Own)
        ->  symbol(Own, value, Unit, Entry)
        ;   lookup(Scope, value, Name, Entry)
        ),
        Entry =.. [_, Id, Arity],
        length(Terms, Given),
        Given < Arity,
        fields(Scope, Id, Terms, function(From, To), Values),
        Closure =.. [Id|Values]
    ).

elements(Items, Scope, Element, Values) :-
    (   var(Items)
    ->  Values = Items
    ;   Items = [Item|Others]
    ->  Values = [Value|Later],
        convert(Scope, Element, Item, Value),
        elements(Others, Scope, Element, Later)
    ;   Items == [],
        Values = []
    ).

components([], unit, []).
components([_, _], (First, Second), [First, Second]) :-
    !.
components([_, Next|Types], (First, Rest), [First|Terms]) :-
    components([Next|Types], Rest, Terms).

fields(Scope, Id, Terms, Result, Values) :-
    once(symbol(Id, scheme, _, Scheme)),
    same_length(Terms, Types),
    function_type(Types, Own, Scheme),
    unify_with_occurs_check(Own, Result),
    maplist(convert(Scope), Types, Terms, Values).

%!  prolog_term(+Value, -Term) is det.
%
%   Term is Value, which is fully evaluated, as Prolog sees it.
prolog_term(Value, Term) :-
    (   \+ callable(Value)
    ->  Term = Value
    ;   Value = [First|Rest]
    ->  Term = [Item|Items],
        prolog_term(First, Item),
        prolog_term(Rest, Items)
    ;   Value = '$char'(Code)
    ->  char_code(Term, Code)
    ;   Value =.. [Name|Values],
        (   is_local_function(Name)
        ->  Term = Value
        ;   maplist(prolog_term, Values, Terms),
            (   Name == '$tuple'
            ->  comma_term(Terms, Term)
            ;   Term =.. [Name|Terms]
            )
        )
    ).

is_local_function(Name) :-
    id_parts(Name, Unit, Own),
    \+ qualified(Unit, Own, Name).

comma_term([], unit).
comma_term([First|Others], Term) :-
    (   Others == []
    ->  Term = First
    ;   Term = (First, Rest),
        comma_term(Others, Rest)
    ).

%!  with_own_variables(+Term, -Copy) is det.
%
%   Copy has new variables, but shares those that carry constraints. The other side can bind the new ones to values in
%   its own form.
with_own_variables(Term, Copy) :-
    term_variables(Term, Variables),
    include(attvar, Variables, Constrained),
    copy_term_nat(Constrained-Term, Constrained-Copy).
