% Random programs must give the results that a plain interpreter of the semantics gives. The interpreter tries each rule
% by itself and suspends every argument, so it shares none of the compiler's short cuts.
:- use_module(library(trompo/toy/program)).
:- use_module(test_support(scratch)).

%   Each function takes a list and an integer. It calls only earlier ones, and itself on the tail of its list.
result_type(Function, Type) :-
    nth0(Function, [list, int, list, list], Type).

random_program(Rules) :-
    findall(Rule,
            ( result_type(Function, _),
              random_member(Shapes,
                            [[nil, cons], [nil, cons], [cons, nil], [nil, cons, cons], [any, cons], [any, any]]),
              member(Shape, Shapes),
              random_rule(Function, Shape, Rule)
            ),
            Rules).

random_rule(Function, Shape, rule(Function, Shape, Number, Conditions, Body)) :-
    random_member(Number, [any, any, any, any, 0, 1]),
    findall(Type-Name, ( binds(Shape, Type, Name) ; Number == any, Type-Name = int-'N' ), Variables),
    result_type(Function, Type),
    (   maybe(0.25)
    ->  Conditions = [Condition],
        expression(bool, 1, Function-Variables, Condition)
    ;   Conditions = []
    ),
    expression(Type, 3, Function-Variables, Body).

binds(any, list, 'L').
binds(cons, int, 'X').
binds(cons, list, 'T').

expression(Type, Depth, Context, Expression) :-
    findall(Form-Types, form(Type, Depth, Context, Form, Types), Forms),
    random_member(Form-Types, Forms),
    Deeper is Depth - 1,
    maplist(operand(Deeper, Context), Types, Operands),
    Expression = node(Form, Operands).

operand(Depth, Context, Type, Expression) :-
    expression(Type, Depth, Context, Expression).

form(Type, _, _-Variables, var(Name), []) :-
    member(Type-Name, Variables),
    between(1, 3, _).
form(int, _, _, value(Value), []) :-
    between(0, 2, Value).
form(list, _, _, value([]), []).
form(bool, _, _, infix(Operator), [int, int]) :-
    member(Operator, [<, >=, ==, /=]).
form(Type, Depth, Function-Variables, Form, Types) :-
    Depth > 0,
    (   memberchk(Type, [int, list]),
        member(Form-Types, [if-[bool, Type, Type], infix(//)-[Type, Type]])
    ;   member(Type-Form-Types,
               [ int-infix(+)-[int, int], int-infix(*)-[int, int], int-head-[list], list-infix(++)-[list, list],
                 list-infix(:)-[int, list], list-infix(:)-[int, list], list-infix(:)-[int, list],
                 list-filter-[int, list], bool-infix(/\)-[bool, bool], bool-infix(\/)-[bool, bool]
               ])
    ;   result_type(Callee, Type),
        (   Callee < Function
        ->  Form-Types = call(Callee)-[list, int]
        ;   Callee == Function,
            memberchk(list-'T', Variables),
            between(1, 5, _),
            Form-Types = again(Callee)-[int]
        )
    ).

write_rule(rule(Function, Shape, Number, Conditions, Body)) :-
    memberchk(Shape-List, [nil-'[]', cons-'[X | T]', any-'L']),
    ( Number == any -> Second = 'N' ; Second = Number ),
    format("f~d ~w ~w = ~@", [Function, List, Second, write_node(Body)]),
    forall(member(Condition, Conditions), format(" <== ~@", [write_node(Condition)])),
    nl.

write_node(node(Form, Operands)) :-
    once(notation(Form, Format)),
    maplist([Operand, write_node(Operand)]>>true, Operands, Goals),
    format(Format, Goals).

notation(var(Name), Name).
notation(value(Value), Text) :-
    term_to_atom(Value, Text).
notation(infix(Operator), Format) :-
    atomic_list_concat(['(~@ ', Operator, ' ~@)'], Format).
notation(if, '(if ~@ then ~@ else ~@)').
notation(head, '(head ~@)').
notation(filter, '(filter (< ~@) ~@)').
notation(call(Function), Format) :-
    atomic_list_concat(['(f', Function, ' ~@ ~@)'], Format).
notation(again(Function), Format) :-
    atomic_list_concat(['(f', Function, ' T ~@)'], Format).

%   A suspension is later(Step, Value): call(Step, Value) evaluates it, once.
force(later(Step, Value), Value) :-
    (   var(Value)
    ->  call(Step, Value)
    ;   true
    ).

value(Suspension, Value) :-
    force(Suspension, Own),
    Value = Own.

suspend(Scope, Node, later(evaluate(Scope, Node), _)).

evaluate(Scope, node(Form, Operands), Value) :-
    maplist(suspend(Scope), Operands, Arguments),
    step(Form, Arguments, Scope, Value).

step(var(Name), [], _-Bindings, Value) :-
    memberchk(Name-Suspension, Bindings),
    value(Suspension, Value).
step(value(Value), [], _, Value).
step(if, [Test, Then, Else], _, Value) :-
    value(Test, Truth),
    ( Truth == true -> value(Then, Value) ; value(Else, Value) ).
step(head, [List], _, Value) :-
    value(List, [First|_]),
    value(First, Value).
step(filter, [Limit, List], _, Value) :-
    value(List, Cells),
    (   Cells = [First|Rest]
    ->  Others = later(step(filter, [Limit, Rest], _), _),
        step(if, [later(infix(<, First, Limit), _), later(=([First|Others]), _), Others], _, Value)
    ;   Value = []
    ).
step(infix(Operator), [Left, Right], _, Value) :-
    infix(Operator, Left, Right, Value).
step(again(Function), [Number], Rules-Bindings, Value) :-
    memberchk('T'-Tail, Bindings),
    step(call(Function), [Tail, Number], Rules-Bindings, Value).
step(call(Function), [List, Number], Rules-_, Value) :-
    member(rule(Function, Shape, Pattern, Conditions, Body), Rules),
    matches(Shape, List, Bindings),
    ( Pattern == any -> true ; value(Number, Pattern) ),
    Scope = Rules-['N'-Number|Bindings],
    holds(Conditions, Scope),
    evaluate(Scope, Body, Value).

holds([], _).
holds([Condition], Scope) :-
    evaluate(Scope, Condition, Truth),
    Truth == true.

matches(any, List, ['L'-List]).
matches(nil, List, []) :-
    value(List, []).
matches(cons, List, ['X'-First, 'T'-Rest]) :-
    value(List, [First|Rest]).

infix(:, First, Rest, [First|Rest]).
infix(//, Left, Right, Value) :-
    ( value(Left, Value) ; value(Right, Value) ).
infix(/\, Left, Right, Value) :-
    step(if, [Left, Right, later(=(false), _)], _, Value).
infix(\/, Left, Right, Value) :-
    step(if, [Left, later(=(true), _), Right], _, Value).
infix(++, Left, Right, Value) :-
    value(Left, Cells),
    (   Cells = [First|Rest]
    ->  Value = [First|later(infix(++, Rest, Right), _)]
    ;   value(Right, Value)
    ).
infix(Operator, Left, Right, Value) :-
    memberchk(Operator-Prolog, [(+)-(+), (*)-(*), (<)-(<), (>=)-(>=), (==)-(=:=), (/=)-(=\=)]),
    value(Left, X),
    value(Right, Y),
    Term =.. [Prolog, X, Y],
    (   memberchk(Operator, [+, *])
    ->  Value is Term
    ;   ( call(Term) -> Value = true ; Value = false )
    ).

whole(Suspension, Value) :-
    value(Suspension, Head),
    (   Head = [First|Rest]
    ->  whole(First, Item),
        whole(Rest, Items),
        Value = [Item|Items]
    ;   Value = Head
    ).

%   Fails if the interpreter takes too long.
interpreted(Rules, Call, Results) :-
    call_with_inference_limit(findall(Result, whole(later(evaluate(Rules-[], Call), _), Result), Found),
                              100_000, Ending),
    Ending \== inference_limit_exceeded,
    msort(Found, Results).

compiled(Program, Call, Results) :-
    format(string(Text), "> ~@", [write_node(Call)]),
    prepare_goal(Program, Text, plain, Goal),
    findall(Result, solve_goal(Goal, _, Result), Found),
    discard_goal(Goal),
    msort(Found, Results).

random_call(node(call(Function), [List, Number])) :-
    result_type(Function, _),
    member(Length, [2, 4, 20]),
    length(Items, Length),
    maplist(expression(int, 0, 0-[]), Items),
    foldl([Item, Rest, node(infix(:), [Item, Rest])]>>true, Items, node(value([]), []), List),
    expression(int, 1, 0-[], Number).

%   Verdict is `same`, `empty` or differ(Text, Call), for each call that is tried.
verdict(Seed, Verdict) :-
    set_random(seed(Seed)),
    random_program(Rules),
    with_output_to(string(Text), maplist(write_rule, Rules)),
    scratch_file('random.toy', Text, File),
    findall(Call, random_call(Call), Calls),
    setup_call_cleanup(load_program([File], [libraries([misc])], Program, _),
                       ( member(Call, Calls),
                         interpreted(Rules, Call, Expected),
                         compiled(Program, Call, Found)
                       ),
                       unload_program(Program)),
    (   Found \== Expected
    ->  Verdict = differ(Seed, Text, Call)
    ;   Found == []
    ->  Verdict = empty
    ;   Verdict = same
    ).

:- begin_tests(toy_random_programs).

test(same_results_as_the_interpreter, Differences == []) :-
    (   getenv('TROMPO_FUZZ', Given)
    ->  atom_number(Given, Count)
    ;   Count = 60
    ),
    findall(Verdict, ( between(1, Count, Seed), verdict(Seed, Verdict) ), Verdicts),
    include(subsumes_term(differ(_, _, _)), Verdicts, Differences),
    aggregate_all(count, member(same, Verdicts), Telling),
    assertion(Telling > 2 * Count).

:- end_tests(toy_random_programs).
