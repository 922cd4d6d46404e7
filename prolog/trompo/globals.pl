:- module(trompo_globals, []).
:- use_module(load/precompiled, []).
:- reexport(constraints/automata/cost_regular).
:- reexport(constraints/automata/regular).
:- reexport(constraints/counting,
            except([all_different/1, all_distinct/1, global_cardinality/2, global_cardinality/3])).
:- reexport(constraints/ordering, except([chain/2, lex_chain/1])).
:- reexport(constraints/packing, except([disjoint2/1])).
:- reexport(constraints/routing, except([circuit/1])).
:- reexport(constraints/scheduling/optional_tasks).
:- reexport(constraints/scheduling/resource_cost).
:- reexport(constraints/scheduling/unary_resource).
:- reexport(constraints/sequencing).
:- reexport(constraints/tables, except([element/3, transpose/2, tuples_in/2])).

/** <module> Global constraints beyond those of library(clpfd)

Load it beside library(trompo). Positions count from 1 unless a predicate says otherwise, and any variable may be an
integer or occur twice. Posting propagates; it never searches.

Where a constraint has several filtering algorithms, its last argument may be a list with consistency(Level). With
`value`, only fixed variables have an effect; `bounds` reasons on least and greatest values; `domain` reasons on every
value. All levels give the same solutions.
*/
