:- module(trompo_labeling,
          [ indomain/1,                 % ?Var
            label/1,                    % +Vars
            labeling/2                  % :Options, +Vars
          ]).
:- use_module(live).
:- use_module(options, [labeling_settings/4]).
:- use_module(run, [run_search/3]).
:- use_module(scope, [search_scope/1]).
:- use_module(library(error), [domain_error/2, must_be/2]).

/** <module> Labeling: clpfd's search predicates, with more options
*/

:- meta_predicate labeling(:, +).

%!  indomain(?Var) is nondet.
%
%   Binds Var to each value of its finite domain that propagation accepts, in ascending order.

indomain(Var) :-
    integer(Var),
    !.
indomain(Var) :-
    \+ search_scope(_),
    few_values(Var, [Value|Values]),
    !,
    one_of(Values, Value, Var).
indomain(Var) :-
    label([Var]).

one_of([], Var, Var).
one_of([Next|Values], Value, Var) :-
    (   Var = Value
    ;   one_of(Values, Next, Var)
    ).

%!  label(+Vars:list) is nondet.
%
%   The same as labeling([], Vars).

label(Vars) :-
    must_be_searchable(Vars),
    run_search(label, [], Vars).

%!  labeling(:Options:list, +Vars:list) is nondet.
%
%   Gives each of Vars, whose domains must be finite, a value: every way of doing so that propagation accepts, once
%   each. docs/reference/search.md describes the options in full. At most one of each group may be given.
%
%     - Which variable is next: `leftmost` (the default), `ff`, `ffc`, `min`, `max`, `dom_w_deg`, `activity`,
%       `conflict_order`, random_variable(Seed).
%     - Which value is first: `up` (the default), `down`, random_value(Seed).
%     - How to branch: `step` (the default), `enum`, `bisect`.
%     - Optimisation: minimize(Expr) or maximize(Expr) for one best answer, or any number of min(Expr) and max(Expr)
%       for all answers, best first. A long one goes on as a portfolio of methods; see docs/reference/engines.md.
%     - Exploring: restart(Policy), lds(N), lns(Percent), lns(Goal), phases(Phases), hint(Values), seed(Seed),
%       threads(N), engine(Name).
%     - Stopping: time_limit(Seconds), node_limit(N), fail_limit(N), stop_when(Goal).
%     - Reporting: status(Status), statistics(Dict), assumptions(Count), on_solution(Goal), progress(Bool),
%       record(File), tree(File).
%
%   Failure always means that there is no answer, or no further one.
%
%       ?- [X,Y] ins 0..6, X + Y #= 7, labeling([maximize(X * Y), status(S)], [X,Y]).
%       X = 3, Y = 4, S = optimal.
%
%   @error instantiation_error if a domain is infinite.
%   @error domain_error(labeling_option, Option) for an unknown or malformed Option.
%   @error domain_error(bisect_up_or_down, random_value(Seed)) for `bisect` beside that option, as in library(clpfd).
%   @error resource_error(search_limit) if the search is stopped with no answer, and Options ask for no status.

labeling(Qualified, Vars) :-
    strip_module(Qualified, Module, Options),
    (   is_list(Options)
    ->  true
    ;   must_be(list, Options)
    ),
    must_be_searchable(Vars),
    labeling_settings(Options, Module, Vars, Settings),
    must_bisect_in_order(Settings, Vars),
    (   memberchk(consistency(in(_)), Settings),
        \+ memberchk(ordering(_), Settings),
        \+ memberchk(objective(_), Settings),
        last_consistency(Settings, ground, in(Count))
    ->  run_search(labeling, [skip_unconstrained(true)|Settings], Vars),
        term_variables(Vars, Open),
        domain_product(Open, 0-Count)
    ;   memberchk(objective(_), Settings)
    ->  run_search(labeling, [any_optimum(true)|Settings], Vars)
    ;   run_search(labeling, Settings, Vars)
    ).

must_bisect_in_order(Settings, Vars) :-
    (   memberchk(value_order(random(Seed)), Settings),
        memberchk(branching(bisect), Settings),
        \+ ground(Vars)
    ->  domain_error(bisect_up_or_down, random_value(Seed))
    ;   true
    ).

last_consistency([], Last, Last).
last_consistency([Setting|Settings], Earlier, Last) :-
    (   Setting = consistency(Level)
    ->  last_consistency(Settings, Level, Last)
    ;   last_consistency(Settings, Earlier, Last)
    ).
