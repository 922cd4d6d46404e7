:- module(trompo_toy_observer,
          [ with_observer/2,            % :Observer, :Goal
            current_observer/1,         % -Observer
            observe/1,                  % +Event
            observed_call/2,            % +Site, :Goal
            observed_site/1             % -Site
          ]).

/** <module> Watching a computation

An observer is called as `call(Observer, Event)` before each step:

| Event | |
|---|---|
| `rule(Call, Extras, Result, Conditions, Span)` | the patterns of a rule match; only in observed code |
| `narrowed(Variable, Template)` | |
| `constraint(Module:Goal)` | the observer calls the goal, so it can wrap or skip it |
| `definition(Module:Goal)` | likewise, for the variable that stands for a sum or product |
| `search(Module:Goal)` | likewise |
*/

:- meta_predicate
    with_observer(1, 0),
    observed_call(+, 0).

%!  with_observer(:Observer, :Goal) is nondet.
with_observer(Observer, Goal) :-
    b_setval(trompo_toy_observer, Observer),
    call(Goal),
    b_setval(trompo_toy_observer, []).

%!  current_observer(-Observer) is semidet.
current_observer(Observer) :-
    nb_current(trompo_toy_observer, Observer),
    Observer \== [].

%!  observe(+Event) is det.
observe(Event) :-
    (   current_observer(Observer)
    ->  call(Observer, Event)
    ;   true
    ).

%!  observed_call(+Site, :Goal) is nondet.
observed_call(Site, Goal) :-
    observed_site(Outer),
    b_setval(trompo_toy_site, Site),
    call(Goal),
    b_setval(trompo_toy_site, Outer).

%!  observed_site(-Site) is det.
%
%   The innermost call in observed code that is running, or `none`.
observed_site(Site) :-
    (   nb_current(trompo_toy_site, Known),
        Known \== []
    ->  Site = Known
    ;   Site = none
    ).
