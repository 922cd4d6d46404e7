:- module(trompo_toy_why,
          [ explain_goal/2              % +Goal, +Options
          ]).
:- use_module('../answers', [constraint_term/2]).
:- use_module('../program', [solve_goal/3]).
:- use_module('../runtime/observer', [with_observer/2, observed_site/1]).
:- use_module('../show', [name_variables/3, write_value/2]).
:- use_module('../source', [span_place/3, span_text/2]).
:- autoload('../../explain', [conflict/3, granted/1, named/2]).
:- autoload(library(apply), [foldl/4, maplist/2, maplist/3]).
:- autoload(library(lists), [member/2, same_length/2]).
:- autoload(library(pairs), [group_pairs_by_key/2, pairs_keys/2]).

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
    get_dict(variables, Goal, Variables),
    pairs_keys(Variables, Names),
    same_length(Names, Values),
    (   conflict(with_observer(post, solve_goal(Goal, Values, _)), Clash, [time_limit(Seconds), status(Status)])
    ->  maplist(name_goal_variable, Names, Values),
        maplist(name_items, Names, Values),
        name_variables(Clash, Names, _),
        report(Status, Clash)
    ;   format("The goal has an answer.~n")
    ).

post(constraint(Module:Constraint)) :-
    !,
    observed_site(Site),
    named(Site-Constraint, Module:Constraint).
post(definition(Goal)) :-
    !,
    granted(Goal).
post(search(Goal)) :-
    !,
    call(Goal).
post(_).

name_goal_variable(Name, Value) :-
    (   var(Value)
    ->  Value = '$name'(Name)
    ;   true
    ).

name_items(Name, Value) :-
    (   is_list(Value)
    ->  foldl(name_item(Name), Value, 0, _)
    ;   true
    ).

name_item(List, Item, Index, Next) :-
    Next is Index + 1,
    format(atom(Name), "~w!!~d", [List, Index]),
    name_goal_variable(Name, Item),
    name_items(Name, Item).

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
