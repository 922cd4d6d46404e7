include "all_different.mzn";
int: n;
array[1..2 * n] of var 1..2 * n: places;
constraint forall(k in 1..n)((places[n + k] = places[k] + k + 1) :: domain) /\ all_different(places);
solve :: int_search(places, first_fail, indomain_min) satisfy;
output [];
