int: n;
function int: machine(int: j, int: s) = (j * j + s * (1 + j mod 4)) mod 5;
function int: span(int: j, int: s) = 1 + (7 * j + 5 * s * s + j * s) mod 9;
array[1..n, 0..4] of var 0..45 * n: start;
var 0..45 * n: finish;
constraint forall(j in 1..n, s in 0..4)(start[j, s] + span(j, s) <= if s < 4 then start[j, s + 1] else finish endif);
array[int] of var bool: orders = [start[j, s] + span(j, s) <= start[k, t]
  | j in 1..n, s in 0..4, k in j + 1..n, t in 0..4 where machine(j, s) = machine(k, t)];
array[int] of var bool: reversed = [start[k, t] + span(k, t) <= start[j, s]
  | j in 1..n, s in 0..4, k in j + 1..n, t in 0..4 where machine(j, s) = machine(k, t)];
constraint forall(i in index_set(orders))(orders[i] != reversed[i]);
solve :: seq_search([int_search([finish], input_order, indomain_min), bool_search(orders, input_order, indomain_min)])
  minimize finish;
output ["\(finish)\n"];
