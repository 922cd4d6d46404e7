#pragma once
// A linear relaxation inside the learning engine, as one worker among others.
#include <memory>

#include "native/engines/clausal/learning_worker.hpp"

namespace trompo::relaxation {

/// A complete search that bounds the cost, prunes and branches by linear programming. It retires when the relaxation is
/// too large, or has shown that it gives nothing. `options` are those of its learning engine.
std::unique_ptr<Worker> make_relaxation_worker(std::shared_ptr<const clausal::Translation> translation,
                                               const SearchRequest& request, const WorkerContext& context,
                                               const LearningOptions& options = {});

}  // namespace trompo::relaxation
