:- module(trompo_toy_compiler,
          [ compile_unit/4,             % +Scope, +Declarations, +Mode, -Clauses
            compile_goal/6,             % +Scope, +Rule, +Mode, -Variables, -Type, -Clauses
            goal_type/3                 % +Scope, +Rule, -Type
          ]).
:- use_module(check/declarations, [declare/3]).
:- use_module(check/infer).
:- use_module(check/resolve).
:- use_module(compile/generate).
:- use_module(compile/lower).
:- use_module(components).
:- use_module(diagnostics, [errors_reported/0, recovering/1]).
:- use_module(symbols, [define/4, library_unit/2, qualified/3, symbol/4]).
:- autoload(library(apply), [exclude/3, foldl/4, maplist/3, maplist/4, partition/4]).
:- autoload(library(lists), [append/2, append/3, member/2]).

/** <module> The stages of the compiler, after parsing

    declarations -> resolve -> infer -> lower -> trees -> generate

Errors are reported to the enclosing collect_diagnostics/2. The checking stages go on after one, to find more.
*/

%!  compile_unit(+Scope:list, +Declarations:list, +Mode:oneof([plain,observed]), -Clauses:list) is semidet.
%
%   Defines the first unit of Scope. Fails if there are errors.
compile_unit(Scope, Declarations, Mode, Clauses) :-
    Scope = [Unit|_],
    declare(Scope, Declarations, Definitions),
    partition(has_rules, Definitions, Functions, Others),
    maplist(resolved(Scope), Functions, Resolved),
    checked(Unit, Resolved, Checked),
    \+ errors_reported,
    components(Checked, Groups),
    foldl(add_group(Unit, Mode), [Others|Groups], Clauses, []).

has_rules(function(_, _, _)).

%   A rule that cannot be resolved has no reading.
resolved(Scope, function(Id, Signature, Written), node(Id, Used, function(Id, Signature, Rules))) :-
    maplist(resolved_rule(Scope), Written, Rules, UsedLists),
    append(UsedLists, Repeated),
    sort(Repeated, Used),
    note_uses(Scope, Used).

note_uses([Unit|_], Used) :-
    (   \+ library_unit(Unit, _),
        member(Id, ['cflpfd fd_statistics', 'cflpfd fd_statistics\'']),
        memberchk(Id, Used)
    ->  define(statistics, uses, Unit, true)
    ;   true
    ).

resolved_rule(Scope, Written, Readings, Used) :-
    (   recovering(resolve_rule(Scope, rule, Written, Readings, Used))
    ->  true
    ;   Readings = [],
        Used = []
    ).

%   A use of a function with a signature is checked against that alone, which keeps the groups small.
checked(Unit, Resolved, Checked) :-
    maplist(typing_node, Resolved, Nodes),
    components(Nodes, Groups),
    maplist(checked_group(Unit), Groups, CheckedGroups),
    append(CheckedGroups, Checked).

typing_node(node(Id, Used, Function), node(Id, Untyped, node(Id, Used, Function))) :-
    exclude(has_type, Used, Untyped).

has_type(Id) :-
    symbol(Id, scheme, _, _),
    !.

checked_group(Unit, Nodes, CheckedNodes) :-
    maplist(arg(3), Nodes, Functions),
    check_group(Unit, Functions, Checked),
    maplist(with_value, Nodes, Checked, CheckedNodes).

with_value(node(Id, Used, _), Value, node(Id, Used, Value)).

add_group(Unit, Mode, Definitions, Clauses, Tail) :-
    maplist(lower_definition, Definitions, FunctionLists),
    append(FunctionLists, Functions),
    group_clauses(Unit, Mode, Functions, Own),
    append(Own, Tail, Clauses).

%!  compile_goal(+Scope:list, +Rule, +Mode, -Variables:list(pair), -Type, -Clauses:list) is semidet.
%
%   Compiles Rule, which has no patterns, as the function `goal` of the first unit of Scope. Its one argument is the
%   list of its variables. Variables has a `Name-Type` pair for each, and Type is that of its result.
compile_goal(Scope, Written, Mode, Variables, Type, Clauses) :-
    Scope = [Unit|_],
    resolve_rule(Scope, goal, Written, Readings, Used),
    note_uses(Scope, Used),
    check_goal(Readings, reading(Extras, rule([], Bindings, Conditions, Result, Span)), Inferred),
    maplist(parameter(Span), Extras, Patterns, Typed),
    copy_term_nat(Typed-Inferred, Variables-Type),
    qualified(Unit, goal, Id),
    Rule = rule([list(Patterns, none, Span)], Bindings, Conditions, Result, Span),
    add_group(Unit, Mode, [function(Id, [reading([], Rule)])], Clauses, []).

parameter(Span, Variable, var(Variable, Span), Name-Type) :-
    Variable = variable(Name, Type, _, _).

%!  goal_type(+Scope:list, +Rule, -Type) is semidet.
goal_type(Scope, Written, Type) :-
    resolve_rule(Scope, goal, Written, Readings, _),
    check_goal(Readings, _, Type).
