include "trompo.mzn";

predicate fzn_maximum_arg_int(array[int] of var int: x, var int: index) =
    trompo_extremum_position(1, x, index - min(index_set(x)) + 1);
