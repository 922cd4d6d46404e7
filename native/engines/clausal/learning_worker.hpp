#pragma once
// The learning engine as one worker among others.
#include <memory>

#include "native/engines/clausal/engines.hpp"
#include "native/engines/clausal/learning/adviser.hpp"
#include "native/search/control/worker.hpp"

namespace trompo::clausal {

/// A model as the learning engine reads it. Any number of workers, on any threads, may share one.
struct Translation {
  FlatModel flat;
  /// The number of variables in the model that was translated.
  std::size_t source_variables = 0;
  /// Its domains and linear equalities, through which an objective is unfolded.
  Model equalities;
};

/// Throws as `flatten` does.
std::shared_ptr<const Translation> translate(const Model& model, Meter& meter);

/// How a worker approaches an objective.
enum class Approach : std::uint8_t {
  /// Down from the best solution.
  kDescent,
  /// Up from the bound, by sets of cost terms that cannot all be at their least. The worker retires at once
  /// unless the objective is a sum of several terms.
  kCores,
};

struct WorkerOptions {
  Approach approach = Approach::kDescent;
  /// Whether a descent also searches neighbourhoods of the best solution, for as long as they pay.
  bool searches_neighbourhoods = true;
  LearningOptions learning;
  /// May be empty.
  AdviserFactory make_adviser;
};

/// It takes in the board's solutions and bounds, whichever engine they come from.
std::unique_ptr<Worker> make_learning_worker(std::shared_ptr<const Translation> translation,
                                             const SearchRequest& request, const WorkerContext& context,
                                             const WorkerOptions& options = {});

}  // namespace trompo::clausal
