:- module(trompo_toy_answers,
          [ goal_answer/4,              % +Goal, +Values, +Result, -Answer
            write_answer/1,             % +Answer
            write_json_answer/1,        % +Answer
            constraint_term/2           % +Constraint, -Term
          ]).
:- use_module(runtime/solver, [settle_solver/0]).
:- use_module(show).
:- autoload(library(apply), [convlist/3, maplist/2, maplist/3, partition/4]).
:- autoload(library(lists), [append/2, append/3, member/2]).
:- autoload(library(pairs), [pairs_keys/2]).

/** <module> Answers, as text and as JSON

An answer is `answer(Results, Bindings, Aliases, Domains, Constraints)`, without variables. Results has the value of an
expression, and is empty for other goals. Bindings, Aliases and Domains have `Name-Term` pairs for the goal's variables.
*/

%!  goal_answer(+Goal:dict, +Values:list, +Result, -Answer) is semidet.
%
%   Fails if constraints that were posted in batch mode turn out to clash.
goal_answer(Goal, Values, Result, answer(Results, Bindings, Aliases, Domains, Constraints)) :-
    settle_solver,
    goal{kind: Kind, variables: Variables} :< Goal,
    pairs_keys(Variables, Names),
    (   Kind == expression,
        Result \== io_('$tuple')
    ->  Shown = [Result]
    ;   Shown = []
    ),
    copy_term(Shown-Values, Results-Copies, Residue),
    bindings(Names, Copies, Bindings, Aliases),
    convlist(residue, Residue, Goals),
    name_variables(Results-Copies-Goals, Names, _),
    findall(Name-Domain, ( member(Name, Names), domain_of(Name, Aliases, Goals, Domain) ), Domains),
    convlist(other_constraint(Names), Goals, Constraints).

bindings([], [], [], []).
bindings([Name|Names], [Value|Values], Bindings, Aliases) :-
    (   var(Value)
    ->  Value = '$name'(Name),
        bindings(Names, Values, Bindings, Aliases)
    ;   Value = '$name'(_)
    ->  Aliases = [Name-Value|Later],
        bindings(Names, Values, Bindings, Later)
    ;   Bindings = [Name-Value|Later],
        bindings(Names, Values, Later, Aliases)
    ).

residue(Qualified, Goal) :-
    strip_module(Qualified, _, Goal),
    Goal \= freeze(_, _),
    Goal \= in(_, '..'(inf, sup)).

domain_of(Name, Aliases, Goals, Text) :-
    (   memberchk(Name-Variable, Aliases)
    ->  true
    ;   Variable = '$name'(Name)
    ),
    memberchk(in(Variable, Domain), Goals),
    domain_text(Domain, Text).

other_constraint(Names, Goal, Term) :-
    \+ ( Goal = in('$name'(Name), _), memberchk(Name, Names) ),
    (   Goal = #\=('$name'(Left), '$name'(Right))
    ->  Term = '$infix'(/=, '$name'(Left), '$name'(Right))
    ;   constraint_term(Goal, Term)
    ).

%   Bare for JSON, and Enclosed as the top level shows it.
domain_text(Domain, domain(Bare, Enclosed)) :-
    domain_parts(Domain, Parts, []),
    atomic_list_concat(Parts, '\\/', Bare),
    (   Parts = [_]
    ->  Enclosed = Bare
    ;   maplist(enclosed, Parts, EnclosedParts),
        atomic_list_concat(EnclosedParts, '\\/', Enclosed)
    ).

domain_parts(Left \/ Right) -->
    !,
    domain_parts(Left),
    domain_parts(Right).
domain_parts('..'(Low, High)) -->
    !,
    { atomic_list_concat([Low, High], .., Part) },
    [Part].
domain_parts(Value) -->
    [Value].

enclosed(Part, Enclosed) :-
    (   integer(Part)
    ->  Enclosed = Part
    ;   atomic_list_concat(['(', Part, ')'], Enclosed)
    ).

%!  constraint_term(+Constraint, -Term) is det.
%
%   Term, for write_value/2, spells the solver's Constraint as TOY does. Its variables have been named.
constraint_term(Constraint, Term) :-
    (   toy_spelling(Constraint, Spelled)
    ->  Term = Spelled
    ;   compound(Constraint)
    ->  compound_name_arguments(Constraint, Name, Arguments),
        maplist(constraint_term, Arguments, Terms),
        (   infix(Name, Operator),
            Terms = [Left, Right]
        ->  Term = '$infix'(Operator, Left, Right)
        ;   prefix(Name, Function)
        ->  Term =.. [Function|Terms]
        ;   Term =.. [Name|Terms]
        )
    ;   infix(Constraint, Operator)
    ->  Term = Operator
    ;   Term = Constraint
    ).

toy_spelling('$name'(Name), '$name'(Name)).
toy_spelling(dif(Left, Right), '$infix'(/=, Left, Right)).
toy_spelling(in(Variable, Domain), '$infix'(in, Variable, '$name'(Text))) :-
    domain_text(Domain, domain(_, Text)).
toy_spelling(ins(Variables, Domain), Term) :-
    (   Domain = '..'(Low, High)
    ->  Term = domain(Variables, Low, High)
    ;   toy_spelling(in(Variables, Domain), Term)
    ).
toy_spelling(-(Operand), '$infix'(#-, 0, Term)) :-
    constraint_term(Operand, Term).
toy_spelling(String, '$name'(Quoted)) :-
    string(String),
    term_to_atom(String, Quoted).

infix(+, #+).
infix(-, #-).
infix(*, #*).
infix(//, #/).
infix(rem, #&).
infix(=, ==).
infix(#=<, #<=).
infix(#==>, #=>).
infix(#<==>, #<=>).

prefix(#\, not).
prefix(abs, fd_abs).
prefix(min, fd_least).
prefix(max, fd_greatest).

%!  write_answer(+Answer) is det.
write_answer(answer(Results, Bindings, Aliases, Domains, Constraints)) :-
    append(Bindings, Aliases, Bound),
    findall('$infix'(in, '$name'(Name), '$name'(Text)),
            ( member(Name-domain(_, Text), Domains), \+ memberchk(Name-_, Aliases) ),
            Ranges),
    partition(has_operator(/=), Constraints, Differences, Others),
    partition(has_operator(in), Others, OtherRanges, Rest),
    append([Differences, Ranges, OtherRanges, Rest], Open),
    (   Results = [Result]
    ->  format("  ~@~n", [write_value(Result, alone)])
    ;   Bound-Open == []-[]
    ->  format("  yes~n")
    ;   true
    ),
    write_group(write_binding, Bound),
    write_group(write_constraint, Open).

has_operator(Operator, '$infix'(Operator, _, _)).

write_group(_, []) :-
    !.
write_group(Write, Items) :-
    write('  { '),
    separated(Write, ',\n    ', Items),
    write(' }\n').

separated(_, _, []).
separated(Write, Separator, [Item|Items]) :-
    call(Write, Item),
    (   Items == []
    ->  true
    ;   write(Separator),
        separated(Write, Separator, Items)
    ).

write_binding(Name-Value) :-
    format("~w -> ", [Name]),
    write_value(Value, binding).

write_constraint(Term) :-
    write_value(Term, alone).

%!  write_json_answer(+Answer) is det.
write_json_answer(answer(Results, Bindings, Aliases, Domains, Constraints)) :-
    findall('$infix'(==, '$name'(Name), Other), member(Name-Other, Aliases), Equations),
    append(Equations, Constraints, Open),
    put_char('{'),
    forall(member(Result, Results), format("\"value\": ~@, ", [write_json(Result)])),
    write('"bindings": {'),
    separated(write_json_field, ', ', Bindings),
    write('}, "domains": {'),
    findall(Name-'$name'(Text), member(Name-domain(Text, _), Domains), Ranges),
    separated(write_json_field, ', ', Ranges),
    write('}, "constraints": ['),
    separated(write_json, ', ', Open),
    write(']}\n').

write_json_field(Name-Value) :-
    write_json_string(Name),
    write(': '),
    write_json(Value).

write_json(Value) :-
    (   ( integer(Value) ; memberchk(Value, [true, false]) ; float(Value), abs(Value) < inf )
    ->  write(Value)
    ;   ( is_list(Value) -> Items = Value ; Value =.. ['$tuple'|Items] )
    ->  put_char('['),
        separated(write_json, ', ', Items),
        put_char(']')
    ;   with_output_to(string(Text), write_value(Value, alone)),
        write_json_string(Text)
    ).

write_json_string(Text) :-
    atom_codes(Text, Codes),
    put_char('"'),
    maplist(write_json_code, Codes),
    put_char('"').

write_json_code(Code) :-
    (   memberchk(Code, `"\\`)
    ->  format("\\~c", [Code])
    ;   Code < 0x20
    ->  High is Code >> 4,
        Low is Code /\ 15,
        format("\\u00~16r~16r", [High, Low])
    ;   put_code(Code)
    ).
