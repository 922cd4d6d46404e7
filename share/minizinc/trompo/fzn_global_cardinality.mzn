include "trompo.mzn";

% Trompo's constraint counts every value, so the others get counts too, unless there are many.
predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts) =
    let {
        set of int: others = if length(x) > 0 /\ trompo_is_bounded(x) then dom_array(x) diff array2set(cover) else {} endif;
    } in
    if trompo_are_distinct(cover) /\ trompo_is_bounded(x) /\ card(others) <= length(cover) then
        let { array[1..card(others)] of var 0..length(x): other_counts } in
        trompo_cardinality(x, cover ++ set2array(others), counts ++ other_counts)
    else
        forall(i in index_set(cover))(trompo_count(x, cover[i], counts[i]))
        /\ (trompo_are_distinct(cover) -> sum(counts) <= length(x))
    endif;
