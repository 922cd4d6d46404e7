:- module(precompile, []).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> Compiles Prolog modules to .qlf files, which load many times faster

    swipl cmake/precompile.pl -- FOLDER FILE...

All the .qlf files under FOLDER are removed first, because a module can hold code that another one expanded.
*/

:- initialization(main, main).

main :-
    current_prolog_flag(os_argv, Everything),
    once(append(_, [--, Folder|Files], Everything)),
    forall(directory_member(Folder, Old, [recursive(true), extensions([qlf])]), delete_file(Old)),
    forall(( member(File, Files), is_module(File) ), qcompile(File, [imports([])])).

%   Any other file is included by a module, and is compiled with it.
is_module(File) :-
    setup_call_cleanup(open(File, read, In), starts_module(In), close(In)).

starts_module(In) :-
    read_string(In, _, Text),
    sub_string(Text, _, _, _, ":- module(").
