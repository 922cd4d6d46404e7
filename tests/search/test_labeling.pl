:- use_module(library(trompo)).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(library(trompo/search/defaults)).
:- use_module(test_support(command)).
:- use_module(test_support(scratch)).
:- use_module(small_models).

%   Calls Test on the posted model of each seed, and on its solutions.
for_models(Count, Test) :-
    forall(( between(1, Count, Seed), small_model(Seed, Model), solutions(Model, Rows) ),
           (   (   post_model(Model, Vars, Cost)
               ->  call(Test, Model, Vars, Cost, Rows)
               ;   Rows == []
               )
           ->  true
           ;   throw(wrong_on_model(Seed))
           )).

in_order(Options, _, Vars, _, Rows) :-
    findall(Vars, labeling(Options, Vars), Found),
    (   memberchk(down, Options)
    ->  reverse(Found, Rows)
    ;   Found == Rows
    ).

same_set(Options, _, Vars, _, Rows) :-
    findall(Vars, labeling(Options, Vars), Found),
    msort(Found, Rows).

best_first(Model, Vars, Cost, Rows) :-
    Vars = [First|_],
    findall(Vars, labeling([max(First), min(Cost)], Vars), Found),
    findall((Rank-RowCost)-Row,
            ( member(Row, Rows), Row = [Head|_], Rank is -Head, cost_of(Model, Row, RowCost) ), Keyed),
    msort(Keyed, Sorted),
    pairs_values(Sorted, Found).

optimal(Options, Model, Vars, Cost, Rows) :-
    findall(Cost-Vars-Status, labeling([maximize(Cost), status(Status)|Options], Vars), Found),
    (   aggregate_all(max(RowCost), ( member(Row, Rows), cost_of(Model, Row, RowCost) ), Best)
    ->  Found = [Best-Answer-optimal],
        memberchk(Answer, Rows)
    ;   Found == []
    ).

%   The coroutine sits on a variable that is not labeled, and so is found only when an engine is about to start.
odd_cost(Options, Model, Vars, Cost, Rows) :-
    include([Row]>>( cost_of(Model, Row, RowCost), RowCost mod 2 =:= 1 ), Rows, Odd),
    (   freeze(Cost, Cost mod 2 =:= 1)
    ->  same_set(Options, Model, Vars, Cost, Odd),
        optimal(Options, Model, Vars, Cost, Odd)
    ;   Odd == []
    ).

exploring([ff]).
exploring([ffc, down, enum]).
exploring([min, bisect]).
exploring([max, random_value(3)]).
exploring([random_variable(-7)]).
exploring([dom_w_deg, restart(luby(1))]).
exploring([activity, restart(geometric(2, 1.5))]).
exploring([conflict_order, lds(1)]).
exploring([threads(2)]).
exploring([threads(3), restart(luby(2)), seed(5)]).
exploring([engine(learning)]).
exploring([engine(sat)]).

free_first_two(_, [0, 1]).

leaves_no_choice(Goal) :-
    call_cleanup(Goal, Done = true),
    Done == true.

:- begin_tests(labeling_answers).

test(leftmost_is_lexicographic,
     forall(member(Options, [[], [enum], [bisect], [down], [down, bisect], [node_limit(9999)]]))) :-
    for_models(25, in_order(Options)).

test(every_option_gives_each_answer_once, forall(exploring(Options))) :-
    for_models(15, same_set(Options)).

test(min_and_max_give_all_answers_best_first) :-
    for_models(20, best_first).

test(every_option_finds_the_optimum,
     forall(( exploring(Options) ; member(Options, [[], [lns(40)], [lns(free_first_two), threads(2)]]) ))) :-
    for_models(15, optimal(Options)).

test(coroutines_prune_and_count,
     forall(member(Options, [[], [ff, threads(2)], [restart(luby(1))], [engine(learning)]]))) :-
    for_models(15, odd_cost(Options)).

test(a_coroutine_with_several_answers, Count == 184) :-
    queens(8, Queens),
    Queens = [First|_],
    Copy #= First + 1,
    freeze(Copy, member(_, [a, b])),
    aggregate_all(count, label(Queens), Count).

test(an_answer_keeps_open_variables_constrained, Domains == Expected) :-
    length(Bits, 7),
    Bits ins 0..1,
    Y in 0..9,
    sum(Bits, #=<, Y),
    findall(Domain, ( label(Bits), fd_dom(Y, Domain) ), Domains),
    findall(Sum..9, ( length(Row, 7), maplist(between(0, 1), Row), sum_list(Row, Sum) ), Expected).

test(searches_nest, Count == 8464) :-
    queens(8, Outer),
    aggregate_all(count, ( label(Outer), queens(8, Inner), label(Inner) ), Count).

test(big_integers, [forall(member(Options, [[bisect], [threads(2)]])), true(Sorted == Expected)]) :-
    Low is 10^30,
    High is Low + 99,
    [X, Y] ins Low..High,
    X + Y #= Low + High,
    findall(X, labeling(Options, [X, Y]), Found),
    msort(Found, Sorted),
    numlist(Low, High, Expected).

test(indomain_small_and_large, [forall(member(Top, [3, 500])), true(Found == Expected)]) :-
    X in 0..Top,
    X #\= 1,
    findall(X, indomain(X), Found),
    findall(Y, ( between(0, Top, Y), Y =\= 1 ), Expected).

test(the_last_answer_leaves_no_choice_point, forall(member(Top, [2, 90]))) :-
    X in 1..Top,
    once(( leaves_no_choice(label([X])), X == Top )).

test(upto_in_counts_free_variables, all(X-Count == [1-6, 2-3])) :-
    [X, Y, Z] ins 1..3,
    X #< Y,
    labeling([upto_in(Count)], [X, Y, Z]).

test(hint_and_phases, First-Order == [2, 1]-[[1, 2], [2, 2], [1, 1], [2, 1]]) :-
    Vars = [_, Y],
    Vars ins 1..2,
    findall(Vars, labeling([hint([2, _])], Vars), [First|_]),
    findall(Vars, labeling([phases([phase([Y], [down])])], Vars), Order).

test(assumptions, all(Count == [1, 2, 2])) :-
    X in 1..3,
    labeling([assumptions(Count)], [X]).

:- end_tests(labeling_answers).

:- begin_tests(labeling_control).

stopper(node_limit(50)).
stopper(fail_limit(5)).
stopper(time_limit(0.02)).
stopper(stop_when(true)).

%   On an engine, on threads, and on the live store.
hopeless(Options, Pigeons) :-
    member(Options-Frozen, [[]-false, [threads(2)]-false, []-true]),
    pigeons(20, Pigeons),
    (   Frozen == true
    ->  Pigeons = [First|_],
        freeze(First, true)
    ;   true
    ).

test(a_stopped_search_binds_nothing) :-
    forall(( stopper(Stopper), hopeless(Options, Pigeons) ),
           findall(Status,
                   ( labeling([Stopper, status(Status)|Options], Pigeons), maplist(var, Pigeons) ),
                   [unknown])).

test(a_stopped_search_never_fails, error(resource_error(search_limit))) :-
    queens(8, Queens),
    forall(labeling([node_limit(200)], Queens), true).

test(a_stopped_optimisation_gives_its_best, [forall(member(Make, [maximize, max])), true(Status-Sum == feasible-0)]) :-
    length(Vars, 6),
    Vars ins 0..9,
    sum(Vars, #=, Sum),
    Objective =.. [Make, Sum],
    once(labeling([Objective, node_limit(6), status(Status), statistics(Statistics)], Vars)),
    assertion(get_dict(bound, Statistics, 54)).

test(the_callers_time_limit_passes_through) :-
    forall(( hopeless(Options, Pigeons), Pigeons = [First|_] ),
           catch(( call_with_time_limit(0.05, labeling([min(First)|Options], Pigeons)), fail ),
                 time_limit_exceeded, true)).

test(on_solution_sees_each_improvement, Output == "0 1 2 3 ") :-
    X in 0..3,
    with_output_to(string(Output), labeling([maximize(X), on_solution(format("~w ", [X]))], [X])).

test(an_error_in_a_goal_passes_through,
     forall(member(Option, [on_solution(throw(oops)), stop_when(throw(oops)), lns([_, _]>>throw(oops))]))) :-
    queens(12, Queens),
    last(Queens, Last),
    catch(( labeling([maximize(Last), Option], Queens), fail ), oops, true),
    once(label(Queens)).

test(progress_is_drawn_on_a_terminal_and_wiped) :-
    pigeons(20, Pigeons),
    scratch_path(terminal, File),
    stream_property(Errors, alias(user_error)),
    setup_call_cleanup(( open(File, write, Terminal), set_stream(Terminal, tty(true)),
                         set_stream(Terminal, alias(user_error)) ),
                       once(labeling([progress(true), stop_when(\+ character_count(Terminal, 0)),
                                      status(unknown)], Pigeons)),
                       ( set_stream(Errors, alias(user_error)), close(Terminal) )),
    read_file_to_string(File, Shown, []),
    assertion(sub_string(Shown, _, _, _, " nodes ")),
    assertion(string_concat(_, " s\r\e[K", Shown)).

test(halting_inside_a_search_ends_its_threads_and_writes_its_page) :-
    scratch_path('halted.html', Page),
    format(atom(Goal),
           "use_module(library(trompo)), queens(6, Qs), labeling([tree(~q)], Qs), \c
            queens(12, Rs), labeling([threads(2), fail_limit(1000000)], Rs), halt(7)",
           [Page]),
    trompo(['tests/search/small_models.pl', '-g', Goal], Run),
    assertion(_{status: 7, err: ""} :< Run),
    assertion(exists_file(Page)).

test(statistics, Nodes-Failures == 10-6) :-
    pigeons(4, Pigeons),
    new_tally(Tally),
    \+ with_search_defaults([tally(Tally)], label(Pigeons)),
    tally_statistics(Tally, Statistics),
    _{nodes: Nodes, failures: Failures, stopped: false} :< Statistics.

test(a_default_deadline, Stopped == true) :-
    pigeons(20, Pigeons),
    new_tally(Tally),
    catch(with_search_defaults([time_limit(0.02), threads(2), tally(Tally)], label(Pigeons)),
          error(resource_error(search_limit), _),
          true),
    tally_statistics(Tally, Statistics),
    get_dict(stopped, Statistics, Stopped).

test(a_default_engine_yields_to_options_that_need_a_tree, Count == 92) :-
    queens(8, Queens),
    aggregate_all(count, with_search_defaults([engine(sat)], labeling([lds(1)], Queens)), Count).

test(threads_end_with_the_search, [condition(exists_directory('/proc/self/task')), true(After == Before)]) :-
    queens(10, Queens),
    set_prolog_gc_thread(false),
    directory_files('/proc/self/task', Before),
    once(labeling([threads(4), time_limit(100)], Queens)),
    directory_files('/proc/self/task', After).

:- end_tests(labeling_control).

:- begin_tests(labeling_errors).

refused(_, instantiation_error).
refused([_], instantiation_error).
refused(ff, type_error(list, ff)).
refused([sideways], domain_error(labeling_option, sideways)).
refused([ff, ff], domain_error(nonrepeating_labeling_options, [ff, ff])).
refused([random_value(x)], type_error(integer, x)).
refused([bisect, random_value(1)], domain_error(bisect_up_or_down, random_value(1))).
refused([time_limit(soon)], type_error(number, soon)).
refused([min(_)], instantiation_error).
refused([minimize(_)], instantiation_error).
refused([min(Y)], instantiation_error) :-
    Y in 0..5.
refused([Option], domain_error(labeling_option, Option)) :-
    member(Option, [time_limit(-1), threads(0), lns(101), restart(often), restart(geometric(5, 1)), engine(z3),
                    hint([]), phases([phase([_], [])]), phases([phase([], [threads(2)])])]).
refused(Options, domain_error(consistent_labeling_options, Options)) :-
    member(Options, [[ff, min], [up, down], [minimize(1), max(1)], [lds(1), restart(luby(1))], [lns(10)],
                     [nogoods(bounds)], [engine(sat), tree(file)], [threads(1), threads(2)]]).

test(bad_options) :-
    X in 1..3,
    forall(refused(Options, Expected),
           ( catch(labeling(Options, [X]), error(Error, _), true),
             assertion(Error =@= Expected)
           )).

test(bad_variables, [forall(member(Vars-Expected, [[_]-instantiation_error, [1|_]-instantiation_error,
                                                   [a]-type_error(integer, a), a-type_error(list, a)])),
                     error(Expected)]) :-
    label(Vars).

test(infinite_domain, error(instantiation_error)) :-
    X #> 0,
    indomain(X).

:- end_tests(labeling_errors).
