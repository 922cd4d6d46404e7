include "trompo.mzn";

predicate fzn_alldifferent_except_0(array[int] of var int: x) =
    trompo_all_different_except_0(x);
