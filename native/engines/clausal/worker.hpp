#pragma once
#include <memory>

#include "native/engines/clausal/solver_worker.hpp"

namespace trompo::clausal {

/// With an objective: branch and bound, with probes of the bound and perhaps large neighbourhoods beside it. Without:
/// the workers race for the first answer, and the winner finds the others.
std::unique_ptr<Worker> make_worker(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context,
                                    bool searches_neighbourhoods = true);

/// The view to minimise.
View cost_of(const Objective& objective);

}  // namespace trompo::clausal
