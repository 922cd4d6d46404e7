include "all_different.mzn";
int: n;
array[1..n, 1..n] of var 1..n: cells;
constraint forall(i in 1..n)(
  cells[1, i] = i /\ all_different(row(cells, i)) :: domain /\ all_different(col(cells, i)) :: domain);
solve :: int_search(array1d(cells), input_order, indomain_min) satisfy;
output [];
