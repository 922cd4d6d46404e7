#pragma once
#include <optional>
#include <vector>

#include "native/learning/engines.hpp"
#include "native/learning/literal.hpp"

namespace trompo::learning {

/// How one learning solver searches. Each thread of a portfolio has its own.
struct Strategy {
  NogoodLanguage nogoods = NogoodLanguage::kBounds;
  LearningBranching branching = LearningBranching::kVsids;
  /// Runs between restarts alternate between the given order and `branching`.
  bool alternates_with_given = false;

  /// The given order.
  std::vector<View> variables;
  VariableOrder variable_order = VariableOrder::kLeftmost;
  std::optional<ValueOrder> value_order;

  /// The view to minimise.
  std::optional<View> cost;
  std::optional<Restarts> restarts;
  std::uint64_t seed = 0;
};

}  // namespace trompo::learning
