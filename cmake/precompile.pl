:- module(precompile, []).
:- use_module(library(filesex), [directory_member/3, make_directory_path/1]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../prolog/trompo/load/precompiled').

/** <module> Compiles Prolog modules to .qlf files, which load many times faster

    swipl cmake/precompile.pl -- FOLDER FILE...

All that this version of Prolog compiled from FOLDER is removed first, because a module can hold code that another one
expanded. So is any .qlf beside a source, which every version would try to load.
*/

:- initialization(main, main).

main :-
    current_prolog_flag(os_argv, Everything),
    once(append(_, [--, Folder|Files], Everything)),
    forall(( directory_member(Folder, File, [recursive(true)]), old_file(File, Old) ), delete_file(Old)),
    forall(( member(File, Files), is_module(File) ), compile(File)).

old_file(File, File) :-
    file_name_extension(_, qlf, File).
old_file(File, Compiled) :-
    destination(File, Compiled),
    exists_file(Compiled).

destination(File, Compiled) :-
    absolute_file_name(File, Source),
    compiled_file(Source, Compiled).

%   The file is written beside its source and then moved, because it records its sources relative to itself.
compile(File) :-
    qcompile(File, [imports([])]),
    file_name_extension(Base, pl, File),
    file_name_extension(Base, qlf, Beside),
    destination(File, Compiled),
    file_directory_name(Compiled, Folder),
    make_directory_path(Folder),
    rename_file(Beside, Compiled).

%   Any other file is included by a module, and is compiled with it.
is_module(File) :-
    setup_call_cleanup(open(File, read, In), starts_module(In), close(In)).

starts_module(In) :-
    read_string(In, _, Text),
    sub_string(Text, _, _, _, ":- module(").
