:- module(trompo_cli_timetable_page,
          [ timetable_page/4            % +Problem, +Rows, +View, -Page
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, clumped/2, member/2, nth0/3, nth1/3]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../../models/timetable/calendar', [day_label/3]).
:- use_module('../../models/timetable/wording', [hours_text/2]).
:- use_module('../../text/page', [series_colour/2]).
:- use_module(view).

/** <module> A timetable as a printable page

Colour only repeats what the text of a cell says, so the page reads as well in black and white.
*/

%!  timetable_page(+Problem:dict, +Rows:list(list(nonneg)), +View:dict, -Page:dict) is det.

timetable_page(Problem, Rows, View, _{body: Body, style: Style}) :-
    maplist(day_label(Problem), [1, Problem.days], [First, Last]),
    marked_rows(Problem, Rows, View.unmet, Marked),
    day_headings(Problem, Headings),
    day_blocks(Problem.days, 31, Blocks),
    maplist(grid(Problem, Headings, Marked, View.notes), Blocks, Grids),
    legend(Problem, View, Legend),
    maplist(table_section, View.tables, Sections),
    append([[p(id(summary), ['From ', First, ' to ', Last, '. ', View.summary]), Legend], Grids, Sections], Body),
    style(Problem, Style).

legend(Problem, View, ul(class(legend), Items)) :-
    findall(li([span(class(Class), Name), ' ', Hours, ' h']),
            ( member(shift(Code, Name, Minutes), Problem.shifts),
              shift_class(Code, Class),
              hours_text(Minutes, Hours)
            ),
            Shifts),
    findall(li([span(class(unmet), &(nbsp)), ' a wish is not met']), View.unmet \== [], Wishes),
    append(Shifts, [li([span(class(absent), &(times)), ' absent'])|Wishes], Items).

shift_class(Code, Class) :-
    atom_concat(s, Code, Class).

grid(Problem, Headings, Marked, Notes, Days, div(class(block), table(class(grid), Parts))) :-
    findall(Heading, ( member(Day, Days), arg(Day, Headings, Heading) ), Shown),
    maplist(day_column, Shown, Columns),
    maplist(day_title, Shown, Titles),
    month_rows(Shown, MonthRows),
    append(MonthRows, [tr([td([])|Titles])], Head),
    maplist(worker_line(Days), Problem.names, Marked, Lines),
    maplist(note_line(Days), Notes, NoteLines),
    append(Lines, NoteLines, Body),
    Parts = [colgroup([col([])|Columns]), thead(Head), tbody(Body)].

day_column(heading(_, Weekday, _), col(Attributes)) :-
    (   memberchk(Weekday, ['Sa', 'Su'])
    ->  Attributes = [class(weekend)]
    ;   Attributes = []
    ).

day_title(heading(_, Weekday, Number), th(scope(col), [small(Weekday), Number])).

month_rows(Headings, Rows) :-
    maplist(arg(1), Headings, Months),
    clumped(Months, Runs),
    (   Runs = [''-_]
    ->  Rows = []
    ;   findall(th([colspan(Count), class(month)], span(Month)), member(Month-Count, Runs), Cells),
        Rows = [tr([td([])|Cells])]
    ).

worker_line(Days, Name, Row, tr(class(worker), [th(scope(row), Name)|Cells])) :-
    maplist(day_cell(Row), Days, Cells).

day_cell(Row, Day, td(Attributes, Text)) :-
    arg(Day, Row, Content-Wish),
    content(Content, Own, Text),
    (   Wish == unmet
    ->  Attributes = [class([unmet|Own])]
    ;   Own == []
    ->  Attributes = []
    ;   Attributes = [class(Own)]
    ).

content(shift(Code, Name), [Class], Name) :-
    shift_class(Code, Class).
content(absent, [absent], &(times)).
content(off, [], '').

note_line(Days, note(Label, Texts), tr(class(note), [th(scope(row), Label)|Cells])) :-
    findall(td(Text), ( member(Day, Days), nth1(Day, Texts, Text) ), Cells).

table_section(table(Id, Title, Headings, Rows, IfEmpty), section(id(Id), [h2(Title), Content])) :-
    (   Rows == []
    ->  Content = p(IfEmpty)
    ;   findall(th(scope(col), Heading), member(Heading, Headings), Head),
        maplist(table_line, Rows, Lines),
        Content = div(class(block), table(class(facts), [thead(tr(Head)), tbody(Lines)]))
    ).

table_line(Row, tr(Cells)) :-
    maplist(table_cell, Row, Cells).

table_cell(Value, Cell) :-
    (   number(Value)
    ->  Cell = td(class(number), Value)
    ;   Cell = td(Value)
    ).

style(Problem, Style) :-
    module_property(trompo_cli_timetable_page, file(Here)),
    absolute_file_name('page.css', File, [relative_to(Here)]),
    read_file_to_string(File, Fixed, []),
    findall(Rule,
            ( nth0(Index, Problem.shifts, shift(Code, _, _)),
              series_colour(Index, Colour),
              format(string(Rule), ".s~d { background-color: ~w; }~n", [Code, Colour])
            ),
            Rules),
    atomics_to_string([Fixed|Rules], Style).
