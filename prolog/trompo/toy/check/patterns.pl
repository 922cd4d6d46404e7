:- module(trompo_toy_patterns,
          [ resolve_patterns/5,         % +Context, +Written, -Patterns, -Variables, -Equations
            resolve_pattern/4,          % +Context, +Written, -Pattern, -Variables
            builtin_call/4              % +Name, +Arguments, +Span, -Expression
          ]).
:- use_module('../diagnostics', [reject/3]).
:- use_module('../source', [span_of/2]).
:- use_module('../symbols', [symbol/4]).
:- use_module(operators, [spine/4]).
:- use_module(scopes).
:- autoload(library(apply), [foldl/5]).
:- autoload(library(lists), [reverse/2]).

/** <module> Tells patterns from other expressions, and finds the variables that they bind
*/

%!  resolve_patterns(+Context, +Written:list, -Patterns:list, -Variables:list, -Equations:list) is semidet.
%
%   Patterns are linear: each repetition of a variable becomes a new one, and one of the conditions in Equations.
resolve_patterns(Context, Written, Patterns, Variables, Equations) :-
    foldl(pattern(Context), Written, Patterns, []-[], Variables-Latest),
    reverse(Latest, Equations).

%!  resolve_pattern(+Context, +Written, -Pattern, -Variables:list) is semidet.
%
%   For the places in which a variable may not be repeated.
resolve_pattern(Context, Written, Pattern, Variables) :-
    resolve_patterns(Context, [Written], [Pattern], Variables, Equations),
    (   Equations = [apply(_, [var(variable(Name, _, _, _), _), _], Span)|_]
    ->  reject(Span, "`~w` appears twice in this pattern"-[Name],
               [note-"only the head of a rule may repeat a variable"])
    ;   true
    ).

%!  builtin_call(+Name:atom, +Arguments:list, +Span, -Expression) is det.
%
%   A call of the built-in function Name, even if the program hides it.
builtin_call(Name, Arguments, Span, apply(symbol(Entry, Span), Arguments, Span)) :-
    once(symbol(Name, value, basic, Entry)).

pattern(Context, Written, Pattern, Seen0, Seen) :-
    context_scope(Context, Scope),
    spine(Scope, Written, Head, Arguments),
    span_of(Written, Span),
    (   Head = name(Name, Place)
    ->  resolve_name(Context, Name, Place, Resolved),
        length(Arguments, Count),
        must_be_data(Resolved, Name, Count, Span),
        foldl(pattern(Context), Arguments, Patterns, Seen0, Seen),
        (   Patterns == []
        ->  Pattern = Resolved
        ;   Pattern = apply(Resolved, Patterns, Span)
        )
    ;   Arguments == [],
        is_simple(Head)
    ->  simple_pattern(Head, Context, Pattern, Seen0, Seen)
    ;   reject(Span, "this is not a pattern",
               [expected-"a variable, a literal, a list, a tuple, or a constructor applied to patterns"])
    ).

must_be_data(symbol(function(_, Arity), _), Name, Count, Span) :-
    Count >= Arity,
    !,
    reject(Span, "a pattern cannot call the function `~w`"-[Name],
           [note-"use a variable here, and a condition with `==`"]).
must_be_data(var(_, _), Name, _, Span) :-
    !,
    reject(Span, "a pattern cannot mention the local name `~w`"-[Name], []).
must_be_data(_, _, _, _).

is_simple(Head) :-
    functor(Head, Kind, _),
    memberchk(Kind, [var, literal, string, tuple, list]).

simple_pattern(var('_', Span), _, fresh(Span), Seen, Seen) :-
    !.
simple_pattern(var(Name, Span), Context, var(Variable, Span), Variables-Equations, Seen) :-
    First = variable(Name, Type, _, again),
    (   memberchk(First, Variables)
    ->  Variable = variable(Name, Type, _, _),
        builtin_call(==, [var(First, Span), var(Variable, Span)], Span, Equation),
        Seen = Variables-[Equation|Equations]
    ;   new_variable(Context, Name, Span, Variable),
        Seen = [Variable|Variables]-Equations
    ).
simple_pattern(literal(Value, Span), _, literal(Value, Span), Seen, Seen).
simple_pattern(string(Codes, Span), _, string(Codes, Span), Seen, Seen).
simple_pattern(tuple(Written, Span), Context, tuple(Patterns, Span), Seen0, Seen) :-
    foldl(pattern(Context), Written, Patterns, Seen0, Seen).
simple_pattern(list(Written, WrittenTail, Span), Context, list(Patterns, Tail, Span), Seen0, Seen) :-
    foldl(pattern(Context), Written, Patterns, Seen0, Seen1),
    (   WrittenTail == none
    ->  Tail = none,
        Seen = Seen1
    ;   pattern(Context, WrittenTail, Tail, Seen1, Seen)
    ).
