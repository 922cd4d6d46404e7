% The files in 0.1/ were written by that release, except teams.json, which it read to write roster.csv. Users keep such
% files, so these are never written again: a new version of a format gets a folder of its own.

:- use_module(library(filesex), [copy_directory/2, directory_file_path/3]).
:- use_module(library(trompo)).
:- use_module(library(trompo/cli/timetable/spreadsheet)).
:- use_module(library(trompo/models/teams/read)).
:- use_module(library(trompo/models/timetable/sheet)).
:- use_module(library(trompo/replay)).
:- use_module(library(trompo/text/profile_results)).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

released(Name, File) :-
    atom_concat('tests/formats/0.1/', Name, Relative),
    project_file(Relative, File).

bytes(File, Bytes) :-
    read_file_to_codes(File, Bytes, [type(binary)]).

:- begin_tests(released_formats).

test(search_tree, Counts == [24, 1, 12, 0]) :-
    Xs = [A, B, _, D],
    Xs ins 1..4,
    all_different(Xs),
    A #< B + D - 2,
    released('search.tree', File),
    replay(File, Xs, Statistics),
    _{nodes: Nodes, failures: Failures, solutions: Solutions, unsettled: Unsettled} :< Statistics,
    Counts = [Nodes, Failures, Solutions, Unsettled].

test(profile_results) :-
    released('results.json', File),
    read_results(File, Results),
    _{ metric: "nodes", labels: ["easy", "long"], instances: [[0], [0, 1]], baselines: ["weak"],
       data: ["weak"-["search"-[40, 900]], "strong"-["search"-[12, null]]]
     } :< Results.

test(a_sweep_is_found_complete_and_gives_the_same_summary, Summary == Expected) :-
    released(sweep, Original),
    scratch_path(sweep, Folder),
    copy_directory(Original, Folder),
    directory_file_path(Folder, 'summary.csv', File),
    bytes(File, Expected),
    delete_file(File),
    trompo(['bench/binpacking/study.pl', sweep, Folder], Run),
    assertion(_{status: 0, err: "shard 1/1: 4 of 4 runs\n"} :< Run),
    bytes(File, Summary).

test(teams_json) :-
    released('teams.json', File),
    read_teams(File, Problem),
    _{ days: 6, teams: 2, team_size: 2, day_shifts: [[8, 12], [8, 12], [12], [8, 12], [8, 12], [12]],
       absences: [1-3, 4-2], extra_period: 3, extra_factor: 2, fairness: 1,
       names: ["Ana", "Luis", "Mei", "Íñigo", "Ruiz, Eva"], start: date(2027, 1, 4)
     } :< Problem.

test(roster_csv_is_read) :-
    released('roster.csv', File),
    read_sheet(File, Rows),
    maplist(arg(2), Rows, Cells),
    Cells = [ ["worker", "2027-01-04", "2027-01-05", "2027-01-06", "2027-01-07", "2027-01-08", "2027-01-09", "hours"],
              ["Ana", "", "8", "", "12", "", "12", "32"],
              ["Luis", "", "12", "", "8", "", "", "20"],
              ["Mei", "8", "", "12", "", "12", "", "32"],
              ["Íñigo", "12", "", "", "", "8", "", "20"],
              ["Ruiz, Eva", "", "", "", "", "", "", "0"]
            ].

test(roster_csv_is_written_as_before, Written == Expected) :-
    maplist(released, ['teams.json', 'roster.csv'], [Instance, Original]),
    read_teams(Instance, Problem),
    scratch_path('roster.csv', File),
    write_spreadsheet(File, Problem, [ [0, 8, 0, 12, 0, 12], [0, 12, 0, 8, 0, 0], [8, 0, 12, 0, 12, 0],
                                       [12, 0, 0, 0, 8, 0], [0, 0, 0, 0, 0, 0]
                                     ]),
    maplist(bytes, [File, Original], [Written, Expected]).

:- end_tests(released_formats).
