#pragma once
// Filtering rules as plain checks. Each gives true if its rule has nothing left to remove from `box`.
#include "tests/native/oracle/catalogue.hpp"

namespace trompo::testing {

/// No variable can take the value of a fixed one, unless that is `shared`.
bool fixed_values_are_removed(const AllDifferent& different, const Domain& shared, const Box& box);

/// `forward[i] = j` has fixed `backward[j]`, and the other way round.
bool fixed_places_are_mirrored(const Inverse& inverse, const Box& box);

/// Every place can reach every other, and no arc would close a path of fixed arcs early.
bool has_no_subtour(const Circuit& circuit, const Box& box);

/// Each load lies between what is in its bin and what may be, and no item is too large for a bin or needed by it.
bool loads_bound_items(const BinPacking& packing, const Box& box);

/// Each start of a present task, inside its domain too, has room beside the compulsory parts of the others.
bool is_time_tabled(const Cumulative& tasks, const Box& box);

/// No interval is overloaded by the tasks that lie within it, and a task that must end after them starts late enough.
bool has_no_edge_to_find(const Cumulative& tasks, const Box& box);

/// No interval from an earliest start to a latest end is overloaded by the least that each task must spend in it,
/// nor when one of them starts at its earliest or its latest.
bool has_no_energy_to_shift(const Cumulative& tasks, const Box& box);

/// Any two rectangles still have a way to lie apart, and if they have only one, their bounds follow it.
bool pairs_can_lie_apart(const DisjointRectangles& rectangles, const Box& box);

}  // namespace trompo::testing
