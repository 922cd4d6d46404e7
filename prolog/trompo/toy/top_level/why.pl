:- module(trompo_toy_why,
          [ explain_goal/2              % +Goal, +Options
          ]).
:- use_module('../answers', [constraint_term/2]).
:- use_module('../program', [solve_goal/3]).
:- use_module('../runtime/observer', [with_observer/2, observed_site/1]).
:- use_module('../show', [name_variables/3, write_value/2]).
:- use_module('../source', [span_place/3, span_text/2]).
:- use_module(naming).
:- use_module('../../explain', [conflict/3, granted/1, named/2]).
:- autoload(library(apply), [maplist/2, maplist/3]).
:- autoload(library(lists), [last/2, member/2]).
:- autoload(library(pairs), [group_pairs_by_key/2]).

/** <module> `/why`: the constraints that leave a goal with no answer
*/

default_seconds(60).

%!  explain_goal(+Goal:dict, +Options:list) is det.
%
%   Prints a minimal set of the constraints of Goal that clash, under the calls that posted them. Goal and its program
%   are compiled to be observed. Of Options, time_limit(Seconds) counts.
explain_goal(Goal, Options) :-
    (   memberchk(time_limit(Seconds), Options)
    ->  true
    ;   default_seconds(Seconds)
    ),
    goal_names(Goal, Values, Names),
    (   conflict(with_observer(post(Names), solve_goal(Goal, Values, _)), Posted, [time_limit(Seconds), status(Status)])
    ->  (   last(Posted, posted(_, _, Latest))
        ->  true
        ;   Latest = Names
        ),
        maplist(site_constraint, Posted, Pairs),
        names_for(Latest, Pairs, Relevant),
        with_names(Relevant, Pairs, Clash),
        name_variables(Clash, [], _),
        report(Status, Clash)
    ;   format("The goal has an answer.~n")
    ).

post(Names, constraint(Module:Constraint)) :-
    !,
    observed_site(Site),
    Names = [_|Known],
    named(posted(Site, Constraint, Known), Module:Constraint).
post(Names, rule(_, Extras, _, _, _)) :-
    !,
    add_names(Names, Extras).
post(_, definition(Goal)) :-
    !,
    granted(Goal).
post(_, search(Goal)) :-
    !,
    call(Goal).
post(_, _).

site_constraint(posted(Site, Constraint, _), Site-Constraint).

report(unknown, _) :-
    !,
    format("Neither an answer nor a clash was found in the time allowed.~n").
report(_, []) :-
    !,
    format("The goal has no answer, but no constraint is to blame; /trace shows where it fails.~n").
report(Status, Clash) :-
    (   Status == minimal
    ->  format("These constraints cannot hold together, though any fewer can:~n")
    ;   format("These constraints cannot hold together; time ran out before all were shown to be needed:~n")
    ),
    group_pairs_by_key(Clash, Groups),
    maplist(write_group, Groups).

write_group(Site-Constraints) :-
    (   Site = site(_, Span)
    ->  Span = span(Source, _, _),
        span_place(Span, Line, Column),
        span_text(Span, Text),
        format("  ~w:~d:~d: ~s~n", [Source, Line, Column, Text])
    ;   Text = ""
    ),
    forall(( member(Constraint, Constraints),
             constraint_term(Constraint, Term),
             with_output_to(string(Instance), write_value(Term, alone)),
             \+ same_but_for_spaces(Instance, Text)
           ),
           format("      ~s~n", [Instance])).

same_but_for_spaces(Text, Other) :-
    maplist(squeezed, [Text, Other], [Same, Same]).

squeezed(Text, Squeezed) :-
    split_string(Text, " ()", "", Parts),
    atomics_to_string(Parts, Squeezed).
