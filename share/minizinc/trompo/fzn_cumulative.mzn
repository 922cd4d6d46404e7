include "trompo.mzn";

predicate fzn_cumulative(array[int] of var int: starts, array[int] of var int: durations, array[int] of var int: usages,
                         var int: capacity) =
    capacity >= 0 /\ trompo_cumulative(starts, durations, usages, [true | s in starts], capacity);
