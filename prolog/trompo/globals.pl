:- module(trompo_globals, []).
:- use_module(load/precompiled, []).
:- reexport(globals/cost_regular).
:- reexport(globals/counting).
:- reexport(globals/extensional).
:- reexport(globals/ordering).
:- reexport(globals/routing).
:- reexport(globals/scheduling).
:- reexport(papers/constraints).

/** <module> Global constraints beyond those of library(clpfd)

Load it beside library(trompo). Positions count from 1 unless a predicate says otherwise, and any variable may be an
integer or occur twice. Posting propagates; it never searches.

Where a constraint has several filtering algorithms, its last argument may be a list with consistency(Level). With
`value`, only fixed variables have an effect; `bounds` reasons on least and greatest values; `domain` reasons on every
value. All levels give the same solutions.
*/
