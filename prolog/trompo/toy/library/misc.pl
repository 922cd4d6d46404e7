:- module(trompo_toy_library_misc, []).
:- set_prolog_flag(optimise, true).
:- use_module(basic, []).
:- autoload(expansion, [library_clauses/2]).

/** <module> misc.toy, compiled
*/

term_expansion(compiled, Clauses) :-
    library_clauses(misc, Clauses).

compiled.
