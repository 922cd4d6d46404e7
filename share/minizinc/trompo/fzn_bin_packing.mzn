include "fzn_bin_packing_load.mzn";

predicate fzn_bin_packing(int: capacity, array[int] of var int: bins, array[int] of int: sizes) =
    if length(bins) = 0 then
        true
    elseif 2 * card(dom_array(bins)) < ub_array(bins) - lb_array(bins) then
        forall(b in dom_array(bins))(sum(i in index_set(bins))(sizes[i] * (bins[i] = b)) <= capacity)
    else
        let { array[lb_array(bins)..ub_array(bins)] of var 0..min(capacity, sum(sizes)): loads } in
        fzn_bin_packing_load(loads, bins, sizes)
    endif;
