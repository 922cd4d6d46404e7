:- module(trompo_toy_infer,
          [ check_group/3,              % +Unit, +Functions, -Checked
            check_goal/3                % +Readings, -Reading, -Type
          ]).
:- use_module('../diagnostics', [recovering/1]).
:- use_module('../source', [span_of/2]).
:- use_module('../symbols', [define/4, symbol/4, id_parts/3]).
:- use_module(types).
:- autoload(type_errors, [mismatch/4, too_many_arguments/4]).
:- autoload(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- autoload(library(lists), [same_length/2]).

/** <module> Damas-Milner type inference

The expected type is passed down, so an error is found at the smallest expression that does not fit, together with the
*role* of that expression, which the message names. The grammar rules here give the links of fits/4.

A condition becomes `holds(Expression)`, or `performs(Expression)` if it is an action.
*/

%!  check_group(+Unit:atom, +Functions:list, -Checked:list) is det.
%
%   Functions, each `function(Id, Signature, Rules)`, are inferred together. Each rule is a list of readings. Checked
%   has a `function(Id, Readings)` for each, with one reading of each rule that is well typed. Errors are reported.
check_group(Unit, Functions, Checked) :-
    maplist(assumption, Functions, Pairs),
    dict_pairs(Group, group, Pairs),
    foldl(check_function(Group), Functions, Checked, Links, []),
    maplist(settle, Links),
    maplist(generalise(Unit, Group), Functions, Checked).

assumption(function(Id, Signature, _), Id-Assumption) :-
    (   Signature == none
    ->  Assumption = inferred(_)
    ;   Assumption = declared(Signature)
    ).

check_function(Group, function(Id, _, Rules), function(Id, Readings)) -->
    { get_dict(Id, Group, Assumption),
      arg(1, Assumption, Type),
      id_parts(Id, _, Name)
    },
    check_rules(Rules, Group, Name, Type, Readings).

check_rules([], _, _, _, []) -->
    [].
check_rules([Readings|Rules], Group, Name, Type, Checked, Links0, Links) :-
    (   recovering(first_reading(Readings, Group, Name, Type, Reading, Links0, Links1))
    ->  Checked = [Reading|More]
    ;   Links1 = Links0,
        Checked = More
    ),
    check_rules(Rules, Group, Name, Type, More, Links1, Links).

first_reading([reading(Extras, Rule)|Others], Group, Name, Type, Reading, Links0, Links) :-
    (   Others == []
    ->  rule(Group, Name, Type, Rule, Checked, Links0, Links),
        Reading = reading(Extras, Checked)
    ;   catch(first_reading([reading(Extras, Rule)], Group, Name, Type, Reading, Links0, Links),
              error(toy_error(_), _),
              first_reading(Others, Group, Name, Type, Reading, Links0, Links))
    ).

settle(Narrow-Wide) :-
    (   var(Narrow),
        var(Wide)
    ->  Narrow = Wide
    ;   true
    ).

%   A function with a faulty rule gets any type, so that its callers show no further errors.
generalise(Unit, Group, function(Id, _, Rules), function(_, Readings)) :-
    (   get_dict(Id, Group, inferred(Type))
    ->  (   same_length(Rules, Readings),
            Readings = [reading(_, rule(_, _, _, _, Span))|_],
            recovering(must_be_small(Type, Span))
        ->  copy_term_nat(Type, Scheme)
        ;   true
        ),
        define(Id, scheme, Unit, Scheme)
    ;   true
    ).

%!  check_goal(+Readings:list, -Reading, -Type) is det.
%
%   A goal is a rule with no patterns. Type is that of its result.
check_goal(Readings, Reading, Type) :-
    first_reading(Readings, group{}, goal(top), Type, Reading, Links, []),
    maplist(settle, Links).

rule(Group, Name, Type, rule(Patterns, Bindings, Conditions, Result, Span),
     rule(Patterns, Bindings, Marked, Result, Span)) -->
    { same_length(Patterns, Types),
      function_type(Types, ResultType, Shape),
      (   unify_with_occurs_check(Shape, Type)
      ->  true
      ;   mismatch(head(Name), fresh(Span), Shape, Type)
      )
    },
    patterns(Patterns, Types, Group, Name, 1),
    foldl(binding(Group), Bindings),
    foldl(condition(Group, Name), Conditions, Marked),
    check(Result, ResultType, Group, result(Name)).

%   Local rules stay where they are, so their conditions are marked in place.
local_rule(Group, Name, Type, Rule) -->
    rule(Group, Name, Type, Rule, rule(_, _, Marked, _, _)),
    { setarg(3, Rule, Marked) }.

condition(Group, Name, Condition, Marked) -->
    (   { is_action(Condition) }
    ->  check(Condition, data('basic io', [_]), Group, condition(Name)),
        { Marked = performs(Condition) }
    ;   check(Condition, bool, Group, condition(Name)),
        { Marked = holds(Condition) }
    ).

is_action(Expression) :-
    (   Expression = apply(Head, Arguments, _)
    ->  true
    ;   Head = Expression,
        Arguments = []
    ),
    Head = symbol(function(Id, _), _),
    once(symbol(Id, scheme, _, Type)),
    type_arguments(Type, Types, Result),
    same_length(Arguments, Types),
    subsumes_term(data('basic io', _), Result).

binding(Group, Binding) -->
    (   { Binding = value(Pattern, Value) }
    ->  check(Value, Type, Group, local),
        pattern(Pattern, Type, Group, pattern)
    ;   { Binding = functions(Pairs) },
        foldl(local_function(Group), Pairs)
    ).

local_function(Group, variable(Name, Type, _, _)-Rules) -->
    foldl(local_rule(Group, Name, Type), Rules).

patterns([], [], _, _, _) -->
    [].
patterns([Pattern|Patterns], [Type|Types], Group, Name, Index) -->
    pattern(Pattern, Type, Group, pattern(Index, Name)),
    { Next is Index + 1 },
    patterns(Patterns, Types, Group, Name, Next).

%   A pattern gives its variables exactly the types of the parts that they match.
pattern(Pattern, Type, Group, Role) -->
    check(Pattern, Type, exact(Group), Role).

%   check(+Expression, ?Expected, +Mode, +Role)//, where Mode is the group, or exact(Group) within a pattern.
check(var(variable(Name, Type, Slot, Again), Span), Expected, Mode, Role) -->
    agrees(Type, Expected, Mode, Role, var(variable(Name, Type, Slot, Again), Span)).
check(fresh(_), _, _, _) -->
    [].
check(failure(_), _, _, _) -->
    [].
check(literal(Value, Span), Expected, Mode, Role) -->
    { literal_type(Value, Type) },
    (   { integer(Value),
          Expected = number(_)
        }
    ->  []
    ;   agrees(Type, Expected, Mode, Role, fresh(Span))
    ).
check(string(_, Span), Expected, Mode, Role) -->
    agrees(list(char), Expected, Mode, Role, fresh(Span)).
check(symbol(Entry, Span), Expected, Mode, Role) -->
    { arg(1, Entry, Id),
      (   Id-Expected == 'misc all'-data('cflpfd labelingType', [])    % the old name of `each`
      ->  Type = Expected
      ;   symbol_type(Mode, Id, Type)
      )
    },
    agrees(Type, Expected, Mode, Role, symbol(Entry, Span)).
check(tuple(Items, Span), Expected, Mode, Role) -->
    { same_length(Items, Types) },
    shaped(tuple(Types), Expected, foldl(part(Mode, Role), Items, Types), Role, Span).
check(list(Items, Tail, Span), Expected, Mode, Role) -->
    shaped(list(Element), Expected, elements(Items, Tail, Element, Mode, Role), Role, Span).
check(apply(Function, Arguments, Span), Expected, Mode, Role) -->
    check(Function, Type, Mode, Role),
    (   { Mode = exact(_),
          same_length(Arguments, Types),
          function_type(Types, Result, Type),
          unify_with_occurs_check(Result, Expected)
        }
    ->  foldl(part(Mode, Role), Arguments, Types)
    ;   arguments(Arguments, 1, Type, Function, Mode, Result),
        agrees(Result, Expected, Mode, Role, apply(Function, Arguments, Span))
    ).
check(section(Operator, Right, Span), Expected, Mode, Role) -->
    check(Operator, function(Left, function(Type, Result)), Mode, section),
    check(Right, Type, Mode, argument(2, Operator)),
    agrees(function(Left, Result), Expected, Mode, Role, fresh(Span)).
check(if(Test, Then, Else, _), Expected, Mode, Role) -->
    check(Test, bool, Mode, test),
    check(Then, Expected, Mode, Role),
    check(Else, Expected, Mode, Role).
check(match(Pattern, Subject, Then, Else, _), Expected, Mode, Role) -->
    { Subject = var(variable(_, Type, _, _), _) },
    pattern(Pattern, Type, Mode, pattern),
    check(Then, Expected, Mode, Role),
    check(Else, Expected, Mode, Role).
check(let(Bindings, Body, _), Expected, Mode, Role) -->
    foldl(binding(Mode), Bindings),
    check(Body, Expected, Mode, Role).
check(lambda(Rules, _), Expected, Mode, Role) -->
    foldl(local_rule(Mode, lambda(Role), Expected), Rules).

literal_type(Value, Type) :-
    (   integer(Value)
    ->  Type = number(int)
    ;   float(Value)
    ->  Type = number(real)
    ;   atom(Value)
    ->  Type = bool
    ;   Type = char
    ).

symbol_type(exact(Group), Id, Type) :-
    !,
    symbol_type(Group, Id, Type).
symbol_type(Group, Id, Type) :-
    (   get_dict(Id, Group, inferred(Assumed))
    ->  Type = Assumed
    ;   ignore(symbol(Id, scheme, _, Type))
    ).

agrees(Found, Expected, Mode, Role, Expression, Links0, Links) :-
    (   (   Mode = exact(_)
        ->  unify_with_occurs_check(Found, Expected),
            Links0 = Links
        ;   fits(Found, Expected, Links0, Links)
        )
    ->  true
    ;   mismatch(Role, Expression, Found, Expected)
    ).

%   If the shape is wrong, the parts are checked all the same, so that the message can show the whole type.
shaped(Shape, Expected, Parts, Role, Span) -->
    (   { Shape = Expected }
    ->  call(Parts)
    ;   call(Parts),
        { mismatch(Role, fresh(Span), Shape, Expected) }
    ).

part(Mode, Role, Expression, Expected) -->
    check(Expression, Expected, Mode, Role).

elements([], Tail, Element, Mode, Role) -->
    (   { Tail == none }
    ->  []
    ;   check(Tail, list(Element), Mode, Role)
    ).
elements([Item|Items], Tail, Element, Mode, Role) -->
    check(Item, Element, Mode, element(Role)),
    elements(Items, Tail, Element, Mode, Role).

arguments([], _, Result, _, _, Result) -->
    [].
arguments([Argument|Arguments], Index, Type, Function, Mode, Result) -->
    (   { Type = function(Expected, Rest) }
    ->  check(Argument, Expected, Mode, argument(Index, Function)),
        { Next is Index + 1 },
        arguments(Arguments, Next, Rest, Function, Mode, Result)
    ;   { span_of(Argument, Span),
          too_many_arguments(Function, Index, Type, Span)
        }
    ).
