:- module(trompo_clpfd_redirect, []).
:- use_module(load/precompiled, []).

/** <module> Makes library(clpfd) mean library(trompo), in every module loaded afterwards

The `trompo` command loads this before a Prolog program. Under plain `swipl`, load it first.
*/

:- create_prolog_flag(trompo_as_clpfd, true, []).

:- multifile user:file_search_path/2.
:- dynamic user:file_search_path/2.

%   The folder for library(clp/clpfd), and the one in it for library(clpfd).
redirect :-
    module_property(trompo_clpfd_redirect, file(Source)),
    file_directory_name(Source, Here),
    forall(( Below = '/redirect' ; Below = '/redirect/clp' ),
           ( atom_concat(Here, Below, Folder),
             asserta(user:file_search_path(library, Folder))
           )).

:- initialization(redirect, now).
:- use_module(load/redirected, [must_be_redirected/0]).
:- initialization(must_be_redirected, now).
