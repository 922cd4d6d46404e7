:- encoding(utf8).
:- use_module(test_support(command), [contains/2]).
:- use_module(test_support(scratch)).
:- use_module(solving).

department("{\"days\": 28, \"teams\": 1, \"team_size\": 3, \"day_kinds\": [[8, 12]], \"calendar\": [1],
             \"extra_period\": 1, \"extra_factor\": 2, \"fairness\": 9}").

planned(Options, Problem) :-
    department(Text),
    append(Options, [start('2027-01-04'), names('Ana Díaz,Björn,Mei')], All),
    problem_from(teams, Text, All, Problem).

absences(Sheet, Encoding, Options, Absences) :-
    scratch_file('absences.csv', Sheet, Encoding, File),
    planned([absences(File)|Options], Problem),
    Absences = Problem.absences.

names(Sheet, Names) :-
    scratch_file('names.csv', Sheet, File),
    planned([names(File)], Problem),
    Names = Problem.names.

same_sheet("worker,from,to\nAna Díaz,2027-01-13,2027-01-14\nBjörn,2027-01-05,\n", utf8).
same_sheet("\uFEFFWorker;From;To\r\nAna Díaz;2027-01-13;2027-01-14\r\nBjörn;2027-01-05;\r\n", utf8).
same_sheet("\uFEFFName\tDate\r\nAna Díaz\t2027-01-13 to 2027-01-14\r\nBjörn\t2027-01-05\r\n", utf16le).
same_sheet("Ana Díaz;13/01/2027;14/01/2027\nBjörn;05/01/2027\n", iso_latin_1).
same_sheet("Leave, January,,\n,,\nEMPLOYEE,Start date,End date,Reason\n\n\c
            ANA DIAZ,1/13/27,1/14/27,flu\nbjörn,1/5/27,,\n", utf8).
same_sheet("Absences\n\n\"Ana Díaz\",\"Jan 13, 2027\",\"Jan 14, 2027\"\n Björn ,\"Tuesday, 5 January 2027\"\n", utf8).
same_sheet("sep=;\nAna Díaz;13.01.2027 \u2013 14.01.2027\nBjörn;5.1.2027\n", utf8).
same_sheet("date,worker\n13-14 Jan,Ana Díaz\n05-Jan-27,Björn\n", utf8).
same_sheet("1,10-11\nworker 2,2\n", utf8).
same_sheet("Ana Díaz,46400,46401\nBjörn,2027-01-05 00:00:00\n", utf8).

wrong_sheet("worker,date\nMei,05/01/2027\n", 2, "the date 5/1 is ambiguous: it may be 5 Jan or 1 May").
wrong_sheet("Mei,13/01/2027\nMei,01/14/2027\n", 2, "in the other order than on line 1").
wrong_sheet("Title\n\nworker,date\nBjorm,2027-01-05\n", 4, "unknown worker `Bjorm`; did you mean `Björn`?").
wrong_sheet("Zoe,2027-01-05\n", 1, "unknown worker `Zoe`").
wrong_sheet("Mei,2027-02-01\n", 1, "2027-02-01 is outside the period").
wrong_sheet("Mei,29\n", 1, "day 29 is outside the period").
wrong_sheet("Mei,2027-02-30\n", 1, "no such date").
wrong_sheet("Mei,2027-01-09,2027-01-05\n", 1, "before it starts").
wrong_sheet("Mei,soon\n", 1, "`soon` is not a date").
wrong_sheet("worker,date\nMei,\n", 2, "the date is missing").
wrong_sheet("Mei,2027-01-05\n\"Mei,2027-01-06\n", 2, "never closed").

wrong_rules("house_rule(a, T) :-\n worker_row(T, \"Mei\", Row)\n Row ins 0.", "Syntax error").
wrong_rules("helper(1).", "no clause of the form house_rule").
wrong_rules("house_rule(a, T) :- worker_row(T, \"Zoe\", _).", "unknown worker `Zoe`").
wrong_rules("house_rule(a, T) :- shift_code(T, 9, _).", "unknown shift `9`; the shifts are 8 and 12").
wrong_rules("house_rule(a, T) :- no_such(T).", "in the rule `a`").
wrong_rules("house_rule(a, T) :- worker_row(T, 1, Row), member(0, Row).", "has several answers").
wrong_rules("house_rule(a, T) :- worker_row(T, 1, Row), forall(member(C, Row), C #= 0).", "does not constrain").

:- begin_tests(planner_input).

test(absences_as_people_save_them, [forall(same_sheet(Sheet, Encoding)), true(Absences == [1-10, 1-11, 2-2])]) :-
    absences(Sheet, Encoding, [], Absences).

test(the_order_of_a_date_may_be_given, Absences == [3-2]) :-
    absences("Mei,05/01/2027", utf8, [date_order(dmy)], Absences).

test(a_sheet_with_only_a_heading, Absences == []) :-
    absences("worker,from,to\n", utf8, [], Absences).

test(a_wrong_absence_has_its_line_and_cause, [forall(wrong_sheet(Sheet, Line, Part))]) :-
    fault_of(absences(Sheet, utf8, [], _), Line, Message),
    contains(Message, Part).

test(a_date_needs_a_start) :-
    department(Text),
    scratch_file('absences.csv', "1,2027-01-05", File),
    fault_of(problem_from(teams, Text, [absences(File)], _), 1, Message),
    contains(Message, "add --start").

test(a_roster_starts_on_a_monday) :-
    Text = "SECTION_HORIZON\n7\nSECTION_SHIFTS\nD,480\nSECTION_STAFF\nA,,480,0,1,1,1,1\nSECTION_COVER\n",
    fault_of(problem_from(rostering, Text, [start('2027-01-05')], _), _, Message),
    contains(Message, "2027-01-05 is a Tuesday, but this timetable starts on a Monday").

test(names, [ forall(member(Sheet, ["Ana\nBo\nCy\n", "Staff\nname\nAna\nBo\n\nCy", "id;name\n3;Cy\n1;Ana\n2;Bo"])),
              true(Names == ["Ana", "Bo", "Cy", "extra"])
            ]) :-
    names(Sheet, Names).

test(wrong_names,
     [forall(member(Sheet-Part, ["Ana\nBo"-"two names for four workers", "Ana\nBo\nAna"-"two workers"]))]) :-
    fault_of(names(Sheet, _), _, Message),
    contains(Message, Part).

%   Under on_error=status, plunit 9.2 fails a test for an error message even when a hook has taken it.
test(wrong_house_rules, [ forall(wrong_rules(Rules, Part)),
                          setup(set_prolog_flag(on_error, print)),
                          cleanup(set_prolog_flag(on_error, status))
                        ]) :-
    department(Text),
    rules_option(Rules, Option),
    fault_of(solved(teams, Text, [Option, names('Ana,Bo,Mei')], _), _, Message),
    contains(Message, Part).

:- end_tests(planner_input).
