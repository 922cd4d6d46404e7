include "all_different.mzn";
int: n;
array[1..n] of var 1..n: rows;
constraint forall(slope in -1..1)(all_different([rows[i] + slope * i | i in 1..n]));
solve :: int_search(rows, first_fail, indomain_min) satisfy;
output [];
