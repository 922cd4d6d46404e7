:- module(trompo_toy_globals,
          [ post_global/1               % +Constraint
          ]).
:- use_module(backend).
:- use_module(fd_sets, [solver_bound/2]).
:- use_module(solver).
:- autoload(library(apply), [foldl/4, maplist/3]).

/** <module> The primitives of globals.toy

Each is the Prolog constraint of the same name, unless constraint/2 says otherwise.
*/

:- public primitive/2.

primitive(Call, true) :-
    (   clpfd_constraint(Call, Constraint)
    ->  post(Constraint)
    ;   functor(Call, Name, _),
        needs_trompo(Name),
        (   constraint(Call, Constraint)
        ->  true
        ;   Constraint = Call
        ),
        post_global(Constraint)
    ).

%!  post_global(+Constraint:callable) is semidet.
%
%   Posts a constraint of library(trompo/globals).
post_global(Constraint) :-
    (   current_predicate(trompo_globals:nvalue/2)
    ->  true
    ;   solver_module(_),
        sig_atomic(use_module(library(trompo/globals), []))
    ),
    post_in(trompo_globals, Constraint).

clpfd_constraint(tuples_in(Tuples, Rows), tuples_in(Tuples, Rows)).
clpfd_constraint(lex_chain(Lists), lex_chain(Lists)).
clpfd_constraint(global_cardinality(Variables, Tuples), global_cardinality(Variables, Pairs)) :-
    maplist(renamed(-), Tuples, Pairs).
clpfd_constraint(disjoint2(Tuples), disjoint2(Rectangles)) :-
    maplist(renamed(rectangle), Tuples, Rectangles).

constraint(all_different_with(Consistency, Variables), all_different(Variables, [consistency(Level)])) :-
    atom_concat(Level, 'Consistency', Consistency).
constraint(element2(Row, Column, Matrix, Value), element(Row, Column, Matrix, Value)).
constraint(regular(Word, Written), regular(Word, Language)) :-
    language(Written, Language).
constraint(cost_regular(Word, Written, Costs, Total, Tuples), cost_regular(Word, Language, Costs, Total, Counters)) :-
    language(Written, Language),
    maplist(renamed(-), Tuples, Counters).
constraint(circuit_cost(Successors, Matrix, Total), circuit(Successors, [cost(Total, Matrix)])).
constraint(cumulative_tasks(Tasks, Capacity), cumulative(Tasks, Capacity, [])).
constraint(cumulatives(Tasks, Tuples), cumulatives(Tasks, Machines)) :-
    maplist(renamed(machine), Tuples, Machines).
constraint(unary_resource(Tuples, Transitions, Levels), unary_resource(Activities, Transitions, Options)) :-
    maplist(renamed(activity), Tuples, Activities),
    maplist(filtering, Levels, Options).

filtering(Level, filtering(Level)).

renamed(Name, Tuple, Term) :-
    Tuple =.. [_|Fields],
    Term =.. [Name|Fields].

fields(Tuple, Fields) :-
    Tuple =.. [_|Fields].

language(Unknown, _) :-
    var(Unknown),
    throw(error(instantiation_error, _)).
language(symbol(Symbol), Symbol).
language(symbols(Low, High), '..'(Low, High)).
language(inTurn(Written), Languages) :-
    maplist(language, Written, Languages).
language(oneOf(Written), Language) :-
    maplist(language, Written, Languages),
    (   Languages = [First|Others]
    ->  foldl(either, Others, First, Language)
    ;   Language = '..'(1, 0)
    ).
language(zeroOrMore(Written), star(Language)) :-
    language(Written, Language).
language(oneOrMore(Written), plus(Language)) :-
    language(Written, Language).
language(zeroOrOne(Written), optional(Language)) :-
    language(Written, Language).
language(repeated(Written, Least, Most), repeat(Language, Least, Bound)) :-
    language(Written, Language),
    solver_bound(Most, Bound).
language(automaton(Tuples, Accepting), automaton(Transitions, Accepting)) :-
    maplist(fields, Tuples, Transitions).

either(Second, First, First \/ Second).
