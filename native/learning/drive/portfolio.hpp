#pragma once
#include <functional>
#include <memory>

#include "native/learning/flat/flat_model.hpp"
#include "native/learning/meter.hpp"
#include "native/learning/solver.hpp"
#include "native/search/engine.hpp"
#include "native/search/request.hpp"

namespace trompo::learning {

/// What tells the two engines apart.
struct Backend {
  /// Called once, on the calling thread.
  std::function<FlatModel(Meter&)> flatten;
  /// Called on each thread with its number. The calling thread is 0.
  std::function<std::unique_ptr<Solver>(const FlatModel&, int, Meter&)> make_solver;
  /// The failures that a solver should get in one call of complete search.
  std::uint64_t round_length;
};

/// Runs one solver on the calling thread and one on each further thread, sharing solutions and bounds. Without an
/// objective they race for the first answer, and the calling thread finds the others.
std::unique_ptr<Engine> make_portfolio(Backend backend, SearchRequest request, Monitor monitor);

/// The view to minimise.
View cost_of(const Objective& objective);

}  // namespace trompo::learning
