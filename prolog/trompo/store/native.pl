:- module(trompo_native, []).

/** <module> Loads the foreign library

It defines predicates in the modules that use them. It is looked for in the folder named by `TROMPO_BUILD`, then where
a pack or an installation keeps it, then in the checkout's `build`.
*/

library_folder(Folder) :-
    getenv('TROMPO_BUILD', Folder).
library_folder(Folder) :-
    module_property(trompo_native, file(Source)),
    file_directory_name(Source, Here),
    current_prolog_flag(arch, Architecture),
    (   atomic_list_concat([Here, '/../../../lib/', Architecture], Folder)
    ;   atom_concat(Here, '/../../../build', Folder)
    ).

load_native :-
    current_prolog_flag(shared_object_extension, Extension),
    (   library_folder(Folder),
        atomic_list_concat([Folder, '/trompo4pl.', Extension], File),
        exists_file(File)
    ->  open_shared_object(File, Library),
        call_shared_object_function(Library, install_trompo4pl)
    ;   throw(error(existence_error(foreign_library, trompo4pl),
                    context(_, 'Trompo is not built yet: run scripts/run --version')))
    ).

:- initialization(load_native, now).
