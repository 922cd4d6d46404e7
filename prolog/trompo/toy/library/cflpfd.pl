:- module(trompo_toy_library_cflpfd, []).
:- set_prolog_flag(optimise, true).
:- use_module('../libraries', [library_clauses/2]).
:- use_module('../runtime/constraints', []).
:- use_module(misc, []).

/** <module> cflpfd.toy, compiled
*/

term_expansion(compiled, Clauses) :-
    library_clauses(cflpfd, Clauses).

compiled.
