:- module(trompo_clpfd_redirect, []).
:- use_module(load/precompiled, []).
:- autoload('./sandbox', [load_trusted/1]).

/** <module> Makes library(clpfd) mean library(trompo), in every module loaded afterwards

The `trompo` command loads this before a Prolog program. Under plain `swipl`, load it first.
*/

:- create_prolog_flag(trompo_as_clpfd, true, []).

:- multifile user:prolog_load_file/2.

%   A search path would miss a file that names clpfd by its place, as the libraries of the dialect sicstus4 do. And
%   autoload/2 reads the exports from a file's head, where the real library lists them.
user:prolog_load_file(Module:Spec, Options) :-
    may_name_clpfd(Spec),
    Lookup = [file_type(prolog), access(read), file_errors(fail)],
    absolute_file_name(Spec, File, Lookup),
    absolute_file_name(swi(library/clp/clpfd), Real, Lookup),
    same_file(File, Real),
    module_property(trompo_clpfd_redirect, file(Source)),
    file_directory_name(Source, Here),
    atom_concat(Here, '/redirect/clp/clpfd', Ours),
    ( current_prolog_flag(sandboxed_load, true) -> load_trusted(Ours) ; true ),
    load_files(Module:Ours, Options).

may_name_clpfd(Spec) :-
    (   compound(Spec)
    ->  arg(_, Spec, Part),
        may_name_clpfd(Part)
    ;   atomic(Spec),
        sub_atom(Spec, _, _, _, clpfd)
    ).

%   The modules that have imported the real library would go on using it.
must_be_in_time :-
    (   module_property(clpfd, file(File)),
        \+ sub_atom(File, _, _, _, '/trompo/redirect/')
    ->  throw(error(permission_error(redirect, library, clpfd),
                    context(_, 'the real one is loaded: load library(trompo/clpfd_redirect) first')))
    ;   true
    ).

:- initialization(must_be_in_time, now).
