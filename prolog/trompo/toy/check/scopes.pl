:- module(trompo_toy_scopes,
          [ new_context/3,              % +Scope, +Reading, -Context
            enter_rule/3,               % +Written, +Context0, -Context
            context_scope/2,            % +Context, -Scope
            context_reading/2,          % +Context, -Reading
            new_variable/4,             % +Context, +Name, +Span, -Variable
            hidden_variable/1,          % -Variable
            with_variables/3,           % +Variables, +Context0, -Context
            mention_variable/4,         % +Context, +Name, +Span, -Variable
            resolve_name/4,             % +Context, +Name, +Span, -Expression
            extra_variables/2,          % +Context, -Variables
            used_functions/2,           % +Context, -Ids
            warn_of_singletons/1        % +Context
          ]).
:- use_module('../diagnostics', [report/4]).
:- use_module('../symbols', [lookup/4]).
:- autoload(names, [unknown_name/5]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(lists), [append/3, last/2, member/2, reverse/2]).

/** <module> The variables of one rule or goal

All occurrences of a variable share one term `variable(Name, Type, Slot, Again)`. The type checker binds Type, and Slot
is the Prolog variable that stands for it in the generated code. Again is bound at the second occurrence.
*/

%!  new_context(+Scope:list, +Reading, -Context) is det.
new_context(Scope, Reading, context(Scope, Reading, [], [], found([], []))).

%!  enter_rule(+Written, +Context0, -Context) is det.
%
%   Context is that inside the rule Written, which can have extra variables of its own.
enter_rule(Written, context(Scope, Reading, Visible, Outer, Found), context(Scope, Reading, Visible, Rules, Found)) :-
    append(Outer, [extras([], Written)], Rules).

%!  context_scope(+Context, -Scope:list) is det.
context_scope(Context, Scope) :-
    arg(1, Context, Scope).

%!  context_reading(+Context, -Reading) is det.
context_reading(Context, Reading) :-
    arg(2, Context, Reading).

field(first_mentions, 1).
field(functions, 2).

found(context(_, _, _, _, Found), Field, Items) :-
    field(Field, Index),
    arg(Index, Found, Items).

add_found(context(_, _, _, _, Found), Field, Item) :-
    field(Field, Index),
    push(Index, Found, Item).

push(Index, Record, Item) :-
    arg(Index, Record, Items),
    setarg(Index, Record, [Item|Items]).

%!  new_variable(+Context, +Name:atom, +Span, -Variable) is det.
new_variable(Context, Name, Span, Variable) :-
    Variable = variable(Name, _, _, _),
    add_found(Context, first_mentions, Variable-Span).

%!  hidden_variable(-Variable) is det.
%
%   A variable that the compiler adds.
hidden_variable(variable('_', _, _, _)).

%!  with_variables(+Variables:list, +Context0, -Context) is det.
with_variables(Variables, context(Scope, Reading, Outer, Rules, Found),
               context(Scope, Reading, Visible, Rules, Found)) :-
    append(Variables, Outer, Visible).

%!  mention_variable(+Context, +Name:atom, +Span, -Variable) is det.
%
%   A name that nothing binds is an extra variable of the outermost rule that mentions it outside its local functions.
mention_variable(Context, Name, Span, Variable) :-
    (   visible(Context, Name, Variable)
    ->  true
    ;   arg(4, Context, Rules),
        owner(Rules, Name, Owner),
        (   Variable = variable(Name, _, _, again),
            arg(1, Owner, Extras),
            memberchk(Variable, Extras)
        ->  true
        ;   new_variable(Context, Name, Span, Variable),
            push(1, Owner, Variable)
        )
    ).

owner([Rule|Inner], Name, Owner) :-
    (   ( Inner == [] ; Rule = extras(_, Written), mentions(Written, Name) )
    ->  Owner = Rule
    ;   owner(Inner, Name, Owner)
    ).

mentions(var(Name, _), Name).
mentions(Written, Name) :-
    compound(Written),
    arg(_, Written, Part),
    Part \= rule(apply(_, _, _), _, _, _, _),
    mentions(Part, Name).

visible(context(_, _, Visible, _, _), Name, Variable) :-
    Variable = variable(Name, _, _, again),
    memberchk(Variable, Visible).

%!  resolve_name(+Context, +Name:atom, +Span, -Expression) is semidet.
resolve_name(Context, Name, Span, Expression) :-
    Context = context(Scope, _, Visible, _, _),
    (   visible(Context, Name, Variable)
    ->  Expression = var(Variable, Span)
    ;   lookup(Scope, value, Name, Entry)
    ->  Expression = symbol(Entry, Span),
        arg(1, Entry, Id),
        add_found(Context, functions, Id)
    ;   memberchk(Name, [true, false])
    ->  Expression = literal(Name, Span)
    ;   maplist(arg(1), Visible, Locals),
        unknown_name(Scope, value, Name, [true, false|Locals], Span)
    ).

%!  extra_variables(+Context, -Variables:list) is det.
%
%   Those of the innermost rule, in the order of their first mention.
extra_variables(Context, Variables) :-
    arg(4, Context, Rules),
    last(Rules, extras(Latest, _)),
    reverse(Latest, Variables).

%!  used_functions(+Context, -Ids:list(atom)) is det.
used_functions(Context, Ids) :-
    found(Context, functions, Ids).

%!  warn_of_singletons(+Context) is det.
warn_of_singletons(Context) :-
    found(Context, first_mentions, Mentions),
    forall(( member(variable(Name, _, _, Again)-Span, Mentions),
             var(Again),
             sub_atom(Name, 0, 1, _, Initial),
             char_type(Initial, upper)
           ),
           report(warning, Span, "`~w` appears only once; if that is meant, write `_` or `_~w`"-[Name, Name], [])).
