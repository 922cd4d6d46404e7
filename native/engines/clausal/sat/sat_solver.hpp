#pragma once
#include <memory>

#include "native/engines/clausal/engines.hpp"
#include "native/engines/clausal/flat/flat_model.hpp"
#include "native/engines/clausal/solver.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::clausal {

/// CaDiCaL on the encoding of a model flattened for `Target::kClauses`. `meter` must outlive it.
/// CaDiCaL reports only its learnt clauses, so each counts as one node and one failure.
std::unique_ptr<Solver> make_sat_solver(const FlatModel& model, const SatOptions& options, std::uint64_t seed,
                                        Meter& meter);

}  // namespace trompo::clausal
