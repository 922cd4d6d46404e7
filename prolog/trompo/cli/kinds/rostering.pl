:- module(trompo_kind_rostering,
          [ summary/1,                  % -Text
            objective_name/1,           % -Name
            read_problem/3,             % +File, +Options, -Problem
            solve/2,                    % +Problem, +Run
            solution_json/3,            % +Problem, +Rows, -Json
            print_solution/2,           % +Problem, +Rows
            solution_page/3             % +Problem, +Rows, -Page
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- reexport('../timetable/kind', [kind_flag/3, write_files/3]).
:- use_module('../timetable/kind', [planned_problem/3, solve_checked/3, staff_json/2]).
:- autoload('../../models/rostering', [solve_rostering/2]).
:- autoload('../../models/rostering/read', [read_rostering/2]).
:- autoload('../timetable/page', [timetable_page/4]).
:- autoload('../timetable/rostering_view', [rostering_view/3]).
:- autoload('../timetable/terminal', [print_timetable/3]).

/** <module> `trompo solve rostering`
*/

%!  summary(-Text:string) is det.

summary("a staff roster that keeps contracts, covers shifts and meets wishes").

%!  objective_name(-Name:atom) is det.

objective_name(penalty).

%!  read_problem(+File, +Options:list, -Problem:dict) is det.

read_problem(File, Options, Problem) :-
    read_rostering(File, Instance),
    planned_problem(Options, Instance, Problem).

%!  solve(+Problem:dict, +Run) is det.

solve(Problem, Run) :-
    solve_checked(solve_rostering, Problem, Run).

%!  solution_json(+Problem:dict, +Rows:list(list(nonneg)), -Json) is det.

solution_json(Problem, Rows, json([shifts=json(Employees)|Staff])) :-
    maplist(employee_json(Problem.shifts), Problem.ids, Rows, Employees),
    staff_json(Problem, Staff).

employee_json(Shifts, Id, Cells, Key=Names) :-
    atom_string(Key, Id),
    maplist(shift_json(Shifts), Cells, Names).

shift_json(Shifts, Cell, Json) :-
    (   memberchk(shift(Cell, Name, _), Shifts)
    ->  Json = Name
    ;   Json = null
    ).

%!  print_solution(+Problem:dict, +Rows:list(list(nonneg))) is det.

print_solution(Problem, Rows) :-
    rostering_view(Problem, Rows, View),
    print_timetable(Problem, Rows, View).

%!  solution_page(+Problem:dict, +Rows:list(list(nonneg)), -Page:dict) is det.

solution_page(Problem, Rows, Page) :-
    rostering_view(Problem, Rows, View),
    timetable_page(Problem, Rows, View, Page).
