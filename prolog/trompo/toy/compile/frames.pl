:- module(trompo_toy_frames,
          [ new_frame/4,                % +Id, +Mode, +Output, -Frame
            frame_mode/2,               % +Frame, -Mode
            without_running_ahead/2,    % +Frame0, -Frame
            with_slots/3,               % +Slots, +Frame0, -Frame
            learn/5,                    % +Slot, +Value, +State, +Frame0, -Frame
            known/4,                    % +Frame, +Slot, -Value, -State
            auxiliary_head/3,           % +Frame, +Code, -Head
            add_clause/2,               % +Frame, +Clause
            conjunction/2,              % +Goals, -Body
            extended/3,                 % +Head, +Arguments, -Goal
            ahead_goal/5,               % +Id, +Fuel, +Arguments, ?Result, -Goal
            worker_goal/4               % +Id, +Arguments, ?Result, -Goal
          ]).
:- use_module(core, [shared_variables/3, data_term/3]).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(lists), [append/3]).

/** <module> What the code generator knows at a point in a clause

A frame has the slots in scope. For each it has the Prolog term that best stands for it, and a state: `lazy` (it may be
a suspension), `head` (it is not), or `number`.
*/

%!  new_frame(+Id:atom, +Mode, +Output, -Frame) is det.
%
%   Output is `output(Count, Clauses)`, which collects the auxiliary clauses of the function Id. Mode is `plain`,
%   `observed`, or `ahead(Id, Fuel)` where calls of Id may be run ahead of need.
new_frame(Id, Mode, Output, frame(Id, Mode, Output, [])).

%!  frame_mode(+Frame, -Mode) is det.
frame_mode(frame(_, Mode, _, _), Mode).

%!  without_running_ahead(+Frame0, -Frame) is det.
without_running_ahead(frame(Id, Mode0, Output, Known), frame(Id, Mode, Output, Known)) :-
    (   Mode0 = ahead(_, _)
    ->  Mode = plain
    ;   Mode = Mode0
    ).

%!  with_slots(+Slots:list, +Frame0, -Frame) is det.
with_slots(Slots, Frame0, Frame) :-
    foldl(with_slot, Slots, Frame0, Frame).

with_slot(Slot, Frame0, Frame) :-
    learn(Slot, Slot, lazy, Frame0, Frame).

%!  learn(+Slot, +Value, +State:atom, +Frame0, -Frame) is det.
learn(Slot, Value, State, frame(Id, Mode, Output, Known), frame(Id, Mode, Output, [slot(Slot, Value, State)|Known])).

%!  known(+Frame, +Slot, -Value, -State:atom) is semidet.
%
%   Fails if Slot is not in scope.
known(frame(_, _, _, Known), Slot, Value, State) :-
    find_slot(Known, Slot, Value, State).

find_slot([slot(Candidate, Own, OwnState)|Known], Slot, Value, State) :-
    (   Candidate == Slot
    ->  Value = Own,
        State = OwnState
    ;   find_slot(Known, Slot, Value, State)
    ).

%!  auxiliary_head(+Frame, +Code, -Head) is det.
%
%   Head has a new name, and holds the variables that Code takes from Frame.
auxiliary_head(frame(Id, _, Output, Known), Code, Head) :-
    arg(1, Output, Count),
    Next is Count + 1,
    setarg(1, Output, Next),
    atomic_list_concat([Id, Next], ' ', Name),
    shared_variables(Code, Known, Variables),
    length(Variables, Length),
    (   Length > 500                    % a predicate's arity is limited
    ->  data_term(Name, [Variables], Head)
    ;   data_term(Name, Variables, Head)
    ).

%!  add_clause(+Frame, +Clause) is det.
add_clause(frame(_, _, Output, _), Clause) :-
    arg(2, Output, Clauses),
    setarg(2, Output, [Clause|Clauses]).

%!  conjunction(+Goals:list, -Body) is det.
conjunction([], true).
conjunction([First|Goals], Body) :-
    conjunction(Goals, First, Body).

conjunction([], Last, Last).
conjunction([Next|Goals], First, (First, Body)) :-
    conjunction(Goals, Next, Body).

%!  extended(+Head:callable, +Arguments:list, -Goal:callable) is det.
extended(Head, Arguments, Goal) :-
    Head =.. [Name|Own],
    append(Own, Arguments, All),
    Goal =.. [Name|All].

%!  ahead_goal(+Id:atom, +Fuel:pair, +Arguments:list, ?Result, -Goal:callable) is det.
%
%   Goal runs the function Id ahead of need; see ahead.pl.
ahead_goal(Id, Left-Budget, Arguments, Result, Goal) :-
    atom_concat(Id, ' ahead', Name),
    worker_goal(Name, [Left, Budget|Arguments], Result, Goal).

%!  worker_goal(+Id:atom, +Arguments:list, ?Result, -Goal:callable) is det.
%
%   Goal runs the function Id on Arguments, of which those that it demands are evaluated.
worker_goal(Id, Arguments, Result, Goal) :-
    append(Arguments, [Result], All),
    Goal =.. [Id|All].
