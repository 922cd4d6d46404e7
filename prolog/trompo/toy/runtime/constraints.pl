:- module(trompo_toy_constraints, []).
:- set_prolog_flag(optimise, true).
:- use_module(backend).
:- use_module(code, [head_form/2]).
:- use_module(fd_sets).
:- use_module(solver).
:- use_module(support, [apply_function/3]).
:- autoload(globals, [post_global/1]).
:- autoload(reflection, [reflect/2]).
:- autoload(search, [search_primitive/1]).
:- autoload(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4, maplist/5]).
:- autoload(library(error), [instantiation_error/1, must_be/2]).
:- autoload(library(lists), [same_length/2]).

/** <module> The primitives of cflpfd.toy

A relation whose result is open is a choice between itself and its negation. But a result that `reify` asks for is a
variable with this module's attribute: the 0/1 variable that mirrors it. A relation ties that to itself, and makes no
choice. Since the result is passed to tail calls, this works through any function that ends in a relation.
*/

:- public primitive/2.

primitive(formula(Formula), Truth) :-
    !,
    formula(Formula, Truth).
primitive(integer_term(Term), Value) :-
    !,
    (   known_value(Term, Known)
    ->  Value = Known
    ;   define_variable(Value, Term)
    ).
primitive(reify(Condition), Bit) :-
    !,
    put_attr(Truth, trompo_toy_constraints, Bit),
    head_form(Condition, Truth),
    (   var(Truth)
    ->  freeze(Bit, truth_bit(Truth, Bit))
    ;   true
    ).
primitive(in_set_(Value, Set), Truth) :-
    !,
    set_domain(Set, Domain),
    formula(in(Value, Domain), Truth).
primitive(Call, Result) :-
    functor(Call, Name, _),
    (   kind(Name, Kind)
    ->  Result = true,
        (   Kind == constraint
        ->  constraint(Call)
        ;   search_primitive(Call)
        )
    ;   reflect(Call, Value),
        Result = Value
    ).

kind(Name, constraint) :-
    memberchk(Name, [ domain, domain_valArray, all_different, all_distinct, sum, scalar_product, count, element,
                      post_implication, circuit, assignment, serialized, cumulative, batch_on, batch_off
                    ]).
kind(Name, search) :-
    memberchk(Name, [labeling, indomain, lab, labB, labW, labO, frag, fragB, fragW, fragO]).

known_value(X + Y, Value) :-
    integer(X),
    integer(Y),
    Value is X + Y.
known_value(X - Y, Value) :-
    integer(X),
    integer(Y),
    Value is X - Y.

formula(Formula, Truth) :-
    (   Truth == true
    ->  post(Formula)
    ;   Truth == false
    ->  negation(Formula, Negation),
        post(Negation)
    ;   get_attr(Truth, trompo_toy_constraints, Bit)
    ->  post(#<==>(Bit, Formula))
    ;   ground(Formula),
        \+ \+ post(Formula)
    ->  Truth = true
    ;   (   Truth = true
        ;   Truth = false
        ),
        formula(Formula, Truth)
    ).

negation(Formula, Negation) :-
    (   Formula =.. [Relation, Left, Right],
        ( opposite(Relation, Opposite) ; opposite(Opposite, Relation) )
    ->  Negation =.. [Opposite, Left, Right]
    ;   Negation = #\(Formula)
    ).

opposite(#=, #\=).
opposite(#<, #>=).
opposite(#>, #=<).

truth_bit(Truth, Bit) :-
    (   Bit == 1
    ->  Truth = true
    ;   Truth = false
    ).

attr_unify_hook(Bit, Truth) :-
    (   Truth == true
    ->  Bit = 1
    ;   Truth == false
    ->  Bit = 0
    ;   get_attr(Truth, trompo_toy_constraints, Other)
    ->  Bit = Other
    ;   put_attr(Truth, trompo_toy_constraints, Bit)
    ).

attribute_goals(Truth) -->
    { get_attr(Truth, trompo_toy_constraints, Bit) },
    [reify(Truth) = Bit].

constraint(domain(Variables, Low, High)) :-
    maplist(must_be(nonvar), [Low, High]),
    maplist(solver_bound, [Low, High], [From, To]),
    post(ins(Variables, '..'(From, To))).
constraint(domain_valArray(Variables, Values)) :-
    must_be(list(integer), Values),
    (   Values = [First|Others]
    ->  foldl(add_value, Others, First, Domain),
        post(ins(Variables, Domain))
    ;   Variables = []
    ).
constraint(all_different(Variables)) :-
    post(all_different(Variables)).
constraint(all_distinct(Variables)) :-
    post(all_distinct(Variables)).
constraint(sum(Variables, Function, Limit)) :-
    related(Function, Limit, Relation, Total, post(sum(Variables, Relation, Total))).
constraint(scalar_product(Weights, Variables, Function, Limit)) :-
    must_match(scalar_product, [Weights, Variables]),
    related(Function, Limit, Relation, Total, post(scalar_product(Weights, Variables, Relation, Total))).
constraint(count(Value, Variables, Function, Limit)) :-
    related(Function, Limit, Relation, Total, count(Value, Variables, Relation, Total)).
constraint(element(Index, List, Value)) :-
    post(element(Index, List, Value)).
constraint(post_implication(A, If, B, C, Then, D)) :-
    maplist(relation_formula, [If, Then], [A, C], [B, D], [Premise, Conclusion]),
    post(#==>(Premise, Conclusion)).
constraint(circuit(Successors)) :-
    post(circuit(Successors)).
constraint(assignment(Forward, Backward)) :-
    (   ( is_list(Forward) ; is_list(Backward) )
    ->  same_length(Forward, Backward)
    ;   instantiation_error(Forward)
    ),
    (   solver_name(trompo)
    ->  post_global(inverse(Forward, Backward))
    ;   foldl(is_inverse_at(Backward), Forward, 1, _),
        foldl(is_inverse_at(Forward), Backward, 1, _)
    ).
constraint(serialized(Starts, Durations)) :-
    must_match(serialized, [Starts, Durations]),
    (   ground(Durations)
    ->  post(serialized(Starts, Durations))
    ;   apart(Starts, Durations)
    ).
constraint(cumulative(Starts, Durations, Uses, Limit)) :-
    must_match(cumulative, [Starts, Durations, Uses]),
    maplist(task, Starts, Durations, Uses, Tasks),
    (   solver_name(trompo)
    ->  post_global(cumulative(Tasks, Limit, []))
    ;   maplist(fits_at_start(Tasks, Limit), Starts),
        post(#>=(Limit, 0))
    ).
constraint(batch_on) :-
    set_batch_mode(batch_on).
constraint(batch_off) :-
    set_batch_mode(batch_off).

add_value(Value, Domain, Domain \/ Value).

must_match(Name, Lists) :-
    maplist(must_be(list), Lists),
    (   Lists = [First|Others],
        maplist(same_length(First), Others)
    ->  true
    ;   throw(error(toy_complaint("the lists of `~w` differ in length"-[Name]), _))
    ).

%   Any function will do for a relation; the solver's own six go to it as they are.
related(Function, Limit, Relation, Total, Post) :-
    (   solver_relation(Function, Relation)
    ->  Total = Limit,
        call(Post)
    ;   Relation = #=,
        call(Post),
        apply_function(Function, [Total, Limit], true)
    ).

solver_relation(Function, Relation) :-
    must_be(nonvar, Function),
    atom(Function),
    atom_concat('cflpfd ', Name, Function),
    memberchk(Name-Relation, [(#=)-(#=), (#\=)-(#\=), (#<)-(#<), (#<=)-(#=<), (#>)-(#>), (#>=)-(#>=)]).

relation_formula(Function, Left, Right, Formula) :-
    (   solver_relation(Function, Relation)
    ->  Formula =.. [Relation, Left, Right]
    ;   throw(error(toy_complaint("`post_implication` takes only the six relations, such as (#<)"), _))
    ).

count(Value, Variables, Relation, Total) :-
    (   solver_name(trompo)
    ->  post_global(count(Value, Variables, Relation, Total))
    ;   must_be(list, Variables),
        maplist(equality_bit(Value), Variables, Bits),
        post(sum(Bits, Relation, Total))
    ).

equality_bit(Value, Variable, Bit) :-
    post(#<==>(Bit, #=(Variable, Value))).

is_inverse_at(Inverse, Image, Position, Next) :-
    post(element(Image, Inverse, Position)),
    Next is Position + 1.

apart([], []).
apart([Start|Starts], [Duration|Durations]) :-
    post(#>=(Duration, 0)),
    maplist(do_not_overlap(Start, Duration), Starts, Durations),
    apart(Starts, Durations).

do_not_overlap(Start, Duration, Other, OtherDuration) :-
    post(#\/(#=<(Start + Duration, Other), #=<(Other + OtherDuration, Start))).

task(Start, Duration, Use, task(Start, Duration, _, Use, 0)).

%   clpfd's own cumulative/2 takes no variable for a limit, no empty task and no infinite domain.
fits_at_start(Tasks, Limit, Time) :-
    maplist(use_at(Time), Tasks, Uses),
    post(sum(Uses, #=<, Limit)).

use_at(Time, task(Start, Duration, _, Use, _), Share) :-
    post(ins([Duration, Use], '..'(0, sup))),
    post(#<==>(Running, #/\(#=<(Start, Time), #<(Time, Start + Duration)))),
    post(#=(Share, Running * Use)).
