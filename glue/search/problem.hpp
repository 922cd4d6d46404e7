#pragma once
#include <memory>
#include <optional>

#include "glue/session.hpp"

namespace trompo {

struct Model;

/// The store's variable for each argument of `slots`: an integer or a constrained variable. The store must be settled.
Vars store_variables_of(Session& session, term_t slots);

/// The store's variables for those of the list `variables` that are not among `slots` and are still constrained.
Vars other_variables(Session& session, term_t variables, Vars slots);

/// Whether an argument of `slots` is a variable with another module's attribute.
bool has_foreign_attribute(term_t slots);

/// What an engine searches: the part of a store around some variables.
struct SearchProblem {
  std::shared_ptr<const Model> model;
  /// The model's variable for each of those, in order.
  Vars roots;
  /// The model's variable for each open Prolog variable of the part.
  Vars prolog_variables;
};

/// Unifies `part` with the Prolog variables behind `prolog_variables`. Gives nothing if one of them has another
/// module's attribute, whose goals only a search on the live store would run.
std::optional<SearchProblem> extract_problem(Session& session, const Vars& roots, term_t part);

}  // namespace trompo
