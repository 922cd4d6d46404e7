:- module(trompo_kind_teams,
          [ summary/1,                  % -Text
            objective_name/1,           % -Name
            read_problem/3,             % +File, +Options, -Problem
            solution_json/3             % +Problem, +Rows, -Json
          ]).
:- use_module('../../../trompo', [transpose/2]).
:- reexport('../timetable/kind', [kind_flag/3, solve/2, print_solution/2, solution_page/3, write_files/3]).
:- use_module('../timetable/kind', [planned_problem/5, staff_json/2]).
:- autoload('../../models/teams', [solve_teams/2]).
:- autoload('../../models/teams/read', [read_teams/2]).
:- autoload('../timetable/teams_view', [teams_view/3]).

/** <module> `trompo solve teams`
*/

%!  summary(-Text:string) is det.

summary("a timetable for teams that take turns, with the least overtime").

%!  objective_name(-Name:atom) is det.

objective_name('extra hours').

%!  read_problem(+File, +Options:list, -Problem:dict) is det.

read_problem(File, Options, Problem) :-
    read_teams(File, Instance),
    planned_problem(solve_teams, teams_view, Options, Instance, Problem).

%!  solution_json(+Problem:dict, +Rows:list(list(nonneg)), -Json) is det.

solution_json(Problem, Rows, json([hours=Days|Staff])) :-
    transpose(Rows, Days),
    staff_json(Problem, Staff).
