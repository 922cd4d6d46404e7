:- module(trompo_toy_library_globals, []).
:- set_prolog_flag(optimise, true).
:- use_module('../runtime/globals', []).
:- use_module(cflpfd, []).
:- autoload(expansion, [library_clauses/2]).

/** <module> globals.toy, compiled
*/

term_expansion(compiled, Clauses) :-
    library_clauses(globals, Clauses).

compiled.
