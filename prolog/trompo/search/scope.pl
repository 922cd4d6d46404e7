:- module(trompo_search_scope,
          [ in_search_scope/2,          % +Defaults, :Goal
            search_scope/1,             % -Defaults
            set_search_scope/1,         % +Defaults
            add_defaults/2,             % +Own, -Settings
            fresh_seed/1                % -Seed
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3]).

/** <module> The defaults in force

They lie in a backtrackable global variable, innermost first.
*/

:- meta_predicate in_search_scope(+, 0).

%!  in_search_scope(+Defaults:list, :Goal) is nondet.

in_search_scope(Defaults, Goal) :-
    (   search_scope(Outer)
    ->  true
    ;   Outer = []
    ),
    append(Defaults, Outer, Inner),
    b_setval(trompo_search_scope, Inner),
    call(Goal),
    b_setval(trompo_search_scope, Outer).

%!  search_scope(-Defaults:list) is semidet.
%
%   Fails if there are none.

search_scope(Defaults) :-
    nb_current(trompo_search_scope, Defaults),
    Defaults \== [].

%!  set_search_scope(+Defaults:list) is det.
%
%   They hold for the rest of the thread.

set_search_scope(Defaults) :-
    nb_setval(trompo_search_scope, Defaults).

%!  add_defaults(+Own:list, -Settings:list) is det.
%
%   Settings are those of one search, and the defaults that apply to it.

add_defaults(Own, Settings) :-
    (   search_scope(Defaults)
    ->  foldl(add_default, Defaults, Own, Settings)
    ;   Settings = Own
    ).

add_default(Default, Settings0, Settings) :-
    (   applies(Default, Settings0, Setting)
    ->  Settings = [Setting|Settings0]
    ;   Settings = Settings0
    ).

%   Every deadline holds, and every tally counts.
applies(deadline(Time), _, seconds_left(Seconds)) :-
    !,
    get_time(Now),
    Seconds is Time - Now.
applies(tally(Tally), _, tally(Tally, Counted)) :-
    !,
    duplicate_term(counted(0, 0, 0, 0, 0.0), Counted).
applies(seed(Seed, _), Settings, seed(Seed)) :-
    !,
    \+ memberchk(seed(_), Settings).
applies(Setting, Settings, Setting) :-
    functor(Setting, Name, 1),
    functor(Given, Name, 1),
    \+ memberchk(Given, Settings).

%!  fresh_seed(-Seed:integer) is det.
%
%   For a random criterion that names no seed. Under a default seed the sequence is the same in every run; otherwise
%   it comes from Prolog's own generator.

fresh_seed(Seed) :-
    (   search_scope(Defaults),
        memberchk(seed(_, Draws), Defaults)
    ->  arg(1, Draws, Earlier),
        Seed is Earlier + 1,
        nb_setarg(1, Draws, Seed)
    ;   Seed is random(1 << 59)
    ).
