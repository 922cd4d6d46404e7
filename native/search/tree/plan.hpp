#pragma once
#include <optional>
#include <vector>

#include "native/search/control/request.hpp"
#include "native/search/tree/choice.hpp"
#include "native/search/tree/pieces.hpp"

namespace trompo {

enum class Branching : std::uint8_t {
  /// X = V or X /= V, and then whichever variable the order picks.
  kStep,
  /// The same, but X again until it is fixed.
  kEnumerate,
  kBisect,
  /// X is confined to one piece of its domain, and not picked again.
  kFragment,
  /// X /= V first, and then X = V.
  kExclude,
  /// The first interval of a domain with holes, or the rest; bisection of one without.
  kInterval,
};

/// Variables that are all fixed before any later one is picked. An order left out is the request's.
struct Phase {
  std::vector<Position> positions;
  std::optional<VariableOrder> variable_order;
  std::optional<ValueOrder> value_order;
  std::optional<Branching> branching;
};

/// A request, with what only a tree search can follow.
struct SearchPlan : SearchRequest {
  Branching branching = Branching::kStep;
  Fragmentation fragmentation;
  /// A node is a leaf once this many variables have been picked; 0 means no limit.
  std::size_t picks = 0;
  /// Take only the first alternative of each choice.
  bool one_branch = false;
  /// Look first at the leaves with at most this many discrepancies, fewest first.
  std::optional<std::uint64_t> discrepancies;
  /// Look only for answers that cost less than this one, which was found elsewhere.
  std::optional<Integer> cost_to_beat;
  /// These come before the variables that are in no phase.
  std::vector<Phase> phases;
  /// A leaf is an answer only if those of these variables that have finite domains can all take values. They stay open.
  Vars completed;
  /// Those with infinite domains too. If they cannot, the search may never end.
  bool completes_infinite = false;

  Position objective_position() const { return variables.size(); }
  Var variable_at(Position position) const {
    return position < variables.size() ? variables[position] : objective.value_or(Objective{}).variable;
  }
  /// Restarting is pointless with an order that learns nothing.
  VariableOrder default_variable_order() const {
    return variable_order.value_or(restarts || neighbourhood ? VariableOrder::kDomainOverWeightedDegree
                                                             : VariableOrder::kLeftmost);
  }
  bool fixes_all_variables() const { return picks == 0 && branching != Branching::kFragment; }
};

}  // namespace trompo
