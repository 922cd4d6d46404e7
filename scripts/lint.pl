:- module(lint, []).
:- use_module(library(check), [check/0]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).

/** <module> The Prolog part of scripts/lint

    swipl scripts/lint.pl -- library FILE...
    swipl scripts/lint.pl -- program FILE

Each fault is printed as a warning, which swipl's --on-warning=status turns into the exit status.
*/

:- initialization(lint_arguments, main).

lint_arguments :-
    current_prolog_flag(os_argv, Everything),
    once(append(_, [--, Mode|Files], Everything)),
    retractall(user:prolog_file_type(qlf, qlf)),    % compiled files would hide their warnings
    lint(Mode, Files),
    halt.

lint(library, Files) :-
    forall(( member(File, Files), is_module(File) ), use_module(File, [])),
    check,
    forall(member(File, Files), check_documented(File)).
lint(program, [File]) :-
    use_module(library(trompo/clpfd_redirect), []),
    load_files(user:File, []),
    check.

is_module(File) :-
    read_file_to_string(File, Text, []),
    once(sub_string(Text, _, _, _, ":- module(")).

check_documented(File) :-
    absolute_file_name(File, Path),
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "", Lines),
    forall(( defines_export(Path, Name/Arity), \+ has_mode_line(Lines, Name) ),
           print_message(warning, format("~w: ~q has no PlDoc mode line", [File, Name/Arity]))).

defines_export(Path, Name/Arity) :-
    source_file_property(Path, module(Module)),
    module_property(Module, exports(Exports)),
    member(Name/Arity, Exports),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)).

has_mode_line(Lines, Name) :-
    member(Line, Lines),
    string_concat("%!", Mode, Line),
    sub_string(Mode, _, _, _, Name),
    !.
