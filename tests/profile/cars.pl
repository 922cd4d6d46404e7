:- module(cars,
          [ cars_file/1,                % -File
            car_case/3,                 % ?Options, ?Actions, ?Ratios
            close_to/2                  % +Number, +Expression
          ]).
:- use_module(test_support(project)).

/** <module> Ratios worked out from table 2.1 of Van Cauwelaert's thesis

The totals are 120 33 44 55 11 22 for car A, 10 7 45 55 30 50 for car B, and 25 15 39 45 16 27 for car C.
*/

cars_file(File) :-
    project_file('examples/profile/cars.json', File).

%   Actions do on the page what Options say: a control's name, its place among those of that name, and what to enter.
car_case([], [],
         [[12, 33/7, 44/39, 55/45, 1, 1], [1, 1, 45/39, 55/45, 30/11, 50/22], [2.5, 15/7, 1, 1, 16/11, 27/22]]).
car_case([baselines(["Car B"])], [[baseline, 0, click], [baseline, 2, click], [baseline, 1, click]],
         [[12, 33/7, 44/45, 1, 11/30, 22/50], [1, 1, 1, 1, 1, 1], [2.5, 15/7, 39/45, 45/55, 16/30, 27/50]]).
car_case([baselines(["Car A", "Car C"])], [[baseline, 1, click]],
         [[4.8, 2.2, 44/39, 55/45, 1, 1], [0.4, 7/15, 45/39, 55/45, 30/11, 50/22], [1, 1, 1, 1, 16/11, 27/22]]).
car_case([without_labels(["Road"])], [[label, 0, click]],
         [[1, 1], [30/11, 50/22], [16/11, 27/22]]).
car_case([without_labels(["Road", "Wood"])], [[label, 0, click], [label, 1, click]],
         [[], [], []]).
car_case([reductions([reduce("Car A", "wheels", 20)])], [[reduction, 0, 20]],
         [[10, 27/7, 1, 1, 1, 1], [1, 1, 45/36, 55/45, 30/9, 50/18], [2.5, 15/7, 39/36, 1, 16/9, 1.5]]).
car_case([reductions([reduce("Car C", "motor", 100)])], [[reduction, 4, 100]],
         [[12, 33/7, 44/35, 55/40, 1, 1], [1, 1, 45/35, 55/40, 30/11, 50/22], [1.5, 12/7, 1, 1, 15/11, 25/22]]).
car_case([min_baseline(11)], [[min_baseline, 0, 11]],
         [[44/39, 55/45, 1, 1], [45/39, 55/45, 30/11, 50/22], [1, 1, 16/11, 27/22]]).
car_case([unsolved(44)], [[unsolved, 0, 44]],
         [[inf, 33/7, 44/39, inf, 1, 1], [1, 1, inf, inf, 30/11, inf], [2.5, 15/7, 1, inf, 16/11, 27/22]]).

close_to(Number, Expression) :-
    (   Expression == inf
    ->  Number =:= inf
    ;   abs(Number - Expression) < 1.0e-9
    ).
