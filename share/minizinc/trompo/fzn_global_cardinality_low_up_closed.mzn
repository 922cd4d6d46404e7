include "fzn_global_cardinality_closed.mzn";

predicate fzn_global_cardinality_low_up_closed(array[int] of var int: x, array[int] of int: cover,
                                               array[int] of int: least, array[int] of int: most) =
    let { array[index_set(cover)] of var 0..length(x): counts } in
    forall(i in index_set(cover))(counts[i] in least[i]..most[i]) /\ fzn_global_cardinality_closed(x, cover, counts);
