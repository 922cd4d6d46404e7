include "circuit.mzn";
int: n;
array[1..n] of var 1..n: next;
var int: total = sum(a in 1..n)([1 + (31 * a + 17 * b * b + 7 * a * b) mod 89 | b in 1..n][next[a]]);
constraint circuit(next);
solve :: int_search(next, first_fail, indomain_min) minimize total;
output ["\(total)\n"];
