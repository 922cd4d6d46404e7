include "all_different.mzn";
int: n;
int: total = n * (n * n + 1) div 2;
array[1..n, 1..n] of var 1..n * n: cells;
constraint cells[1, 1] = 1 /\ all_different(array1d(cells));
constraint forall(i in 1..n)(sum(row(cells, i)) = total /\ sum(col(cells, i)) = total);
constraint sum(i in 1..n)(cells[i, i]) = total /\ sum(i in 1..n)(cells[i, n + 1 - i]) = total;
solve :: int_search(array1d(cells), first_fail, indomain_min) satisfy;
output [];
