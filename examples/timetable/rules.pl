:- use_module(library(trompo)).
:- use_module(library(trompo/models/timetable)).

house_rule("Hana does not work on Wednesdays", Timetable) :-
    weekday_cells(Timetable, "Hana", wednesday, Cells),
    Cells ins 0.

house_rule("Ana and Dara never share a shift", Timetable) :-
    worker_row(Timetable, "Ana", Ana),
    worker_row(Timetable, "Dara", Dara),
    maplist(apart, Ana, Dara).

apart(One, Other) :-
    One #= 0 #\/ One #\= Other.
