:- module(trompo_profile_summary,
          [ summary_table/3,            % +Profile, -Headings, -Rows
            print_summary/1,            % +Profile
            print_profile_json/1        % +Profile
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module('../text/json', [json_write_dict/3]).
:- use_module(library(lists), [append/2, max_member/2, member/2]).
:- use_module('../chart/axis', [short_number/2]).
:- use_module(chart, [printable/2]).
:- use_module(curves).

/** <module> A performance profile in figures
*/

%!  summary_table(+Profile:dict, -Headings:list(string), -Rows:list(list(string))) is det.

summary_table(Profile, ["solver", "solved", "F(0.5)", "F(1)", "F(2)", "geomean", "worst"], Rows) :-
    maplist(row, Profile.curves, Rows).

row(Curve, Row) :-
    Curve = curve(Solver, Solved, Ratios),
    printable(Solver, Name),
    number_string(Solved, Count),
    findall(Text, ( member(Tau, [0.5, 1, 2]), share_within(Curve, Tau, Share), format(string(Text), "~2f", [Share]) ),
            Shares),
    ( geometric_mean_ratio(Curve, Mean) -> short_number(Mean, Typical) ; Typical = "-" ),
    ( max_member(Largest, Ratios) -> ratio_text(Largest, Worst) ; Worst = "-" ),
    append([[Name, Count], Shares, [Typical, Worst]], Row).

ratio_text(Ratio, Text) :-
    (   Ratio < inf
    ->  short_number(Ratio, Text)
    ;   Text = "inf"
    ).

%!  print_summary(+Profile:dict) is det.

print_summary(Profile) :-
    maplist(printable, [Profile.metric|Profile.baselines], [Metric|Baselines]),
    atomic_list_concat(Baselines, ', ', Listed),
    ( Baselines = [_] -> Best = "" ; Best = "the best of " ),
    format("~w on ~D of ~D instances, as a ratio to ~w~w~n", [Metric, Profile.instances, Profile.total, Best, Listed]),
    summary_table(Profile, Headings, Rows),
    aggregate_all(max(Length), ( member([Name|_], [Headings|Rows]), string_length(Name, Length) ), Width),
    maplist(print_row(Width), [Headings|Rows]).

print_row(Width, [Name|Cells]) :-
    format("~w~t~*|", [Name, Width]),
    forall(member(Cell, Cells), format("~|~t ~w~9+", [Cell])),
    nl.

%!  print_profile_json(+Profile:dict) is det.

print_profile_json(Profile) :-
    maplist(curve_json, Profile.curves, Solvers),
    json_write_dict(current_output,
                    _{metric: Profile.metric, baselines: Profile.baselines, instances: Profile.instances,
                      solvers: Solvers},
                    [width(0)]),
    nl.

curve_json(Curve, _{name: Solver, solved: Solved, ratios: Shown, steps: Corners}) :-
    Curve = curve(Solver, Solved, Ratios),
    findall(Json, ( member(Ratio, Ratios), ( Ratio < inf -> Json = Ratio ; Json = null ) ), Shown),
    curve_steps(Curve, Steps),
    findall([Tau, Share], member(Tau-Share, Steps), Corners).
