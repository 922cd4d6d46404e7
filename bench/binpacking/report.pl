:- module(trompo_study_report,
          [ report/1                    % +Folder
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2, sum_list/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(trompo/chart/svg), [write_svg/2]).
:- use_module(library(trompo/text/page), [write_page/2]).
:- use_module(library(trompo/models/binpacking/heuristics), [packing_heuristic/1]).
:- use_module(library(trompo/text/write), [write_whole_file/3]).
:- use_module(chart).
:- use_module(journal, [recorded_runs/2, run_column/2]).
:- use_module(settings, [run_count/2, stored_settings/2]).

/** <module> The table and charts of a sweep (Castiñeiras 2014, section 6.3)

As in the thesis, each mean is over the runs that were proved optimal. A cell is cell(Shape, Factor, Runs, Figures).
*/

%!  report(+Folder) is det.
%
%   Prints the table of the runs so far, and writes `summary.csv`, a chart for each figure, and `report.html`.

report(Folder) :-
    stored_settings(Folder, Settings),
    recorded_runs(Folder, Runs),
    findall((Factor-Shape)-Run, ( member(Run, Runs), field(shape, Run, Shape), field(factor, Run, Factor) ), Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(cell, Groups, Cells),
    table(Cells, Rows),
    headline(Settings, Runs, Headline),
    format("~w~n", [Headline]),
    forall(member(Row, Rows), print_row(Row)),
    directory_file_path(Folder, 'summary.csv', Summary),
    write_whole_file(Summary, write_rows(Rows), []),
    findall(Svg, ( figure(Name, _, _), draw(Folder, Cells, Name, Svg) ), Charts),
    directory_file_path(Folder, 'report.html', Page),
    write_page(Page, _{ title: "Bin packing on Weibull instances", subtitle: Headline, body: Charts,
                        style: "main { display: flex; flex-wrap: wrap; gap: 1rem; }"
                      }).

figure(proved, "Instances proved optimal", "%").
figure(seconds, "Time of a proof", "mean CPU seconds").
figure(bins, "Bins in an optimal packing", "mean bins").
figure(Heuristic, Title, "mean extra bins") :-
    packing_heuristic(Heuristic),
    format(string(Title), "Gap of ~w", [Heuristic]).

field(Name, Run, Value) :-
    once(run_column(Name, Position)),
    arg(Position, Run, Value).

is_proved(Run) :-
    field(bins, Run, Bins),
    field(bound, Run, Bins).

cell((Factor-Shape)-Runs, cell(Shape, Factor, Count, Figures)) :-
    length(Runs, Count),
    include(is_proved, Runs, Proved),
    findall(Name-Value, ( figure(Name, _, _), figure_value(Name, Count, Proved, Value) ), Figures).

figure_value(Name, Count, Proved, Value) :-
    length(Proved, ProvedCount),
    (   Name == proved
    ->  Value is 100 * ProvedCount / float(Count)
    ;   Proved == []
    ->  Value = none
    ;   maplist(measure(Name), Proved, Measures),
        sum_list(Measures, Sum),
        Value is Sum / float(ProvedCount)
    ).

measure(Name, Run, Measure) :-
    field(Name, Run, Value),
    (   packing_heuristic(Name)
    ->  field(bins, Run, Optimum),
        Measure is Value - Optimum
    ;   Measure = Value
    ).

headline(Settings, Runs, Headline) :-
    run_count(Settings, Total),
    length(Runs, Count),
    include(is_proved, Runs, Proved),
    length(Proved, ProvedCount),
    _{items: Items, method: Method, time_limit: Limit} :< Settings,
    format(string(Headline), "~D of ~D runs made, ~D proved optimal (~D items, method ~w, ~g s each)",
           [Count, Total, ProvedCount, Items, Method, Limit]).

table(Cells, [[factor, shape, runs|Names]|Rows]) :-
    findall(Name, figure(Name, _, _), Names),
    findall([Factor, Shape, Count|Texts],
            ( member(cell(Shape, Factor, Count, Figures), Cells), maplist(figure_text, Figures, Texts) ),
            Rows).

figure_text(Name-Value, Text) :-
    (   Value == none
    ->  Text = ""
    ;   Name == seconds
    ->  format(string(Text), "~4f", [Value])
    ;   format(string(Text), "~2f", [Value])
    ).

print_row(Row) :-
    forall(member(Text, Row), format("~|~t~w~10+", [Text])),
    nl.

write_rows(Rows, Out) :-
    forall(member(Row, Rows), ( atomic_list_concat(Row, ',', Line), format(Out, "~w~n", [Line]) )).

draw(Folder, Cells, Name, Svg) :-
    once(figure(Name, Title, Unit)),
    findall(Factor-(Shape-Value), ( member(cell(Shape, Factor, _, Figures), Cells), memberchk(Name-Value, Figures) ),
            Points),
    group_pairs_by_key(Points, ByFactor),
    findall(series(line, Label, Line), ( member(Factor-Line, ByFactor), format(atom(Label), "C = ~w", [Factor]) ),
            Series),
    study_chart(Title, "Weibull shape", Unit, Series, Svg),
    format(atom(File), "~w/~w.svg", [Folder, Name]),
    write_svg(File, Svg).
