:- module(trompo_redirected,
          [ must_be_redirected/0
          ]).

/** <module> Checks that library(clpfd) has come to mean Trompo
*/

%!  must_be_redirected is det.
%
%   @error trompo_cannot_load(real_clpfd(File)) if a program that loads library(clpfd) would get the one in File.

must_be_redirected :-
    (   module_property(clpfd, file(File))
    ->  true
    ;   absolute_file_name(library(clpfd), File, [file_type(prolog), access(read)])
    ),
    (   sub_atom(File, _, _, _, '/trompo/redirect/')
    ->  true
    ;   throw(error(trompo_cannot_load(real_clpfd(File)), _))
    ).

:- multifile prolog:error_message//1.

prolog:error_message(trompo_cannot_load(real_clpfd(File))) -->
    [ 'library(clpfd) still means ~w: load library(trompo/clpfd_redirect) before anything that loads it'-[File] ].
