:- module(trompo_toy_trace,
          [ traced/3                    % +Goal, ?Values, -Result
          ]).
:- use_module('../answers', [constraint_term/2]).
:- use_module('../program', [solve_goal/3]).
:- use_module('../runtime/code', [settled/2, suspended_expression/2]).
:- use_module('../runtime/observer', [with_observer/2]).
:- use_module('../show', [write_value/2]).
:- use_module('../source', [span_place/3]).
:- use_module('../symbols', [id_parts/3]).
:- use_module('../syntax/lexer', [symbolic_name/1]).
:- use_module(naming).
:- autoload(library(apply), [foldl/4, maplist/3]).

/** <module> `/trace`: the steps of a computation, in TOY's syntax

Steps are numbered along the present branch, so the numbers fall when the search backtracks. The rules of the libraries
are not shown.
*/

deepest_shown(12).

%!  traced(+Goal:dict, ?Values:list, -Result) is nondet.
%
%   As solve_goal/3, for a goal and a program that are compiled to be observed.
traced(Goal, Values, Result) :-
    goal_names(Goal, Values, Names),
    with_observer(step(trace(0, 0, Names, 0)), solve_goal(Goal, Values, Result)).

%   The state is trace(Step, LastPrinted, Names, NamesMade). Backtracking restores Step and Names.
step(_, rule(_, _, _, _, span(goal, _, _))) :-
    !.
step(State, rule(Call, Extras, Result, Conditions, Span)) :-
    !,
    arg(3, State, Names),
    add_names(Names, Extras),
    deepest_shown(Depth),
    value(Depth, Call, Left),
    maplist(expression(Depth), [Result|Conditions], Right),
    span_place(Span, Line, _),
    print_step(State, rule, write_rule(Line), [Left|Right]).
step(State, narrowed(Variable, Template)) :-
    !,
    print_step(State, narrow, write_binding, [Variable, Template]).
step(State, Event) :-
    Event =.. [Kind, Module:Goal],
    (   Kind == search
    ->  Label = search
    ;   Label = post
    ),
    print_step(State, Label, write_constraint, [Goal]),
    call(Module:Goal).

print_step(State, Label, Write, Terms) :-
    State = trace(Previous, LastPrinted, Names, _),
    (   Previous < LastPrinted
    ->  format("      back to before step ~d~n", [Previous + 1])
    ;   true
    ),
    Step is Previous + 1,
    setarg(1, State, Step),
    nb_setarg(2, State, Step),
    term_variables(Terms, Variables),
    with_names(Names, Variables-Terms, Spellings-Shown),
    maplist(name_if_new(State), Variables, Spellings),
    format("~t~d~4|  ~w~t~13|~@~n", [Step, Label, call(Write, Shown)]).

name_if_new(State, Variable, Spelling) :-
    (   var(Spelling)
    ->  State = trace(_, _, Names, Count),
        Next is Count + 1,
        nb_setarg(4, State, Next),
        format(atom(Name), "_~W", ['$VAR'(Count), [numbervars(true)]]),
        add_names(Names, [Name-Variable]),
        Spelling = '$name'(Name)
    ;   true
    ).

write_rule(Line, [Left, Result|Conditions]) :-
    format("~@ = ~@", [write_value(Left, alone), write_value(Result, alone)]),
    foldl(write_condition, Conditions, ' <== ', _),
    format("  % line ~d", [Line]).

write_condition(Condition, Separator, ', ') :-
    write(Separator),
    write_value(Condition, alone).

write_binding([Variable, Template]) :-
    format("~@ -> ~@", [write_value(Variable, alone), write_value(Template, alone)]).

write_constraint([Goal]) :-
    constraint_term(Goal, Term),
    write_value(Term, alone).

%   value(+Depth, +Term, -Shown): Term as far as it is evaluated, with an expression for each suspension.
value(Depth, Term, Shown) :-
    settled(Term, Value),
    (   \+ callable(Value)
    ->  Shown = Value
    ;   \+ succ(_, Depth)
    ->  Shown = '$name'(...)
    ;   Value = '$lazy'(Goal, _)
    ->  (   suspended_expression(Goal, Expression)
        ->  expression(Depth, Expression, Shown)
        ;   functor(Goal, Name, _),
            atomic_list_concat([_, _], ' ', Name)
        ->  value(Depth, Goal, Shown)
        ;   Shown = '$name'(...)
        )
    ;   Value =.. [Name|Arguments],
        Deeper is Depth - 1,
        maplist(value(Deeper), Arguments, Parts),
        application(Name, Parts, Shown)
    ).

application(Id, Parts, Shown) :-
    (   notation(Id, Parts, Written)
    ->  Shown = Written
    ;   Parts = [Left, Right],
        id_parts(Id, _, Name),
        symbolic_name(Name)
    ->  Shown = '$infix'(Name, Left, Right)
    ;   Shown =.. [Id|Parts]
    ).

notation('basic from_', [First], ['$words'([First, '$name'(..)])]).
notation('basic from_to_', [First, Last], ['$infix'(.., First, Last)]).
notation('basic from_then_', [First, Second], [First, '$words'([Second, '$name'(..)])]).
notation('basic from_then_to_', [First, Second, Last], [First, '$infix'(.., Second, Last)]).
notation('basic each_', [Source|_], ['$infix'('||', '$name'(...), '$infix'(<-, '$name'(...), Source))]).
notation('misc take_', Arguments, Call) :-
    Call =.. [take|Arguments].

expression(Depth, Expression, Shown) :-
    (   ( Expression = var(Term) ; Expression = const(Term) )
    ->  value(Depth, Term, Shown)
    ;   Expression = primitive(_, Name, [normal(Formula)], _),
        memberchk(Name, [formula, integer_term])
    ->  formula(Depth, Formula, Shown)
    ;   succ(Deeper, Depth),
        once(form(Expression, Name, Operands))
    ->  maplist(expression(Deeper), Operands, Parts),
        spelled(Name, Parts, Shown)
    ;   Shown = '$name'(...)
    ).

formula(Depth, Formula, Shown) :-
    (   Formula = con(Name, Operands)
    ->  maplist(formula(Depth), Operands, Parts),
        constraint_term(Name, Operator),
        spelled(Operator, Parts, Shown)
    ;   expression(Depth, Formula, Shown)
    ).

form(con(Name, Arguments), Name, Arguments).
form(call(Id, Arguments, _), Id, Arguments).
form(apply(Function, Arguments), '$words', [Function|Arguments]).
form(arithmetic(Name, Operands, _), Name, Operands).
form(compare(=<, Left, Right, _), <=, [Left, Right]).
form(compare(Operator, Left, Right, _), Operator, [Left, Right]).
form(equal(Left, Right), ==, [Left, Right]).
form(differ(Left, Right), /=, [Left, Right]).
form(if(_, Test, const(false), const(true)), not, [Test]).
form(if(false, Left, Right, _), /\, [Left, Right]).
form(if(_, Left, const(true), Right), \/, [Left, Right]).
form(if(_, Test, Then, Else), '$if', [Test, Then, Else]).
form(fail, undefined, []).
form(fresh, '_', []).
form(primitive(_, prolog, [normal(const(Id)), _], _), Id, [const('$name'(...))]).
form(primitive(_, Name, Moded, _), Name, Arguments) :-
    maplist(arg(1), Moded, Arguments).

spelled('$words', Parts, '$words'(Parts)) :-
    !.
spelled('$if', [Test, Then, Else], '$words'([if, Test, then, Then, else, Else])) :-
    !.
spelled(Name, Parts, Shown) :-
    application(Name, Parts, Shown).
