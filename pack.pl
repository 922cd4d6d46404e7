name(trompo).
title('Constraint functional-logic programming, solved in C++').
version('0.1.0').
keywords([clpfd, constraints, scheduling, timetabling, 'functional logic programming']).
pack_version(2).
