include "all_different.mzn";
int: n;
array[1..n] of var 1..n: rows;
constraint all_different(rows);
constraint forall(apart in 1..n - 1)(all_different([rows[i] - rows[i - apart] | i in apart + 1..n]));
solve :: int_search(rows, input_order, indomain_min) satisfy;
output [];
