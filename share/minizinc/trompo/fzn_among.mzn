include "trompo.mzn";

predicate fzn_among(var int: n, array[int] of var int: x, set of int: values) =
    trompo_among(x, values, n);
