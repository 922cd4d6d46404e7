:- module(trompo_input_error,
          [ input_error/3               % +Place, +Format, +Arguments
          ]).

/** <module> Errors in a user's input, with their place
*/

%!  input_error(+Place, +Format, +Arguments:list) is det.
%
%   Throws error(input_error(Place, Message), _), where the string Message is made by format/3. Place is one of
%   file(File), line(File, Line) and column(File, Line, Column), counted from 1. It prints as `File:Line: Message`.

input_error(Place, Format, Arguments) :-
    format(string(Message), Format, Arguments),
    throw(error(input_error(Place, Message), _)).

:- multifile prolog:error_message//1.

prolog:error_message(input_error(Place, Message)) -->
    place(Place),
    [ ': ~w'-[Message] ].

place(file(File)) -->
    [ '~w'-[File] ].
place(line(File, Line)) -->
    [ '~w:~d'-[File, Line] ].
place(column(File, Line, Column)) -->
    [ '~w:~d:~d'-[File, Line, Column] ].
