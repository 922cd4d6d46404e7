:- module(trompo_toy_library_basic, []).
:- set_prolog_flag(optimise, true).
:- use_module('../runtime/basic', []).
:- use_module('../runtime/support', []).
:- autoload(expansion, [library_clauses/2]).

/** <module> basic.toy, compiled
*/

term_expansion(compiled, Clauses) :-
    library_clauses(basic, Clauses).

compiled.
