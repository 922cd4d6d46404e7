:- module(trompo_study_command,
          [ study_command/1,            % :Goal
            shard_flag/1,               % -Flag
            chosen_shard/2,             % +Options, -Shard
            make_folder/1               % +Folder
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [make_directory_path/1]).
:- use_module(library(option), [option/3]).
:- use_module(library(trompo/cli/arguments), [usage_error/2]).
:- use_module(library(trompo/text/input_error), [input_error/3]).

/** <module> What the studies share on the command line
*/

:- meta_predicate study_command(0).

%!  study_command(:Goal) is semidet.
%
%   Calls Goal. An error is printed, and ends the process with status 2.

study_command(Goal) :-
    catch(Goal, error(Formal, Context), refuse(Formal, Context)).

refuse(Formal, Context) :-
    (   Formal = usage_error(Message)
    ->  format(user_error, "study: ~w~nTry --help.~n", [Message])
    ;   phrase(prolog:error_message(Formal), Lines)
    ->  print_message_lines(user_error, '', Lines)
    ;   print_message(error, error(Formal, Context))
    ),
    halt(2).

%!  shard_flag(-Flag) is det.

shard_flag(flag(shard, text('I/N'), "run only the I-th of N parts, counted from 1, and do not report")).

%!  chosen_shard(+Options:list, -Shard) is det.
%
%   Shard is Index/Count, by default 1/1.
%
%   @error usage_error(Message)

chosen_shard(Options, Index/Count) :-
    option(shard(Text), Options, '1/1'),
    (   split_string(Text, "/", "", Parts),
        maplist(number_string, [Index, Count], Parts),
        integer(Index),
        integer(Count),
        between(1, Count, Index)
    ->  true
    ;   usage_error("--shard needs I/N with I from 1 to N, such as 3/8, not `~w`", [Text])
    ).

%!  make_folder(+Folder) is det.
%
%   @error input_error(Place, Message)

make_folder(Folder) :-
    catch(make_directory_path(Folder), error(_, _), true),  % another shard may have been quicker
    (   exists_directory(Folder)
    ->  true
    ;   input_error(file(Folder), "cannot make a folder of this name", [])
    ).
