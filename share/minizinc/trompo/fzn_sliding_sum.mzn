include "trompo.mzn";

predicate fzn_sliding_sum(int: least, int: most, int: window, array[int] of var int: x) =
    if window in 1..length(x) /\ max(least, 0) <= min(most, window) /\ trompo_is_bounded(x) /\ dom_array(x) subset 0..1 then
        trompo_sequence(x, {1}, window, max(least, 0), min(most, window))
    else
        forall(first in 1..length(x) - window + 1)(sum(i in first..first + window - 1)(array1d(x)[i]) in least..most)
    endif;
