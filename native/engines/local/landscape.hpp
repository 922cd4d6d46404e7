#pragma once
#include "native/engines/local/blueprint.hpp"
#include "native/engines/local/choices.hpp"
#include "native/model/structure/structure.hpp"
#include "native/search/control/request.hpp"

namespace trompo::local {

/// What a move may change. It is a variable of the model, or says which of some 0/1 variables is 1.
struct Decision {
  Choices choices;
  Vars variables;
  /// The value is then a place in `variables`, or -1 if all are 0.
  bool is_selection = false;

  Value value_in(const std::vector<Integer>& values) const;
};

/// A model as local search sees it.
struct Landscape {
  static constexpr NodeId kNoDecision = UINT32_MAX;

  /// Decision number `i` is node `i`, less the least of its choices.
  std::vector<Decision> decisions;
  /// For each variable of the model: the decision that it is or belongs to; and its value.
  std::vector<NodeId> decision_of;
  std::vector<Expression> variables;
  /// It is 0 without an objective.
  Reading cost;
  Blueprint blueprint;
  Graph graph;
};

/// Throws as `GraphBuilder` does.
Landscape make_landscape(const Model& model, const Structure& structure, const std::optional<Objective>& objective,
                         Meter& meter);

}  // namespace trompo::local
