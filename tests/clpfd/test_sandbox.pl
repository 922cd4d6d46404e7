:- module(test_sandbox, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(library(sandbox)).
:- use_module(library(trompo)).
:- use_module(library(trompo/explain)).
:- use_module(library(trompo/globals)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).

% The sandbox refuses flag/3. It stands for any unsafe goal here, and shows whether one ran.
unsafe :- flag(unsafe_ran, _, 1).
unsafe(_, 0) :- unsafe.

first(_, 0).
least([[Min, _]|_], Min).

verdict(Goal, Verdict) :-
    catch(( safe_goal(Goal), Verdict = allowed ), error(Error, _), functor(Error, Verdict, _)).

constraint(Head) :-
    member(Library, [trompo, trompo_globals]),
    module_property(Library, exports(Exports)),
    member(Name/Arity, Exports),
    functor(Head, Name, Arity),
    \+ predicate_property(Head, meta_predicate(_)).

%   takes_goal(-Search, -Goal, -Extra): Search calls Goal with Extra more arguments.
takes_goal(labeling([on_solution(G)], _), G, 0).
takes_goal(labeling([ff, stop_when(G)], _), G, 0).
takes_goal(labeling([minimize(_), lns(G)], _), G, 2).
takes_goal(labeling(test_sandbox:[on_solution(G)], _), G, 0).
takes_goal(lab(userVar(G), smallestVal, 0, _), G, 2).
takes_goal(lab(randomVar, userVal(G), 0, _), G, 2).
takes_goal(labB(userVar(G), smallestVal, 0, _), G, 2).
takes_goal(labB(randomVar, userVal(G), 0, _), G, 2).
takes_goal(labW(userVar(G), smallestSearchTree, 0, _), G, 2).
takes_goal(labW(randomVar, userBound(G), 0, _), G, 2).
takes_goal(labO(_, userVar(G), smallestVal, 0, _), G, 2).
takes_goal(labO(_, randomVar, userVal(G), 0, _), G, 2).
takes_goal(frag(_, userVar(G), _, 0, _), G, 2).
takes_goal(fragB(_, userVar(G), _, 0, _), G, 2).
takes_goal(fragW(_, userVar(G), smallestSearchTree, _, _), G, 2).
takes_goal(fragW(_, randomVar, userBound(G), _, _), G, 2).
takes_goal(fragO(_, _, userVar(G), _, _, _), G, 2).
takes_goal(conflict(G, _), G, 0).
takes_goal(conflict(G, _, [time_limit(1), search([ff])]), G, 0).
takes_goal(named(rule, G), G, 0).
takes_goal(granted(G), G, 0).

expected(labeling([ff, down, bisect, min(_), time_limit(_), lns(20), threads(1), engine(_), phases(_)], _), allowed).
expected(set_prolog_flag(clpfd_monotonic, true), allowed).
expected(trompo:(_ in 1..2), allowed).
expected(labeling([record(file)], _), permission_error).
expected(labeling([ff, tree(_)], _), permission_error).
expected(labeling([threads(2)], _), permission_error).
expected(labeling(user:[tree(file)], _), permission_error).
expected(conflict(true, _, [search([record(file)])]), permission_error).
expected(conflict(true, _, [search([on_solution(true)])]), permission_error).
expected(trompo_store:post(true, _), permission_error).
expected(trompo_store:intercept(first), permission_error).
expected(trompo_sandbox:load_trusted(library(lists)), permission_error).
expected(labeling([misspelt], _), domain_error).
expected(Goal, instantiation_error) :-
    member(Goal, [ labeling(_, _), labeling([ff|_], _), labeling([_], _), labeling(_:[], _), labeling(user:_, _),
                   labeling([threads(_)], _), labeling([lns(_)], _), lab(_, smallestVal, 0, _),
                   lab(user:_:randomVar, smallestVal, 0, _), conflict(true, _, _), conflict(true, _, [search([_])])
                 ]).

%   The options are a variable when the goal is checked.
late_outcome(Given, Outcome) :-
    Goal = ( X in 1..3, Options = Given, labeling(Options, [X]) ),
    catch(( safe_call(Goal) -> Outcome = X ), error(Error, _), functor(Error, Outcome, _)).

:- begin_tests(sandbox).

test(every_constraint_is_allowed, Refused-Enough == []-true) :-
    findall(Head, constraint(Head), Heads),
    findall(Head, ( member(Head, Heads), \+ verdict(Head, allowed) ), Refused),
    length(Heads, Count),
    ( Count > 80 -> Enough = true ; Enough = Count ).

test(goals_in_options_are_checked,
     [forall(takes_goal(Search, Goal, Extra)), true(Verdicts == [allowed, permission_error, instantiation_error])]) :-
    ( Extra == 0 -> Safe = first(_, _) ; Safe = first ),
    findall(Verdict, ( member(Goal, [Safe, unsafe, _]), verdict(Search, Verdict) ), Verdicts).

test(verdict, [forall(expected(Goal, Expected)), true(Verdict == Expected)]) :-
    verdict(Goal, Verdict).

test(late_options_that_are_harmless, Values == [1, 3, 3]) :-
    maplist(late_outcome, [[], [down], [down, on_solution(first(_, _))]], Values).

test(late_options_that_are_not, [true(Errors-Ran == [permission_error]-0)]) :-
    scratch_path(written, File),
    maplist(late_outcome,
            [[record(File)], [tree(File)], [threads(2)], [on_solution(unsafe)], user:[stop_when(test_sandbox:unsafe)]],
            Outcomes),
    sort(Outcomes, Errors),
    flag(unsafe_ran, Ran, Ran),
    \+ exists_file(File).

test(late_criteria, X == 1) :-
    X in 1..3,
    catch(safe_call(( Order = userVal(unsafe), lab(randomVar, Order, 0, [X]) )),
          error(permission_error(_, _, _), _),
          true),
    once(safe_call(( Other = userVal(least), lab(randomVar, Other, 0, [X]) ))).

test(the_late_check_runs_searches_only,
     [forall(member(Closure, [call, user:call, label])), error(permission_error(_, _, _))]) :-
    safe_call(trompo_sandbox:checked_search(test_sandbox:Closure, unsafe)).

test(the_late_check_wakes_nothing, Woken == 1) :-
    flag(woken, _, 0),
    freeze(Y, flag(woken, N, N + 1)),
    late_outcome([on_solution(first(_, Y))], _),
    flag(woken, Woken, Woken).

test(code_outside_the_sandbox_is_not_checked, Expanded =@= Goal) :-
    Goal = test_sandbox:labeling(_, _),
    expand_goal(Goal, Expanded).

test(conflict_calls_nothing_that_is_thrown_at_it, Ran == 0) :-
    Forged = _-[(0-named(rule))-(test_sandbox:unsafe)],
    Goal = ( nb_current(trompo_collecting, State), is_dict(State), throw(trompo_collected(Forged)) ),
    catch(ignore(conflict(Goal, _)), trompo_collected(_), true),
    flag(unsafe_ran, Ran, Ran).

test(loading_trompo_loads_no_sandbox, Out == "[]") :-
    run_program(swipl,
                [ '-f', none, '-p', 'library=prolog', '-t', halt, '-g',
                  'use_module(library(trompo)), expand_goal(labeling(_, _), _),
                   findall(M, (member(M, [sandbox, trompo_sandbox]), module_property(M, file(_))), Ms), print(Ms)'
                ],
                [], Run),
    get_dict(out, Run, Out).

:- end_tests(sandbox).
