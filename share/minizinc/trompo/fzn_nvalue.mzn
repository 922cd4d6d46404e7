include "trompo.mzn";

predicate fzn_nvalue(var int: n, array[int] of var int: x) =
    trompo_nvalue(x, n);
