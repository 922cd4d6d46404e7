:- module(trompo_cli_timetable_terminal,
          [ print_timetable/3           % +Problem, +Rows, +View
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, last/2, max_list/2, member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(terms), [mapargs/3]).
:- use_module('../../models/timetable/calendar', [date_text/2, day_date/3]).
:- use_module(view).

/** <module> A timetable on the terminal
*/

%!  print_timetable(+Problem:dict, +Rows:list(list(nonneg)), +View:dict) is det.

print_timetable(Problem, Rows, View) :-
    marked_rows(Problem, Rows, View.unmet, Marked),
    maplist(row_texts, Marked, Texts),
    pairs_keys_values(Lines, Problem.names, Texts),
    findall(Label-Row, ( member(note(Label, Notes), View.notes), Row =.. [row|Notes] ), NoteLines),
    heading_lines(Problem, HeadingLines),
    append([HeadingLines, Lines, NoteLines], Grid),
    print_grid(Problem, Grid),
    (   View.unmet == []
    ->  format(". day off   x absent~n", [])
    ;   format(". day off   x absent   ! a wish is not met~n", [])
    ),
    format("~n~w~n", [View.summary]),
    maplist(print_table, View.tables).

row_texts(Marked, Texts) :-
    mapargs(cell_text, Marked, Texts).

cell_text(Content-Wish, Text) :-
    content_text(Content, Plain),
    (   Wish == unmet
    ->  atom_concat(!, Plain, Text)
    ;   Text = Plain
    ).

content_text(shift(_, Name), Name).
content_text(absent, x).
content_text(off, '.').

heading_lines(Problem, Lines) :-
    day_headings(Problem, Headings),
    mapargs(arg(2), Headings, Weekdays),
    mapargs(arg(3), Headings, Numbers),
    (   arg(1, Weekdays, '')
    ->  Lines = [day-Numbers]
    ;   Lines = [''-Weekdays, day-Numbers]
    ).

print_grid(Problem, Grid) :-
    pairs_keys_values(Grid, Labels, Rows),
    widest(Labels, LabelWidth),
    findall(Text, ( member(Row, Rows), arg(_, Row, Text) ), All),
    sort(All, Texts),
    widest(Texts, Widest),
    Width is Widest + 1,
    line_width(Columns),
    Most is max(1, (Columns - LabelWidth - 1) // Width),
    day_blocks(Problem.days, Most, Blocks),
    forall(member(Days, Blocks), print_block(Problem, Grid, LabelWidth, Width, Days)).

line_width(Columns) :-
    (   stream_property(current_output, tty(true)),
        catch(tty_size(_, Columns), error(_, _), fail),
        Columns >= 40
    ->  true
    ;   Columns = 120
    ).

print_block(Problem, Grid, LabelWidth, Width, Days) :-
    Days = [First|_],
    last(Days, Last),
    (   maplist(day_date(Problem), [First, Last], Dates)
    ->  maplist(date_text, Dates, Span),
        format("~w to ~w~n", Span)
    ;   true
    ),
    forall(member(Label-Row, Grid),
           ( findall(right(Width)-Text, ( member(Day, Days), arg(Day, Row, Text) ), Cells),
             print_line([left(LabelWidth)-Label, left(1)-''|Cells])
           )),
    nl.

print_line(Cells) :-
    maplist(padded, Cells, Pieces),
    atomics_to_string(Pieces, Line),
    string_concat("|", Line, Anchored),
    split_string(Anchored, "", " ", [Trimmed]),
    sub_string(Trimmed, 1, _, 0, Shown),
    writeln(Shown).

padded(left(Width)-Text, Padded) :-
    format(string(Padded), "~w~t~*|", [Text, Width]).
padded(right(Width)-Text, Padded) :-
    format(string(Padded), "~t~w~*|", [Text, Width]).

widest(Texts, Width) :-
    maplist(atom_length, Texts, Lengths),
    max_list(Lengths, Width).

print_table(table(_, Title, Headings, Rows, IfEmpty)) :-
    format("~n~w~n", [Title]),
    (   Rows == []
    ->  format("  ~w~n", [IfEmpty])
    ;   length(Headings, Count),
        shown_rows(Rows, Shown, Omitted),
        findall(Layout, ( between(1, Count, Column), column_layout(Column, Headings, Shown, Layout) ), Layouts),
        forall(member(Row, [Headings|Shown]), print_table_row(Layouts, Row)),
        (   Omitted > 0
        ->  format("  and ~D more, which --html lists~n", [Omitted])
        ;   true
        )
    ).

shown_rows(Rows, Shown, Omitted) :-
    (   length(Shown, 200),
        append(Shown, Others, Rows)
    ->  length(Others, Omitted)
    ;   Shown = Rows,
        Omitted = 0
    ).

column_layout(Column, Headings, Rows, Layout) :-
    maplist(nth1(Column), [Headings|Rows], [Heading|Texts]),
    widest([Heading|Texts], Width),
    (   maplist(number, Texts)
    ->  Layout = right(Width)
    ;   Layout = left(Width)
    ).

print_table_row(Layouts, Row) :-
    maplist(spaced_cell, Layouts, Row, Pairs),
    append(Pairs, Cells),
    print_line(Cells).

spaced_cell(Layout, Text, [left(2)-'', Layout-Text]).
