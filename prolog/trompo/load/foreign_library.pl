:- module(trompo_foreign_library,
          [ load_native/0
          ]).

/** <module> Loads the foreign library that was built for the running Prolog

It is looked for in the folder named by `TROMPO_BUILD`, then where a pack or an installation keeps it, then in the
checkout's build folders. Loading one that was built for another Prolog could crash, so the build writes what it was
built for beside it, in trompo4pl.built_for.
*/

:- dynamic loaded/0.
:- volatile loaded/0.

%!  load_native is det.
%
%   Loads the library, unless that has been done.
%
%   @error trompo_cannot_load(Reason) if there is none for this Prolog, or the system refuses it.

load_native :-
    loaded,
    !.
load_native :-
    foreign_library(File),
    catch(open_shared_object(File, Library), error(shared_object(_, Why), _),
          throw(error(trompo_cannot_load(refused(Why)), _))),
    call_shared_object_function(Library, install_trompo4pl),
    assertz(loaded).

foreign_library(File) :-
    running_prolog(Running),
    (   library_file(File),
        \+ ( built_for(File, Built), Built \== Running )
    ->  true
    ;   library_file(File),
        built_for(File, Built),
        same_interface(Built, Running)
    ->  true
    ;   library_file(Other),
        built_for(Other, Built)
    ->  absolute_file_name(Other, Shown),
        throw(error(trompo_cannot_load(built_for(Shown, Built, Running)), _))
    ;   throw(error(trompo_cannot_load(not_built), _))
    ).

running_prolog(prolog(Major, Minor, Patch, Numbers)) :-
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    (   current_prolog_flag(gmp_version, _)
    ->  Numbers = gmp
    ;   Numbers = libbf
    ).

%   The foreign interface holds still within a stable series, which has an even minor number.
same_interface(prolog(Major, Minor, _, Numbers), prolog(Major, Minor, _, Numbers)) :-
    Minor mod 2 =:= 0.

library_file(File) :-
    library_folder(Folder),
    current_prolog_flag(shared_object_extension, Extension),
    atomic_list_concat([Folder, '/trompo4pl.', Extension], File),
    exists_file(File).

library_folder(Folder) :-
    getenv('TROMPO_BUILD', Folder).
library_folder(Folder) :-
    module_property(trompo_foreign_library, file(Source)),
    file_directory_name(Source, Here),
    atom_concat(Here, '/../../../', Home),
    folder_in(Home, Name),
    atom_concat(Home, Name, Folder).

folder_in(_, Name) :-
    current_prolog_flag(arch, Architecture),
    atom_concat('lib/', Architecture, Name).
folder_in(_, build).
folder_in(Home, Name) :-
    directory_files(Home, Names),
    versioned_build(Names, Name).

%   Such as build-9.2.9, and not build-sanitize.
versioned_build([Name|_], Name) :-
    atom_concat('build-', Version, Name),
    atom_codes(Version, [First|_]),
    code_type(First, digit).
versioned_build([_|Names], Name) :-
    versioned_build(Names, Name).

built_for(Library, Prolog) :-
    file_name_extension(Base, _, Library),
    file_name_extension(Base, built_for, File),
    exists_file(File),
    setup_call_cleanup(open(File, read, In), read(In, Prolog), close(In)).

:- multifile prolog:error_message//1.

prolog:error_message(trompo_cannot_load(not_built)) -->
    [ 'Trompo is not built yet: run scripts/run --version' ].
prolog:error_message(trompo_cannot_load(refused(Why))) -->
    [ '~w: rebuild with `scripts/run --version`, or install Trompo again'-[Why] ].
prolog:error_message(trompo_cannot_load(built_for(File, Built, Running))) -->
    [ '~w was built for '-[File] ], prolog_name(Built, Running), [ ', not for ' ], prolog_name(Running, Built),
    { current_prolog_flag(executable, Program) },
    [ ': rebuild it with `SWIPL=~w scripts/run --version`, or install Trompo again'-[Program] ].

%   The library of big numbers is named only where it differs from that of the other Prolog.
prolog_name(prolog(Major, Minor, Patch, Numbers), prolog(_, _, _, Others)) -->
    [ 'SWI-Prolog ~w.~w.~w'-[Major, Minor, Patch] ],
    (   { Numbers == Others }
    ->  []
    ;   [ ' on ~w'-[Numbers] ]
    ).
