:- module(trompo_toy_library_misc, []).
:- set_prolog_flag(optimise, true).
:- use_module('../libraries', [library_clauses/2]).
:- use_module(basic, []).

/** <module> misc.toy, compiled
*/

term_expansion(compiled, Clauses) :-
    library_clauses(misc, Clauses).

compiled.
