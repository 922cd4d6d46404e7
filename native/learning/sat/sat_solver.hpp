#pragma once
#include <memory>

#include "native/learning/engines.hpp"
#include "native/learning/flat/flat_model.hpp"
#include "native/learning/meter.hpp"
#include "native/learning/solver.hpp"

namespace trompo::learning {

/// CaDiCaL on the encoding of a model flattened for `Target::kClauses`. `meter` must outlive it.
/// CaDiCaL reports only its learnt clauses, so each counts as one node and one failure.
std::unique_ptr<Solver> make_sat_solver(const FlatModel& model, const SatOptions& options, std::uint64_t seed,
                                        Meter& meter);

}  // namespace trompo::learning
