#pragma once
#include <memory>

#include "native/learning/core/strategy.hpp"
#include "native/learning/flat/flat_model.hpp"
#include "native/learning/meter.hpp"
#include "native/learning/solver.hpp"

namespace trompo::learning {

/// Conflict-driven search over clauses and explaining propagators. `model` and `meter` must outlive it.
/// With `known_solution`, a value for each variable of `model`, it runs in checked mode.
std::unique_ptr<Solver> make_learning_solver(const FlatModel& model, Strategy strategy, Meter& meter,
                                             const std::optional<Assignment>& known_solution = std::nullopt);

}  // namespace trompo::learning
