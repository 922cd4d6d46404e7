include "trompo.mzn";

predicate fzn_bin_packing_load(array[int] of var int: loads, array[int] of var int: bins, array[int] of int: sizes) =
    if length(loads) = 0 then length(bins) = 0 else
        trompo_bin_packing(trompo_positions(bins, index_set(loads)), sizes, loads)
    endif;
