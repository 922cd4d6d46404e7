#pragma once
#include "native/model/structure/structure.hpp"
#include "native/search/control/worker.hpp"

namespace trompo {

/// Large-neighbourhood search (Shaw, CP 1998) around the board's solution. Each neighbourhood is a small model of its
/// own, solved by clause learning, with or without a linear relaxation. It proves nothing.
///
/// `request` has an objective. It must outlive the worker, as must `model` and `structure`.
std::unique_ptr<Worker> make_neighbourhood_worker(const Model& model, const Structure& structure,
                                                  const SearchRequest& request, const WorkerContext& context);

}  // namespace trompo
