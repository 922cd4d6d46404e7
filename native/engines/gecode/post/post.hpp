#pragma once
// One posting function for each description. One that has none is decomposed: `Sorting`, because Gecode 6.2's
// propagator for it can loop for ever.
#include "native/model/global_constraints.hpp"

namespace trompo {

class Poster;

/// The most values, over all their variables, for propagators that keep something for each.
constexpr std::int64_t kMostMatchingEdges = 1'000'000;

// linear.cpp
void post(Poster& poster, const Linear& linear);
void post(Poster& poster, const Member& member);
void post(Poster& poster, const Clause& clause);

// arithmetic.cpp
void post(Poster& poster, const Arithmetic& arithmetic);

// difference.cpp
void post(Poster& poster, const Difference& difference);

// extensional.cpp
void post(Poster& poster, const Element& element);
void post(Poster& poster, const Table& table);
void post(Poster& poster, const NegativeTable& table);
void post(Poster& poster, const Regular& regular);

// counting.cpp
void post(Poster& poster, const AllDifferent& different);
void post(Poster& poster, const Count& count);
void post(Poster& poster, const Among& among);
void post(Poster& poster, const Sequence& sequence);
void post(Poster& poster, const DistinctCount& distinct);
void post(Poster& poster, const BinPacking& packing);

// except_zero.cpp
void post(Poster& poster, const AllDifferentExceptZero& different);

// cardinality.cpp
void post(Poster& poster, const Cardinality& cardinality);

// ordering.cpp
void post(Poster& poster, const LexAtMost& lex);
void post(Poster& poster, const ValuePrecede& precede);
void post(Poster& poster, const Extremum& extremum);
void post(Poster& poster, const ExtremumPosition& extremum);
void post(Poster& poster, const Circuit& circuit);
void post(Poster& poster, const Inverse& inverse);

// scheduling.cpp
void post(Poster& poster, const Unary& unary);
void post(Poster& poster, const Cumulative& cumulative);
void post(Poster& poster, const DisjointRectangles& rectangles);

// unary_resource.cpp
/// Filters as `UnaryFilter` does, and keeps the bounds that each optional activity would have if it were present.
void post(Poster& poster, const UnaryResource& resource);

// resource_cost.cpp
/// Bounds the total by the cheapest and the dearest matching of the open items to the union of their slots, and removes
/// each slot with which an item would pass a bound of the total.
///
/// Complexity: O(n m) for each propagation, with n items and m slots.
void post(Poster& poster, const ResourceCostAllDifferent& plan);

// at_most_seq_card.cpp
/// Consistency: domain, provided that no variable occurs twice.
/// Complexity:  O(n) for each window limit and propagation.
void post(Poster& poster, const AtMostSeqCard& sequence);

// cost_regular.cpp
/// Filters as `CostRegularFilter` does.
void post(Poster& poster, const CostRegular& regular);

}  // namespace trompo
