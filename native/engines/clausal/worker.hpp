#pragma once
#include <memory>

#include "native/engines/clausal/flat/flat_model.hpp"
#include "native/engines/clausal/solver.hpp"
#include "native/search/control/worker.hpp"

namespace trompo::clausal {

/// A solver, and what it was built from.
struct LoadedSolver {
  std::shared_ptr<const FlatModel> model;
  /// The number of variables in the model that was translated.
  std::size_t source_variables = 0;
  std::unique_ptr<Solver> solver;
  /// The failures that it should get in one call of complete search.
  std::uint64_t round_length = 0;
};

/// With an objective: branch and bound, with large neighbourhoods and probes of the bound beside it. Without: the
/// workers race for the first answer, and the winner finds the others.
std::unique_ptr<Worker> make_worker(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context);

/// The view to minimise.
View cost_of(const Objective& objective);

}  // namespace trompo::clausal
