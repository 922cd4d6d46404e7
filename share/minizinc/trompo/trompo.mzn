% Trompo's own constraints. native/model describes each under the same name, with the conditions on its arguments.
% Arrays count from 1. A matrix is given as its cells, row by row, and its width.

predicate trompo_all_different(array[int] of var int: x, array[int] of int: offsets);
predicate trompo_all_different_except_0(array[int] of var int: x);
predicate trompo_nvalue(array[int] of var int: x, var int: n);
predicate trompo_count(array[int] of var int: x, var int: value, var int: n);
predicate trompo_among(array[int] of var int: x, set of int: values, var int: n);
predicate trompo_cardinality(array[int] of var int: x, array[int] of int: values, array[int] of var int: counts);
predicate trompo_sequence(array[int] of var int: x, set of int: values, int: window, int: least, int: most);
predicate trompo_at_most_seq_card(array[int] of var bool: slots, array[int] of int: capacities, array[int] of int: windows,
                                  int: demand);

% The extreme is 0 for the least, and 1 for the greatest.
predicate trompo_extremum_position(int: extreme, array[int] of var int: x, var int: position);
predicate trompo_lex_at_most(array[int] of var int: x, array[int] of var int: y);
predicate trompo_sorting(array[int] of var int: x, array[int] of var int: sorted);
predicate trompo_value_precede(array[int] of int: values, array[int] of var int: x);

predicate trompo_table(array[int] of var int: x, array[int] of int: rows, int: width);
predicate trompo_negative_table(array[int] of var int: x, array[int] of int: rows, int: width);
predicate trompo_regular(array[int] of var int: x, array[int] of int: transitions, int: three, array[int] of int: accepting);
predicate trompo_cost_regular(array[int] of var int: x, array[int] of int: transitions, int: three,
                              array[int] of int: accepting, array[int] of int: costs, int: cost_width, var int: total,
                              array[int] of int: weights, int: weight_width, array[int] of var int: counters);

predicate trompo_circuit(array[int] of var int: successors);
predicate trompo_subcircuit(array[int] of var int: successors);
predicate trompo_inverse(array[int] of var int: forward, array[int] of var int: backward);

predicate trompo_unary(array[int] of var int: starts, array[int] of var int: durations, array[int] of var bool: presences);
predicate trompo_cumulative(array[int] of var int: starts, array[int] of var int: durations, array[int] of var int: usages,
                            array[int] of var bool: presences, var int: capacity);
% The filtering is 0 to 3; the last is the strongest.
predicate trompo_unary_resource(array[int] of var int: starts, array[int] of int: durations, array[int] of int: families,
                                array[int] of var bool: presences, array[int] of int: transitions, int: width,
                                int: filtering);
predicate trompo_resource_cost_alldifferent(array[int] of var int: slots, array[int] of int: consumptions,
                                            array[int] of int: prices, var int: total);
predicate trompo_bin_packing(array[int] of var int: bins, array[int] of int: sizes, array[int] of var int: loads);
predicate trompo_disjoint_rectangles(array[int] of var int: lefts, array[int] of var int: widths,
                                     array[int] of var int: bottoms, array[int] of var int: heights);

% What the redefinitions beside this file share.

% The values of x, which are members of indexes, as positions from 1.
function array[int] of var int: trompo_positions(array[int] of var int: x, set of int: indexes) =
    [v - min(indexes) + 1 | v in x];

test trompo_are_distinct(array[int] of int: values) = card(array2set(values)) = length(values);

test trompo_is_bounded(array[int] of var int: x) = forall(v in x)(has_bounds(v));

% An automaton's states count from 0, which is its start.
function int: trompo_state(int: q, int: states, int: start) = (q - start + states) mod states;

function array[int] of int: trompo_transitions(array[int, int] of int: next, int: start, int: shift) =
    let { int: states = card(index_set_1of2(next)) } in
    [ [trompo_state(q, states, start), s + shift, trompo_state(next[q, s], states, start)][k]
    | q in index_set_1of2(next), s in index_set_2of2(next) where next[q, s] > 0, k in 1..3 ];

% The shorter of two arrays comes first if they agree as far as it goes.
predicate trompo_lex(array[int] of var int: x, array[int] of var int: y, bool: may_agree) =
    let {
        int: n = min(length(x), length(y));
        array[int] of var int: left = [array1d(x)[i] | i in 1..n];
        array[int] of var int: right = [array1d(y)[i] | i in 1..n];
    } in
    if may_agree then trompo_lex_at_most(left, right) else trompo_lex_at_most(left ++ [1], right ++ [0]) endif;
