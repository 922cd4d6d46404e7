:- module(trompo_search_optimum,
          [ best_answer/4,              % +Search, +Objective, -Status, -Choices
            ordered_answers/4           % +Search, +Objectives, -Status, -Choices
          ]).
:- use_module(driver, [answers/3]).
:- use_module(live).
:- use_module(native).
:- use_module(watch, [note_improvement/1]).

/** <module> Optimisation

An objective is minimize(X) or maximize(X), where X is an integer or a constrained variable. A search that reaches a
limit gives its best answer so far as `feasible`, or fails if it has none.
*/

%!  best_answer(+Search, +Objective, -Status, -Choices) is semidet.

best_answer(Search, Objective, Status, Choices) :-
    optimum(Search, Objective, best(Value, Domains, Choices)),
    status(Search, optimal, Status),
    arg(1, Objective, Goal),
    arg(2, Search, Vars),
    (   restore_domains([Goal|Vars], [Value|Domains])
    ->  true
    ;   Goal = Value,                   % a coroutine that depends on the order of events must see them again
        once(answers(Search, none, _))
    ).

%!  ordered_answers(+Search, +Objectives:list, -Status, -Choices) is nondet.
%
%   All answers, best first by the first objective, then by the second, and so on.

ordered_answers(Search, Objectives, Status, Choices) :-
    ordered(Objectives, Search, none, optimal, Status, Choices).

%   Known is `none` or an answer that satisfies what has been posted so far. Claim is the status of the best one.
ordered([], Search, best(_, Domains, KnownChoices), Claim, Status, Choices) :-
    status(Search, Claim, Status),
    arg(2, Search, Vars),
    (   may_not_be_first(Search)
    ->  (   answers(Search, none, Choices)
        *-> true
        ;   is_stopped(Search),
            Choices = KnownChoices,
            restore_domains(Vars, Domains)
        )
    ;   (   Choices = KnownChoices,
            restore_domains(Vars, Domains)
        ;   answers(Search, none, Choices),
            Vars \== Domains
        )
    ).
ordered([Objective|Objectives], Search, Known, Claim, Status, Choices) :-
    (   optimum(Search, Objective, Best)
    ->  must_be_fixed_by_labeling(Search, Objective, Best),
        arg(1, Best, Value),
        arg(1, Objective, Goal),
        (   Goal = Value,               % not in arg/3, under whose foreign frame a woken goal could not suspend
            ordered(Objectives, Search, Best, Claim, Status, Choices)
        ;   \+ is_stopped(Search),
            worse_than(Objective, Value),
            ordered([Objective|Objectives], Search, none, feasible, Status, Choices)
        )
    ;   is_stopped(Search),
        ordered([], Search, Known, Claim, Status, Choices)
    ).

%   The portfolio ends at any of the best answers, and with a dynamic order so does branch and bound. They are then
%   searched for afresh, in order. With a dynamic order that is only done for a program that was written for clpfd.
may_not_be_first(Search) :-
    arg(3, Search, Settings),
    (   memberchk(variable_order(Order), Settings),
        Order \== leftmost
    ->  memberchk(Order, [smallest_domain, smallest_domain_then_degree, smallest_min, largest_max]),
        only_clpfd_settings(Settings)
    ;   is_best_out_of_order(Search),
        \+ memberchk(engine(portfolio), Settings)
    ).

only_clpfd_settings([]).
only_clpfd_settings([Setting|Settings]) :-
    functor(Setting, Name, _),
    memberchk(Name, [variable_order, value_order, branching, ordering, consistency, tally]),
    only_clpfd_settings(Settings).

must_be_fixed_by_labeling(search(_, Vars, _, _), Objective, best(_, Values, _)) :-
    arg(1, Objective, Goal),
    (   var(Goal),
        \+ is_among(Goal, Vars),
        \+ \+ ( once(restore_domains(Vars, Values)), var(Goal) )
    ->  throw(error(instantiation_error, context(labeling/2, "labeling must fix the expression in min or max")))
    ;   true
    ).

is_among(X, [Y|Ys]) :-
    (   X == Y
    ->  true
    ;   is_among(X, Ys)
    ).

worse_than(minimize(X), Value) :-
    Least is Value + 1,
    decide(within(X, Least, sup)).
worse_than(maximize(X), Value) :-
    Greatest is Value - 1,
    decide(within(X, inf, Greatest)).

status(Search, Claim, Status) :-
    (   is_stopped(Search)
    ->  Status = feasible
    ;   Status = Claim
    ).

%   Best is best(Value, Domains, Choices), the last of the improving answers.
optimum(Search, Objective, Best) :-
    Kept = kept(none),
    improve(Search, Objective, Kept),
    (   is_last_answer_kept(Search, Kept)
    ->  true
    ;   stay_live(Search),
        improve(Search, Objective, Kept)
    ),
    Kept = kept(Best),
    Best \== none.

improve(Search, Objective, Kept) :-
    arg(2, Search, Vars),
    arg(1, Objective, Value),
    (   beat(Kept, Objective),
        answers(Search, Objective, Choices),
        current_domains(Vars, Domains),
        nb_setarg(1, Kept, best(Value, Domains, Choices)),
        note_improvement(Search),
        fail
    ;   finish_search(Search)
    ).

beat(kept(none), _).
beat(kept(best(Value, _, _)), Objective) :-
    opposite(Objective, Opposite),
    worse_than(Opposite, Value).

opposite(minimize(X), maximize(X)).
opposite(maximize(X), minimize(X)).

%   Where a leaf leaves variables open, the store may refute what an engine could not. The engine's proof then rests
%   on a false bound, and the rest of the search must be done again on the store.
is_last_answer_kept(Search, kept(Best)) :-
    (   incumbent(Search, Value)
    ->  Best = best(Value, _, _)
    ;   true
    ).
