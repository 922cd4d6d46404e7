:- module(trompo_cli_prolog_searches,
          [ guide_searches/1            % +Options
          ]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module('../search/defaults', [new_tally/1, tally_statistics/2, with_search_defaults/2]).
:- use_module('../search/scope', [search_scope/1, set_search_scope/1]).
:- use_module('../text/statistics', [print_tally/2]).
:- use_module(arguments, [usage_error/2]).

/** <module> `--engine` and `--stats` for a Prolog program

They cover the searches of the main thread.
*/

%!  guide_searches(+Options:list) is det.
%
%   Applies those of the command's Options from now on. Statistics are printed when the process halts.

guide_searches(Options) :-
    (   memberchk(solver(clpfd), Options)
    ->  once(( member(Option, [engine(_), stats(true)]), memberchk(Option, Options) )),
        functor(Option, Name, _),
        usage_error("--~w does not apply to --solver clpfd", [Name])
    ;   findall(Default, default(Options, Default), Defaults),
        with_search_defaults(Defaults, search_scope(Scope)),
        % The program's main goal and its top level run after the command has returned, so no goal can enclose them.
        set_search_scope(Scope),
        at_halt(report)
    ).

default(Options, engine(Engine)) :-
    memberchk(engine(Engine), Options).
default(Options, tally(Tally)) :-
    memberchk(stats(true), Options),
    new_tally(Tally).

%   The command's tally is the outermost default.
report :-
    (   search_scope(Scope),
        last(Scope, tally(Tally))
    ->  tally_statistics(Tally, Statistics),
        statistics(cputime, Seconds),
        print_tally(Statistics, Seconds)
    ;   true
    ).
