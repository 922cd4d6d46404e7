:- module(test_pengines, []).
:- use_module(library(plunit)).
:- use_module(library(http/http_client), [http_post/4]).
:- use_module(library(http/http_dispatch), [http_dispatch/1]).
:- use_module(library(http/http_json), []).
:- use_module(library(http/thread_httpd), [http_server/2, http_stop_server/2]).
:- use_module(library(pengines)).
:- use_module(library(pengines_io), []).
:- use_module(library(sgml), [load_html/3]).
:- use_module(library(trompo/clpfd_redirect), []).
:- use_module(library(trompo), []).
:- use_module(test_support(scratch)).

% A server on the loopback interface, and programs sent to it as a browser would send them.

:- dynamic port/1.

start_server :-
    http_server(http_dispatch, [port('127.0.0.1':Port), workers(2), silent(true)]),
    assertz(port(Port)).

stop_server :-
    retract(port(Port)),
    http_stop_server('127.0.0.1':Port, []).

%   Reply is the answer to the query, or the first message if loading Source gives one.
ask(Source, Query, Reply) :-
    port(Port),
    http_post([host('127.0.0.1'), port(Port), path('/pengine/create')],
              json(_{src_text: Source, ask: Query, format: "json-html", chunk: 100, destroy: false}),
              Created,
              [json_object(dict), bypass_proxy(true)]),
    ( get_dict(answer, Created, Answer) -> Reply = Answer ; Reply = Created ),
    get_dict(id, Created, Id),
    atom_string(Pengine, Id),
    pengine_destroy(Pengine, [force(true)]).

%   The values of the query's only variable, or the kind of error.
outcome(Source, Query, Outcome) :-
    ask(Source, Query, Reply),
    (   _{event: "success", data: Answers} :< Reply
    ->  maplist(only_value, Answers, Outcome)
    ;   _{event: "error", code: Code} :< Reply
    ->  Outcome = Code
    ;   Outcome = Reply
    ).

only_value(Answer, Value) :-
    get_dict(variables, Answer, [Binding]),
    get_dict(value, Binding, Html),
    plain_text(Html, Text),
    term_string(Value, Text).

plain_text(Html, Text) :-
    load_html(string(Html), Content, [space(preserve)]),
    findall(Piece, text_piece(Content, Piece), Pieces),
    atomics_to_string(Pieces, Text).

text_piece(Content, Piece) :-
    member(Node, Content),
    ( Node = element(_, _, Inner) -> text_piece(Inner, Piece) ; Piece = Node ).

program(Library, Source) :-
    format(string(Source),
           ":- use_module(library(~w)).
            pair(X, Y) :- X in 1..3, Y #= X + 1, all_distinct([X, Y]).
            solve(Options, X) :- pair(X, _), labeling(Options, [X]).
            each(Options, [X, Y]) :- [X, Y] ins 1..2, maplist(labeling(Options), [[X], [Y]]).
            greatest(Intervals, Max) :- last(Intervals, [_, Max]).",
           [Library]).

answers("pair(X, 3)", [2]).
answers("solve([down], X)", [3, 2, 1]).
answers("member(_O, [[max(X)], [on_solution(pair(X, _))]]), once(solve(_O, X))", [3, 1]).
answers("_O = [down], once(each(_O, Xs))", [[2, 2]]).
answers("X in 1..2, _O = [down], labeling(_O, [X])", [2, 1]).
answers("X in 1..2, _O = [down], maplist(labeling(_O), [[X]])", [2, 1]).
answers("_X in 1..2, _O = [down], aggregate_all(count, limit(5, labeling(_O, [_X])), N)", [2]).
answers("X in 1..2, _V = userVal(greatest), lab(randomVar, _V, 0, [X])", [2, 1]).
answers("batch_on, pair(_X, _Y), batch_off, fd_set(_Y, _S), fdset_size(_S, N)", [3]).
answers("pair(_X, _), copy_term(_X, _, _Gs), length(_Gs, N)", [4]).
answers("_O = [threads(2)], solve(_O, X)", "permission_error").
answers("_O = [on_solution(flag(a, _, 1))], solve(_O, X)", "permission_error").
answers("labeling([threads(2)], [])", "permission_error").

:- begin_tests(pengines, [setup(start_server), cleanup(stop_server)]).

test(queries, [forall(( member(Library, [trompo, clpfd]), answers(Query, Expected) )), true(Outcome == Expected)]) :-
    program(Library, Source),
    outcome(Source, Query, Outcome).

test(no_file_is_written, [forall(member(Name, [record, tree])), true(Outcome == "permission_error")]) :-
    program(trompo, Source),
    scratch_path(written, File),
    format(string(Query), "_O =.. [~w, ~q], solve([_O], X)", [Name, File]),
    outcome(Source, Query, Outcome),
    \+ exists_file(File).

test(the_other_libraries_load, Outcome == [2-[rule]]) :-
    outcome(":- use_module(library(trompo)).
             :- use_module(library(trompo/globals)).
             :- use_module(library(trompo/explain)).
             main(N-Rules) :- nvalue(N, [1, 2, 2]), conflict(named(rule, (X in 1..2, X #> 2)), Rules).",
            "main(Result)", Outcome).

test(code_compiled_under_clpfd, Outcome == [3]) :-
    outcome(":- use_module(library(clpfd)).",
            "clpfd:clpfd_in(X, 0..3), clpfd:clpfd_geq(X, 2), clpfd:clpfd_equal(1, X mod 2)", Outcome).

test(answers_show_what_remains, Residuals == ["X in 1..3", "Y#=X+1", "all_distinct([X, Y])", "Y in 2..4"]) :-
    program(trompo, Source),
    ask(Source, "pair(X, Y)", Reply),
    get_dict(data, Reply, [Answer]),
    get_dict(residuals, Answer, Html),
    maplist(plain_text, Html, Residuals).

:- end_tests(pengines).
