#pragma once
#include <memory>
#include <optional>

#include "glue/session.hpp"
#include "native/search/tree_engine.hpp"
#include "native/store/spaces.hpp"

namespace trompo {

struct Model;

/// The store's variable for each argument of `slots`: an integer or a constrained variable. The store must be settled.
Vars store_variables_of(Session& session, term_t slots);

/// Whether an argument of `slots` is a variable with another module's attribute.
bool has_foreign_attribute(term_t slots);

/// What an engine searches: the part of a store around some variables.
struct SearchProblem {
  std::shared_ptr<const Model> model;
  /// The model's variable for each of those, in order.
  Vars roots;
  /// The model's variable for each open Prolog variable of the part.
  Vars mates;

  SpaceFactory space_factory(SpaceKind kind) const;
};

/// Unifies `part` with the Prolog variables behind `mates`. Gives nothing if one of them has another module's
/// attribute, whose goals only a search on the live store would run.
std::optional<SearchProblem> extract_problem(Session& session, const Vars& roots, term_t part);

}  // namespace trompo
