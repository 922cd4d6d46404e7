include "trompo.mzn";

predicate fzn_maximum_arg_bool(array[int] of var bool: x, var int: index) =
    trompo_extremum_position(1, x, index - min(index_set(x)) + 1);
