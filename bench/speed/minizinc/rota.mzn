include "regular.mzn";
include "table.mzn";
int: n;
array[1..n, 1..3] of var 1..3: shifts;
constraint forall(person in 1..3)(regular(col(shifts, person), 2, 3, [|1, 1, 2|1, 0, 2|], 1, 1..2));
constraint forall(day in 1..n)(table(row(shifts, day), [|1, 2, 3|1, 3, 2|2, 1, 3|2, 3, 1|3, 1, 2|3, 2, 1|]));
solve :: int_search(array1d(shifts), input_order, indomain_min) satisfy;
output [];
