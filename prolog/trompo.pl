:- module(trompo, []).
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

/** <module> Constraints over integers, solved in C++

This library exports all that library(clpfd) does, the search primitives of the `lab` and `frag` families, and batch
mode. Integers have no bounds.

    ?- [X, Y] ins 0..9, X + Y #= 10, X #= 4 * Y.
    X = 8,
    Y = 2.

@see docs/constraints.md, docs/search.md, and docs/clpfd.md for the differences from library(clpfd).
*/

:- multifile user:exception/3.

%   A program with a propagator of its own calls into the module clpfd. That is filled only on demand, so that the real
%   library can be loaded beside this one.
user:exception(undefined_predicate, clpfd:Indicator, retry) :-
    \+ module_property(clpfd, file(_)),
    ( File = library(trompo/constraints/custom) ; File = library(trompo/constraints/clpfd_private) ),
    clpfd:use_module(File),
    current_predicate(clpfd:Indicator),
    !.
