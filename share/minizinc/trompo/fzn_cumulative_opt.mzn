include "trompo.mzn";

predicate fzn_cumulative_opt(array[int] of var opt int: starts, array[int] of var int: durations,
                             array[int] of var int: usages, var int: capacity) =
    forall(amount in durations ++ usages ++ [capacity])(amount >= 0)
    /\ trompo_cumulative([deopt(s) | s in starts], durations, usages, [occurs(s) | s in starts], capacity);
