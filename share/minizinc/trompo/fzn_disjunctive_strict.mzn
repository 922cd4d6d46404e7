include "trompo.mzn";

predicate fzn_disjunctive_strict(array[int] of var int: starts, array[int] of var int: durations) =
    forall(d in durations)(d >= 0)
    /\ trompo_unary(starts, durations, [true | d in durations]);
