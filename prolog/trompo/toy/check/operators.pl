:- module(trompo_toy_operators,
          [ group_operators/4,          % +Scope, +Reading, +Items, -Expression
            split_signs/3,              % +Scope, +Items, -Split
            spine/4                     % +Scope, +Expression, -Head, -Arguments
          ]).
:- use_module('../diagnostics', [reject/3]).
:- use_module('../source', [span_of/2, join_spans/3]).
:- use_module('../symbols', [lookup/4]).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(lists), [append/3]).

/** <module> From a row of operands and operators to applications

A rule has two readings. In the `standard` one all priorities are as declared. In the `loose` one `/\` and `\/` bind
less tightly than the comparisons, as some published programs assume.
*/

%!  group_operators(+Scope:list, +Reading, +Items:list, -Expression) is det.
%
%   Reading is `loose`, or `standard(Seen)`, which binds Seen if the loose reading could differ.
group_operators(Scope, Reading, Items, Expression) :-
    operand(Items, Scope-Reading, start, Expression, []).

%   Reads as far as operators bind more tightly than Left, the operator before the operand.
operand([minus(Start)|Items], Table, Left, Expression, Rest) :-
    !,
    operand(Items, Table, operator(-, right-95), Operand, After),
    span_of(Operand, End),
    join_spans(Start, End, Span),
    (   Operand = literal(Number, _),
        number(Number)
    ->  Negative is -Number,
        Negation = literal(Negative, Span)
    ;   Negation = apply(builtin(uminus, Start), [Operand], Span)
    ),
    extend(After, Table, Left, Negation, Expression, Rest).
operand([First|Items], Table, Left, Expression, Rest) :-
    extend(Items, Table, Left, First, Expression, Rest).

extend([operator(Name, Place)|Items], Table, Left, First, Expression, Rest) :-
    reading_fixity(Table, Name, Fixity),
    takes_operand(Left, operator(Name, Fixity), Place),
    !,
    operand(Items, Table, operator(Name, Fixity), Second, After),
    span_of(First, Start),
    span_of(Second, End),
    join_spans(Start, End, Span),
    extend(After, Table, Left, apply(name(Name, Place), [First, Second], Span), Expression, Rest).
extend(Rest, _, _, Expression, Expression, Rest).

takes_operand(start, _, _).
takes_operand(operator(LeftName, LeftGrouping-LeftPriority), operator(Name, Grouping-Priority), Place) :-
    (   Priority =\= LeftPriority
    ->  Priority > LeftPriority
    ;   memberchk(none, [LeftGrouping, Grouping])
    ->  reject(Place, "syntax error: `~w` cannot follow `~w` without parentheses"-[Name, LeftName],
               [note-("both have priority ~d, and they do not group"-[Priority])])
    ;   LeftGrouping == right
    ).

reading_fixity(Scope-Reading, Name, Fixity) :-
    (   loose_fixity(Name, Loose)
    ->  (   Reading = standard(seen)
        ->  fixity(Scope, Name, Fixity)
        ;   Fixity = Loose
        )
    ;   fixity(Scope, Name, Fixity)
    ).

loose_fixity(/\, right-9).
loose_fixity(\/, right-8).

fixity(Scope, Name, Fixity) :-
    (   lookup(Scope, fixity, Name, Declared)
    ->  Fixity = Declared
    ;   Fixity = left-99
    ).

%!  split_signs(+Scope:list, +Items:list, -Split:list) is det.
%
%   Reads `X==-1` as `X == -1`, unless there is an operator `==-`.
split_signs(Scope, Items, Split) :-
    foldl(split_sign(Scope), Items, Split, []).

split_sign(Scope, Item) -->
    (   { Item = operator(Name, Span),
          atom_concat(Shorter, -, Name),
          \+ lookup(Scope, value, Name, _),
          lookup(Scope, value, Shorter, _)
        }
    ->  [operator(Shorter, Span), minus(Span)]
    ;   [Item]
    ).

%!  spine(+Scope:list, +Expression, -Head, -Arguments:list) is det.
%
%   Expression, a pattern or the left side of a rule, applies Head to Arguments.
spine(Scope, Expression, Head, Arguments) :-
    spine(Expression, Scope, [], Head, Arguments).

spine(parenthesised(Inner, _), Scope, Later, Head, Arguments) :-
    !,
    spine(Inner, Scope, Later, Head, Arguments).
spine(operators(Items, _), Scope, Later, Head, Arguments) :-
    !,
    group_operators(Scope, standard(_), Items, Grouped),
    spine(Grouped, Scope, Later, Head, Arguments).
spine(apply(Function, Own, _), Scope, Later, Head, Arguments) :-
    !,
    append(Own, Later, All),
    spine(Function, Scope, All, Head, Arguments).
spine(Head, _, Arguments, Head, Arguments).
