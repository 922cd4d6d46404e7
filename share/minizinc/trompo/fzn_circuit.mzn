include "trompo.mzn";

% In MiniZinc no place is its own successor, even if it is the only one.
predicate fzn_circuit(array[int] of var int: x) =
    if length(x) <= 1 then length(x) = 0 else trompo_circuit(trompo_positions(x, index_set(x))) endif;
