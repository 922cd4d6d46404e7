:- module(trompo_kind_rcpsp,
          [ summary/1,                  % -Text
            objective_name/1,           % -Name
            read_problem/3,             % +File, +Options, -Project
            solve/2,                    % +Project, +Run
            solution_json/3,            % +Project, +Starts, -Json
            print_solution/2,           % +Project, +Starts
            solution_page/3             % +Project, +Starts, -Page
          ]).
:- use_module('../../models/rcpsp/read', [read_project/2]).
:- autoload('../../models/rcpsp', [solve_project/2]).
:- autoload('../project_view', [print_project/2, project_page/3]).

/** <module> `trompo solve rcpsp`
*/

%!  summary(-Text:string) is det.

summary("schedule a project's activities under precedences and limited resources").

%!  objective_name(-Name:atom) is det.

objective_name(makespan).

%!  read_problem(+File, +Options:list, -Project:dict) is det.

read_problem(File, _, Project) :-
    read_project(File, Project).

%!  solve(+Project:dict, +Run) is det.

solve(Project, Run) :-
    solve_project(Project, Run).

%!  solution_json(+Project:dict, +Starts:compound, -Json:dict) is det.

solution_json(_, Starts, _{starts: Times}) :-
    Starts =.. [_|Times].

%!  print_solution(+Project:dict, +Starts:compound) is det.

print_solution(Project, Starts) :-
    print_project(Project, Starts).

%!  solution_page(+Project:dict, +Starts:compound, -Page:dict) is det.

solution_page(Project, Starts, Page) :-
    project_page(Project, Starts, Page).
