#pragma once
#include "native/model/structure/rules.hpp"

namespace trompo {

/// The variables of a model that are not fixed, split into those that a search must choose and those that follow.
struct Definitions {
  /// The labeled ones first.
  Vars decisions;
  /// Each other variable is the output of exactly one. A rule's inputs are decisions, or outputs of earlier rules.
  std::vector<Rule> rules;
};

/// It prefers `labeled` variables as decisions; with `takes_all_labeled`, each of them is one. See `offered_rules` for
/// `costs`.
Definitions find_definitions(const Model& model, const Incidence& incidence, const Vars& labeled,
                             const std::vector<Term>& costs, bool takes_all_labeled = false);

}  // namespace trompo
