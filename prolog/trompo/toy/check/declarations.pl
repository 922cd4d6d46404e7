:- module(trompo_toy_declarations,
          [ declare/3,                  % +Scope, +Declarations, -Definitions
            group_rules/2               % +Headed, -Groups
          ]).
:- use_module('../components').
:- use_module('../diagnostics').
:- use_module('../source', [span_of/2, span_place/3]).
:- use_module('../symbols').
:- use_module(operators, [spine/4]).
:- use_module(types).
:- autoload(library(apply), [convlist/3, include/3, maplist/2, maplist/3, maplist/4]).
:- autoload(library(lists), [append/2, member/2]).
:- autoload(library(pairs), [group_pairs_by_key/2, pairs_values/2]).

/** <module> Enters a unit's declarations in the symbol table

Afterwards each name is known as a type, a constructor or a function of some arity, so rules can be read in any order.
*/

most_arguments(255).

%!  declare(+Scope:list, +Declarations:list, -Definitions:list) is det.
%
%   Declares in the first unit of Scope, reporting what is wrong. A definition is `constructor(Id, Arity)`,
%   `primitive(Id, Arity)` or `function(Id, Signature, Rules)`. Signature is `none` or has rigid variables. A rule is
%   as the parser gives it, with the list of its patterns for a left side.
declare(Scope, Declarations, Definitions) :-
    Scope = [Unit|_],
    forall(( Unit == basic, built_in(Key, Space, Entry) ), define(Key, Space, basic, Entry)),
    each(declare_fixity(Unit), Declarations, _),
    each(declare_type_name(Unit), Declarations, Types),
    declare_synonyms(Scope, Types),
    each(declare_constructors(Scope), Types, Constructors),
    each(declare_primitives(Scope), Declarations, Primitives),
    each(headed_rule(Scope), Declarations, Headed),
    group_rules(Headed, Groups),
    each(declare_function(Unit), Groups, Functions0),
    each(declare_signatures(Scope), Declarations, SignatureLists),
    append(SignatureLists, SignaturePairs),
    dict_pairs(Signatures, signatures, SignaturePairs),
    maplist(with_signature(Signatures), Functions0, Functions),
    append(Constructors, AllConstructors),
    append(Primitives, AllPrimitives),
    findall(constructor('basic :', 2), Unit == basic, BuiltIn),
    append([BuiltIn, AllConstructors, AllPrimitives, Functions], Definitions).

each(Step, Items, Results) :-
    convlist(recovering_step(Step), Items, Results).

recovering_step(Step, Item, Result) :-
    recovering(call(Step, Item, Result)).

built_in(int, type, type([], number(int))).
built_in(real, type, type([], number(real))).
built_in(bool, type, type([], bool)).
built_in(char, type, type([], char)).
built_in(unit, type, type([], tuple([]))).
built_in(:, value, constructor('basic :', 2)).
built_in('basic :', scheme, function(A, function(list(A), list(A)))).

must_be_new(Name, Space, Unit, Span) :-
    (   symbol(Name, Space, Unit, _)
    ->  twice(Space, Format),
        reject(Span, Format-[Name], [])
    ;   true
    ).

twice(fixity, "the priority of `~w` is declared twice").
twice(type_name, "the type `~w` is declared twice").
twice(value, "`~w` is declared twice").

declare_fixity(Unit, fixity(Grouping, Priority, Operators, Span), done) :-
    forall(member(Name, Operators),
           ( must_be_new(Name, fixity, Unit, Span),
             define(Name, fixity, Unit, Grouping-Priority)
           )).

declare_type_name(Unit, Declaration, Declaration) :-
    Declaration =.. [Kind, Name, Written, _, Span],
    memberchk(Kind, [data, synonym]),
    must_be_new(Name, type_name, Unit, Span),
    parameters(Written, _, Parameters),
    define(Name, type_name, Unit, Kind),
    (   Kind == data
    ->  qualified(Unit, Name, Id),
        define(Name, type, Unit, type(Parameters, data(Id, Parameters)))
    ;   true
    ).

parameters([], [], []).
parameters([var(Name, Span)|Written], [Name-Type|Variables], [Type|Types]) :-
    (   memberchk(var(Name, _), Written)
    ->  reject(Span, "the parameter `~w` appears twice"-[Name], [])
    ;   parameters(Written, Variables, Types)
    ).

declare_synonyms(Scope, Types) :-
    findall(node(Name, Used, synonym(Name, Parameters, Written, Span)),
            ( member(synonym(Name, Parameters, Written, Span), Types),
              findall(Other, named_in(Written, Other), Used)
            ),
            Nodes),
    components(Nodes, Components),
    maplist(declare_synonym_group(Scope), Components).

named_in(named(Name, _, _), Name).
named_in(Written, Name) :-
    compound(Written),
    arg(_, Written, Part),
    compound(Part),
    named_in(Part, Name).

declare_synonym_group(Scope, Group) :-
    Scope = [Unit|_],
    (   recovering(declare_synonym(Scope, Group))
    ->  true
    ;   forall(member(synonym(Name, _, _, _), Group), define(Name, broken, Unit, true))
    ).

declare_synonym(Scope, [synonym(Name, WrittenParameters, Written, Span)|Others]) :-
    (   ( Others \== [] ; named_in(Written, Name) )
    ->  reject(Span, "the synonym `~w` is defined in terms of itself"-[Name], [note-"a recursive type needs `data`"])
    ;   Scope = [Unit|_],
        parameters(WrittenParameters, Variables, Parameters),
        written_type(Scope, Variables, Written, Type),
        must_be_small(Type, Span),
        define(Name, type, Unit, type(Parameters, Type))
    ).

declare_constructors(Scope, data(Name, WrittenParameters, Constructors, _), Definitions) :-
    Scope = [Unit|_],
    qualified(Unit, Name, TypeId),
    parameters(WrittenParameters, Variables, Parameters),
    each(declare_constructor(Scope, Variables, data(TypeId, Parameters)), Constructors, Definitions),
    findall(Id, member(constructor(Id, _), Definitions), Ids),
    define(TypeId, constructors, Unit, Ids),
    note_enumeration(Unit, Constructors).

note_enumeration(Unit, Constructors) :-
    (   maplist(constant_name, Constructors, Names),
        length(Names, Count),
        Count =< 64
    ->  forall(member(Name, Names), define(Name, enumeration, Unit, Names))
    ;   true
    ).

constant_name(constructor(Name, [], _), Name).

declare_constructor(Scope, Variables, Result, constructor(Name, Written, Span), constructor(Id, Arity)) :-
    Scope = [Unit|_],
    must_be_new(Name, value, Unit, Span),
    length(Written, Arity),
    must_be_few(Arity, Span),
    qualified(Unit, Name, Id),
    define(Name, value, Unit, constructor(Id, Arity)),
    (   recovering(maplist(written_type(Scope, Variables), Written, Fields))
    ->  true
    ;   length(Fields, Arity)
    ),
    function_type(Fields, Result, Type),
    define(Id, scheme, Unit, Type).

must_be_few(Arity, Span) :-
    most_arguments(Most),
    (   Arity =< Most
    ->  true
    ;   reject(Span, "more than ~d arguments"-[Most], [])
    ).

declare_primitives(Scope, primitive(Names, Written, _), Definitions) :-
    written_type(Scope, _, Written, Type),
    type_arguments(Type, Arguments, _),
    length(Arguments, Arity),
    Scope = [Unit|_],
    each(declare_primitive(Unit, Type, Arity), Names, Definitions).

declare_primitive(Unit, Type, Arity, name(Name, Span), primitive(Id, Arity)) :-
    must_be_new(Name, value, Unit, Span),
    must_be_few(Arity, Span),
    qualified(Unit, Name, Id),
    define(Name, value, Unit, function(Id, Arity)),
    define(Id, scheme, Unit, Type),
    define(Id, primitive, Unit, true),
    note_place(Unit, Id, Span).

note_place(Unit, Id, Span) :-
    (   library_unit(Unit, _)
    ->  true
    ;   define(Id, place, Unit, Span)
    ).

headed_rule(Scope, rule(Left, Result, Conditions, Locals, Span),
            name(Name, Place)-rule(Patterns, Result, Conditions, Locals, Span)) :-
    spine(Scope, Left, Head, Patterns),
    (   Head = name(Name, Place),
        Name \== (:)
    ->  true
    ;   span_of(Left, Wrong),
        reject(Wrong, "syntax error: a rule starts with the name of a function",
               [note-"a function's name starts with a small letter"])
    ).

%!  group_rules(+Headed:list(pair), -Groups:list(pair)) is det.
%
%   Headed has a `name(Name, Span)-Rule` pair for each rule. Groups has the first such name of each function, with its
%   rules, in the order of the text. A rule whose arity is not that of the first is reported and left out.
group_rules(Headed, Groups) :-
    maplist(keyed_by_name, Headed, Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, ByName),
    maplist(rule_group, ByName, Placed),
    keysort(Placed, InOrder),
    pairs_values(InOrder, Groups).

keyed_by_name(name(Name, Span)-Rule, Name-(Span-Rule)).

rule_group(Name-Placed, Span-(name(Name, Span)-Rules)) :-
    Placed = [Span-rule(Patterns, _, _, _, _)|_],
    length(Patterns, Arity),
    include(has_arity(Name, Arity, Span), Placed, Fitting),
    pairs_values(Fitting, Rules).

has_arity(Name, Arity, First, Span-rule(Patterns, _, _, _, _)) :-
    length(Patterns, Found),
    (   Found == Arity
    ->  true
    ;   span_place(First, Line, _),
        report(error, Span, "the rules of `~w` differ in their number of arguments"-[Name],
               [expected-("~d, as on line ~d"-[Arity, Line]), found-Found]),
        fail
    ).

declare_function(Unit, name(Name, Span)-Rules, Id-Rules) :-
    (   symbol(Name, value, Unit, Entry)
    ->  (   Entry = constructor(_, _)
        ->  reject(Span, "`~w` is a constructor, so it cannot have rules"-[Name], [])
        ;   reject(Span, "`~w` is a primitive, so it cannot have rules"-[Name], [])
        )
    ;   memberchk(Name, [true, false])
    ->  reject(Span, "`~w` is a constructor, so it cannot have rules"-[Name], [])
    ;   Rules = [rule(Patterns, _, _, _, _)|_],
        length(Patterns, Arity),
        must_be_few(Arity, Span),
        qualified(Unit, Name, Id),
        define(Name, value, Unit, function(Id, Arity)),
        note_place(Unit, Id, Span)
    ).

declare_signatures(Scope, signature(Names, Written, _), Signatures) :-
    written_type(Scope, Variables, Written, Type),
    Scope = [Unit|_],
    each(declare_signature(Unit, Type), Names, Ids),
    make_rigid(Variables),
    findall(Id-Type, member(Id, Ids), Signatures).

declare_signature(Unit, Type, name(Name, Span), Id) :-
    (   symbol(Name, value, Unit, function(Id, _))
    ->  (   symbol(Id, scheme, Unit, _)
        ->  reject(Span, "`~w` has two signatures"-[Name], [])
        ;   define(Id, scheme, Unit, Type)
        )
    ;   \+ symbol(Name, broken, Unit, _),
        visible_names([Unit], value, Names),
        findall(note-("did you mean `~w`?"-[Near]), near_name(Name, Names, Near), Notes),
        reject(Span, "`~w` has a signature but no rules"-[Name], Notes)
    ).

make_rigid([]) :-
    !.
make_rigid([Name-Type|Variables]) :-
    (   Name == number
    ->  true
    ;   Type = rigid(Name)
    ),
    make_rigid(Variables).

with_signature(Signatures, Id-Rules, function(Id, Signature, Rules)) :-
    (   get_dict(Id, Signatures, Signature)
    ->  true
    ;   Signature = none
    ).
