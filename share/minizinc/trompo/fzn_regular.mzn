include "trompo.mzn";

predicate fzn_regular(array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next, int: start,
                      set of int: accepting) =
    trompo_regular(x, trompo_transitions(next, start, 0), 3, [trompo_state(q, states, start) | q in accepting]);
