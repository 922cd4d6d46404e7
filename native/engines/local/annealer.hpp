#pragma once
#include <functional>
#include <memory>

#include "native/model/structure/structure.hpp"
#include "native/search/control/worker.hpp"

namespace trompo::local {

/// The effort that a worker can still expect before the search is stopped; infinite if there is no limit.
using Forecast = std::function<double()>;

/// Local search: it weighs violated constraints until it has a solution, and then anneals. It proves nothing. Without
/// an objective it gives solutions that may repeat. A move tried counts as a node, and one rejected as a failure.
///
/// `model`, `structure` and `request` must outlive it. Throws std::domain_error for a number or a domain out of range,
/// and std::length_error for a model that is too large, each with a message for the user.
std::unique_ptr<Worker> make_annealer(const Model& model, const Structure& structure, const SearchRequest& request,
                                      const WorkerContext& context, Forecast effort_left);

}  // namespace trompo::local
