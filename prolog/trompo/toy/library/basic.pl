:- module(trompo_toy_library_basic, []).
:- set_prolog_flag(optimise, true).
:- use_module('../libraries', [library_clauses/2]).
:- use_module('../runtime/basic', []).

/** <module> basic.toy, compiled
*/

term_expansion(compiled, Clauses) :-
    library_clauses(basic, Clauses).

compiled.
