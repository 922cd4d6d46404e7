:- module(trompo_kind_rostering,
          [ summary/1,                  % -Text
            objective_name/1,           % -Name
            read_problem/3,             % +File, +Options, -Problem
            solution_json/3             % +Problem, +Rows, -Json
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- reexport('../timetable/kind', [kind_flag/3, solve/2, print_solution/2, solution_page/3, write_files/3]).
:- use_module('../timetable/kind', [planned_problem/5, staff_json/2]).
:- autoload('../../models/rostering', [solve_rostering/2]).
:- autoload('../../models/rostering/read', [read_rostering/2]).
:- autoload('../timetable/rostering_view', [rostering_view/3]).

/** <module> `trompo solve rostering`
*/

%!  summary(-Text:string) is det.

summary("a staff roster that keeps contracts, covers shifts and meets wishes").

%!  objective_name(-Name:atom) is det.

objective_name(penalty).

%!  read_problem(+File, +Options:list, -Problem:dict) is det.

read_problem(File, Options, Problem) :-
    read_rostering(File, Instance),
    planned_problem(solve_rostering, rostering_view, Options, Instance, Problem).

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
