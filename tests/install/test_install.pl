% The ways of installing that need no further build. scripts/test-install tries them all.
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

has_program(Name) :-
    absolute_file_name(path(Name), _, [access(execute), file_errors(fail)]).

%   Group is what Vim highlights at the start of each of these words.
highlighted("data"-toyDeclaration).
highlighted("Xs'"-toyVariable).
highlighted("#<="-toyOperator).
highlighted("<=="-toyReserved).
highlighted("'%'"-toyCharacter).
highlighted("% data"-toyComment).
highlighted("/* X */"-toyBlockComment).
highlighted("queens :: int"-toySignature).

:- begin_tests(install).

test(prefix, Out == "prefix: works\n") :-
    run_program('scripts/test-install', ['--this-build', prefix], [], Run),
    string_concat(Run.out, Run.err, Out).

test(reference, Err == "") :-
    run_program('scripts/pldoc', [], [], Run),
    Err = Run.err,
    built_file('pldoc/trompo_explain/explain.html', Page),
    read_file_to_string(Page, Text, []),
    contains(Text, "cannot hold together").

test(highlighting, [condition(has_program(vim)), true(Groups == Expected)]) :-
    findall(Line-Group, highlighted(Line-Group), Pairs),
    pairs_keys_values(Pairs, Lines, Expected),
    atomic_list_concat(Lines, '\n', Text),
    scratch_file('sample.toy', Text, File),
    run_program(vim, [ '-es', '-u', 'NONE', '-i', 'NONE', '--cmd', 'set nocompatible runtimepath^=share/vim',
                       '--cmd', 'syntax on', '-c',
                       'call setline(1, map(range(1, line("$")), "synIDattr(synID(v:val, 1, 1), \'name\')"))',
                       '-c', '%print', '-c', 'quit!', File
                     ], [], Run),
    split_string(Run.out, "\n", "\n", Names),
    maplist(atom_string, Groups, Names).

:- end_tests(install).
