% Put each exam in a period, so that no student has two at once and as few as possible have two in a row.
include "all_different.mzn";
include "global_cardinality.mzn";

enum Exam;
int: periods;
int: rooms;
array[int] of set of Exam: students;

array[Exam] of var 1..periods: period;

constraint forall(taken in students)(all_different(e in taken)(period[e]));
constraint global_cardinality(period, [p | p in 1..periods], [0 | p in 1..periods], [rooms | p in 1..periods]);

var int: in_a_row = sum(taken in students, a, b in taken where a < b)(abs(period[a] - period[b]) = 1);

solve minimize in_a_row;

output ["period \(p): \({e | e in Exam where fix(period[e]) = p})\n" | p in 1..periods] ++ ["in a row: \(in_a_row)\n"];
