:- module(trompo_toy_core,
          [ construction/3,             % +Name, +Arguments, -Expression
            data_term/3,                % +Name, +Arguments, -Term
            shared_variables/3,         % +Term, +Outer, -Variables
            one_of/2                    % +Variable, +Variables
          ]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(lists), [append/3]).

/** <module> The core language

What is left of a program once it is checked and its local functions are lifted out. A slot is a Prolog variable.

| Expression | |
|---|---|
| `var(Slot)`, `fresh`, `fail` | |
| `const(Term)`, `con(Name, Arguments)` | data, partial applications among them |
| `call(Id, Arguments, Site)`, `apply(Function, Arguments)` | with exactly the arguments of Id; with any |
| `if(First, Test, Then, Else)` | an unbound Test is tried as First first |
| `let(Slot, Value, Body)`, `seq(First, Then)` | `seq` evaluates First for its effect |
| `match(Pattern, Subject, Then, Else)` | Pattern is as match/3 of the runtime takes it |
| `arithmetic(Name, Operands, Site)`, `compare(Operator, Left, Right, Site)` | |
| `equal(Left, Right)`, `differ(Left, Right)` | |
| `primitive(Module, Name, Arguments, Site)` | each argument is `lazy(E)` or `normal(E)` |

A function is `function(Id, Arity, Rules)`, a rule `rule(Patterns, Extras, Bindings, Conditions, Result, Span)`, an
extra variable `Name-Slot`, a binding `Slot-Expression`, and a pattern `var(Slot)` or `con(Name, Patterns)`. A site is
`site(FunctionName, Span)`, or `none` in a library.
*/

%!  construction(+Name, +Arguments:list, -Expression) is det.
construction(Name, Arguments, Expression) :-
    (   maplist(constant, Arguments, Values)
    ->  data_term(Name, Values, Term),
        Expression = const(Term)
    ;   Expression = con(Name, Arguments)
    ).

constant(const(Value), Value).

%!  data_term(+Name, +Arguments:list, -Term) is det.
%
%   With no Arguments, Name may be any literal.
data_term(Name, Arguments, Term) :-
    (   Arguments == []
    ->  Term = Name
    ;   compound_name_arguments(Term, Name, Arguments)
    ).

%!  shared_variables(+Term, +Outer, -Variables:list) is det.
%
%   Variables are those of Term that are also in Outer.
shared_variables(Term, Outer, Variables) :-
    term_variables(Outer, Outers),
    term_variables(Outers-Term, Both),
    append(Outers, Own, Both),
    term_variables(Own-Term, All),
    append(Own, Variables, All).

%!  one_of(+Variable, +Variables:list) is semidet.
one_of(Variable, [First|Others]) :-
    (   Variable == First
    ->  true
    ;   one_of(Variable, Others)
    ).
