:- module(trompo_toy_lower,
          [ lower_definition/2          % +Definition, -Functions
          ]).
:- use_module('../symbols', [symbol/4, id_parts/3, library_unit/2]).
:- use_module(core).
:- use_module(primitives).
:- autoload(library(apply), [foldl/4, foldl/5, maplist/3, maplist/4]).
:- autoload(library(lists), [append/3, nth1/3, reverse/2, same_length/2]).
:- autoload(library(pairs), [pairs_keys_values/3]).

/** <module> From checked definitions to the core language

Lambdas and local functions become functions of their own, whose first arguments are the variables that they use. The
grammar rules here give those functions. A place is `place(Owner, Slots)`, with the slots in scope.
*/

%!  lower_definition(+Definition, -Functions:list) is det.
%
%   Definition is `constructor(Id, Arity)`, `primitive(Id, Arity)` or `function(Id, Readings)`. Its own function comes
%   last in Functions, after those lifted out of it.
lower_definition(constructor(Id, Arity), Functions) :-
    (   Arity =:= 0
    ->  Functions = []
    ;   wrapper(Id, Arity, Arguments, Body, Function),
        saturated(constructor(Id, Arity), Arguments, none, Body),
        Functions = [Function]
    ).
lower_definition(primitive(Id, Arity), [Function]) :-
    wrapper(Id, Arity, Arguments, Body, Function),
    primitive_call(Id, Arguments, none, Body).
lower_definition(function(Id, Readings), Functions) :-
    id_parts(Id, Unit, Name),
    foldl(reading(owner(Id, Unit, Name, 0)), Readings, Rules, Functions, [function(Id, Arity, Rules)]),
    Rules = [rule(Patterns, _, _, _, _, _)|_],
    length(Patterns, Arity).

wrapper(Id, Arity, Arguments, Body, function(Id, Arity, [rule(Arguments, [], [], [], Body, none)])) :-
    length(Slots, Arity),
    maplist(slot_expression, Slots, Arguments).

slot_expression(Slot, var(Slot)).

reading(Owner, reading(Variables, Rule), Lowered) -->
    { maplist(named_slot, Variables, Extras),
      term_variables(Extras, Slots)
    },
    rule(place(Owner, Slots), Extras, Rule, Lowered).

named_slot(variable(Name, _, Slot, _), Name-Slot).

rule(Outer, Extras, rule(Patterns, Bindings, Conditions, Result, Span),
     rule(CorePatterns, Extras, CoreBindings, CoreConditions, CoreResult, Span)) -->
    { maplist(pattern, Patterns, CorePatterns),
      within(CorePatterns, Outer, Inner)
    },
    bindings(Bindings, Inner, Place, CoreBindings),
    foldl(condition(Place), Conditions, CoreConditions),
    expression(Result, Place, CoreResult).

within(Term, place(Owner, Outer), place(Owner, Slots)) :-
    term_variables(Term, Slots, Outer).

condition(Place, Condition, Core) -->
    { arg(1, Condition, Expression) },
    expression(Expression, Place, Value),
    {   Condition = performs(_)
    ->  Core = seq(Value, const(true))
    ;   ( Value = equal(Test, const(Truth)) ; Value = equal(const(Truth), Test) ),
        memberchk(Truth-Core, [true-Test, false-if(true, Test, const(false), const(true))])
    ->  true
    ;   Core = Value
    }.

pattern(var(variable(_, _, Slot, _), _), var(Slot)).
pattern(fresh(_), var(_)).
pattern(literal(Value, _), con(Key, [])) :-
    (   float(Value),
        float_fractional_part(Value) =:= 0
    ->  Key is integer(Value)
    ;   Key = Value
    ).
pattern(string(Codes, Span), Pattern) :-
    maplist(character(Span), Codes, Items),
    pattern(list(Items, none, Span), Pattern).
pattern(tuple(Items, _), con('$tuple', Patterns)) :-
    maplist(pattern, Items, Patterns).
pattern(list(Items, Tail, Span), Pattern) :-
    (   Items = [First|Others]
    ->  maplist(pattern, [First, list(Others, Tail, Span)], Patterns),
        Pattern = con('[|]', Patterns)
    ;   Tail == none
    ->  Pattern = con([], [])
    ;   pattern(Tail, Pattern)
    ).
pattern(symbol(Entry, Span), Pattern) :-
    pattern(apply(symbol(Entry, Span), [], Span), Pattern).
pattern(apply(symbol(Entry, _), Arguments, _), con(Name, Patterns)) :-
    maplist(pattern, Arguments, Patterns),
    (   Entry = constructor(Id, Arity),
        length(Arguments, Arity)
    ->  constructor_name(Id, Name)
    ;   arg(1, Entry, Name)
    ).

character(Span, Code, literal('$char'(Code), Span)).

constructor_name(Id, Name) :-
    (   Id == 'basic :'
    ->  Name = '[|]'
    ;   id_parts(Id, _, Name)
    ).

%   The pattern of a `match`, which also says what else an unbound subject could be.
alternative(Written, Pattern) :-
    pattern(Written, Core),
    alternative(Core, Written, Pattern).

alternative(var(Slot), _, any(Slot)).
alternative(con(Name, Parts), Written, Pattern) :-
    (   Written = literal(Value, _),
        \+ atom(Value)
    ->  Pattern = literal(Value)
    ;   same_length(Parts, Fields),
        data_term(Name, Fields, Template),
        family(Name, Written, Family),
        written_parts(Written, WrittenParts),
        maplist(alternative, Parts, WrittenParts, Patterns),
        Pattern = shape(Template, Patterns, Family)
    ).

written_parts(literal(_, _), []).
written_parts(symbol(_, _), []).
written_parts(apply(_, Arguments, _), Arguments).
written_parts(tuple(Items, _), Items).
written_parts(string(Codes, Span), Parts) :-
    maplist(character(Span), Codes, Items),
    written_parts(list(Items, none, Span), Parts).
written_parts(list(Items, Tail, Span), Parts) :-
    (   Items = [First|Others]
    ->  (   Others == [],
            Tail \== none
        ->  Parts = [First, Tail]
        ;   Parts = [First, list(Others, Tail, Span)]
        )
    ;   Parts = []
    ).

family(Name, Written, Family) :-
    (   memberchk(Name, [[], '[|]'])
    ->  Family = list
    ;   memberchk(Name, [true, false])
    ->  Family = bool
    ;   ( Written = symbol(Entry, _) ; Written = apply(symbol(Entry, _), _, _) ),
        Entry = constructor(Id, _),
        Id \== Name
    ->  Family = type_of(Id)
    ;   Family = alone
    ).

bindings([], Place, Place, []) -->
    [].
bindings([Binding|Bindings], Outer, Place, Core) -->
    binding(Binding, Outer, Own),
    { pairs_keys_values(Own, Slots, _),
      within(Slots, Outer, Inner),
      append(Own, Later, Core)
    },
    bindings(Bindings, Inner, Place, Later).

binding(value(Written, Value), Place, Bindings) -->
    expression(Value, Place, Core),
    {   pattern(Written, var(Slot))
    ->  Bindings = [Slot-Core]
    ;   pattern(Written, Pattern),
        term_variables(Pattern, Slots),
        alternative(Written, Alternative),
        maplist(selection(Alternative, Whole), Slots, Selections),
        Bindings = [Whole-Core|Selections]
    }.
binding(functions(Pairs), Outer, Bindings) -->
    { pairs_keys_values(Pairs, Variables, RuleLists),
      maplist(arg(3), Variables, Slots),
      within(Slots, Outer, Place)
    },
    foldl(local_rules(Place), RuleLists, Lowered),
    { captured(Lowered, Outer, Captured),
      maplist(closure(Outer, Captured), Slots, Ids, Bindings)
    },
    foldl(lifted(Captured, Bindings), Ids, Lowered).

selection(Alternative, Whole, Slot, Slot-match(Copy, var(Whole), var(Part), fail)) :-
    copy_term(Alternative-Slot, Copy-Part).

local_rules(Place, Rules, Lowered) -->
    foldl(rule(Place, []), Rules, Lowered).

captured(Rules, place(_, Slots), Captured) :-
    shared_variables(Rules, Slots, Shared),
    maplist(slot_expression, Shared, Captured).

closure(Place, Captured, Slot, Id, Slot-Closure) :-
    lifted_id(Place, Id),
    construction(Id, Captured, Closure).

lifted_id(place(Owner, _), Id) :-
    Owner = owner(OwnerId, _, _, Count),
    Next is Count + 1,
    setarg(4, Owner, Next),
    format(atom(Id), "~w local~d", [OwnerId, Next]).

lifted(Captured, Bindings, Id, Rules) -->
    { maplist(lifted_rule(Captured, Bindings), Rules, Lifted),
      Lifted = [rule(Patterns, _, _, _, _, _)|_],
      length(Patterns, Arity)
    },
    [function(Id, Arity, Lifted)].

lifted_rule(Captured, Shared, rule(Own, Extras, Locals, Conditions, Result, Span), Rule) :-
    append(Captured, Own, Patterns),
    append(Shared, Locals, Bindings),
    copy_term(rule(Patterns, Extras, Bindings, Conditions, Result, Span), Rule).

expressions([], _, []) -->
    [].
expressions([Expression|Expressions], Place, [Core|Cores]) -->
    expression(Expression, Place, Core),
    expressions(Expressions, Place, Cores).

expression(var(variable(_, _, Slot, _), _), _, var(Slot)) -->
    [].
expression(fresh(_), _, fresh) -->
    [].
expression(failure(_), _, fail) -->
    [].
expression(literal(Value, _), _, const(Value)) -->
    [].
expression(string(Codes, _), _, const(Characters)) -->
    { findall('$char'(Code), nth1(_, Codes, Code), Characters) }.
expression(tuple(Items, _), Place, Core) -->
    expressions(Items, Place, Arguments),
    { construction('$tuple', Arguments, Core) }.
expression(list(Items, Tail, _), Place, Core) -->
    expressions(Items, Place, Elements),
    (   { Tail == none }
    ->  { End = const([]) }
    ;   expression(Tail, Place, End)
    ),
    { reverse(Elements, Backwards),
      foldl(prepend, Backwards, End, Core)
    }.
expression(symbol(Entry, Span), Place, Core) -->
    { application(Entry, [], Place, Span, Core) }.
expression(apply(Function, Written, Span), Place, Core) -->
    expressions(Written, Place, Arguments),
    (   { Function = symbol(Entry, _) }
    ->  { application(Entry, Arguments, Place, Span, Core) }
    ;   expression(Function, Place, Closure),
        { Core = apply(Closure, Arguments) }
    ).
expression(section(Operator, Right, _), Place, Core) -->
    expressions([Operator, Right], Place, Arguments),
    { construction('basic flip', Arguments, Core) }.
expression(if(Test, Then, Else, _), Place, Core) -->
    expressions([Test, Then, Else], Place, [CoreTest, CoreThen, CoreElse]),
    {   CoreTest == const(true)
    ->  Core = CoreThen
    ;   Core = if(true, CoreTest, CoreThen, CoreElse)
    }.
expression(match(Written, Subject, Then, Else, _), Outer, Core) -->
    { alternative(Written, Pattern),
      within(Pattern, Outer, Place)
    },
    expressions([Subject, Else], Outer, [CoreSubject, CoreElse]),
    expression(Then, Place, CoreThen),
    {   Pattern = any(Slot)
    ->  Core = let(Slot, CoreSubject, CoreThen)
    ;   Core = match(Pattern, CoreSubject, CoreThen, CoreElse)
    }.
expression(let(Bindings, Body, _), Outer, Core) -->
    bindings(Bindings, Outer, Place, CoreBindings),
    expression(Body, Place, CoreBody),
    { reverse(CoreBindings, Backwards),
      foldl(enclose, Backwards, CoreBody, Core)
    }.
expression(lambda(Rules, _), Place, Core) -->
    local_rules(Place, Rules, Lowered),
    { captured(Lowered, Place, Captured),
      lifted_id(Place, Id),
      (   Rules = [rule([], _, _, _, _)]
      ->  Core = call(Id, Captured, none)
      ;   construction(Id, Captured, Core)
      )
    },
    lifted(Captured, [], Id, Lowered).

prepend(Element, Rest, List) :-
    construction('[|]', [Element, Rest], List).

enclose(Slot-Value, Body, let(Slot, Value, Body)).

application(Entry, Arguments, place(owner(_, Unit, Name, _), _), Span, Core) :-
    Entry =.. [_, Id, Arity],
    length(Own, Arity),
    (   append(Own, Further, Arguments)
    ->  (   library_unit(Unit, _)
        ->  Site = none
        ;   Site = site(Name, Span)
        ),
        saturated(Entry, Own, Site, Call),
        (   Further == []
        ->  Core = Call
        ;   Core = apply(Call, Further)
        )
    ;   construction(Id, Arguments, Core)
    ).

saturated(constructor(Id, _), Arguments, _, Core) :-
    constructor_name(Id, Name),
    construction(Name, Arguments, Core).
saturated(function(Id, _), Arguments, Site, Core) :-
    (   symbol(Id, primitive, _, _)
    ->  primitive_call(Id, Arguments, Site, Core)
    ;   Core = call(Id, Arguments, Site)
    ).
