:- module(trompo_cli_start_up,
          [ start_up/1                  % +Needs
          ]).
:- use_module('../load/foreign_library').

/** <module> What the command loads before it does its work

The launcher holds back the user's init.pl, because that often loads library(clpfd), which must be redirected first.
*/

%!  start_up(+Needs:oneof([nothing, solver, redirection])) is det.
%
%   Loads what is needed, and then the user's init.pl.
%
%   @error trompo_cannot_load(Reason) if a part of Trompo does not load.

start_up(Needs) :-
    load_needed(Needs),
    (   absolute_file_name(user_app_config('init.pl'), File, [access(read), file_errors(fail)])
    ->  load_files(user:File, [scope_settings(false)])
    ;   true
    ).

load_needed(nothing).
load_needed(solver) :-
    load_native.
%   A plain call would link statistics/2 into the module user, where the SICStus dialects import their own.
load_needed(redirection) :-
    load_native,
    system:statistics(errors, Before),
    use_module(library(trompo/clpfd_redirect), []),
    (   system:statistics(errors, Before)
    ->  true
    ;   throw(error(trompo_cannot_load(redirection), _))
    ).

:- multifile prolog:error_message//1.

prolog:error_message(trompo_cannot_load(redirection)) -->
    [ 'cannot put Trompo in the place of library(clpfd); --solver clpfd runs the program without it' ].
