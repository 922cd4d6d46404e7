#pragma once
// The constraints of paper_constraints.hpp in terms of core ones, under the contract of decompose.hpp.
#include "native/model/model.hpp"

namespace trompo {

/// Two reified precedences and a clause for each pair of activities.
void decompose(const UnaryResource& resource, ModelBuilder& builder);

/// An all-different, a price looked up for each item, and their weighted sum.
void decompose(const ResourceCostAllDifferent& plan, ModelBuilder& builder);

/// One sum for each window, and one for the demand.
void decompose(const AtMostSeqCard& sequence, ModelBuilder& builder);

}  // namespace trompo
