:- module(trompo_residuals,
          [ residual_goals/5,           % :DomainOf, :OpenSteps, +Variable, -Goals, ?Rest
            note_top_level/0
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(ordsets), [ord_union/2]).
:- use_module(operators).
:- use_module(records).
/** <module> The goals that stand for a variable's constraints

They are its domain, and the constraints that are not yet entailed, as the user wrote them.
*/

%!  residual_goals(:DomainOf, :OpenSteps, +Variable, -Goals:list, ?Rest:list) is semidet.
%
%   As attribute_goals//1. A constraint is given once among all the variables of one copy_term/3. The store answers
%   `call(DomainOf, Variable, Domain)`, and `call(OpenSteps, Attribute, Steps)` with the steps that posted a constraint
%   which is not entailed.

:- meta_predicate residual_goals(2, 2, +, -, ?).

residual_goals(DomainOf, OpenSteps, Variable, Goals, Rest) :-
    phrase(goals(DomainOf, OpenSteps, Variable), Goals, Rest).

goals(_, _, Variable) -->
    { get_attr(Variable, trompo_custom, alarm(_)) },
    !.
goals(DomainOf, OpenSteps, Variable) -->
    { call(DomainOf, Variable, Domain) },
    (   { get_attr(Variable, trompo_store, Attribute) }
    ->  { phrase(attribute_records(Attribute), AllRecords),
          maplist(hide_helpers, AllRecords),
          open_records(OpenSteps, Attribute, AllRecords, Records)
        },
        (   { Domain == inf..sup, Records \== [] }
        ->  []
        ;   domain_once(Variable, Domain)
        ),
        constraints(Records, DomainOf)
    ;   []
    ).

%   A variable that a constraint posts but does not show is its own helper, whose domain would tell the user nothing.
hide_helpers(Record) :-
    (   Record = posted(_, Shown, Items, Mark),
        var(Mark),
        is_list(Items),
        \+ strip_module(Shown, _, true)
    ->  Mark = met(_),
        term_variables(Shown, Visible),
        term_variables(Visible-Items, All),
        append(Visible, Helpers, All),
        include(attvar, Helpers, Constrained),
        maplist(note_domain_shown, Constrained)
    ;   true
    ).

note_domain_shown(Variable) :-
    put_attr(Variable, trompo_residuals, domain_shown).

open_records(OpenSteps, Attribute, Records, Open) :-
    phrase(aliases(Records), Aliases),
    maplist(OpenSteps, [Attribute|Aliases], StepSets),
    ord_union(StepSets, Steps),
    phrase(by_step(Records), Keyed),
    sort(1, @<, Keyed, InOrder),
    among_steps(InOrder, Steps, Open).

aliases([]) --> [].
aliases([Record|Records]) -->
    ( { Record = same(Attribute) } -> [Attribute] ; [] ),
    aliases(Records).

by_step([]) --> [].
by_step([Record|Records]) -->
    ( { Record = posted(Step, _, _, _) } -> [Step-Record] ; [] ),
    by_step(Records).

among_steps([Step-Record|Keyed], [Wanted|Steps], Open) :-
    !,
    (   Step =:= Wanted
    ->  Open = [Record|Rest],
        among_steps(Keyed, Steps, Rest)
    ;   Step < Wanted
    ->  among_steps(Keyed, [Wanted|Steps], Open)
    ;   among_steps([Step-Record|Keyed], Steps, Open)
    ).
among_steps(_, _, []).

constraints([], _) --> [].
constraints([posted(_, Shown, _, Mark)|Records], DomainOf) -->
    (   { Mark = met(State), var(State) }
    ->  { State = shown },
        domains_needed_by(Shown, DomainOf),
        qualified(Shown)
    ;   []
    ),
    constraints(Records, DomainOf).

%   cumulative/2 can be called only once its times have finite domains, so these come before it.
domains_needed_by(Shown, DomainOf) -->
    (   { strip_module(Shown, _, cumulative(Tasks, _)) }
    ->  { maplist(arg(1), Tasks, Starts),
          maplist(arg(2), Tasks, Durations),
          term_variables(Starts-Durations, Variables)
        },
        foldl(early_domain(DomainOf), Variables)
    ;   []
    ).

early_domain(DomainOf, Variable) -->
    { call(DomainOf, Variable, Domain) },
    domain_once(Variable, Domain).

domain_once(Variable, Domain) -->
    (   { get_attr(Variable, trompo_residuals, domain_shown) }
    ->  []
    ;   { note_domain_shown(Variable) },
        qualified(Variable in Domain)
    ).

attribute_goals(_) -->
    [].

%   The top level drops a qualifier only if it names the defining module. Programs see the library that they loaded.
qualified(Shown) -->
    { strip_module(Shown, Context, Goal),
      (   predicate_property(trompo:Goal, imported_from(Definer))
      ->  (   nb_current(trompo_top_level, true)
          ->  Module = Definer
          ;   current_prolog_flag(trompo_as_clpfd, true)
          ->  Module = clpfd
          ;   Module = trompo
          )
      ;   predicate_property(Context:Goal, imported_from(Module))
      ->  true
      ;   Module = Context
      )
    },
    [Module:Goal].

%!  note_top_level is det.
%
%   The goals that are asked for next are for the top level's answer.

note_top_level :-
    b_setval(trompo_top_level, true).
