:- module(test_signals, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(trompo)).
:- use_module(library(trompo/globals)).

%   No engine refutes this in hours.
hard(Xs) :-
    length(Xs, 40),
    Xs ins 1..39,
    pairwise(Xs).

pairwise([]).
pairwise([X|Xs]) :-
    maplist(#\=(X), Xs),
    pairwise(Xs).

search([]).
search([threads(2), engine(Engine)]) :-
    member(Engine, [auto, gecode, learning, sat, portfolio]).
search([engine(Engine)]) :-
    member(Engine, [gecode, learning, sat, portfolio]).

%   Runs Goal in a new swipl, and Meanwhile on its process once it has printed a line.
in_process(Goal, Meanwhile, Status) :-
    current_prolog_flag(executable, Swipl),
    module_property(test_signals, file(Self)),
    absolute_file_name(library(trompo), Library, [file_type(prolog), access(read)]),
    file_directory_name(Library, Folder),
    format(atom(Path), "library=~w", [Folder]),
    format(atom(Text), "test_signals:(~k)", [Goal]),
    process_create(Swipl, ['-q', '-f', none, '-p', Path, '-g', Text, '-t', halt, Self],
                   [process(Process), stdin(null), stdout(pipe(Out))]),
    read_line_to_string(Out, _),
    call(Meanwhile, Process),
    wait_for(Process, 600, Status),
    close(Out).

wait_for(Process, Tries, Status) :-
    process_wait(Process, Now, [timeout(0)]),
    (   Now \== timeout
    ->  Status = Now
    ;   Tries =:= 0
    ->  process_kill(Process, kill),
        Status = hung
    ;   sleep(0.05),
        Left is Tries - 1,
        wait_for(Process, Left, Status)
    ).

say_started :-
    format("started~n"),
    flush_output,
    fail.

terminate(Process) :-
    process_kill(Process, term).

leave_alone(_).

%   The child leaves the open search as Leaving says, and then makes one of its own.
fork_in_open_search(Options, Leaving) :-
    use_module(library(unix), []),
    set_prolog_gc_thread(false),
    length(Xs, 12),
    Xs ins 1..12,
    all_different(Xs),
    Forked = forked(no),
    catch(( labeling(Options, Xs),
            (   Forked = forked(no)
            ->  unix:fork(Process),
                nb_setarg(1, Forked, Process),
                ( Process == child, Leaving == backtrack -> fail ; true )
            ;   fail
            )
          ),
          error(existence_error(thread, search), _),
          true),
    !,
    (   Forked = forked(child)
    ->  X in 1..2,
        findall(X, labeling(Options, [X]), [_, _]),
        halt(7)
    ;   Forked = forked(Child),
        unix:wait(Child, exited(7))
    ).

%   Tells the caller once the search is under way.
tell(Thread) :-
    thread_send_message(Thread, searching),
    fail.

%   Signals this thread every millisecond while Goal runs, and counts the times that Handler has succeeded.
under_signals(Handler, Goal, Count) :-
    thread_self(Me),
    flag(test_signals, _, 0),
    setup_call_cleanup(thread_create(keep_signalling(Me, Handler), Sender),
                       Goal,
                       ( thread_send_message(Sender, stop), thread_join(Sender) )),
    flag(test_signals, Count, Count).

keep_signalling(Thread, Handler) :-
    thread_self(Me),
    (   thread_get_message(Me, stop, [timeout(0.001)])
    ->  true
    ;   thread_signal(Thread, ( Handler -> flag(test_signals, N, N + 1) ; throw(handler_failed) )),
        keep_signalling(Thread, Handler)
    ).

solve_a_little :-
    [A, B, C] ins 1..3,
    global_cardinality([A, B, C], [1-1, 2-1, 3-1]),
    all_distinct([A, B]),
    findall(A, labeling([ff], [A, B, C]), Found),
    length(Found, 6).

%   Its bounds meet only after many steps.
creep(Y) :-
    [X, Y] ins 0..1 000 000,
    X #< Y,
    Y #=< max(X, 7).

:- begin_tests(signals).

test(sigterm_ends_a_search, [forall(search(Options)), true(Status == killed(15))]) :-
    in_process(( hard(Xs), labeling([stop_when(say_started)|Options], Xs) ), terminate, Status).

test(halt_ends_one, [forall(member(Engine, [gecode, learning])), true(Status == exit(3))]) :-
    in_process(( hard(Xs), labeling([stop_when(halt(3)), threads(2), engine(Engine)], Xs) ), leave_alone, Status).

test(a_forked_child_does_not_hang,
     [forall(( member(Engine, [gecode, learning]), member(Leaving, [cut, backtrack]) )), true(Status == exit(0))]) :-
    in_process(( \+ say_started, fork_in_open_search([threads(2), engine(Engine)], Leaving) ), leave_alone, Status).

test(thread_exit_leaves_a_search, [forall(search(Options)), true(Status == exited(stop))]) :-
    message_queue_create(Queue),
    thread_create(( hard(Xs), labeling([stop_when(tell(Queue))|Options], Xs) ), Thread),
    thread_get_message(Queue, searching),
    thread_signal(Thread, thread_exit(stop)),
    thread_join(Thread, Status).

test(a_signals_goal_may_post_during_a_propagation, Found == [7]) :-
    under_signals(solve_a_little, findall(Most, ( between(1, 5, _), creep(Y), fd_sup(Y, Most) ), All), Handled),
    assertion(Handled > 0),
    sort(All, Found).

test(and_during_a_search, [forall(member(Engine, [auto, gecode])), true(Count == 5040)]) :-
    length(Xs, 7),
    findall(Value-1, between(1, 7, Value), Once),
    global_cardinality(Xs, Once),
    under_signals(solve_a_little, aggregate_all(count, labeling([engine(Engine)], Xs), Count), Handled),
    assertion(Handled > 0).

test(a_time_limit_stops_one_long_propagation, [forall(member(Watched, [true, freeze(B, true)])), true(Status == unknown)]) :-
    [X, Y] ins 0..1 000 000 000 000 000,
    B #==> X * X #< Y #/\ Y #< X * X + 1,
    call(Watched),
    once(labeling([down, time_limit(0.05), status(Status)], [B])).

:- end_tests(signals).
