:- module(trompo_toy_resolve,
          [ resolve_rule/5              % +Scope, +Kind, +Written, -Readings, -Used
          ]).
:- use_module('../components').
:- use_module('../diagnostics', [reject/3]).
:- use_module('../source', [span_of/2]).
:- use_module('../symbols', [symbol/4, lookup/4]).
:- use_module(declarations, [group_rules/2]).
:- use_module(operators).
:- use_module(patterns).
:- use_module(scopes).
:- autoload(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, partition/4]).
:- autoload(library(lists), [append/3, member/2, nth1/3]).

/** <module> Resolves names, and reduces the syntax to a few forms

A rule becomes `rule(Patterns, Bindings, Conditions, Result, Span)`. Each expression ends with its span:

| Expression | |
|---|---|
| `var(Variable)`, `fresh`, `failure` | see scopes.pl; `_`; no result |
| `literal(Value)`, `string(Codes)`, `tuple(Items)`, `list(Items, Tail)` | Tail may be `none` |
| `symbol(Entry)`, `apply(Function, Arguments)`, `section(Operator, Right)` | Entry is from the symbol table |
| `if(Test, Then, Else)`, `match(Pattern, Subject, Then, Else)` | |
| `lambda(Rules)`, `let(Bindings, Body)` | a lambda with no patterns is its own result |

A binding is `value(Pattern, Expression)` or `functions(Pairs)`, with a `Variable-Rules` pair for each of some local
functions that call one another. Each comes after those that it uses.
*/

%!  resolve_rule(+Scope:list, +Kind:oneof([rule,goal]), +Written, -Readings:list, -Used:list(atom)) is semidet.
%
%   Readings has one or two terms `reading(ExtraVariables, Rule)`, for the type checker to choose from; see
%   operators.pl. Used are the ids that the rule mentions.
resolve_rule(Scope, Kind, Written, Readings, Used) :-
    catch(reading(Scope, standard(Seen), Kind, Written, Standard, Used), error(toy_error(_), _), true),
    (   var(Standard)
    ->  reading(Scope, loose, Kind, Written, Loose, Used),
        Readings = [Loose]
    ;   nonvar(Seen),
        catch(reading(Scope, loose, Kind, Written, Loose, _), error(toy_error(_), _), fail)
    ->  Readings = [Standard, Loose]
    ;   Readings = [Standard]
    ).

reading(Scope, Reading, Kind, Written, reading(Extras, Rule), Used) :-
    new_context(Scope, Reading, Outside),
    enter_rule(Written, Outside, Context),
    resolved_rule(Context, Written, Rule),
    extra_variables(Context, Extras),
    used_functions(Context, Used),
    (   Kind == rule
    ->  warn_of_singletons(Context)
    ;   true
    ).

resolved_rule(Outer, rule(WrittenPatterns, WrittenResult, WrittenConditions, Locals, Span),
              rule(Patterns, Bindings, Conditions, Result, Span)) :-
    resolve_patterns(Outer, WrittenPatterns, Patterns, Variables, Equations),
    with_variables(Variables, Outer, Inner),
    bindings(Locals, Inner, Context, Bindings),
    guarded(WrittenResult, Context, failure(Span), Result),
    expressions(WrittenConditions, Context, Own),
    append(Equations, Own, Conditions).

guarded(none, _, Otherwise, Otherwise) :-
    !.
guarded(guarded(WrittenTest, WrittenThen, Later, Span), Context, Otherwise, if(Test, Then, Else, Span)) :-
    !,
    (   WrittenTest = name(otherwise, Place),
        context_scope(Context, Scope),
        \+ lookup(Scope, value, otherwise, _)
    ->  Test = literal(true, Place)
    ;   expression(WrittenTest, Context, Test)
    ),
    expression(WrittenThen, Context, Then),
    guarded(Later, Context, Otherwise, Else).
guarded(Written, Context, _, Expression) :-
    expression(Written, Context, Expression).

expressions([], _, []).
expressions([Written|Others], Context, [Expression|Expressions]) :-
    expression(Written, Context, Expression),
    expressions(Others, Context, Expressions).

expression(var(Name, Span), Context, Expression) :-
    (   Name == '_'
    ->  Expression = fresh(Span)
    ;   mention_variable(Context, Name, Span, Variable),
        Expression = var(Variable, Span)
    ).
expression(name(Name, Span), Context, Expression) :-
    resolve_name(Context, Name, Span, Expression).
expression(builtin(Name, Span), _, symbol(Entry, Span)) :-
    once(symbol(Name, value, basic, Entry)).
expression(literal(Value, Span), _, literal(Value, Span)).
expression(truth(Span), _, literal(true, Span)).
expression(string(Codes, Span), _, string(Codes, Span)).
expression(parenthesised(Written, Span), Context, Expression) :-
    expression(Written, Context, Inner),
    (   Inner = apply(Function, Arguments, _)
    ->  Expression = apply(Function, Arguments, Span)
    ;   Expression = Inner
    ).
expression(operators(Items, _), Context, Expression) :-
    context_scope(Context, Scope),
    context_reading(Context, Reading),
    split_signs(Scope, Items, Split),
    group_operators(Scope, Reading, Split, Grouped),
    expression(Grouped, Context, Expression).
expression(apply(WrittenFunction, WrittenArguments, Span), Context, apply(Function, Arguments, Span)) :-
    expression(WrittenFunction, Context, Head),
    expressions(WrittenArguments, Context, Own),
    (   Head = apply(Function, Earlier, _)
    ->  append(Earlier, Own, Arguments)
    ;   Function = Head,
        Arguments = Own
    ).
expression(left_section(Left, operator(Name, Place), Span), Context, Expression) :-
    expression(apply(name(Name, Place), [Left], Span), Context, Expression).
expression(right_section(operator(Name, Place), Written, Span), Context, section(Operator, Right, Span)) :-
    resolve_name(Context, Name, Place, Operator),
    expression(Written, Context, Right).
expression(tuple(Written, Span), Context, tuple(Items, Span)) :-
    expressions(Written, Context, Items).
expression(list(Written, WrittenTail, Span), Context, list(Items, Tail, Span)) :-
    expressions(Written, Context, Items),
    guarded(WrittenTail, Context, none, Tail).
expression(if(WrittenTest, WrittenThen, WrittenElse, Span), Context, if(Test, Then, Else, Span)) :-
    expressions([WrittenTest, WrittenThen], Context, [Test, Then]),
    guarded(WrittenElse, Context, failure(Span), Else).
expression(lambda(Patterns, Body, Span), Context, lambda([Rule], Span)) :-
    resolved_rule(Context, rule(Patterns, Body, [], [], Span), Rule).
expression(let(Locals, Written, Span), Outer, let(Bindings, Body, Span)) :-
    bindings(Locals, Outer, Context, Bindings),
    expression(Written, Context, Body).
expression(case(Written, Alternatives, Span), Context, Expression) :-
    expression(Written, Context, Subject),
    shared(Subject, Variable, Body, Span, Expression),
    alternatives(Alternatives, Context, Variable, Span, Body).
expression(range(Starts, Limits, Span), Context, Expression) :-
    once(range_function(Starts, Limits, Name)),
    append(Starts, Limits, Written),
    expressions(Written, Context, Arguments),
    builtin_call(Name, Arguments, Span, Expression).
expression(comprehension(Element, Qualifiers, Span), Context, Expression) :-
    comprehension(Qualifiers, Element, Context, list([], none, Span), Expression).
expression(do(Statements, _), Context, Expression) :-
    statements(Statements, Context, Expression).

shared(Value, var(Variable, Place), Body, Span, let([value(var(Variable, Place), Value)], Body, Span)) :-
    span_of(Value, Place),
    hidden_variable(Variable).

range_function([_], [], from_).
range_function([_], [_], from_to_).
range_function([_, _], [], from_then_).
range_function([_, _], [_], from_then_to_).

%   When the guards of an alternative all fail, the later alternatives are tried.
alternatives([], _, _, Span, failure(Span)).
alternatives([alternative(WrittenPattern, Written, Span)|Alternatives], Outer, Subject, Whole, Expression) :-
    resolve_pattern(Outer, WrittenPattern, Pattern, Variables),
    with_variables(Variables, Outer, Context),
    guarded(Written, Context, Else, Then),
    alternatives(Alternatives, Outer, Subject, Whole, Later),
    Match = match(Pattern, Subject, Then, Else, Span),
    (   Written = guarded(_, _, _, _)
    ->  shared(Later, Else, Match, Span, Expression)
    ;   Else = Later,
        Expression = Match
    ).

%   Tail is what follows the elements that the qualifiers give.
comprehension([], Written, Context, Tail, list([Element], Tail, Span)) :-
    expression(Written, Context, Element),
    span_of(Written, Span).
comprehension([Qualifier|Qualifiers], Element, Outer, Tail, Expression) :-
    (   Qualifier = draw(WrittenPattern, Written, Span)
    ->  expression(Written, Outer, Source),
        resolve_pattern(Outer, WrittenPattern, Pattern, Variables),
        with_variables(Variables, Outer, Context),
        maplist(hidden_mention(Span), [Item, Rest]),
        comprehension(Qualifiers, Element, Context, Rest, Then),
        Step = lambda([rule([Item, Rest], [], [], match(Pattern, Item, Then, Rest, Span), none)], Span),
        builtin_call(each_, [Source, Tail, Step], Span, Expression)
    ;   Qualifier = locals(Locals, Span)
    ->  bindings(Locals, Outer, Context, Bindings),
        comprehension(Qualifiers, Element, Context, Tail, Body),
        Expression = let(Bindings, Body, Span)
    ;   expression(Qualifier, Outer, Test),
        span_of(Qualifier, Span),
        comprehension(Qualifiers, Element, Outer, Tail, Then),
        Expression = if(Test, Then, Tail, Span)
    ).

hidden_mention(Span, var(Variable, Span)) :-
    hidden_variable(Variable).

statements([Last], Context, Expression) :-
    !,
    (   ( Last = draw(_, _, Span) ; Last = locals(_, Span) )
    ->  reject(Span, "syntax error: a `do` block ends with an action", [])
    ;   expression(Last, Context, Expression)
    ).
statements([Statement|Statements], Context, Expression) :-
    span_of(Statement, Span),
    Rest = do(Statements, Span),
    (   Statement = draw(Pattern, Action, _)
    ->  Written = apply(builtin(>>=, Span), [Action, lambda([Pattern], Rest, Span)], Span)
    ;   Statement = locals(Locals, _)
    ->  Written = let(Locals, Rest, Span)
    ;   Written = apply(builtin(>>, Span), [Statement, Rest], Span)
    ),
    expression(Written, Context, Expression).

bindings([], Context, Context, []) :-
    !.
bindings(Locals, Outer, Context, Bindings) :-
    maplist(local_head(Outer), Locals, Headed),
    partition(is_local_function, Headed, FunctionRules, Values),
    group_rules(FunctionRules, Groups),
    maplist(local_function(Outer), Groups, Functions),
    append(Values, Functions, Definitions),
    foldl(add_local_variables, Definitions, [], Variables),
    with_variables(Variables, Outer, Context),
    maplist(local_body(Context), Definitions, Resolved),
    in_order_of_use(Resolved, Bindings).

%   A local definition is local(Variables, Span, Binding).
local_head(Context, rule(Left, Result, Conditions, Locals, Span), Headed) :-
    context_scope(Context, Scope),
    spine(Scope, Left, Head, Patterns),
    Rule = rule(Patterns, Result, Conditions, Locals, Span),
    (   Head = name(Name, Place),
        \+ is_constructor(Scope, Name, Patterns)
    ->  (   Patterns == []
        ->  new_variable(Context, Name, Place, Variable),
            Headed = local([Variable], Place, value(var(Variable, Place), Rule))
        ;   Headed = Head-Rule
        )
    ;   resolve_pattern(Context, Left, Pattern, Variables),
        span_of(Left, Place),
        Headed = local(Variables, Place, value(Pattern, rule([], Result, Conditions, Locals, Span)))
    ).

is_constructor(Scope, Name, [_|_]) :-
    lookup(Scope, value, Name, constructor(_, _)).

is_local_function(_-_).

local_function(Context, name(Name, Span)-Rules, local([Variable], Span, function(Variable, Rules))) :-
    new_variable(Context, Name, Span, Variable).

add_local_variables(local(Own, Span, _), Earlier, Variables) :-
    (   member(variable(Name, _, _, _), Own),
        memberchk(variable(Name, _, _, _), Earlier)
    ->  reject(Span, "`~w` is defined twice in this block"-[Name], [])
    ;   append(Own, Earlier, Variables)
    ).

local_body(Context, local(Variables, Span, Written), local(Variables, Span, Binding)) :-
    (   Written = function(Variable, WrittenRules)
    ->  maplist(local_rule(Context), WrittenRules, Rules),
        Binding = function(Variable, Rules)
    ;   Written = value(Pattern, WrittenRule),
        resolved_rule(Context, WrittenRule, Rule),
        (   Rule = rule([], [], [], Value, _)
        ->  true
        ;   Value = lambda([Rule], Span)
        ),
        Binding = value(Pattern, Value)
    ).

local_rule(Outer, Written, rule(Patterns, Bindings, Conditions, Result, Span)) :-
    enter_rule(Written, Outer, Context),
    resolved_rule(Context, Written, rule(Patterns, Own, Conditions, Result, Span)),
    extra_variables(Context, Extras),
    maplist(unknown(Span), Extras, Unknowns),
    append(Unknowns, Own, Bindings).

unknown(Span, Variable, value(var(Variable, Span), fresh(Span))).

in_order_of_use(Locals, Bindings) :-
    maplist(local_slots, Locals, SlotLists),
    foldl(local_node(SlotLists), Locals, Nodes, 1, _),
    components(Nodes, Components),
    maplist(component_binding, Components, Bindings).

local_slots(local(Variables, _, _), Slots) :-
    maplist(arg(3), Variables, Slots).

local_node(SlotLists, Local, node(Index, Uses, Recursive-Local), Index, Next) :-
    Next is Index + 1,
    Local = local(_, _, Binding),
    arg(2, Binding, Body),
    term_variables(Body, Mentioned),
    findall(Other,
            ( maplist(=(mentioned), Mentioned),
              nth1(Other, SlotLists, Slots),
              once(( member(Slot, Slots), nonvar(Slot) ))
            ),
            Uses),
    (   memberchk(Index, Uses)
    ->  Recursive = true
    ;   Recursive = false
    ).

component_binding([false-local(_, _, value(Pattern, Value))], value(Pattern, Value)) :-
    !.
component_binding(Component, functions(Pairs)) :-
    maplist(function_pair, Component, Pairs).

function_pair(_-local(_, Span, Binding), Variable-Rules) :-
    (   Binding = function(Variable, Rules)
    ->  true
    ;   reject(Span, "this local value is defined in terms of itself", [note-"only functions can be recursive"])
    ).
