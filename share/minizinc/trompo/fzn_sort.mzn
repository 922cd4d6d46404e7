include "trompo.mzn";

predicate fzn_sort(array[int] of var int: x, array[int] of var int: sorted) =
    trompo_sorting(x, sorted);
