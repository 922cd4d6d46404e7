include "trompo.mzn";

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: starts, array[int] of var int: durations) =
    forall(d in durations)(d >= 0)
    /\ trompo_unary([deopt(s) | s in starts], durations, [occurs(s) | s in starts]);
