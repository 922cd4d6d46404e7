int: n;
array[1..n, 1..n] of var 1..4: cells;
constraint forall(i in 1..n, j in 2..n)(cells[i, j - 1] != cells[i, j] /\ cells[j - 1, i] != cells[j, i]);
solve :: int_search(array1d(cells), input_order, indomain_min) satisfy;
output [];
