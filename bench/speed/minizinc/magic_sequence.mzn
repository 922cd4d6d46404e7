include "global_cardinality.mzn";
int: n;
array[1..n] of var 0..n - 1: counts;
constraint global_cardinality(counts, [i | i in 0..n - 1], counts);
constraint sum(counts) = n /\ sum(i in 1..n)((i - 1) * counts[i]) = n;
solve :: int_search(counts, first_fail, indomain_min) satisfy;
output [];
