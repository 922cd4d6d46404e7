include "trompo.mzn";

predicate fzn_minimum_arg_int(array[int] of var int: x, var int: index) =
    trompo_extremum_position(0, x, index - min(index_set(x)) + 1);
