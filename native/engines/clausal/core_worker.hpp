#pragma once
#include <memory>

#include "native/engines/clausal/learning/learning_solver.hpp"
#include "native/engines/clausal/solver_worker.hpp"
#include "native/model/objective.hpp"

namespace trompo::clausal {

/// A cost as `constant` plus a sum with positive coefficients.
struct CostTerms {
  Sum terms;
  Value constant = 0;
};

/// Nothing unless `cost` has several terms, and its numbers fit a word.
std::optional<CostTerms> terms_for_cores(const WeightedSum& cost, const FlatModel& model);

/// Core-guided search. It assumes that every term is at its least. Each set of terms for which that fails gives up
/// weight to a new term, their total, whose least value is higher; so the bound rises until a solution meets it.
///
/// `solver` is the one in `loaded`.
/// Reference: Andres, Kaufmann, Matheis and Schaub, "Unsatisfiability-based optimization in clasp", 2012 (OLL); Gange,
///            Berg, Demirović and Stuckey, "Core-Guided and Core-Boosted Search for CP", CPAIOR 2020.
std::unique_ptr<Worker> make_core_worker(LoadedSolver loaded, CoreSolver& solver, const CostTerms& cost,
                                         const SearchRequest& request, const WorkerContext& context);

}  // namespace trompo::clausal
