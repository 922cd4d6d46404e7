:- module(trompo_toy_demand,
          [ tree_demand/3,              % +Tree, +Parameters, -Positions
            condition_demand/2,         % +Condition, -Slots
            function_demand/2           % +Id, -Positions
          ]).
:- use_module('../symbols', [symbol/4]).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(lists), [nth1/3]).

/** <module> What a computation evaluates before it does anything else

A caller may evaluate these arguments itself, in the same order, and need not suspend them. Unlike strictness in
general, this cannot change the order of the answers, or turn a failure into a loop.

The grammar rules give the slots in the order of their evaluation, and `stop` where something else may happen.
*/

%!  tree_demand(+Tree, +Parameters:list, -Positions:list(positive_integer)) is det.
tree_demand(Tree, Parameters, Positions) :-
    tree(Tree, Events, [stop]),
    positions(Events, Parameters, [], Positions).

positions([Event|Events], Parameters, Seen, Positions) :-
    (   nth1(Position, Parameters, Parameter),
        Parameter == Event
    ->  (   memberchk(Position, Seen)
        ->  Positions = Later
        ;   Positions = [Position|Later]
        ),
        positions(Events, Parameters, [Position|Seen], Later)
    ;   Positions = []
    ).

%!  condition_demand(+Condition, -Slots:list) is det.
condition_demand(Condition, Slots) :-
    expected(Condition, Events, [stop]),
    before_stop(Events, Slots).

before_stop([Event|Events], Slots) :-
    (   var(Event)
    ->  Slots = [Event|Later],
        before_stop(Events, Later)
    ;   Slots = []
    ).

%!  function_demand(+Id:atom, -Positions:list(positive_integer)) is det.
function_demand(Id, Positions) :-
    (   symbol(Id, demand, _, Known)
    ->  Positions = Known
    ;   Positions = []
    ).

tree(switch(Slot, _)) -->
    [Slot].
tree(force(Slot, Tree)) -->
    [Slot],
    tree(Tree).
tree(choice(_)) -->
    [].
tree(leaf(rule(_, _, _, Conditions, Result, _))) -->
    (   { Conditions = [First|_] }
    ->  expected(First)
    ;   expected(Result)
    ).

%   A place where the wanted result is known, such as a condition. A variable there is not demanded: evaluated by the
%   caller, without that result, a constraint in it would try `false` as well as `true`.
expected(Expression) -->
    (   { Expression = var(_) }
    ->  [stop]
    ;   { Expression = let(_, _, Body) }
    ->  expected(Body)
    ;   value(Expression)
    ).

value(var(Slot)) -->
    !,
    [Slot].
value(const(_)) -->
    !.
value(arithmetic(_, Operands, _)) -->
    !,
    foldl(value, Operands).
value(compare(_, Left, Right, _)) -->
    !,
    value(Left),
    value(Right).
value(Expression) -->
    (   start(Expression)
    ->  []
    ;   []
    ),
    [stop].

start(equal(Left, Right)) -->
    value(Left),
    value(Right).
start(differ(Left, Right)) -->
    value(Left),
    value(Right).
start(seq(First, _)) -->
    value(First).
start(apply(Function, _)) -->
    value(Function).
start(if(_, Test, _, _)) -->
    expected(Test).
start(call(Id, Arguments, _)) -->
    { function_demand(Id, Positions) },
    foldl(argument(Arguments), Positions).

argument(Arguments, Position) -->
    { nth1(Position, Arguments, Argument) },
    value(Argument).
