:- module(trompo_kind_teams,
          [ summary/1,                  % -Text
            objective_name/1,           % -Name
            read_problem/3,             % +File, +Options, -Problem
            solve/2,                    % +Problem, +Run
            solution_json/3,            % +Problem, +Rows, -Json
            print_solution/2,           % +Problem, +Rows
            solution_page/3             % +Problem, +Rows, -Page
          ]).
:- use_module('../../../trompo', [transpose/2]).
:- reexport('../timetable/kind', [kind_flag/3, write_files/3]).
:- use_module('../timetable/kind', [planned_problem/3, solve_checked/3, staff_json/2]).
:- autoload('../../models/teams', [solve_teams/2]).
:- autoload('../../models/teams/read', [read_teams/2]).
:- autoload('../timetable/page', [timetable_page/4]).
:- autoload('../timetable/teams_view', [teams_view/3]).
:- autoload('../timetable/terminal', [print_timetable/3]).

/** <module> `trompo solve teams`
*/

%!  summary(-Text:string) is det.

summary("a timetable for teams that take turns, with the least overtime").

%!  objective_name(-Name:atom) is det.

objective_name('extra hours').

%!  read_problem(+File, +Options:list, -Problem:dict) is det.

read_problem(File, Options, Problem) :-
    read_teams(File, Instance),
    planned_problem(Options, Instance, Problem).

%!  solve(+Problem:dict, +Run) is det.

solve(Problem, Run) :-
    solve_checked(solve_teams, Problem, Run).

%!  solution_json(+Problem:dict, +Rows:list(list(nonneg)), -Json) is det.

solution_json(Problem, Rows, json([hours=Days|Staff])) :-
    transpose(Rows, Days),
    staff_json(Problem, Staff).

%!  print_solution(+Problem:dict, +Rows:list(list(nonneg))) is det.

print_solution(Problem, Rows) :-
    teams_view(Problem, Rows, View),
    print_timetable(Problem, Rows, View).

%!  solution_page(+Problem:dict, +Rows:list(list(nonneg)), -Page:dict) is det.

solution_page(Problem, Rows, Page) :-
    teams_view(Problem, Rows, View),
    timetable_page(Problem, Rows, View, Page).
