include "trompo.mzn";

predicate fzn_inverse(array[int] of var int: x, array[int] of var int: y) =
    if length(x) != length(y) \/ length(x) = 0 then
        length(x) = length(y)
    else
        trompo_inverse(trompo_positions(x, index_set(y)), trompo_positions(y, index_set(x)))
    endif;
