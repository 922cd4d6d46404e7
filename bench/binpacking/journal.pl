:- module(trompo_study_journal,
          [ with_journal/3,             % +Folder, +Shard, :Goal
            append_run/2,               % +Journal, +Run
            recorded_runs/2,            % +Folder, -Runs
            run_column/2                % ?Name, ?Position
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [append/3, nth1/3, same_length/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(trompo/text/input_error), [input_error/3]).

/** <module> The finished runs of a sweep, in a CSV file for each shard

A run is a term run(Shape, Factor, Instance, ...) with an argument for each column. It counts once its line has ended,
so a kill can lose only the run under way.
*/

:- meta_predicate with_journal(+, +, 1).

columns([shape, factor, instance, capacity, bins, bound, nodes, seconds, max_rest, first_fit, best_fit, next_fit]).

%!  run_column(?Name:atom, ?Position:positive_integer) is nondet.

run_column(Name, Position) :-
    columns(Names),
    nth1(Position, Names, Name).

%!  with_journal(+Folder, +Shard, :Goal) is semidet.
%
%   Calls call(Goal, Journal) as the only writer for Shard, a term Index/Count.
%
%   @error input_error(Place, Message) if another process has that shard.

with_journal(Folder, Index/Count, Goal) :-
    format(atom(Base), "~w/runs-~d-of-~d", [Folder, Index, Count]),
    atom_concat(Base, '.csv', File),
    atom_concat(Base, '.lock', Lock),   % apart, because reading the journal would release a lock on it
    setup_call_cleanup(catch(open(Lock, append, Held, [lock(write), wait(false)]),
                             error(permission_error(lock, _, _), _),
                             input_error(file(File), "another process is running this shard", [])),
                       setup_call_cleanup(open_after_last_line(File, Journal),
                                          once(call(Goal, Journal)),
                                          close(Journal, [force(true)])),
                       close(Held)).

open_after_last_line(File, Journal) :-
    open(File, update, Journal, [encoding(octet)]),
    ended_lines(File, Lines, Length),
    seek(Journal, Length, bof, _),
    set_end_of_stream(Journal),
    (   Lines == []
    ->  columns(Names),
        append_line(Journal, Names)
    ;   true
    ).

ended_lines(File, Lines, Length) :-
    read_file_to_string(File, Text, [encoding(octet)]),
    split_string(Text, "\n", "", Parts),
    once(append(Lines, [Unfinished], Parts)),
    string_length(Text, Size),
    string_length(Unfinished, Lost),
    Length is Size - Lost.

%!  append_run(+Journal, +Run) is det.

append_run(Journal, Run) :-
    Run =.. [run|Values],
    append_line(Journal, Values).

append_line(Journal, Values) :-
    atomic_list_concat(Values, ',', Line),
    format(Journal, "~w~n", [Line]),
    flush_output(Journal).

%!  recorded_runs(+Folder, -Runs:list) is det.
%
%   The runs of all shards, however the sweep was split, in order and each once.
%
%   @error input_error(Place, Message) if a line is damaged.

recorded_runs(Folder, Runs) :-
    findall(File, directory_member(Folder, File, [matches('runs-*-of-*.csv')]), Files),
    foldl(file_runs, Files, Keyed, []),
    sort(1, @<, Keyed, Distinct),
    maplist(arg(2), Distinct, Runs).

file_runs(File, Keyed, Rest) :-
    ended_lines(File, Lines, _),
    (   Lines = [_Heading|Rows]
    ->  foldl(line_run(File), Rows, 2-Keyed, _-Rest)
    ;   Keyed = Rest
    ).

line_run(File, Line, Number-[key(Shape, Factor, Instance)-Run|Keyed], Next-Keyed) :-
    Next is Number + 1,
    split_string(Line, ",", "\r", Fields),
    columns(Names),
    (   same_length(Fields, Names),
        maplist(number_string, Values, Fields)
    ->  Values = [Shape, Factor, Instance|_],
        Run =.. [run|Values]
    ;   input_error(line(File, Number), "this line is damaged; remove it, and the sweep will make that run again", [])
    ).
