:- module(trompo_precompiled,
          [ compiled_file/2             % +Source, -Compiled
          ]).

/** <module> Loads Trompo's modules from the files that the build compiled for this version of Prolog

A .qlf beside its source would be rewritten by each other version that met it, so they are kept in qlf/VERSION, beside
prolog/. Every public module loads this one first. It is itself read from source at each start, so it stays short.
*/

%!  compiled_file(+Source:atom, -Compiled:atom) is semidet.
%
%   Compiled is where the compiled form of Source belongs. Fails unless Source is the absolute path of a file of Trompo.

compiled_file(Source, Compiled) :-
    module_property(trompo_precompiled, file(Here)),
    atom_concat(Library, 'trompo/load/precompiled.pl', Here),
    atom_concat(Library, File, Source),
    file_name_extension(Base, pl, File),
    current_prolog_flag(version, Version),
    atomic_list_concat([Library, '../qlf/', Version, /, Base, '.qlf'], Compiled).

may_be_ours(Spec) :- atom(Spec).
may_be_ours(_/_).
may_be_ours(library(Path)) :- starts_with_trompo(Path).

starts_with_trompo(Path) :-
    (   compound(Path)
    ->  arg(1, Path, Front),
        starts_with_trompo(Front)
    ;   ( Path == trompo ; Path == clpfd )
    ).

%   Fails for a module that is loaded already, which leaves the importing to Prolog.
load_once(Module, Source, Compiled, Options) :-
    \+ source_file(Source),
    setup_call_cleanup(open(Compiled, read, In, [type(binary)]),
                       load_files(Module:Source, [stream(In), format(qlf)|Options]),
                       close(In)).

:- multifile user:prolog_load_file/2.

user:prolog_load_file(Module:Spec, Options) :-
    memberchk(if(not_loaded), Options),
    may_be_ours(Spec),
    user:prolog_file_type(qlf, qlf),    % tools that need the sources retract this
    \+ compiling,
    current_prolog_flag(emulated_dialect, swi),    % the hooks of library(trompo) reset these two, and load again
    current_prolog_flag(sandboxed_load, false),
    absolute_file_name(Spec, Source, [extensions([pl]), access(read), file_errors(fail)]),
    compiled_file(Source, Compiled),
    access_file(Compiled, read),
    time_file(Source, Edited),
    time_file(Compiled, Built),
    Edited =< Built,
    !,
    sig_atomic(with_mutex(trompo_precompiled, load_once(Module, Source, Compiled, Options))).
