:- use_module(library(filesex), [directory_file_path/3, make_directory_path/1]).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

%   A project that keeps every rule, though its comments and strings mention what it may not use.
sound_file('layers.txt', "prolog/top\nprolog/left prolog/right  # independent\nprolog/low\nopen module hooks\n\c
                          glue\nnative/engine\nnative/engine/core\n\c
                          only glue includes SWI-\nonly native/engine includes gecode/").
sound_file('prolog/top/main.pl', ":- module(main, []).\n:- use_module('../left/a').\n:- use_module(library(right/b)).").
sound_file('prolog/top/hooks.pl', ":- module(hooks, []).").
sound_file('prolog/left/a.pl', ":- module(a, [op(700, xfx, ~>)]).\n:- use_module(helper).").
sound_file('prolog/left/helper.pl', ":- module(helper, []).\nrule(x ~> y) :- base:run.").
sound_file('prolog/right/b.pl', ":- module(b, []).").
sound_file('prolog/low/base.pl', ":- module(base, []).\nrun :- hooks:run, write(\"main:run\"). % main:run").
sound_file('glue/install.cpp', "#include <SWI-Prolog.h>\n#include \"native/engine/space.hpp\"").
sound_file('native/engine/space.hpp', "#include <gecode/int.hh>\n#include \"native/engine/core/trail.hpp\"").
sound_file('native/engine/core/trail.hpp', "#include <vector>\n// #include <SWI-Prolog.h>").

%   fault(File, Line, Report): Line, added to File, gives Report and no other.
fault('prolog/low/base.pl', Line, "prolog/low/base.pl:3: uses prolog/right/b.pl, which is above its layer") :-
    member(Line, [ ":- use_module('../right/b').", ":- use_module(library(right/b), []).",
                   ":- autoload('../right/b', [f/1]).", ":- reexport('../right/b').", ":- include('../right/b').",
                   ":- ensure_loaded(['../right/b']).", "later :- use_module(user:library(right/b)).",
                   "up :- b:f(1).", "up(Xs) :- maplist(b:f, Xs)."
                 ]).
fault('prolog/right/b.pl', ":- use_module('../left/a').",
      "prolog/right/b.pl:2: uses prolog/left/a.pl, which is beside its layer").
fault('prolog/left/helper.pl', Line, "cycle: prolog/left/a.pl -> prolog/left/helper.pl -> prolog/left/a.pl") :-
    member(Line, [":- autoload(a, [f/1]).", "back --> { a:f(1) }."]).
fault('prolog/stray.pl', "fact.", "prolog/stray.pl: is in no layer").
fault('native/stray.cpp', "int x;", "native/stray.cpp: is in no layer").
fault('native/engine/core/trail.hpp', Line,
      "native/engine/core/trail.hpp:3: uses native/engine/space.hpp, which is above its layer") :-
    member(Line, ["#include \"native/engine/space.hpp\"", "#  include \"../space.hpp\""]).
fault('native/engine/space.hpp', "#include <SWI-Stream.h>",
      "native/engine/space.hpp:3: includes SWI-Stream.h, which only glue may").
fault('glue/install.cpp', "#include <gecode/search.hh>",
      "glue/install.cpp:3: includes gecode/search.hh, which only native/engine may").

checked(Additions, Status-Output) :-
    gensym(project, Name),
    scratch_path(Name, Root),
    forall(( sound_file(File, Text) ; member(File-Text, Additions) ), add_text(Root, File, Text)),
    project_file('scripts/layers.pl', Checker),
    current_prolog_flag(executable, Prolog),
    run_program(env, ['-C', Root, Prolog, '--on-error=status', Checker, --, 'layers.txt'], [], Run),
    _{status: Status, out: Out, err: Err} :< Run,
    string_concat(Out, Err, Output).

add_text(Root, File, Text) :-
    directory_file_path(Root, File, Path),
    file_directory_name(Path, Folder),
    make_directory_path(Folder),
    setup_call_cleanup(open(Path, append, Out), writeln(Out, Text), close(Out)).

:- begin_tests(layers).

test(a_sound_project_passes, Result == 0-"") :-
    checked([], Result).

test(each_fault_is_reported, [forall(fault(File, Line, Report)), Result == 1-Expected]) :-
    string_concat(Report, "\n", Expected),
    checked([File-Line], Result).

test(a_file_that_cannot_be_read_does_not_pass) :-
    checked(['prolog/low/base.pl'-"broken :- ("], Status-Output),
    Status \== 0,
    contains(Output, "base.pl").

:- end_tests(layers).
