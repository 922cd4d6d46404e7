:- module(trompo_toy_expression_code,
          [ into//4,                    % +Expression, ?Result, +Frame0, -Frame
            head//4,                    % +Expression, -Value, +Frame0, -Frame
            delayed//3,                 % +Expression, +Frame, -Term
            bound//3,                   % +Binding, +Frame0, -Frame
            body/2                      % :Grammar, -Body
          ]).
:- use_module(cheap).
:- use_module(core, [data_term/3]).
:- use_module(demand, [function_demand/2]).
:- use_module(frames).
:- autoload(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- autoload(library(lists), [nth1/3, same_length/2]).

/** <module> Prolog goals for an expression of the core language

The grammar rules give goals, to be run in the module of runtime/code.pl. There are three ways to want an expression:
evaluated to its outermost constructor, evaluated fully, or not yet.

A result that is wanted as `true` or `false` is bound so before the evaluation starts. That is how a constraint in a
condition knows that it need not try its negation.
*/

:- meta_predicate body(//, -).

%!  body(:Grammar, -Body) is det.
body(Grammar, Body) :-
    call(Grammar, Goals, []),
    conjunction(Goals, Body).

%!  into(+Expression, ?Result, +Frame0, -Frame)// is det.
%
%   Unifies Result with Expression, evaluated to its outermost constructor. The last goal is a tail call.
into(var(Slot), Result, Frame, Frame) -->
    { known(Frame, Slot, Value, State) },
    (   { State == lazy }
    ->  [(compound(Value), Value = '$lazy'(_, _) -> force(Value, Result) ; Result = Value)]
    ;   [Result = Value]
    ).
into(const(Term), Result, Frame, Frame) -->
    [Result = Term].
into(con(Name, Arguments), Result, Frame, Frame) -->
    delayed(con(Name, Arguments), Frame, Term),
    [Result = Term].
into(fresh, Result, Frame, Frame) -->
    [unknowns(Result)].
into(fail, Result, Frame, Frame) -->
    [unknowns(Result), fail].
into(call(Id, Arguments, Site), Result, Frame0, Frame) -->
    { function_demand(Id, Positions),
      same_length(Arguments, Values)
    },
    demanded(Positions, Arguments, Values, Frame0, Frame),
    undemanded(Arguments, 1, Positions, Values, Frame),
    { worker_goal(Id, Values, Result, Goal) },
    located(Frame, Site, Goal).
into(apply(Function, Arguments), Result, Frame0, Frame) -->
    head(Function, Closure, Frame0, Frame),
    applied(Arguments, Closure, Result, Frame).
into(if(First, Test, Then, Else), Result, Frame0, Frame) -->
    test(Test, First, outcomes(Then, Else, Result), Succeeds, Frame0, Frame),
    branches(Succeeds, Then, Else, Result, Frame, Frame).
into(match(Pattern, Subject, Then, Else), Result, Frame, Frame) -->
    delayed(Subject, Frame, Value),
    [match(Pattern, Value, Matched)],
    { term_variables(Pattern, Slots),
      with_slots(Slots, Frame, Inner)
    },
    branches(Matched == true, Then, Else, Result, Inner, Frame).
into(let(Slot, Value, Body), Result, Frame0, Frame) -->
    bound(Slot-Value, Frame0, Inner),
    into(Body, Result, Inner, Frame).
into(seq(First, Then), Result, Frame0, Frame) -->
    head(First, _, Frame0, Frame1),
    into(Then, Result, Frame1, Frame).
into(arithmetic(Name, Operands, Site), Result, Frame0, Frame) -->
    number(arithmetic(Name, Operands, Site), Name-Site, Arithmetic, Frame0, Frame),
    [Value is Arithmetic, Result = Value].
into(compare(Operator, Left, Right, Site), Result, Frame0, Frame) -->
    comparison(compare(Operator, Left, Right, Site), Test, Frame0, Frame),
    decided(Test, Result).
into(equal(Left, Right), Result, Frame0, Frame) -->
    equality(Left, Right, equality, ==, Result, Frame0, Frame).
into(differ(Left, Right), Result, Frame0, Frame) -->
    equality(Left, Right, disequality, \==, Result, Frame0, Frame).
into(primitive(Module, formula, [normal(Formula)], Site), Result, Frame0, Frame) -->
    { \+ frame_mode(Frame0, observed) },
    !,
    formula(Formula, Term, Leaves, [], Frame0, Frame),
    { foldl(solver_operand, Leaves, posts_directly(Solver), Direct) },
    [ (   Result == true, Direct
      ->  call(Solver:Term)
      ;   run_primitive(Module, formula(Term), Result, Site)
      )
    ].
into(primitive(Module, Name, Arguments, Site), Result, Frame0, Frame) -->
    primitive_arguments(Arguments, Values, Frame0, Frame),
    { data_term(Name, Values, Call) },
    located(Frame, Site, run_primitive(Module, Call, Result, Site)).

formula(con(Name, Arguments), Term, Leaves, Tail, Frame0, Frame) -->
    !,
    subformulas(Arguments, Terms, Leaves, Tail, Frame0, Frame),
    { data_term(Name, Terms, Term) }.
formula(Expression, Value, [Value|Tail], Tail, Frame0, Frame) -->
    head(Expression, Value, Frame0, Frame).

subformulas([], [], Tail, Tail, Frame, Frame) -->
    [].
subformulas([Formula|Formulas], [Term|Terms], Leaves, Tail, Frame0, Frame) -->
    formula(Formula, Term, Leaves, Middle, Frame0, Frame1),
    subformulas(Formulas, Terms, Middle, Tail, Frame1, Frame).

%   The solver raises no error on integers and variables, so the call needs no handler to say where it is.
solver_operand(Value, Tests, All) :-
    (   integer(Value)
    ->  All = Tests
    ;   All = (( float(Value) -> fail ; true ), Tests)
    ).

located(Frame, Site, Goal) -->
    (   { frame_mode(Frame, observed),
          Site \== none
        }
    ->  [observed_call(Site, Goal)]
    ;   [Goal]
    ).

demanded([], _, _, Frame, Frame) -->
    [].
demanded([Position|Positions], Arguments, Values, Frame0, Frame) -->
    { nth1(Position, Arguments, Argument),
      nth1(Position, Values, Value)
    },
    head(Argument, Value, Frame0, Frame1),
    demanded(Positions, Arguments, Values, Frame1, Frame).

undemanded([], _, _, [], _) -->
    [].
undemanded([Argument|Arguments], Position, Demanded, [Value|Values], Frame) -->
    (   { memberchk(Position, Demanded) }
    ->  []
    ;   delayed(Argument, Frame, Value)
    ),
    { Next is Position + 1 },
    undemanded(Arguments, Next, Demanded, Values, Frame).

applied([Argument|Arguments], Closure, Result, Frame) -->
    delayed(Argument, Frame, Value),
    [(var(Closure) -> guess_function(Closure) ; true)],
    (   { Arguments == [] }
    ->  [apply_closure(Closure, Value, Result)]
    ;   [apply_closure(Closure, Value, Next)],
        applied(Arguments, Next, Result, Frame)
    ).

branches(Succeeds, Then, Else, Result, ThenFrame, ElseFrame) -->
    { body(into(Then, Result, ThenFrame, _), ThenBody),
      body(into(Else, Result, ElseFrame, _), ElseBody)
    },
    [(Succeeds -> ThenBody ; ElseBody)].

test(Test, _, _, Succeeds, Frame0, Frame) -->
    { Test = compare(_, _, _, _) },
    !,
    comparison(Test, Succeeds, Frame0, Frame).
test(Test, First, Outcomes, Truth == true, Frame0, Frame) -->
    expectation(Outcomes, Truth),
    into(Test, Truth, Frame0, Frame),
    { opposite(First, Second) },
    [(var(Truth) -> narrow(Truth, [First, Second]) ; true)].

%   A branch that cannot give the wanted result settles what the test must give.
expectation(outcomes(Then, Else, Result), Truth) -->
    { hopeless(Else, Result, NotElse),
      hopeless(Then, Result, NotThen)
    },
    (   { NotElse-NotThen == fail-fail }
    ->  []
    ;   [(NotElse -> Truth = true ; NotThen -> Truth = false ; true)]
    ).

hopeless(Branch, Result, Test) :-
    (   Branch == fail
    ->  Test = true
    ;   Branch = const(Given),
        opposite(Given, Wanted)
    ->  Test = (Result == Wanted)
    ;   Test = fail
    ).

opposite(true, false).
opposite(false, true).

decided(Test, Result) -->
    (   { Result == true }
    ->  [Test]
    ;   [(Test -> Result = true ; Result = false)]
    ).

comparison(compare(Operator, Left, Right, Site), Test, Frame0, Frame) -->
    number(Left, Operator-Site, X, Frame0, Frame1),
    number(Right, Operator-Site, Y, Frame1, Frame),
    { Test =.. [Operator, X, Y] }.

equality(Left, Right, General, Operator, Result, Frame0, Frame) -->
    head(Left, X, Frame0, Frame1),
    head(Right, Y, Frame1, Frame),
    { Goal =.. [General, X, Y, Result] },
    (   { maplist(may_be_integer, [X, Y]) }
    ->  { Test =.. [Operator, X, Y],
          body(decided(Test, Result), Decided),
          body(foldl(integer_test, [X, Y]), Integers)
        },
        [(Integers -> Decided ; Goal)]
    ;   [Goal]
    ).

integer_test(Value) -->
    (   { var(Value) }
    ->  [integer(Value)]
    ;   []
    ).

may_be_integer(Value) :-
    (   var(Value)
    ->  true
    ;   integer(Value)
    ).

%   Arithmetic is a Prolog expression over numbers. User is the operation that wants it, with its site.
number(const(Number), _, Number, Frame, Frame) -->
    !.
number(arithmetic(Name, Operands, Site), _, Arithmetic, Frame0, Frame) -->
    !,
    operands(Operands, Name-Site, Values, Frame0, Frame),
    (   { memberchk(Name, [div, mod]) }
    ->  { Values = [X, Y] },
        division(Name, X, Y, Site, Arithmetic)
    ;   { once(prolog_arithmetic(Name, Values, Arithmetic)) }
    ).
number(var(Slot), Name-Site, Number, Frame0, Frame) -->
    !,
    { known(Frame0, Slot, Value, State) },
    (   { State == number }
    ->  { Number = Value }
    ;   [(number(Value) -> Number = Value ; as_number(Value, Name, Site, Number))]
    ),
    { learn(Slot, Number, number, Frame0, Frame) }.
number(Expression, Name-Site, Number, Frame0, Frame) -->
    into(Expression, Number, Frame0, Frame),
    [(number(Number) -> true ; as_number(Number, Name, Site, _))].

operands([], _, [], Frame, Frame) -->
    [].
operands([Operand|Operands], User, [Value|Values], Frame0, Frame) -->
    number(Operand, User, Value, Frame0, Frame1),
    operands(Operands, User, Values, Frame1, Frame).

division(Name, X, Y, Site, Value) -->
    { once(prolog_arithmetic(Name, [Dividend, Divisor], Arithmetic)) },
    [ Dividend is X,
      Divisor is Y,
      (   integer(Dividend), integer(Divisor), Divisor \== 0
      ->  Value is Arithmetic
      ;   run_primitive(trompo_toy_basic, Arithmetic, Value, Site)
      )
    ].

primitive_arguments([], [], Frame, Frame) -->
    [].
primitive_arguments([Argument|Arguments], [Value|Values], Frame0, Frame) -->
    (   { Argument = lazy(Expression) }
    ->  delayed(Expression, Frame0, Value),
        { Frame1 = Frame0 }
    ;   { Argument = normal(Expression) },
        normal(Expression, Value, Frame0, Frame1)
    ),
    primitive_arguments(Arguments, Values, Frame1, Frame).

normal(const(Term), Term, Frame, Frame) -->
    !.
normal(con(Name, Arguments), Term, Frame0, Frame) -->
    !,
    normals(Arguments, Values, Frame0, Frame),
    { data_term(Name, Values, Term) }.
normal(Expression, Term, Frame0, Frame) -->
    head(Expression, Value, Frame0, Frame),
    [(compound(Value) -> normal_form(Value, Term) ; Term = Value)].

normals([], [], Frame, Frame) -->
    [].
normals([Expression|Expressions], [Term|Terms], Frame0, Frame) -->
    normal(Expression, Term, Frame0, Frame1),
    normals(Expressions, Terms, Frame1, Frame).

%!  head(+Expression, -Value, +Frame0, -Frame)// is det.
%
%   Value is a term for Expression, evaluated to its outermost constructor.
head(var(Slot), Value, Frame0, Frame) -->
    !,
    (   { known(Frame0, Slot, _, lazy) }
    ->  into(var(Slot), Value, Frame0, _),
        { learn(Slot, Value, head, Frame0, Frame) }
    ;   { known(Frame0, Slot, Value, _),
          Frame = Frame0
        }
    ).
head(Expression, Value, Frame, Frame) -->
    { Expression = const(_) ; Expression = con(_, _) },
    !,
    delayed(Expression, Frame, Value).
head(Expression, Value, Frame0, Frame) -->
    into(Expression, Value, Frame0, Frame).

%!  bound(+Binding:pair, +Frame0, -Frame)// is det.
bound(Slot-Expression, Frame0, Frame) -->
    delayed(Expression, Frame0, Term),
    (   { Expression == fresh }
    ->  [unknowns(Slot)]
    ;   [Slot = Term]
    ),
    { with_slots([Slot], Frame0, Frame) }.

%!  delayed(+Expression, +Frame, -Term)// is det.
%
%   Term stands for Expression. Nothing that the program could notice is evaluated.
delayed(var(Slot), Frame, Term) -->
    !,
    { known(Frame, Slot, Term, _) }.
delayed(const(Term), _, Term) -->
    !.
delayed(fresh, _, Unknown) -->
    !,
    [unknowns(Unknown)].
delayed(con(Name, Arguments), Frame, Term) -->
    !,
    foldl(delayed_in(Frame), Arguments, Values),
    { data_term(Name, Values, Term) }.
delayed(Expression, Frame, Term) -->
    { cheap_integer(Expression, Frame, Arithmetic, Guards, []) },
    !,
    { conjunction(Guards, Integers),
      suspension(Expression, Frame, Goal)
    },
    [(Integers -> Term is Arithmetic ; suspend_arithmetic(Goal, Term))].
delayed(Expression, Frame, Term) -->
    { \+ frame_mode(Frame, observed),
      is_numeric(Expression)
    },
    !,
    { suspension(Expression, Frame, Goal) },
    [suspend_arithmetic(Goal, Term)].
delayed(apply(var(Function), [var(Left), var(Right)]), Frame, Term) -->
    !,
    foldl(delayed_in(Frame), [var(Function), var(Left), var(Right)], [Closure, X, Y]),
    { suspension(apply(var(Function), [var(Left), var(Right)]), Frame, Goal) },
    [(atom(Closure), integer(X), integer(Y), known_operation(Closure, X, Y, Term) -> true ; Term = '$lazy'(Goal, _))].
delayed(call(Id, Arguments, _), Frame, Term) -->
    { frame_mode(Frame, ahead(Id, Fuel)) },
    !,
    foldl(delayed_in(Frame), Arguments, Values),
    { ahead_goal(Id, Fuel, Values, Term, Goal) },
    [Goal].
delayed(call(Id, Arguments, _), Frame, '$lazy'(Goal, _)) -->
    { \+ frame_mode(Frame, observed),
      maplist(is_atomic, Arguments)
    },
    !,
    foldl(delayed_in(Frame), Arguments, Values),
    { data_term(Id, Values, Goal) }.
delayed(Expression, Frame, '$lazy'(Goal, _)) -->
    { suspension(Expression, Frame, Goal) }.

delayed_in(Frame, Expression, Term) -->
    delayed(Expression, Frame, Term).

is_atomic(var(_)).
is_atomic(const(_)).

suspension(Expression, Outer, Goal) :-
    without_running_ahead(Outer, Frame),
    body(into(Expression, Result, Frame, _), Body),
    (   frame_mode(Frame, observed)
    ->  auxiliary_head(Frame, Body-Expression, Goal),
        add_clause(Frame, suspended_expression(Goal, Expression))
    ;   auxiliary_head(Frame, Body, Goal)
    ),
    add_clause(Frame, (resume(Goal, Result) :- Body)).
