include "trompo.mzn";

predicate fzn_global_cardinality_closed(array[int] of var int: x, array[int] of int: cover,
                                        array[int] of var int: counts) =
    if trompo_are_distinct(cover) then
        trompo_cardinality(x, cover, counts)
    else
        forall(v in x)(v in array2set(cover)) /\ forall(i in index_set(cover))(trompo_count(x, cover[i], counts[i]))
    endif;
