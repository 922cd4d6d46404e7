:- module(trompo_toy_library_cflpfd, []).
:- set_prolog_flag(optimise, true).
:- use_module('../runtime/constraints', []).
:- use_module(misc, []).
:- autoload(expansion, [library_clauses/2]).

/** <module> cflpfd.toy, compiled
*/

term_expansion(compiled, Clauses) :-
    library_clauses(cflpfd, Clauses).

compiled.
