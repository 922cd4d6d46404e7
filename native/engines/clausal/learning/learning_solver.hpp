#pragma once
#include <memory>

#include "native/engines/clausal/flat/flat_model.hpp"
#include "native/engines/clausal/learning/strategy.hpp"
#include "native/engines/clausal/solver.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::clausal {

/// Conflict-driven search over clauses and explaining propagators. `model` and `meter` must outlive it.
/// With `known_solution`, a value for each variable of `model`, it runs in checked mode.
std::unique_ptr<Solver> make_learning_solver(const FlatModel& model, Strategy strategy, Meter& meter,
                                             const std::optional<Assignment>& known_solution = std::nullopt);

}  // namespace trompo::clausal
