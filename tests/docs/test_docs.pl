% Runs the examples of README.md and docs/, and follows their links and paths. The environment variable PAGE keeps to
% the pages whose path contains it.
:- use_module(library(filesex)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).
:- use_module(pages).
:- use_module(references).

chosen_page(Page) :-
    doc_page(Page),
    (   getenv('PAGE', Part)
    ->  once(sub_atom(Page, _, _, _, Part))
    ;   true
    ).

%   Examples run in a folder that looks like the project's root, so that the files they write go nowhere else.
shell_output(Command, Input, Output) :-
    scratch_path(root, Folder),
    (   exists_directory(Folder)
    ->  true
    ;   make_directory(Folder),
        forall(member(Name, [bench, docs, examples, prolog]),
               ( project_file(Name, Original),
                 directory_file_path(Folder, Name, Link),
                 link_file(Original, Link, symbolic)
               ))
    ),
    built_file('.', Build),
    format(atom(Script), 'cd "$1" && PATH="$2:$PATH" && { ~w~n} 2>&1', [Command]),
    run_program(sh, ['-c', Script, sh, Folder, Build], [input(Input)], Run),
    get_dict(out, Run, Output).

report(Page, Line, Expected, Actual) :-
    format(user_error, "~n~w:~d: the page shows~n~w~nbut the output is~n~w~n", [Page, Line, Expected, Actual]).

wrong_command(Page, Line) :-
    page_examples(Page, console, Examples),
    member(command(Line, Command, Expected), Examples),
    \+ sub_atom(Expected, _, _, _, 'Toy>'),     % the TOY tests run those transcripts
    (   runnable(Command, Runnable)
    ->  shell_output(Runnable, "", Actual)
    ;   Actual = "(not run: a console block holds `$ trompo` commands; use an sh block for others)"
    ),
    \+ shows(Expected, Actual),
    report(Page, Line, Expected, Actual).

runnable(Command, Runnable) :-
    (   member(Name, ['scripts/run', 'build/trompo']),
        atom_concat(Name, Arguments, Command)
    ->  atom_concat(trompo, Arguments, Runnable)
    ;   split_string(Command, " ", "", [Program|_]),
        memberchk(Program, ["trompo", "swipl", "cat", "echo", "head", "printf"]),
        Runnable = Command
    ).

%   One top level answers all the queries of a page, with a marker printed before each.
wrong_query(Page, Line) :-
    page_examples(Page, prolog, Examples),
    Examples \== [],
    maplist(top_level_input, Examples, Inputs),
    atomic_list_concat(Inputs, "format('~n<<example>>~n').\n", Joined),
    atom_concat("format('~n<<example>>~n').\n", Joined, Input),
    scratch_file('start.pl', ":- use_module(library(trompo)).
                              :- use_module(library(trompo/globals)).
                              :- set_prolog_flag(warn_override_implicit_import, false).
                              :- set_prolog_flag(debug_on_error, false).", Start),
    format(atom(Command), "trompo -q '~w'", [Start]),
    shell_output(Command, Input, Output),
    atomic_list_concat([_|Answers], '<<example>>\ntrue.', Output),
    nth1(Index, Examples, Example),
    (   nth1(Index, Answers, Actual)
    ->  true
    ;   Actual = '(the top level had ended)'
    ),
    expected_answer(Example, Line, Expected),
    \+ ( first_answer(Expected, Shown), first_answer(Actual, Printed), shows(Shown, Printed) ),
    report(Page, Line, Expected, Actual).

top_level_input(clauses(Line, Text), Input) :-
    format(atom(Name), "block_~d.pl", [Line]),
    scratch_file(Name, Text, File),
    format(atom(Input), "consult(~q).~n", [File]).
top_level_input(query(_, Goal, _), Input) :-
    aggregate_all(max(At), ( sub_atom(Goal, At, _, _, '. ') ; sub_atom(Goal, At, _, 0, '.') ), End),
    sub_atom(Goal, 0, End, _, Body),
    format(atom(Input), "once((~w)).~n", [Body]).

expected_answer(clauses(Line, _), Line, true).
expected_answer(query(Line, _, Answer), Line, Answer).

%   Without its final `.` or `;`, and without any answer after it.
first_answer(Text, Answer) :-
    atomic_list_concat([First|_], ' ;\n', Text),
    split_string(First, "", " \n;", [Trimmed]),
    (   \+ string_concat(_, "...", Trimmed),
        string_concat(Answer, ".", Trimmed)
    ->  true
    ;   Answer = Trimmed
    ).

:- begin_tests(docs).

test(a_wrong_example_is_noticed, Commands-Queries == [2]-[9]) :-
    scratch_file('wrong.md', "```console\n$ echo one\ntwo\n$ echo three four\n... four\n```\n\c
                              ```prolog\ntwice(X, Y) :- Y #= 2 * X.\n?- twice(X, 6).\nX = 4.\n\c
                              ?- member(X, [1, 2]).\nX = 1 ;\nX = 2.\n```\n", Page),
    open_null_stream(Null),
    stream_property(Errors, alias(user_error)),
    setup_call_cleanup(set_stream(Null, alias(user_error)),
                       ( findall(Line, wrong_command(Page, Line), Commands),
                         findall(Line, wrong_query(Page, Line), Queries)
                       ),
                       set_stream(Errors, alias(user_error))).

test(commands, [forall(chosen_page(Page)), true(Lines == [])]) :-
    findall(Line, wrong_command(Page, Line), Lines).

test(queries, [forall(chosen_page(Page)), true(Lines == [])]) :-
    findall(Line, wrong_query(Page, Line), Lines).

test(links, [forall(chosen_page(Page)), true(Targets == [])]) :-
    findall(Target, broken_link(Page, Target), Targets).

test(paths, [forall(chosen_page(Page)), true(Paths == [])]) :-
    findall(Path, missing_path(Page, Path), Paths).

test(a_wrong_reference_is_noticed, Targets-Paths == ["gone.md", "#three", "links.md#code"]-["native/gone"]) :-
    scratch_file('links.md', "# One, `two`\n[a](gone.md) [b](#one-two) [c](#three) [d](links.md#code)\n\c
                              `native/gone`, `native/model/` and docs/README.md.\n```sh\n# code\n```\n", Page),
    findall(Target, broken_link(Page, Target), Targets),
    findall(Path, missing_path(Page, Path), Paths).

test(an_index_lists_every_page, Unlisted == []) :-
    findall(Page, unlisted_page(Page), Unlisted).

test(sources_name_pages_that_exist, Missing == []) :-
    findall(File-Path, missing_page(File, Path), Missing).

:- end_tests(docs).
