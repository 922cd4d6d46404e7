:- module(trompo_cli_timetable_kind,
          [ kind_flag/3,                % ?Name, ?Type, ?Help
            solve/2,                    % +Problem, +Run
            print_solution/2,           % +Problem, +Rows
            solution_page/3,            % +Problem, +Rows, -Page
            write_files/3,              % +Problem, +Result, +Options
            planned_problem/5,          % :Solver, :Viewer, +Options, +Instance, -Problem
            staff_json/2                % +Problem, -Fields
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../../models/run', [best_solution/3]).
:- use_module('../../models/timetable/calendar', [date_text/2]).
:- use_module('../../models/timetable/planner', [with_planner_input/3]).
:- use_module('../arguments', [usage_error/2]).
:- autoload('../../models/timetable/house_rules', [check_house_rules/2]).
:- autoload(calendars, [check_calendars/2, write_calendars/3]).
:- autoload(page, [timetable_page/4]).
:- autoload(spreadsheet, [write_spreadsheet/3]).
:- autoload(terminal, [print_timetable/3]).

/** <module> What the two kinds of timetable share on the command line; `kinds.pl` describes the exports
*/

:- meta_predicate planned_problem(2, 3, +, +, -).

%!  kind_flag(?Name:atom, ?Type, ?Help:string) is nondet.

kind_flag(names,       input_file,         "the workers' names: a spreadsheet, or a list such as Ana,Luis,Mei").
kind_flag(start,       text('DATE'),       "the date of the first day, such as 2027-01-04").
kind_flag(absences,    input_file,         "a spreadsheet with a worker and a date or a range in each row").
kind_flag(date_order,  one_of([dmy, mdy]), "how to read 04/01/2027").
kind_flag(rules,       input_file,         "house rules, in Prolog").
kind_flag(csv,         output_file,        "write the timetable as a spreadsheet").
kind_flag(ics,         text('OUT'),        "write one calendar (OUT.ics), or a folder with one for each worker").
kind_flag(shift_times, text('LIST'),       "when shifts begin, for calendars, such as E=06:00,L=14:00").

%!  planned_problem(:Solver, :Viewer, +Options:list, +Instance:dict, -Problem:dict) is det.
%
%   Adds the planner's inputs, and checks before any search that the outputs can be made. Problem will be solved by
%   call(Solver, Problem, Run), and shown as call(Viewer, Problem, Rows, View) describes it.

planned_problem(Solver, Viewer, Options, Instance, Problem) :-
    with_planner_input(Options, Instance.put(_{solver: Solver, viewer: Viewer}), Problem),
    (   memberchk(ics(_), Options)
    ->  check_calendars(Problem, Options)
    ;   memberchk(shift_times(_), Options)
    ->  usage_error("--shift-times applies only to --ics", [])
    ;   true
    ),
    (   member(One-Other, [csv(File)-html(File), csv(File)-ics(File), html(File)-ics(File)]),
        memberchk(One, Options),
        memberchk(Other, Options)
    ->  usage_error("~w is named for two outputs", [File])
    ;   true
    ).

%!  solve(+Problem:dict, +Run) is det.
%
%   However the search ends, a timetable that breaks a house rule is never shown.

solve(Problem, Run) :-
    get_dict(solver, Problem, Solver),
    catch(call(Solver, Problem, Run), Ending, true),
    (   Problem.rules \== [],
        best_solution(Run, _, Rows)
    ->  sig_atomic(check_house_rules(Problem, Rows))
    ;   true
    ),
    (   var(Ending)
    ->  true
    ;   throw(Ending)
    ).

%!  print_solution(+Problem:dict, +Rows:list(list(nonneg))) is det.

print_solution(Problem, Rows) :-
    get_dict(viewer, Problem, Viewer),
    call(Viewer, Problem, Rows, View),
    print_timetable(Problem, Rows, View).

%!  solution_page(+Problem:dict, +Rows:list(list(nonneg)), -Page:dict) is det.

solution_page(Problem, Rows, Page) :-
    get_dict(viewer, Problem, Viewer),
    call(Viewer, Problem, Rows, View),
    timetable_page(Problem, Rows, View, Page).

%!  staff_json(+Problem:dict, -Fields:list) is det.
%
%   Fields of a JSON object: the `names` in the order of the instance file, and the `start` if there is one.

staff_json(Problem, [names=Problem.names|Dates]) :-
    (   Problem.start == none
    ->  Dates = []
    ;   date_text(Problem.start, Text),
        Dates = [start=Text]
    ).

%!  write_files(+Problem:dict, +Result:dict, +Options:list) is det.

write_files(Problem, Result, Options) :-
    Rows = Result.solution,
    forall(memberchk(csv(File), Options), write_spreadsheet(File, Problem, Rows)),
    forall(memberchk(ics(_), Options), write_calendars(Problem, Rows, Options)).
