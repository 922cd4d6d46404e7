include "trompo.mzn";

predicate fzn_count_gt(array[int] of var int: x, var int: value, var int: n) =
    let { var 0..length(x): found } in trompo_count(x, value, found) /\ n > found;
