:- module(trompo_cli_line_view,
          [ print_line/2,               % +Problem, +Sequence
            line_page/3                 % +Problem, +Sequence, -Page
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- autoload('../text/page', [series_colour/2]).

/** <module> Pictures of an assembly line: a column for each car and a row for each option
*/

%!  print_line(+Problem, +Sequence:list) is det.

print_line(cars(_, Stations, Classes), Sequence) :-
    aggregate_all(max(Digits), ( member(class(Index, _, _), Classes), atom_length(Index, Digits) ), Widest),
    Width is Widest + 1,
    Cars is max(5, 60 // Width),
    stretches(Sequence, Cars, 1, Stretches),
    forall(nth1(Number, Stretches, Stretch),
           ( (   Number > 1
             ->  nl
             ;   true
             ),
             print_stretch(Stations, Width, Stretch)
           )).

print_stretch(Stations, Width, Heading-Cars) :-
    format("~w~n", [Heading]),
    maplist(arg(1), Cars, Indices),
    print_row(class, Width, Indices),
    forall(option_row(Stations, Cars, _, Label, Bits),
           ( maplist(mark, Bits, Marks),
             print_row(Label, Width, Marks)
           )).

print_row(Label, Width, Cells) :-
    format("  ~w~t~19|", [Label]),
    forall(member(Cell, Cells), format("~|~t~w~*+", [Cell, Width])),
    nl.

mark(0, '.').
mark(1, #).

stretches([], _, _, []).
stretches([Car|Cars], Length, First, [Heading-Stretch|Stretches]) :-
    (   length(Stretch, Length),
        append(Stretch, Later, [Car|Cars])
    ->  true
    ;   Stretch = [Car|Cars],
        Later = []
    ),
    length(Stretch, Taken),
    Next is First + Taken,
    Last is Next - 1,
    format(string(Heading), "cars ~d to ~d", [First, Last]),
    stretches(Later, Length, Next, Stretches).

option_row(Stations, Cars, Option, Label, Bits) :-
    nth1(Option, Stations, station(Capacity, Window)),
    format(string(Label), "option ~d (~d/~d)", [Option, Capacity, Window]),
    maplist(has_option(Option), Cars, Bits).

has_option(Option, class(_, _, Options), Has) :-
    nth1(Option, Options, Has).

%!  line_page(+Problem, +Sequence:list, -Page:dict) is det.

line_page(cars(_, Stations, _), Sequence, _{body: [p(Key)|Tables], style: Style}) :-
    Key = "A filled cell is a car with that option. An option marked p/q is on at most p of any q consecutive cars.",
    stretches(Sequence, 40, 1, Stretches),
    maplist(stretch_table(Stations), Stretches, Tables),
    line_style(Style).

stretch_table(Stations, Heading-Cars, table([caption(Heading), tr(class(classes), [th(class)|Cells])|Rows])) :-
    findall(td(Index), member(class(Index, _, _), Cars), Cells),
    findall(tr(style(Fill), [th(Label)|Marks]),
            ( option_row(Stations, Cars, Option, Label, Bits),
              series_colour(Option, Colour),
              format(atom(Fill), "--fill: ~w", [Colour]),
              maplist(option_cell, Bits, Marks)
            ),
            Rows).

option_cell(0, td([])).
option_cell(1, td(class(fitted), &(bull))).

line_style("
table { margin-bottom: 1.25rem; font-size: 12px; break-inside: avoid; }
caption { text-align: left; color: #4d596b; }
th { text-align: left; white-space: nowrap; }
td { min-width: 22px; padding: 0; text-align: center; }
.fitted { background: var(--fill); }
").
