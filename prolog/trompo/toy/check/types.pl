:- module(trompo_toy_types,
          [ written_type/4,             % +Scope, +Variables, +Written, -Type
            function_type/3,            % ?Arguments, ?Result, ?Type
            type_arguments/3,           % +Type, -Arguments, -Result
            fits/4,                     % ?Found, ?Expected, -Links, ?Tail
            must_be_small/2,            % +Type, +Span
            type_texts/2                % +Types, -Texts
          ]).
:- use_module('../diagnostics', [reject/3]).
:- use_module('../symbols', [lookup/4, library_unit/2, id_parts/3]).
:- autoload(names, [unknown_name/5]).
:- autoload(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- autoload(library(lists), [same_length/2]).

/** <module> Types

A type is a Prolog variable, `bool`, `char`, `number(Kind)`, `list(T)`, `tuple(Ts)`, `function(From, To)`, `data(Id,
Ts)`, or `rigid(Name)` for a variable of a signature while its rules are checked. Kind is `int`, `real`, or a variable
for "some number". The libraries write that as `number`, which is one and the same kind throughout a signature.
*/

%!  written_type(+Scope:list, ?Variables:list(pair), +Written, -Type) is semidet.
%
%   Type is what the syntax tree Written means. Variables has a `Name-Type` pair for each type variable; if it is a
%   partial list, new ones are added.
written_type(Scope, Variables, Written, Type) :-
    meaning(Written, Scope, Variables, Type).

meaning(var(Name, Span), _, Variables, Type) :-
    (   Name == '_',
        \+ is_list(Variables)
    ->  true
    ;   memberchk(Name-Type, Variables)
    ->  true
    ;   reject(Span, "the type variable `~w` is not a parameter of this type"-[Name], [])
    ).
meaning(list(Written, _), Scope, Variables, list(Type)) :-
    meaning(Written, Scope, Variables, Type).
meaning(tuple(Written, _), Scope, Variables, tuple(Types)) :-
    maplist(written_type(Scope, Variables), Written, Types).
meaning(function(From, To, _), Scope, Variables, function(Argument, Result)) :-
    meaning(From, Scope, Variables, Argument),
    meaning(To, Scope, Variables, Result).
meaning(named(Name, Written, Span), Scope, Variables, Type) :-
    (   lookup(Scope, type, Name, type(Parameters, Type))
    ->  (   same_length(Written, Parameters)
        ->  maplist(written_type(Scope, Variables), Written, Parameters)
        ;   maplist(length, [Parameters, Written], [Wanted, Given]),
            reject(Span, "wrong number of arguments for the type `~w`"-[Name], [expected-Wanted, found-Given])
        )
    ;   Name == number,
        library_unit(_, Scope)
    ->  memberchk(number-Kind, Variables),
        Type = number(Kind)
    ;   unknown_name(Scope, type, Name, [], Span)
    ).

%!  function_type(?Arguments:list, ?Result, ?Type) is semidet.
function_type([], Result, Result).
function_type([Argument|Arguments], Result, function(Argument, Rest)) :-
    function_type(Arguments, Result, Rest).

%!  type_arguments(+Type, -Arguments:list, -Result) is det.
%
%   As function_type/3, with as many Arguments as Type shows.
type_arguments(Type, Arguments, Result) :-
    (   nonvar(Type),
        Type = function(Argument, Rest)
    ->  Arguments = [Argument|Others],
        type_arguments(Rest, Others, Result)
    ;   Arguments = [],
        Result = Type
    ).

%!  fits(?Found, ?Expected, -Links:list(pair), ?Tail) is semidet.
%
%   A value of type Found may stand where Expected is wanted: they are the same but for `int` in place of `real`. Links
%   are the pairs of kinds of number that are still open; the caller settles them before it generalises.
fits(Found, Expected, Links, Tail) :-
    (   Found == Expected
    ->  Links = Tail
    ;   var(Found),
        var(Expected)
    ->  Found = Expected,
        Links = Tail
    ;   Found = number(Narrow),
        Expected = number(Wide)
    ->  kind_fits(Narrow, Wide, Links, Tail)
    ;   ( var(Found) ; var(Expected) )
    ->  unify_with_occurs_check(Found, Expected),
        Links = Tail
    ;   parts_fit(Found, Expected, Links, Tail)
    ).

parts_fit(list(Found), list(Expected), Links, Tail) :-
    fits(Found, Expected, Links, Tail).
parts_fit(tuple(Found), tuple(Expected), Links, Tail) :-
    foldl(fits, Found, Expected, Links, Tail).
parts_fit(function(From, To), function(Given, Wanted), Links, Tail) :-
    fits(Given, From, Links, Middle),
    fits(To, Wanted, Middle, Tail).
parts_fit(data(Id, Found), data(Id, Expected), Tail, Tail) :-
    unify_with_occurs_check(Found, Expected).

kind_fits(Narrow, Wide, Links, Tail) :-
    (   ( Narrow == real ; Wide == int )
    ->  Narrow = Wide,
        Links = Tail
    ;   ( nonvar(Narrow) ; nonvar(Wide) )
    ->  Links = Tail
    ;   freeze(Narrow, spread(real, Narrow, Wide)),
        freeze(Wide, spread(int, Wide, Narrow)),
        Links = [Narrow-Wide|Tail]
    ).

spread(Kind, From, To) :-
    (   From == Kind
    ->  To = Kind
    ;   true
    ).

%!  must_be_small(+Type, +Span) is det.
%
%   A few lines can double the size of a type again and again; this stops them before they take all the memory.
must_be_small(Type, Span) :-
    (   within_size(Type, 20_000, _)
    ->  true
    ;   reject(Span, "type error: this type is too large", [])
    ).

within_size(Type, Room0, Room) :-
    Room0 > 0,
    Room1 is Room0 - 1,
    (   compound(Type)
    ->  Type =.. [_|Parts],
        foldl(within_size, Parts, Room1, Room)
    ;   Room = Room1
    ).

%!  type_texts(+Types:list, -Texts:list(string)) is det.
%
%   Texts are Types as a programmer writes them, with one naming of the variables for all.
type_texts(Types, Texts) :-
    copy_term_nat(Types, Copies),
    maplist(settle_kinds(int), Copies),
    term_variables(Copies, Variables),
    findall(Name, rigid_name(Copies, Name), Taken),
    foldl(name_variable(Taken), Variables, 0, _),
    maplist(type_text, Copies, Texts).

%   An open kind shows as `real` where a function takes it, since any number will do there, and else as `int`.
settle_kinds(Default, Type) :-
    (   var(Type)
    ->  true
    ;   Type = number(Kind)
    ->  ignore(Kind = Default)
    ;   Type = function(From, To)
    ->  settle_kinds(real, From),
        settle_kinds(Default, To)
    ;   Type =.. [_|Parts],
        maplist(settle_kinds(Default), Parts)
    ).

rigid_name(Type, Name) :-
    compound(Type),
    (   Type = rigid(Name)
    ->  true
    ;   arg(_, Type, Part),
        rigid_name(Part, Name)
    ).

name_variable(Taken, rigid(Name), First, Next) :-
    between(First, inf, Index),
    format(atom(Name), "~W", ['$VAR'(Index), [numbervars(true)]]),
    \+ memberchk(Name, Taken),
    !,
    Next is Index + 1.

type_text(Type, Text) :-
    with_output_to(string(Text), write_type(Type, top)).

%   Place is `top`, `left` of an arrow, or `argument` of a type.
write_type(bool, _) :-
    write(bool).
write_type(char, _) :-
    write(char).
write_type(number(Kind), _) :-
    write(Kind).
write_type(rigid(Name), _) :-
    write(Name).
write_type(list(Element), _) :-
    format("[~@]", [write_type(Element, top)]).
write_type(tuple([]), _) :-
    !,
    write(unit).
write_type(tuple(Types), _) :-
    maplist(type_text, Types, Texts),
    atomic_list_concat(Texts, ', ', Joined),
    format("(~w)", [Joined]).
write_type(function(From, To), Place) :-
    (   Place == top
    ->  format("~@ -> ~@", [write_type(From, left), write_type(To, top)])
    ;   format("(~@)", [write_type(function(From, To), top)])
    ).
write_type(data(Id, Arguments), Place) :-
    (   Place == argument,
        Arguments \== []
    ->  format("(~@)", [write_type(data(Id, Arguments), top)])
    ;   id_parts(Id, _, Name),
        write(Name),
        maplist(write_argument, Arguments)
    ).

write_argument(Type) :-
    put_char(' '),
    write_type(Type, argument).
