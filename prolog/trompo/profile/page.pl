:- module(trompo_profile_page,
          [ profile_page/4              % +Results, +Options, +Profile, -Page
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../text/json', [atom_json_dict/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../chart/svg', [chart_style/1]).
:- use_module(chart, [printable/2, profile_chart/3]).
:- use_module(summary, [summary_table/3]).

:- encoding(utf8).

/** <module> A performance profile as a page, with the controls of chapter 2 of Van Cauwelaert's thesis

The page is complete without its script, which redraws it when a control changes.
*/

%!  profile_page(+Results:dict, +Options:list, +Profile:dict, -Page:dict) is det.
%
%   Page is for write_page/2. Its controls start as Options say, which gave Profile.

profile_page(Results, Options, Profile, page{title: Title, body: Body, style: Style, script: Script}) :-
    printable(Results.metric, Metric),
    string_concat("Performance profile of ", Metric, Title),
    profile_chart(Profile, Options, Svg),
    table(Profile, Table),
    findall(Control, control(Results, Options, Profile, Control), Controls),
    script_input(Results, Input),
    format(string(Kept), "~d of ~d instances", [Profile.instances, Profile.total]),
    Body = [ section([ div(id(chart), Svg),
                       p([id(kept), role(status)], Kept),
                       Table,
                       p(class(note), "F(τ) is the share of instances on which a solver needs at most τ times what \c
                                       the best baseline needs. A linear axis shrinks the ratios beyond its range \c
                                       into the shaded part.")
                     ]),
             form([id(controls), autocomplete(off), 'data-input'(Input)], Controls)
           ],
    file_beside('page.css', Style),
    file_beside('page.js', Script).

file_beside(Name, Text) :-
    module_property(trompo_profile_page, file(Here)),
    absolute_file_name(Name, File, [relative_to(Here)]),
    read_file_to_string(File, Text, [encoding(utf8)]).

script_input(Results, Input) :-
    findall(_{name: Name, components: Columns},
            ( member(Solver-Components, Results.data), printable(Solver, Name), pairs_values(Components, Columns) ),
            Solvers),
    printable(Results.metric, Metric),
    chart_style(Style),
    atom_json_dict(Input, _{metric: Metric, instances: Results.instances, solvers: Solvers, style: Style},
                   [as(string), width(0)]).

table(Profile, table([thead(tr(Head)), tbody(id(summary), Body)])) :-
    summary_table(Profile, Headings, Rows),
    findall(th(Heading), member(Heading, Headings), Head),
    findall(tr(Cells), ( member(Row, Rows), findall(td(Cell), member(Cell, Row), Cells) ), Body).

control(Results, _, Profile, fieldset([legend("Baselines")|Boxes])) :-
    Baselines = Profile.baselines,
    findall(Box, ( member(Solver-_, Results.data), box(baseline, Solver, memberchk(Solver, Baselines), Box) ), Boxes).
control(Results, Options, _, fieldset([legend("Labels")|Boxes])) :-
    Results.labels \== [],
    option(without_labels(Unwanted), Options, []),
    findall(Box, ( member(Label, Results.labels), box(label, Label, \+ memberchk(Label, Unwanted), Box) ), Boxes).
control(_, Options, _, fieldset([legend("Range of τ"), From, To, Log])) :-
    maplist(number_field(Options), [tau_min-"from", tau_max-"to"], [From, To]),
    box(log, "logarithmic scale", option(log(true), Options), Log).
control(_, Options, _, fieldset([legend("Thresholds")|Fields])) :-
    maplist(number_field(Options), [min_baseline-"leave out if a baseline is below", unsolved-"unsolved above"],
            Fields).
control(Results, Options, _, fieldset([legend("What if a component cost less")|Groups])) :-
    option(reductions(Reductions), Options, []),
    maplist(sliders(Reductions), Results.data, Groups).
control(_, _, _, fieldset([ legend("Export"),
                            a([id('export-svg'), href('#'), download('profile.svg')], "SVG"),
                            a([id('export-page'), href('#'), download('profile.html')], "Web page")
                          ])).

box(Name, Caption, Condition, label([input([type(checkbox), name(Name)|Checked]), Text])) :-
    printable(Caption, Text),
    ( call(Condition) -> Checked = [checked(checked)] ; Checked = [] ).

number_field(Options, Name-Caption,
             label(class(field), [Caption, input([type(number), name(Name), min(0), step(any), value(Value)])])) :-
    Option =.. [Name, Value],
    option(Option, Options, '').

sliders(Reductions, Solver-Components, div(class(sliders), [strong(Name)|Sliders])) :-
    printable(Solver, Name),
    maplist(slider(Reductions, Solver), Components, Sliders).

slider(Reductions, Solver, Component-_, label([span(Name), input(Attributes), output([Percent, "%"])])) :-
    printable(Component, Name),
    ( memberchk(reduce(Solver, Component, Given), Reductions) -> Percent = Given ; Percent = 0 ),
    ( integer(Percent) -> Step = 1 ; Step = any ),
    Attributes = [type(range), name(reduction), min(0), max(100), step(Step), value(Percent)].
