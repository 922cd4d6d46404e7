:- encoding(utf8).
:- use_module(library(csv), [csv_read_file/3]).
:- use_module(library(trompo/text/json), [atom_json_dict/3]).
:- use_module(test_support(command)).
:- use_module(test_support(project)).
:- use_module(test_support(scratch)).

department(Arguments, Run) :-
    format(string(Sheet), "name~n=1+1~n@sum~n\"x;-2, y\"~n../../up~nAna~nana ~*c~nANA~n", [40, 0'é]),
    scratch_file('names.txt', Sheet, Names),
    trompo([solve, teams, 'examples/timetable/department.json', '--names', Names|Arguments], Run).

hours_of(Run, Days) :-
    atom_json_dict(Run.out, Json, []),
    Days = Json.solution.hours.

calendar_lines(File, Lines) :-
    read_file_to_string(File, Bytes, [type(binary)]),
    atomic_list_concat(Raw, '\r\n', Bytes),
    forall(member(Line, Raw), assertion(( atom_length(Line, Length), Length =< 75, \+ sub_atom(Line, _, _, _, '\n') ))),
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, "\n", "\r", Lines).

:- begin_tests(timetable_output).

test(the_spreadsheet_has_the_timetable_and_no_formula) :-
    scratch_path('out.csv', File),
    department(['--json', '--start', '2027-01-04', '--csv', File], Run),
    hours_of(Run, Days),
    csv_read_file(File, [Heading|Records], [encoding(utf8), bom(true)]),
    assertion(Heading =.. [row, worker, '2027-01-04', '2027-01-05'|_]),
    maplist(arg(1), Records, Names),
    assertion(Names = ['\'=1+1', '\'@sum', 'x;\'-2, y', '../../up'|_]),
    forall(( nth1(Day, Days, Column), nth1(Worker, Column, Hours), nth1(Worker, Records, Record) ),
           ( Field is Day + 1, arg(Field, Record, Cell), assertion(( Cell == Hours ; Cell-Hours == ''-0 )) )).

test(one_calendar_has_an_event_for_each_shift) :-
    scratch_path('all.ics', File),
    department(['--start', '2027-12-27', '--ics', File, '--shift-times', '12=20:00'], Run),
    assertion(Run.status == 0),
    calendar_lines(File, Lines),
    findall(Line, ( member(Line, Lines), string_concat("UID:", _, Line) ), Identifiers),
    assertion(( length(Identifiers, 24), is_set(Identifiers) )),
    assertion(nextto("DTSTART:20271231T200000", "DTEND:20280101T080000", Lines)),
    assertion(nextto("DTSTART;VALUE=DATE:20271231", "DTEND;VALUE=DATE:20280101", Lines)),
    assertion(memberchk("SUMMARY:x\\;-2\\, y: 8 h shift", Lines)).

test(each_worker_has_a_calendar_inside_the_folder) :-
    scratch_path(calendars, Folder),
    department(['--start', '2027-01-04', '--ics', Folder], _),
    directory_files(Folder, Files),
    assertion(length(Files, 9)),
    assertion(subset(['1-1.ics', 'up.ics', 'ana.ics', 'ana-2.ics'], Files)).

test(wrong_options_are_refused_before_any_file_is_written,
     [ forall(member(Arguments-Part, [ ['--ics', 'unused.ics']-"add --start",
                                       ['--start', '2027-01-04', '--ics', 'no/such/folder']-"there is no folder",
                                       ['--shift-times', '8=06:00']-"only to --ics",
                                       ['--start', '2027-01-04', '--ics', a, '--shift-times', '9=06:00']-"shift `9`"
                                     ]))
     ]) :-
    scratch_file('kept.csv', "as it was", File),
    department(['--csv', File|Arguments], Run),
    assertion(Run.status == 2),
    contains(Run.err, Part),
    read_file_to_string(File, "as it was", []).

test(no_solution_leaves_the_files_alone) :-
    scratch_file('kept.csv', "as it was", File),
    scratch_file('away.csv', "1,3\n2,3\n3,3\n4,3\n5,3\n6,3", Absences),
    trompo([solve, teams, 'examples/timetable/department.json', '--absences', Absences, '--csv', File], Run),
    assertion(Run.status == 1),
    contains(Run.out, "day 3: team 2 has no workers for two shifts"),
    read_file_to_string(File, "as it was", []).

test(a_roster_is_keyed_by_the_identifiers_of_the_file) :-
    trompo_json([solve, rostering, 'examples/timetable/ward.txt', '--names', 'examples/timetable/names.csv'], 0, Json),
    dict_pairs(Json.solution.shifts, _, Pairs),
    assertion(pairs_keys(Pairs, ['A', 'B', 'C', 'D', 'F', 'G', 'H'])),
    assertion(Json.solution.names = ["Ana", "Björn"|_]),
    assertion(nth0(9, Json.solution.shifts.'A', null)).

%   A ward that is short of staff for a year is never proved, so only the key can end this run.
test(an_interrupt_gives_the_best_so_far, Status == 0) :-
    findall(Line, ( between(0, 363, Day), format(string(Line), "~d,D,3,100,1~n", [Day]) ), Cover),
    atomics_to_string(["SECTION_HORIZON\n364\nSECTION_SHIFTS\nD,480,\nSECTION_STAFF\nA,,120000,0,5,2,2,26\n\c
                        B,,120000,0,5,2,2,26\nSECTION_COVER\n"|Cover], Text),
    scratch_file('year.txt', Text, File),
    built_file(trompo, Trompo),
    project_file('tests/support/interrupt.py', Driver),
    run_program(python3, [Driver, 'bound 0', Trompo, solve, rostering, File, '--threads', 2, '--time-limit', 1000], [],
                Run),
    Status = Run.status,
    contains(Run.out, "not proved optimal").

:- end_tests(timetable_output).
