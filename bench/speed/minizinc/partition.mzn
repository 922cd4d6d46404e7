int: n;
array[1..n] of var 0..1: chosen;
constraint chosen[1] = 1;
constraint forall(power in 0..2)(2 * sum(i in 1..n)(pow(i, power) * chosen[i]) = sum(i in 1..n)(pow(i, power)));
solve :: int_search(reverse(chosen), input_order, indomain_min) satisfy;
output [];
