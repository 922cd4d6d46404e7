include "trompo.mzn";

% Trompo's constraint prices symbols. Costs that depend on the state take a chain of tables.
predicate fzn_cost_regular(array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next,
                           int: start, set of int: accepting, array[int, int] of int: costs, var int: total) =
    forall(v in x)(v in 1..symbols) /\
    if length(x) > 0 /\ forall(q in 2..states, s in 1..symbols)(costs[q, s] = costs[1, s]) then
        trompo_cost_regular([v - 1 | v in x], trompo_transitions(next, start, -1), 3,
                            [trompo_state(q, states, start) | q in accepting],
                            [costs[1, s] | i in index_set(x), s in 1..symbols], symbols, total, [], symbols, [])
    else
        let {
            array[0..length(x)] of var 1..states: reached;
            array[1..length(x)] of var array2set(array1d(costs)): paid;
            array[int] of int: arcs =
                [[q, s, next[q, s], costs[q, s]][k] | q in 1..states, s in 1..symbols where next[q, s] > 0, k in 1..4];
        } in
        reached[0] = start /\ reached[length(x)] in accepting /\ total = sum(paid)
        /\ forall(i in 1..length(x))(trompo_table([reached[i - 1], array1d(x)[i], reached[i], paid[i]], arcs, 4))
    endif;
