include "all_different.mzn";
int: n;
array[1..n] of var 0..n * n: marks;
array[int] of var int: gaps = [marks[j] - marks[i] | i, j in 1..n where i < j];
constraint marks[1] = 0 /\ forall(i in 2..n)(marks[i - 1] < marks[i]);
constraint all_different(gaps) /\ gaps[1] < gaps[length(gaps)];
solve :: int_search(marks, input_order, indomain_min) minimize marks[n];
output ["\(marks[n])\n"];
