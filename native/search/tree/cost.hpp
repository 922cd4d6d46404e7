#pragma once
// The cost at a node of the tree; see `oriented`.
#include "native/search/control/request.hpp"
#include "native/search/tree/choice.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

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
