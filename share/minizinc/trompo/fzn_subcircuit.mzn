include "trompo.mzn";

predicate fzn_subcircuit(array[int] of var int: x) =
    if length(x) = 0 then true else trompo_subcircuit(trompo_positions(x, index_set(x))) endif;
