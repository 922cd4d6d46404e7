#pragma once
#include <optional>
#include <vector>

#include "native/engines/clausal/engines.hpp"
#include "native/engines/clausal/learning/adviser.hpp"
#include "native/engines/clausal/literal.hpp"

namespace trompo::clausal {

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
  /// The cost, but for a constant, if it is a sum of several terms that decisions should try to keep low.
  Sum cost_terms;
  std::optional<Restarts> restarts;
  std::uint64_t seed = 0;
  /// May be empty.
  AdviserFactory make_adviser;
};

}  // namespace trompo::clausal
