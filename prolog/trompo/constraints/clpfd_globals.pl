:- module(trompo_clpfd_globals, []).
:- reexport(automata/automaton).
:- reexport(counting, [all_different/1, all_distinct/1, global_cardinality/2, global_cardinality/3]).
:- reexport(ordering, [chain/2, lex_chain/1]).
:- reexport(packing, [disjoint2/1]).
:- reexport(routing, [circuit/1]).
:- reexport(scheduling/tasks).
:- reexport(tables, [element/3, transpose/2, tuples_in/2]).
:- reexport(zcompare).

/** <module> The global constraints that library(clpfd) has too

They take the same arguments and raise the same errors, and each propagates at least as much. library(trompo/globals)
exports the others.
*/
