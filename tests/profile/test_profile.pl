:- use_module(library(trompo/text/json), [atom_json_dict/3]).
:- use_module(library(sgml), [load_xml/3]).
:- use_module(library(xpath)).
:- use_module(library(trompo/chart/axis)).
:- use_module(library(trompo/profile/chart), [tau_axis/3]).
:- use_module(library(trompo/profile/curves)).
:- use_module(library(trompo/text/profile_results)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).
:- use_module(cars).

ratios(Results, Options, Ratios) :-
    performance_profile(Results, Options, Profile),
    findall(Own, member(curve(_, _, Own), Profile.curves), Ratios).

read_json(Text, Results) :-
    scratch_file('results.json', Text, File),
    read_results(File, Results).

read_data(Data, Results) :-
    format(string(Text), '{"metric": "time", "labels": [], "instances": [[], []], "data": {~w}}', [Data]),
    read_json(Text, Results).

:- begin_tests(profile_curves).

test(ratios_of_the_cars, [forall(car_case(Options, _, Fractions))]) :-
    cars_file(File),
    read_results(File, Results),
    ratios(Results, Options, Ratios),
    maplist(maplist(close_to), Ratios, Fractions).

test(zero_and_unsolved_metrics, [forall(member(Data-Expected,
         [ '"a": {"x": [0, 0]}, "b": {"x": [0, 3]}'-[[1, 1], [1, inf]],
           '"a": {"x": [null, null]}, "b": {"x": [1, 1], "y": [1, null]}'-[[inf, inf], [0, inf]]
         ]))]) :-
    read_data(Data, Results),
    ratios(Results, [baselines(["a"])], Ratios),
    maplist(maplist(close_to), Ratios, Expected).

test(rounding_does_not_break_a_tie, Share == 1.0) :-
    read_data('"a": {"x": [0.1, 1], "y": [0.2, 1]}, "b": {"x": [0.3, 2]}', Results),
    performance_profile(Results, [], Profile),
    [Curve|_] = Profile.curves,
    share_within(Curve, 1, Share).

test(the_axis_of_the_thesis_figure, Parts == [part(linear, 0, 2, 0, 0.75), part(linear, 2, 12, 0.75, 1)]) :-
    tau_axis([1, 12], [], Parts).

test(a_written_file_reads_back, Again == Results) :-
    cars_file(File),
    read_results(File, Results),
    scratch_path('again.json', Copy),
    write_results(Copy, Results),
    read_results(Copy, Again).

test(bad_data_is_refused_with_its_place, [forall(member(Data-Part,
         [ '"a": {"x": [1]}'-"data[\"a\"][\"x\"]: expected 2 entries",
           '"a": {"x": [1, -1]}'-"data[\"a\"][\"x\"][1]: expected null, 0 or a number",
           '"a": {"x": [1, "2"]}'-"found \"2\"",
           '"a": {"x": [1, 1e999]}'-"not valid JSON",
           '"a": {"x": [1, 2]}, "a": {"x": [1, 2]}'-"\"a\" occurs twice",
           '"a": [1, 2]'-"expected an object, found an array",
           '"a": {}'-"at least one component",
           ''-"at least one solver",
           '"a": {"x": [1, 2]}}, "version": 2, "more": {'-"version: expected 1",
           '"a": {"x": [1, 2]}}, "baselines": ["b"], "more": {'-"baselines[0]",
           '"a": {"x": [1, 2]}}} {{'-"more text after"
         ]))]) :-
    catch(read_data(Data, _), error(input_error(_, Message), _), true),
    string(Message),
    contains(Message, Part).

test(a_bad_file_is_refused, [forall(member(Text-Part,
         [ ""-"not valid JSON",
           "[]"-"expected an object",
           "{\"metric\": \"t\"}"-"\"labels\" is missing",
           "{\"metric\": \"t\", \"labels\": [\"a\"], \"instances\": [[1]], \"data\": {}}"-"instances[0][0]"
         ]))]) :-
    catch(read_json(Text, _), error(input_error(_, Message), _), true),
    string(Message),
    contains(Message, Part).

:- end_tests(profile_curves).

:- begin_tests(profile_command).

copy_of_cars(Name, Copy) :-
    cars_file(File),
    scratch_path(Name, Copy),
    copy_file(File, Copy).

test(prints_a_summary_and_writes_a_plot_beside_the_file, Paths == 3) :-
    copy_of_cars('cars.json', File),
    trompo([profile, File], Run),
    assertion(_{status: 0, err: ""} :< Run),
    contains(Run.out, "Car A         6     0.00     0.33     0.67    2.067       12"),
    scratch_path('cars.svg', Svg),
    load_xml(Svg, Document, []),
    aggregate_all(count, xpath(Document, //path, _), Paths).

test(keeps_a_picture_that_is_not_its_own, Text == "<svg/>") :-
    copy_of_cars('mine.json', File),
    scratch_file('mine.svg', "<svg/>", Svg),
    trompo([profile, File], Run),
    contains(Run.err, "--svg"),
    read_file_to_string(Svg, Text, []).

test(flags_set_the_controls, Ratios == [[1.0], [5.0], [1.0]]) :-
    copy_of_cars('flags.json', File),
    trompo_json([ profile, File, '--baseline', 'Car A', '--baseline=Car C', '--without-label', 'Road',
                  '--min-baseline', '12', '--reduce', 'Car A:wheels=60', '--reduce', 'Car C:wheels=68'
                ], 0, Json),
    findall(Own, ( member(Solver, Json.solvers), get_dict(ratios, Solver, Own) ), Ratios).

test(bad_flags_are_refused, [forall(member(Flags-Part,
         [ ['--baseline', 'Car D']-"no solver \"Car D\"",
           ['--reduce', 'Car B:motor=10']-"SOLVER:COMPONENT=PERCENT",
           ['--tau-min', '3', '--tau-max', '2']-"--tau-max must be more",
           ['--unsolved', '-1']-"not negative"
         ]))]) :-
    copy_of_cars('refused.json', File),
    trompo([profile, File|Flags], Run),
    assertion(_{status: 2, out: ""} :< Run),
    contains(Run.err, Part).

test(prints_its_schema, Required == ["metric", "labels", "instances", "data"]) :-
    trompo([profile, '--schema'], Run),
    atom_json_dict(Run.out, Schema, []),
    Required = Schema.required.

:- end_tests(profile_command).
