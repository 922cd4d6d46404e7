% Random models over every constraint, on every engine, against brute force.
%
% TROMPO_MODELS sets the number of models and TROMPO_FIRST_MODEL the first seed:
%
%   TROMPO_MODELS=50000 scripts/plunit tests/random_models/test_random_models.pl
:- use_module(library(time)).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).
:- use_module(catalogue).
:- use_module(generator).

environment_number(Name, Default, Value) :-
    (   getenv(Name, Text)
    ->  atom_number(Text, Value)
    ;   Value = Default
    ).

seed(Seed) :-
    environment_number('TROMPO_FIRST_MODEL', 0, First),
    environment_number('TROMPO_MODELS', 600, Count),
    Last is First + Count - 1,
    between(First, Last, Seed).

post_domain(Variable-Values) :-
    list_to_fdset(Values, Set),
    Variable in_set Set.

%   The ways of posting a model. Without their domains, constraints first meet unbounded variables.
post_model(domains_first, model(Domains, Constraints), Variables) :-
    pairs_keys(Domains, Variables),
    maplist(post_domain, Domains),
    maplist(call, Constraints).
post_model(domains_last, model(Domains, Constraints), Variables) :-
    pairs_keys(Domains, Variables),
    Domains = [First, Second|Integers],
    maplist(post_domain, [First, Second]),
    partition(needs_finite_domains, Constraints, Late, Early),
    maplist(call, Early),
    maplist(post_domain, Integers),
    maplist(call, Late).
post_model(batch, Model, Variables) :-
    batch_on,
    post_model(domains_first, Model, Variables),
    batch_off.
post_model(copied, Model, Variables) :-
    findall(Originals, post_model(domains_first, Model, Originals), [Variables]).
post_model(residual_goals, Model, Variables) :-
    findall(Copies-Goals, ( post_model(domains_first, Model, Originals), copy_term(Originals, Copies, Goals) ),
            [Variables-Goals]),
    maplist(call, Goals).

needs_finite_domains(cumulative(_, _)).

search(label, Variables) :-
    label(Variables).
search(labeling(Options), Variables) :-
    labeling(Options, Variables).
search(unification(Domains), Variables) :-
    pairs_values(Domains, Values),
    maplist(member, Variables, Values).

%   Without options, the answers must also come in the order of brute force.
agrees(Search, Found, Expected) :-
    (   Search = labeling(_)
    ->  msort(Found, Expected)
    ;   Found == Expected
    ).

trial(Model, Posting, Search) :-
    Model = model(Domains, _),
    random_member(Choice, [ff, ffc, min, max]),
    random_member(Order, [up, down]),
    random_member(Branching, [step, enum, bisect]),
    member(Search, [ label, unification(Domains), labeling([Choice, Order, Branching]),
                     labeling([engine(learning)]), labeling([engine(sat)]), labeling([engine(portfolio)])
                   ]),
    random_member(Posting, [domains_first, domains_last, domains_last, batch, copied, residual_goals]).

%   The learning and SAT engines refuse numbers past their range with an error.
outcome(Model, Posting, Search, Expected, Outcome) :-
    catch(call_with_time_limit(60, findall(Variables,
                                           ( post_model(Posting, Model, Variables), search(Search, Variables) ),
                                           Found)),
          Error, true),
    (   nonvar(Error)
    ->  (   Search = labeling([engine(_)]),
            is_refusal(Error),
            has_large_numbers(Model)
        ->  Outcome = refused
        ;   Outcome = wrong(Error)
        )
    ;   agrees(Search, Found, Expected)
    ->  Outcome = agreed
    ;   Outcome = wrong(found(Found)-expected(Expected))
    ).

is_refusal(error(representation_error(_), _)).
is_refusal(error(resource_error(_), _)).

%   Each model is searched by two engines that may refuse it, and they refuse one search in eight. The cap is one in
%   seven, with room for chance in a short run.
most_refusals(Models, Most) :-
    Most is 2 * Models / 7 + 2 * sqrt(Models).

has_large_numbers(Model) :-
    sub_term(Part, Model),
    (   integer(Part)
    ->  abs(Part) > 1000
    ;   compound(Part),
        ( Part = _ << _ ; Part = _ >> _ ; Part = _ ^ _ )
    ),
    !.

seed_outcome(Seed, Kind) :-
    random_model(Seed, Model, Expected),
    (   Expected == []
    ->  Class = unsatisfiable
    ;   Class = satisfiable
    ),
    trial(Model, Posting, Search),
    outcome(Model, Posting, Search, Expected, Outcome),
    (   Outcome = wrong(Detail)
    ->  report(Seed, Posting, Search, Model, Detail),
        Kind = wrong
    ;   Kind = Outcome-Class
    ).

report(Seed, Posting, Search, Model, Detail) :-
    \+ \+ ( numbervars(Model, 0, _),
            functor(Search, Name, _),
            (   Name == labeling
            ->  Shown = Search
            ;   Shown = Name
            ),
            format(user_error, "~Nseed ~d, ~w, ~w~n  ~q~n  ~W~n",
                   [Seed, Posting, Shown, Model, Detail, [quoted(true), max_depth(12)]])
          ).

:- begin_tests(random_models).

test(every_engine_agrees_with_brute_force) :-
    findall(Kind, ( seed(Seed), seed_outcome(Seed, Kind) ), Kinds),
    msort(Kinds, Sorted),
    clumped(Sorted, Counts),
    print_message(informational, format("Searches: ~w", [Counts])),
    assertion(\+ memberchk(wrong-_, Counts)),
    assertion(memberchk(agreed-satisfiable-_, Counts)),
    aggregate_all(count, member(refused-_, Kinds), Refused),
    aggregate_all(count, seed(_), Models),
    most_refusals(Models, Most),
    assertion(Refused =< Most).

test(every_global_constraint_has_a_template, Missing == []) :-
    module_property(trompo_globals, exports(Exports)),
    findall(Name,
            ( member(Name/_, Exports),
              \+ ( constraint_template(Template), functor(Template, Name, _) )
            ),
            Missing).

test(every_template_has_satisfiable_models, Barren == []) :-
    findall(Template, constraint_template(Template), Templates),
    length(Templates, Count),
    findall(Template,
            ( nth0(Index, Templates, Template),
              \+ ( between(0, 10, Round),
                   Seed is Round * Count + Index,
                   random_model(Seed, _, Solutions),
                   Solutions \== []
                 )
            ),
            Barren).

:- end_tests(random_models).
