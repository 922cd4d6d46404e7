include "trompo.mzn";

predicate fzn_seq_precede_chain_int(array[int] of var int: x) =
    forall(v in x)(v <= length(x))
    /\ trompo_value_precede([i | i in 1..if length(x) > 0 /\ trompo_is_bounded(x) then min(ub_array(x), length(x))
                                         else length(x) endif], x);
