:- module(trompo_toy_ahead,
          [ runs_ahead/2,               % +Id, +Tree
            steps_ahead/1,              % -Steps
            ahead_clause/5              % +Id, +Parameters, +Tree, +Output, -Clause
          ]).
:- use_module(cheap, [cheap_test//3]).
:- use_module(core, [data_term/3]).
:- use_module(expressions).
:- use_module(frames).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(lists), [append/3, member/2]).

/** <module> Building a few cells of a result before they are needed

A function such as `++` or `map` would suspend itself once for each cell, which costs several times as much as the cell.
As long as the constructors that it looks at are already there, its next steps cannot fail, loop, choose or bind, so no
program can tell whether they have been taken. A second version of the function takes a bounded number of such steps,
and suspends the call at the first thing that it is unsure of.
*/

%!  steps_ahead(-Steps:positive_integer) is det.
steps_ahead(64).

%!  runs_ahead(+Id:atom, +Tree) is semidet.
%
%   The function builds its result with one recursive call under a constructor, and never with more.
runs_ahead(Id, Tree) :-
    Tree = switch(_, Cases),
    \+ Cases = [_, _, _, _, _, _, _, _, _|_],
    once(( result(Tree, Result), Result = con(_, _), recursion(Result, Id) )),
    \+ ( result(Tree, Other), findall(found, recursion(Other, Id), [_, _|_]) ).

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

%!  ahead_clause(+Id:atom, +Parameters:list, +Tree, +Output, -Clause) is det.
ahead_clause(Id, Parameters, Tree, Output, (Head :- ( Fuel == 0 -> Suspend ; Left is Fuel - 1, Body ))) :-
    atom_concat(Id, ' ahead', Name),
    worker_goal(Name, [Fuel|Parameters], Result, Head),
    data_term(Id, Parameters, Call),
    Suspend = (Result = '$lazy'(Call, _)),
    new_frame(Id, ahead(Id, Left), Output, Empty),
    with_slots(Parameters, Empty, Frame),
    tree(Tree, Result, Suspend, Frame, Body).

tree(switch(Slot, Cases), Result, Suspend, Frame, ( var(Slot) -> Suspend ; Body )) :-
    \+ Cases = [_, _, _, _, _, _, _, _, _|_],
    !,
    foldl(case(Slot, Result, Suspend, Frame), Cases, Suspend, Body).
tree(leaf(rule(_, [], [], [], Expression, _)), Result, Suspend, Frame, Body) :-
    !,
    expression(Expression, Result, Suspend, Frame, Body).
tree(_, _, Suspend, _, Suspend).

case(Slot, Result, Suspend, Outer, case(Name, Fields, Tree), Otherwise, ( Slot = Template -> Body ; Otherwise )) :-
    data_term(Name, Fields, Template),
    with_slots(Fields, Outer, Frame),
    tree(Tree, Result, Suspend, Frame, Body).

expression(if(_, Test, Then, Else), Result, Suspend, Frame, Body) :-
    !,
    (   cheap_test(Test, Frame, Succeeds, Guards, [])
    ->  conjunction(Guards, Integers),
        expression(Then, Result, Suspend, Frame, ThenBody),
        expression(Else, Result, Suspend, Frame, ElseBody),
        Body = ( Integers -> ( Succeeds -> ThenBody ; ElseBody ) ; Suspend )
    ;   Body = Suspend
    ).
expression(Expression, Result, _, Frame, Body) :-
    delayed(Expression, Frame, Term, Goals, []),
    (   Expression = con(_, _)
    ->  InOrder = [Result = Term|Goals]  % so that the recursive call is the last
    ;   append(Goals, [Result = Term], InOrder)
    ),
    conjunction(InOrder, Body).
