:- module(trompo_timetable_sheet,
          [ read_sheet/2,               % +File, -Rows
            cell/3,                     % +Column, +Cells, -Text
            filled_cells/2,             % +Cells, -Pairs
            headed_column/3             % +Headings, +Cells, -Column
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(csv), [csv//2]).
:- use_module(library(lists), [max_member/2, member/2, nth1/3]).
:- use_module('../../text/input_error', [input_error/3]).
:- use_module('../../text/read', [read_text_lines/3]).
:- use_module(wording, [folded/2, tidy_text/2]).

/** <module> A table as a spreadsheet saves it
*/

%!  read_sheet(+File, -Rows:list) is det.
%
%   Rows has a term row(Place, Cells) for each row of File that is not blank or a `#` comment. Cells are tidy strings.
%   They are separated by tabs, semicolons, commas or bars: whichever divides most rows.
%
%   @error input_error(Place, Message) if File is over 4 MiB, or has a quotation mark that is never closed.

read_sheet(File, Rows) :-
    Limit is 4 << 20,
    read_text_lines(File, Lines, [max_bytes(Limit)]),
    records(Lines, File, Records0),
    exclude(remark, Records0, Records),
    separator(Records, Separator),
    maplist(record_row(Separator), Records, AllRows),
    exclude(blank_row, AllRows, Rows).

%   A record is a line, or several when a quoted cell holds line ends.
records([], _, []).
records([Number-Line|Lines], File, [line(File, Number)-Record|Records]) :-
    (   odd_quotes(Line),
        opens_quoted_cell(Line)
    ->  rest_of_record(Lines, line(File, Number), More, Later),
        atomic_list_concat([Line|More], ' ', Record)
    ;   Record = Line,
        Later = Lines
    ),
    records(Later, File, Records).

odd_quotes(Line) :-
    split_string(Line, "\"", "", Pieces),
    length(Pieces, Count),
    Count mod 2 =:= 0.

opens_quoted_cell(Line) :-
    split_string(Line, "\t;,|", " ", Cells),
    member(Cell, Cells),
    sub_string(Cell, 0, 1, _, "\""),
    !.

rest_of_record([], Place, _, _) :-
    input_error(Place, "a quotation mark is never closed", []).
rest_of_record([_-Line|Lines], Place, [Line|More], Later) :-
    (   odd_quotes(Line)
    ->  More = [],
        Later = Lines
    ;   rest_of_record(Lines, Place, More, Later)
    ).

remark(line(_, Number)-Record) :-
    (   sub_string(Record, 0, _, _, "# ")
    ->  true
    ;   Number =:= 1,
        sub_string(Record, 0, _, 1, "sep=")
    ).

%   On a tie the earlier separator wins: a comma is the likeliest to be part of a name.
separator(Records, Separator) :-
    findall(score(Count, Preference, Candidate),
            ( nth1(Preference, `|,;\t`, Candidate),
              findall(Place, divided_record(Records, Candidate, Place), Divided),
              length(Divided, Count)
            ),
            Scores),
    max_member(score(_, _, Separator), Scores).

divided_record(Records, Separator, Place) :-
    member(Place-Record, Records),
    split_string(Record, "\"", "", Pieces),
    char_code(Character, Separator),
    once(( nth1(Position, Pieces, Piece),
           Position mod 2 =:= 1,
           sub_atom(Piece, _, _, _, Character)
         )).

%   A stray quotation mark, as in a nickname, is taken as it stands.
record_row(Separator, Place-Record, row(Place, Cells)) :-
    (   sub_string(Record, _, _, _, "\""),
        string_codes(Record, Codes),
        phrase(csv([Row], [separator(Separator), convert(false), strip(true)]), Codes)
    ->  Row =.. [_|Raw]
    ;   split_string(Record, [Separator], "", Raw)
    ),
    maplist(tidy_text, Raw, Cells).

blank_row(row(_, Cells)) :-
    filled_cells(Cells, []).

%!  cell(+Column:positive_integer, +Cells:list(string), -Text:string) is det.
%
%   Text is empty if the row is too short.

cell(Column, Cells, Text) :-
    (   nth1(Column, Cells, Found)
    ->  Text = Found
    ;   Text = ""
    ).

%!  filled_cells(+Cells:list(string), -Pairs:list(pair)) is det.
%
%   Pairs has Column-Text for each cell that is not empty.

filled_cells(Cells, Pairs) :-
    findall(Column-Text, ( nth1(Column, Cells, Text), Text \== "" ), Pairs).

%!  headed_column(+Headings:list(atom), +Cells:list(string), -Column:positive_integer) is semidet.
%
%   Column holds the earliest of Headings that is among Cells. Case, accents and punctuation do not count, so
%   `startdate` matches `Start date:`.

headed_column(Headings, Cells, Column) :-
    maplist(heading_key, Cells, Keys),
    member(Heading, Headings),
    nth1(Column, Keys, Heading),
    !.

heading_key(Cell, Key) :-
    folded(Cell, Folded),
    split_string(Folded, "(", "", [Main|_]),
    split_string(Main, " _-:.*#'", "", Words),
    atomic_list_concat(Words, Key).
