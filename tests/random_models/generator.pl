:- module(model_generator,
          [ random_model/3              % +Seed, -Model, -Solutions
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(random)).
:- use_module(library(terms), [mapargs/3]).
:- use_module(library(trompo/store/operators)).
:- use_module(catalogue).

/** <module> Seeded random models over every constraint

A model is model(Domains, Constraints), with a pair Variable-Values for each variable. It is small enough to enumerate.
Constraints draw their arguments from a few variables, so these repeat. A model with `huge` numbers has values and
constants on both sides of the limits of 32-bit and 64-bit arithmetic.
*/

%!  random_model(+Seed:nonneg, -Model, -Solutions:list(list(integer))) is det.
%
%   Successive seeds go through the templates in turn for the first constraint. Solutions are found by enumeration, in
%   lexicographic order. Most seeds draw again while there is none, for such a model shows less.

random_model(Seed, Model, Solutions) :-
    set_random(seed(Seed)),
    findall(Template, constraint_template(Template), Templates),
    length(Templates, Kinds),
    Index is Seed mod Kinds,
    nth0(Index, Templates, Chosen),
    random_member(Attempts, [1, 25, 25, 25]),
    between(1, Attempts, Attempt),
    draw_model(Chosen, Templates, Model),
    brute_force(Model, Solutions),
    ( Solutions \== [] ; Attempt =:= Attempts ),
    !.

brute_force(model(Domains, Constraints), Solutions) :-
    pairs_keys_values(Domains, Variables, Values),
    findall(Variables, ( maplist(member, Variables, Values), maplist(holds, Constraints) ), Solutions).

draw_model(Chosen, Templates, model(Domains, [First|Others])) :-
    random_member(Numbers, [small, small, huge]),
    random_between(3, 4, Count),
    length(Integers, Count),
    maplist(random_domain(Numbers), Integers, IntegerDomains),
    Domains = [Boolean-[0, 1], Other-[0, 1]|IntegerDomains],
    Scope = scope(Numbers, IntegerDomains, [Boolean, Other]),
    random_constraint(Scope, Chosen, First),
    random_member(Extra, [0, 0, 1, 1, 2]),
    length(Others, Extra),
    maplist(companion(Scope, Templates), Others).

companion(Scope, Templates, Constraint) :-
    random_member(Any, Templates),
    random_member(Template, [Any, Any, ?(formula(1)), ?(comparison(1)), ?(x) = ?(x), dif(?(x), ?(x))]),
    random_constraint(Scope, Template, Constraint).

random_domain(Numbers, Variable, Variable-Values) :-
    random_member(Low, [-3, -1, 0, 0, 1, 1]),
    random_between(2, 4, Width),
    High is Low + Width,
    numlist(Low, High, Range),
    random_select(_, Range, Holed),
    random_member(Near, [Range, Range, Holed]),
    (   Numbers == huge,
        maybe
    ->  huge_number(Huge),
        Next is Huge + 1,
        Near = [A, B|_],
        random_member(Unsorted, [[Huge, Next], [A, B, Huge], [A, B, Huge, Next]]),
        sort(Unsorted, Values)
    ;   Values = Near
    ).

huge_number(Number) :-
    random_member(Edge, [46341, 5*10^8, 2^31 - 1, 2^32, 2^62, 2^63, 10^30]),
    random_member(Sign, [1, 1, -1]),
    random_between(-1, 0, Offset),
    Number is Sign * Edge + Offset.

random_constraint(scope(Numbers, Domains, Booleans), Template, Constraint) :-
    pairs_keys(Domains, Integers),
    random_member(Length, [0, 1, 2, 2, 3, 3, 3, 4]),
    random_permutation(Domains, Unused),
    instance(context(Numbers, Integers, Booleans, Length, Unused), Template, Constraint).

instance(Context, Template, Term) :-
    (   \+ compound(Template)
    ->  Term = Template
    ;   Template = ?(Kind)
    ->  draw(Kind, Context, Term)
    ;   mapargs(instance(Context), Template, Term)
    ).

draw(Kind, Context, Term) :-
    (   primitive(Kind, Context, Drawn)
    ->  Term = Drawn
    ;   choices(Kind, Templates)
    ->  random_member(Template, Templates),
        instance(Context, Template, Term)
    ;   instance(Context, Kind, Term)
    ).

draw_in(Context, Kind, Term) :-
    draw(Kind, Context, Term).

primitive(n, context(_, _, _, Length, _), Length).
primitive(between(Low, High), _, Number) :- random_between(Low, High, Number).
primitive(integer_variable, context(_, Integers, _, _, _), X) :- random_member(X, Integers).
primitive(boolean_variable, context(_, _, Booleans, _, _), X) :- random_member(X, Booleans).
primitive(own, Context, X) :-
    (   take_unused(Context, X-_)
    ->  true
    ;   draw(x, Context, X)
    ).
primitive(own(Low, High), Context, X) :-
    (   take_unused(Context, Domain)
    ->  numlist(Low, High, Values),
        setarg(2, Domain, Values),
        Domain = X-_
    ;   random_between(Low, High, X)
    ).
primitive(number, Context, Number) :-
    (   arg(1, Context, huge),
        maybe(0.3)
    ->  huge_number(Number)
    ;   random_between(-2, 4, Number)
    ).
primitive(size, Context, Size) :-
    draw(number, Context, Number),
    Size is abs(Number).
primitive(list(Length, Kind), Context, Items) :-
    draw(Length, Context, Count),
    length(Items, Count),
    maplist(draw(Kind, Context), Items).
primitive(applied(Name, Kinds), Context, Term) :-
    maplist(draw_in(Context), [Name|Kinds], Parts),
    Term =.. Parts.
primitive(counting_automaton, Context, automaton(_, Symbol, Word, Nodes, Arcs, [C], [Initial], [Final])) :-
    Nodes = [source(a), sink(a), sink(b)],
    Update = [?(one_of([C + 1, C - Symbol, 2 * C, max(C, Symbol), 0]))],
    Template = [arc(a, 0, a), arc(a, 1, b, Update), arc(b, 0, a, Update), arc(b, 1, b), arc(b, 2, b, Update)],
    instance(Context, ?(list(n, x))-Template- ?(x)- ?(x), Word-Arcs-Initial-Final).

%   A variable that this constraint has not yet taken as its own, with its domain.
take_unused(Context, Domain) :-
    arg(5, Context, [Domain|Unused]),
    setarg(5, Context, Unused).

choices(one_of(Templates), Templates).
choices(x, [X, X, X, X, X, ?(own), ?(own), ?(own), ?(boolean_variable), ?(number)]) :-
    X = ?(integer_variable).
choices(boolean, [B, B, B, B, B, 0, 1]) :-
    B = ?(boolean_variable).
choices(position, [?(own(1, 4)), ?(own(1, 4)), ?(own(0, 5)), ?(x)]).
choices(tally, [?(own(0, 3)), ?(boolean), ?(boolean), ?(x)]).
choices(extent, [?(x), ?(size), 1, 2]).
choices(relation, [#=, #=, #\=, #<, #=<, #>, #>=]).
choices(domain, [ ?(number), ?(between(-2, 1)).. ?(number), inf.. ?(number), ?(number)..sup,
                  ?(number) \/ ?(between(0, 2)).. ?(between(1, 3))
                ]).
choices(rows(Width), [?(list(between(0, 30), list(Width, number)))]).
choices(arc, [arc(?(one_of([a, b])), ?(number), ?(one_of([a, b])))]).
choices(task(Id), [task(?(own), ?(extent), ?(own), ?(extent), Id)]).
choices(optional_task(Id), [?(task(Id)), optional(?(boolean), ?(task(Id)))]).
choices(language(0), [?(between(0, 2)), 0..1, 1..3, []]).
choices(language(Depth),
        [[L, L], L \/ L, L \/ L, star(L), star(L), plus(L), optional(L), repeat(L, ?(between(0, 2)), 2)]) :-
    succ(Less, Depth),
    L = ?(language(Less)).
choices(function, [?(operation(0)) #= ?(own), ?(applied(relation, [operation(0), x]))]).
choices(comparison(Depth), [?(applied(relation, [expression(Depth), expression(Less)]))]) :-
    succ(Less, Depth).
choices(expression(0), [?(x)]).
choices(expression(Depth), [?(x), E + E, E - E, ?(number) * E, ?(operation(Less)), ?(operation(Less))]) :-
    succ(Less, Depth),
    E = ?(expression(Less)).
%   Exponents and shifts stay small, or the numbers would not fit in memory.
choices(operation(Depth), [ E + E, E - E, E * E, E * E, E // E, E div E, E mod E, E rem E, min(E, E), max(E, E), -E,
                            abs(E), abs(E - E), E /\ E, E \/ E, E xor E, \E, msb(E), lsb(E), popcount(E),
                            E ^ Small, E ^ Small, E << Natural, E >> Natural
                          ]) :-
    E = ?(expression(Depth)),
    Small = ?(one_of([?(between(-1, 3)), ?(boolean) + 2, max(-2, min(?(x), 4))])),
    Natural = ?(one_of([?(between(0, 3)), ?(boolean) + 2, 40])).
choices(operand(0),
        [?(boolean), ?(comparison(1)), ?(comparison(1)), ?(x) in ?(domain), tuples_in([[?(x), ?(x)]], ?(rows(2)))]).
choices(operand(Depth), [?(operand(0)), ?(formula(Depth))]).
choices(formula(Depth), [#\ F, F #/\ F, F #\/ F, F #\ F, F #==> F, F #<== F, F #<==> F]) :-
    succ(Less, Depth),
    F = ?(operand(Less)).
