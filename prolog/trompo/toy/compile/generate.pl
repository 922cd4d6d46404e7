:- module(trompo_toy_generate,
          [ group_clauses/4             % +Unit, +Mode, +Functions, -Clauses
          ]).
:- use_module('../symbols', [define/4]).
:- use_module(ahead).
:- use_module(cheap, [is_numeric/1, refutation/3]).
:- use_module(core, [data_term/3]).
:- use_module(demand).
:- use_module(expressions).
:- use_module(frames).
:- use_module(trees).
:- autoload(library(apply), [foldl/4, maplist/2, maplist/3]).
:- autoload(library(lists), [append/3, member/2, nth1/3, reverse/2]).

/** <module> Prolog clauses for the functions of the core language

A function of n arguments becomes a predicate named by its id, whose argument n+1 is the result, evaluated to its
outermost constructor. It also gets clauses of resume/2, for its suspended calls, and of apply_closure/3, for its
partial applications.
*/

%!  group_clauses(+Unit:atom, +Mode:oneof([plain,observed]), +Functions:list, -Clauses:list) is det.
%
%   Functions may call one another and those compiled before. Observed code reports its steps; see runtime/observer.pl.
group_clauses(Unit, Mode, Functions, Clauses) :-
    maplist(planned, Functions, Plans),
    maplist(note_demand(Unit), Plans),
    maplist(note_numeric(Unit), Plans),
    foldl(function(Mode), Plans, Clauses, []).

planned(function(Id, Arity, Rules), plan(Id, Parameters, Tree, Positions)) :-
    length(Parameters, Arity),
    definitional_tree(Rules, Parameters, Tree),
    tree_demand(Tree, Parameters, Positions).

note_demand(Unit, plan(Id, _, _, Positions)) :-
    (   Positions == []
    ->  true
    ;   define(Id, demand, Unit, Positions)
    ).

note_numeric(Unit, plan(Id, _, Tree, _)) :-
    (   Tree = leaf(rule(_, [], [], [], Result, _)),
        Result \= var(_),
        Result \= const(_),
        is_numeric(Result)
    ->  define(Id, numeric, Unit, true)
    ;   true
    ).

function(Given, plan(Id, Parameters, Tree, Positions)) -->
    { Output = output(0, []) },
    (   { Given == plain,
          runs_ahead(Id, Tree)
        }
    ->  { first_budget(Steps),
          Mode = ahead(Id, Steps-Steps),
          copy_term(Parameters-Tree, OwnParameters-OwnTree)
        },
        ahead_clauses(Id, OwnParameters, OwnTree, Positions, Output)
    ;   { Mode = Given }
    ),
    { new_frame(Id, Mode, Output, Empty),
      with_slots(Parameters, Empty, Lazy),
      foldl(evaluated(Parameters), Positions, Lazy, Frame),
      data_term(Id, Parameters, Call),
      worker_goal(Id, Parameters, Result, Head),
      body(tree(Tree, Call, Result, Frame), Body),
      arg(2, Output, Latest),
      reverse(Latest, Auxiliaries)
    },
    [(Head :- Body)],
    foldl(item, Auxiliaries),
    entries(Id, Parameters).

item(Item) -->
    [Item].

evaluated(Parameters, Position, Frame0, Frame) :-
    nth1(Position, Parameters, Slot),
    learn(Slot, Slot, head, Frame0, Frame).

entries(Id, Parameters, [(resume(Call, Result) :- Body)|Clauses], Tail) :-
    new_frame(Id, plain, none, Empty),
    with_slots(Parameters, Empty, Frame),
    maplist(slot_expression, Parameters, Arguments),
    body(into(call(Id, Arguments, none), Result, Frame, _), Body),
    data_term(Id, Parameters, Call),
    findall(Clause, application_clause(Id, Parameters, Result, Body, Clause), Clauses, Tail).

slot_expression(Slot, var(Slot)).

application_clause(Id, Parameters, Result, Body, Clause) :-
    append(Given, [Next|Missing], Parameters),
    data_term(Id, Given, Closure),
    (   Missing == []
    ->  Clause = (apply_closure(Closure, Next, Result) :- Body)
    ;   append(Given, [Next], More),
        data_term(Id, More, Larger),
        Clause = apply_closure(Closure, Next, Larger)
    ).

tree(leaf(Rule), Call, Result, Frame) -->
    rule(Rule, Call, Result, Frame).
tree(force(Slot, Tree), Call, Result, Frame0) -->
    head(var(Slot), _, Frame0, Frame),
    tree(Tree, Call, Result, Frame).
tree(choice(Alternatives), Call, Result, Frame) -->
    { maplist(alternative(Call, Result, Frame), Alternatives, Bodies),
      auxiliary_head(Frame, Bodies, Head),
      extended(Head, [Result], Goal),
      maplist(add_body(Frame, Goal), Bodies)
    },
    [Goal].
tree(switch(Slot, Cases), Call, Result, Frame0) -->
    head(var(Slot), Value, Frame0, Frame),
    key(Cases, Value, Key),
    { maplist(case(Call, Result, Frame), Cases, Branches) },
    (   { Branches = [_, _, _, _, _, _, _, _, _|_] }
    ->  indexed(Branches, Key, Result, Frame)
    ;   narrowing(Cases, Key, Frame),
        { chain(Branches, Key, Chain) },
        [Chain]
    ).

add_body(Frame, Head, Body) :-
    add_clause(Frame, (Head :- Body)).

alternative(Call, Result, Frame, Tree-Rivals, Body) :-
    body(tree(Tree, Call, Result, Frame), Own),
    (   Rivals \== [],
        refutation(Rivals, Frame, Alone)
    ->  Body = (( Alone -> ! ; true ), Own)
    ;   Body = Own
    ).

%   The pattern 2 matches the real 2.0.
key(Cases, Value, Key) -->
    (   { Cases = [case(Name, _, _)|_],
          number(Name)
        }
    ->  [(float(Value) -> number_key(Value, Key) ; Key = Value)]
    ;   { Key = Value }
    ).

case(Call, Result, Outer, case(Name, Fields, Tree), Template-Body) :-
    data_term(Name, Fields, Template),
    with_slots(Fields, Outer, Frame),
    body(tree(Tree, Call, Result, Frame), Body).

narrowing(Cases, Key, Frame) -->
    (   { Cases = [_],
          \+ frame_mode(Frame, observed)
        }
    ->  []
    ;   { findall(Template, ( member(case(Name, Fields, _), Cases), data_term(Name, Fields, Template) ), Templates) },
        [(var(Key) -> narrow(Key, Templates) ; true)]
    ).

chain([Template-Body], Key, (Key = Template, Body)) :-
    !.
chain([Template-Body|Branches], Key, (Test -> Body ; Chain)) :-
    (   atomic(Template)
    ->  Test = (Key == Template)
    ;   Test = (Key = Template)
    ),
    chain(Branches, Key, Chain).

indexed(Branches, Key, Result, Frame) -->
    { auxiliary_head(Frame, Branches, Head),
      Head =.. [Name|Variables],
      maplist(add_branch(Frame, Name, Variables, Result), Branches),
      worker_goal(Name, [Key|Variables], Result, Goal)
    },
    [Goal].

add_branch(Frame, Name, Variables, Result, Template-Body) :-
    worker_goal(Name, [Template|Variables], Result, Head),
    add_body(Frame, Head, Body).

%   A result `true` or `false` is given before the conditions, so that the last of them is a tail call.
rule(rule(_, Extras, Bindings, Conditions, Expression, Span), Call, Result, Frame0) -->
    extras(Extras, Frame0, Frame1),
    bindings(Bindings, Frame1, Frame2),
    (   { frame_mode(Frame2, observed),
          Span \== none
        }
    ->  [observe(rule(Call, Extras, Expression, Conditions, Span))]
    ;   []
    ),
    (   { Expression = const(Truth),
          memberchk(Truth, [true, false])
        }
    ->  [Result = Truth],
        conditions(Conditions, Frame2, _)
    ;   conditions(Conditions, Frame2, Frame),
        into(Expression, Result, Frame, _)
    ).

extras([], Frame, Frame) -->
    !.
extras(Extras, Frame0, Frame) -->
    { term_variables(Extras, Slots) },
    [unknowns(Slots)],
    { foldl(unknown, Slots, Frame0, Frame) }.

unknown(Slot, Frame0, Frame) :-
    learn(Slot, Slot, head, Frame0, Frame).

bindings([], Frame, Frame) -->
    [].
bindings([Binding|Bindings], Frame0, Frame) -->
    bound(Binding, Frame0, Frame1),
    bindings(Bindings, Frame1, Frame).

conditions([], Frame, Frame) -->
    [].
conditions([Condition|Conditions], Frame0, Frame) -->
    into(Condition, true, Frame0, Frame1),
    conditions(Conditions, Frame1, Frame).
