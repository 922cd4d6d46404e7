include "trompo.mzn";

predicate fzn_disjunctive_opt(array[int] of var opt int: starts, array[int] of var int: durations) =
    forall(d in durations)(d >= 0)
    /\ trompo_unary([deopt(s) | s in starts], durations, [occurs(starts[i]) /\ durations[i] > 0 | i in index_set(starts)]);
