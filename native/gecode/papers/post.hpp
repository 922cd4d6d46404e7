#pragma once
// Gecode propagators around the filtering algorithms of native/propagators.
#include "native/model/paper_constraints.hpp"

namespace trompo {

class Poster;

/// Filters as `UnaryFilter` does, and keeps the bounds that each optional activity would have if it were present.
void post(Poster& poster, const UnaryResource& resource);

/// Bounds the total by the cheapest and the dearest matching of the open items to the union of their slots, and removes
/// each slot with which an item would pass a bound of the total.
///
/// Complexity: O(n m) for each propagation, with n items and m slots.
void post(Poster& poster, const ResourceCostAllDifferent& plan);

/// Consistency: domain, provided that no variable occurs twice.
/// Complexity:  O(n) for each window limit and propagation.
void post(Poster& poster, const AtMostSeqCard& sequence);

}  // namespace trompo
