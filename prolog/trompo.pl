:- module(trompo, []).

:- multifile user:prolog_load_file/2.

%   A file inherits the dialect of the one that loads it, and in another dialect library(lists) is another library.
user:prolog_load_file(Module:Spec, Options) :-
    current_prolog_flag(emulated_dialect, Dialect),
    Dialect \== swi,
    absolute_file_name(Spec, File, [file_type(prolog), access(read), file_errors(fail)]),
    module_property(trompo, file(Source)),
    file_name_extension(Folder, _, Source),
    atom_concat(Folder, /, Prefix),
    sub_atom(File, 0, _, _, Prefix),
    setup_call_cleanup(set_prolog_flag(emulated_dialect, swi),      % a .qlf file would ignore the option dialect/1
                       load_files(Module:Spec, Options),
                       set_prolog_flag(emulated_dialect, Dialect)).

:- use_module(trompo/load/precompiled, []).
:- reexport(trompo/store/operators).
:- reexport(trompo/store/store, [batch_on/0, batch_off/0]).
:- reexport(trompo/constraints/arithmetic).
:- reexport(trompo/constraints/reflection).
:- reexport(trompo/constraints/fdsets).
:- reexport(trompo/constraints/clpfd_globals).
:- reexport(trompo/search/labeling).
:- reexport(trompo/search/primitives).
:- use_module(trompo/constraints/expansion, []).
% library(clpfd) loads it, and programs rely on that: it is what gives them maplist/6 and up.
:- use_module(library(apply_macros), []).
:- autoload('trompo/sandbox', [called_goals/2, defer_check/2, load_trusted/1]).

/** <module> Constraints over integers, solved in C++

This library exports all that library(clpfd) does, the search primitives of the `lab` and `frag` families, and batch
mode. Integers have no bounds.

    ?- [X, Y] ins 0..9, X + Y #= 10, X #= 4 * Y.
    X = 8,
    Y = 2.

@see docs/reference/constraints.md, docs/reference/search.md, and docs/guide/clpfd.md for the differences from
     library(clpfd).
*/

:- multifile trompo_residuals:public_module/1.

trompo_residuals:public_module(trompo).

:- multifile user:exception/3.

%   Code compiled under library(clpfd), and a program with a propagator of its own, call into the module clpfd. That is
%   filled only on demand, so that the real library can be loaded beside this one.
user:exception(undefined_predicate, clpfd:Indicator, retry) :-
    \+ module_property(clpfd, file(_)),
    (   module_property(trompo, exports(Exports)),
        memberchk(Indicator, Exports)
    ->  clpfd:import(trompo:Indicator)
    ;   ( File = library(trompo/constraints/custom) ; File = library(trompo/constraints/clpfd_private) ),
        clpfd:use_module(File)
    ),
    current_predicate(clpfd:Indicator),
    !.

%   trompo/sandbox.pl has the rules behind these hooks.
:- multifile
    sandbox:safe_meta/2,
    sandbox:safe_prolog_flag/2,
    user:goal_expansion/2.

sandbox:safe_meta(Module:Goal, Called) :-
    atom(Module),
    sub_atom(Module, 0, _, _, trompo_),
    called_goals(Module:Goal, Called).

sandbox:safe_prolog_flag(clpfd_monotonic, _).

user:prolog_load_file(_:Spec, _) :-
    current_prolog_flag(sandboxed_load, true),
    ( Spec == library(trompo/globals) ; Spec == library(trompo/explain) ),
    load_trusted(Spec),
    fail.                               % the sandboxed code has still to import it

%   For a sandboxed source or a query, but never for a trusted file.
user:goal_expansion(Goal, Checked) :-
    ( current_predicate(sandbox:safe_goal/1) -> true ; current_predicate(pengines:pengine_self/1) ),
    ( current_prolog_flag(sandboxed_load, true) -> true ; \+ prolog_load_context(stream, _) ),
    prolog_load_context(module, Module),
    defer_check(Module:Goal, Checked).
