:- module(trompo_toy_ahead,
          [ runs_ahead/2,               % +Id, +Tree
            first_budget/1,             % -Steps
            ahead_clauses//5            % +Id, +Parameters, +Tree, +Demand, +Output
          ]).
:- use_module(cheap, [cheap_test//3]).
:- use_module(core, [data_term/3]).
:- use_module(expressions).
:- use_module(frames).
:- autoload(library(apply), [foldl/4, maplist/3]).
:- autoload(library(lists), [append/3, member/2, nth1/3]).

/** <module> Building cells of a result before they are needed

A function such as `++` or `map` would suspend itself once for each cell, which costs several times as much as the cell.
As long as the constructors that it looks at are already there, its next steps cannot fail, loop, choose or bind, so no
program can tell whether they have been taken. A second version of the function takes such steps, and suspends the call
at the first thing that it is unsure of.

It also stops when it has spent a budget of steps. The budget doubles each time that all of it turns out to be needed,
so the work done in vain is at most in proportion to the rest.
*/

%!  first_budget(-Steps:positive_integer) is det.
%
%   Enough steps to repay the suspension, and few enough to waste little if only the first cell is needed.
first_budget(16).

%!  runs_ahead(+Id:atom, +Tree) is semidet.
%
%   The function builds its result with one recursive call under a constructor, and never with more.
runs_ahead(Id, Tree) :-
    is_small_switch(Tree),
    once(( result(Tree, Result), Result = con(_, _), recursion(Result, Id) )),
    \+ ( result(Tree, Other), findall(found, recursion(Other, Id), [_, _|_]) ).

%   The second version repeats the code of every case, which a large function would not repay.
is_small_switch(switch(_, Cases)) :-
    length(Cases, Count),
    Count =< 8.

result(switch(_, Cases), Result) :-
    member(case(_, _, Tree), Cases),
    result(Tree, Result).
result(leaf(rule(_, _, _, _, Expression, _)), Result) :-
    branch(Expression, Result).

branch(Expression, Result) :-
    (   Expression = if(_, _, Then, Else)
    ->  ( branch(Then, Result) ; branch(Else, Result) )
    ;   Result = Expression
    ).

recursion(call(Id, Arguments, _), Id) :-
    (   true
    ;   member(Argument, Arguments),
        recursion(Argument, Id)
    ).
recursion(con(_, Arguments), Id) :-
    member(Argument, Arguments),
    recursion(Argument, Id).

%!  ahead_clauses(+Id:atom, +Parameters:list, +Tree, +Demand:list(positive_integer), +Output)// is det.
%
%   The second version takes the steps that are left and the whole budget, then Parameters. Its result may be suspended.
ahead_clauses(Id, Parameters, Tree, Demand, Output) -->
    { ahead_goal(Id, Fuel-Budget, Parameters, Result, Head),
      data_term(Id, Parameters, Call),
      later(Id, Budget, Parameters, Later),
      later(Id, Double, Parameters, Longer),
      Suspend = ( Fuel == Budget -> Result = '$lazy'(Call, _) ; Result = '$lazy'(Later, _) ),
      new_frame(Id, ahead(Id, Left-Budget), Output, Empty),
      with_slots(Parameters, Empty, Frame),
      tree(Tree, step(Id, Fuel-Budget, Parameters, Result, Suspend), Frame, Body)
    },
    [ (Head :- ( Fuel == 0 -> Double is 2 * Budget, Result = '$lazy'(Longer, _) ; Left is Fuel - 1, Body )) ],
    resumption(Id, Parameters, Demand).

later(Id, Budget, Parameters, Goal) :-
    atom_concat(Id, ' later', Name),
    data_term(Name, [Budget|Parameters], Goal).

%   If no step can be taken ahead, the result is a plain call, so evaluating it makes progress.
resumption(Id, Parameters, [Position|_]) -->
    { later(Id, Budget, Parameters, Later),
      nth1(Position, Parameters, Slot),
      replaced(Slot, Value, Parameters, Arguments),
      ahead_goal(Id, Budget-Budget, Arguments, Cells, Goal)
    },
    [ (resume(Later, Result) :- head_form(Slot, Value), Goal, head_form(Cells, Result)) ].

replaced(Old, New, Terms, Changed) :-
    maplist(replace_one(Old, New), Terms, Changed).

replace_one(Old, New, Term, Changed) :-
    (   Term == Old
    ->  Changed = New
    ;   Changed = Term
    ).

tree(Tree, Step, Frame, Body) :-
    Step = step(Id, Fuel, Parameters, Result, Suspend),
    (   is_small_switch(Tree)
    ->  Tree = switch(Slot, Cases),
        replaced(Slot, Value, Parameters, Arguments),
        (   Arguments == Parameters
        ->  Otherwise = Suspend
        ;   ahead_goal(Id, Fuel, Arguments, Result, Again),
            Otherwise = ( Slot = '$lazy'(done, Value) -> Again ; Suspend )
        ),
        foldl(case(Slot, Step, Frame), Cases, Otherwise, Chain),
        Body = ( var(Slot) -> Suspend ; Chain )
    ;   Tree = leaf(rule(_, [], [], [], Expression, _))
    ->  expression(Expression, Result, Suspend, Frame, Body)
    ;   Body = Suspend
    ).

case(Slot, Step, Outer, case(Name, Fields, Tree), Otherwise, ( Slot = Template -> Body ; Otherwise )) :-
    data_term(Name, Fields, Template),
    with_slots(Fields, Outer, Frame),
    tree(Tree, Step, Frame, Body).

expression(if(_, Test, Then, Else), Result, Suspend, Frame, Body) :-
    !,
    (   evident_test(Test, Frame, Succeeds, Guards)
    ->  conjunction(Guards, Evident),
        expression(Then, Result, Suspend, Frame, ThenBody),
        expression(Else, Result, Suspend, Frame, ElseBody),
        Body = ( Evident -> ( Succeeds -> ThenBody ; ElseBody ) ; Suspend )
    ;   Body = Suspend
    ).
expression(Expression, Result, _, Frame, Body) :-
    delayed(Expression, Frame, Term, Goals, []),
    (   Expression = con(_, _)
    ->  InOrder = [Result = Term|Goals]  % so that the recursive call is the last
    ;   Expression = call(_, _, _),
        var(Term)
    ->  Term = Result,
        InOrder = Goals
    ;   append(Goals, [Result = Term], InOrder)
    ),
    conjunction(InOrder, Body).

evident_test(apply(var(Function), [var(Item)]), _, Truth == true,
             [integer(Item), compound(Function), known_test(Function, Item, Truth)]) :-
    !.
evident_test(Test, Frame, Succeeds, Guards) :-
    cheap_test(Test, Frame, Succeeds, Guards, []).
