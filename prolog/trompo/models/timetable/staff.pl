:- module(trompo_timetable_staff,
          [ read_names/3,               % +File, +Problem, -Names
            given_names/4,              % +Place, +Problem, +Entries, -Names
            staff_index/2,              % +Problem, -Index
            is_worker/2,                % +Index, +Text
            find_worker/4,              % +Index, +Place, +Text, -Worker
            worker_headings/1           % -Headings
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, maplist/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, max_member/2, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module(wording).
:- autoload(library(isub), [isub/4]).
:- autoload(sheet, [cell/3, filled_cells/2, headed_column/3, read_sheet/2]).

/** <module> Workers and their names

A _worker_ is a position in two lists of strings that a problem holds: `ids`, as in the instance file, and `names`, for
showing. Either may be used to refer to the worker. The key `optional_names` says how many of the last may go unnamed.
*/

%!  read_names(+File, +Problem:dict, -Names:list(string)) is det.
%
%   File is a sheet with a name in each row, in the workers' order, or with an identifier and a name in each row.

read_names(File, Problem, Names) :-
    read_sheet(File, Rows),
    staff_index(Problem, Index),
    name_columns(Index, Rows, Columns, Body),
    (   Columns = name(Column)
    ->  maplist(name_in_row(Column), Body, Entries),
        given_names(file(File), Problem, Entries, Names)
    ;   maplist(identified_name(Index, Columns), Body, Renamed),
        renamed(Problem, Renamed, Names)
    ).

name_columns(Index, Rows, Columns, Body) :-
    append(_, [row(_, Cells)|Body], Rows),
    name_heading(Cells, Name),
    \+ ( filled_cells(Cells, [_]), member(row(_, Later), Body), name_heading(Later, _) ),    % a title
    !,
    (   headed_column([id, number, no, code, worker, employee, workerid, employeeid], Cells, Id),
        Id \== Name,
        Body = [row(_, First)|_],
        cell(Id, First, Text),
        is_worker(Index, Text)
    ->  Columns = id_and_name(Id, Name)
    ;   Columns = name(Name)
    ).
name_columns(Index, Rows, id_and_name(Id, Name), [Row|Body]) :-
    append(_, [Row|Body], Rows),
    Row = row(_, Cells),
    filled_cells(Cells, [Id-Text, Name-_|_]),
    is_worker(Index, Text),
    !.
name_columns(_, Rows, name(only), Rows).

name_heading(Cells, Column) :-
    worker_headings(Headings),
    headed_column(Headings, Cells, Column).

%!  worker_headings(-Headings:list(atom)) is det.
%
%   What a column of workers may be called, for headed_column/3.

worker_headings([ name, names, fullname, workername, employeename, staffname, worker, workers, employee, employees,
                  staffmember, staff, person, nurse, who, nombre, trabajador, empleado, nom, mitarbeiter ]).

name_in_row(only, row(Place, Cells), Place-Name) :-
    !,
    (   filled_cells(Cells, [_-Name])
    ->  true
    ;   input_error(Place, "this row has several cells; add a heading row that calls one column `name`", [])
    ).
name_in_row(Column, row(Place, Cells), Place-Name) :-
    cell(Column, Cells, Name).

identified_name(Index, id_and_name(IdColumn, NameColumn), row(Place, Cells), Worker-(Place-Name)) :-
    cell(IdColumn, Cells, Id),
    find_worker(Index, Place, Id, Worker),
    cell(NameColumn, Cells, Name).

%!  given_names(+Place, +Problem:dict, +Entries:list(pair), -Names:list(string)) is det.
%
%   Entries has a pair Place-Text for each worker, in order.
%
%   @error input_error(Place, Message) if they are too few or too many, or one is empty or used twice.

given_names(Place, Problem, Entries, Names) :-
    length(Entries, Given),
    length(Problem.ids, Most),
    Least is Most - Problem.optional_names,
    (   between(Least, Most, Given)
    ->  findall(Worker-Entry, nth1(Worker, Entries, Entry), Renamed),
        renamed(Problem, Renamed, Names)
    ;   counted(Given, name, Found),
        counted(Most, worker, Wanted),
        input_error(Place, "found ~w for ~w", [Found, Wanted])
    ).

renamed(Problem, Renamed, Names) :-
    findall(Worker-Name, nth1(Worker, Problem.names, Name), Old),
    findall(Worker-Name, ( member(Worker-Name, Old), \+ memberchk(Worker-_, Renamed) ), Kept),
    foldl(add_name, Renamed, Kept, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Names).

add_name(Worker-(Place-Raw), Known, [Worker-Name|Known]) :-
    tidy_text(Raw, Name),
    string_length(Name, Length),
    (   Length =:= 0
    ->  input_error(Place, "a name is empty", [])
    ;   Length > 100
    ->  input_error(Place, "a name is longer than the limit of 100 characters", [])
    ;   memberchk(Worker-Other, Known)
    ->  input_error(Place, "this worker is already named `~w`", [Other])
    ;   memberchk(_-Name, Known)
    ->  input_error(Place, "two workers are named `~w`; give them different names", [Name])
    ;   true
    ).

%!  staff_index(+Problem:dict, -Index) is det.
%
%   Index finds workers by the best match: a name as written, an identifier as written, then either in any case.

staff_index(Problem, index(Names, [ExactNames, ExactIds, LooseNames, LooseIds])) :-
    Names = Problem.names,
    maplist(spelling_table, [exact, exact, loose, loose], [Names, Problem.ids, Names, Problem.ids],
            [ExactNames, ExactIds, LooseNames, LooseIds]).

spelling_table(Kind, Texts, Kind-Table) :-
    findall(Key-Worker, ( nth1(Worker, Texts, Text), spelling_key(Kind, Text, Key) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Table).

spelling_key(exact, Text, Key) :-
    atom_string(Key, Text).
spelling_key(loose, Text, Key) :-
    folded(Text, Folded),
    split_string(Folded, " ", "'", Words),
    atomic_list_concat(Words, Joined),
    (   member(Prefix, [worker, w, '']),
        atom_concat(Prefix, Digits, Joined),
        split_string(Digits, "", "0123456789.", [""]),
        atom_number(Digits, Number),
        Number =:= truncate(Number)
    ->  Key is truncate(Number)
    ;   Key = Joined
    ).

matches(index(_, Tables), Text, Workers) :-
    member(Kind-Table, Tables),
    spelling_key(Kind, Text, Key),
    get_assoc(Key, Table, Workers),
    !.

%!  is_worker(+Index, +Text:text) is semidet.

is_worker(Index, Text) :-
    matches(Index, Text, _).

%!  find_worker(+Index, +Place, +Text:text, -Worker:positive_integer) is det.
%
%   @error input_error(Place, Message) unless Text refers to exactly one worker.

find_worker(Index, Place, Text, Worker) :-
    Index = index(Names, _),
    excerpt(Text, Shown),
    (   matches(Index, Text, Workers)
    ->  (   Workers = [Only]
        ->  Worker = Only
        ;   findall(Name, ( member(One, Workers), nth1(One, Names, Name) ), Candidates),
            listed(Candidates, Listed),
            input_error(Place, "the name `~w` is ambiguous: it fits ~w", [Shown, Listed])
        )
    ;   Shown == ""
    ->  input_error(Place, "the worker's name is missing", [])
    ;   nearest_name(Names, Shown, Near)
    ->  input_error(Place, "unknown worker `~w`; did you mean `~w`?", [Shown, Near])
    ;   atomic_list_concat(Names, ', ', All),
        excerpt(All, Some),
        input_error(Place, "unknown worker `~w`; the workers are ~w", [Shown, Some])
    ).

nearest_name(Names, Text, Near) :-
    folded(Text, Key),
    findall(Similarity-Name,
            ( member(Name, Names), folded(Name, NameKey), similarity(Key, NameKey, Similarity) ),
            Scored),
    max_member(Best-Near, Scored),
    least_similarity(Least),
    Best >= Least.

%   On the scale of isub/4. A name that is less alike is more likely another person than a slip.
least_similarity(0.75).

similarity(A, B, Similarity) :-
    (   atom_length(B, Length),
        Length > 2,
        dwim_match(A, B)
    ->  Similarity = 1.0
    ;   isub(A, B, Similarity, [zero_to_one(true)])
    ).
