#pragma once
// The cost of an answer is its objective, negated when maximising: search then always minimises.
#include "native/search/choice.hpp"
#include "native/search/request.hpp"
#include "native/search/space.hpp"

namespace trompo {

/// From a value of the objective to its cost, or back.
inline Integer oriented(const Objective& objective, const Integer& value) {
  return objective.minimize ? value : -value;
}

inline Integer least_cost(const Objective& objective, const Node& node) {
  return objective.minimize ? node.min(objective.variable) : -node.max(objective.variable);
}

inline Integer greatest_cost(const Objective& objective, const Node& node) {
  return objective.minimize ? node.max(objective.variable) : -node.min(objective.variable);
}

inline Decision cost_at_most(const Objective& objective, Position position, const Integer& cost) {
  return objective.minimize ? Decision::at_most(position, cost) : Decision::at_least(position, -cost);
}

}  // namespace trompo
