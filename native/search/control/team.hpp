#pragma once
#include <functional>
#include <memory>

#include "native/search/control/worker.hpp"

namespace trompo {

/// A search as a team of workers, one on each of `request.threads` threads.
struct Team {
  /// The team reads its objective, limits, threads and neighbourhood.
  SearchRequest request;
  /// Called once, on the calling thread and within the limits, to build what the workers share.
  std::function<WorkerFactory(Meter&)> prepare;
  /// May be empty.
  Monitor monitor;
  /// An answer is asked only about the variables numbered below this.
  std::size_t variable_count = 0;
};

/// A single worker runs on the calling thread. With more, that thread only collects answers, asks the monitor and
/// chooses neighbourhoods.
std::unique_ptr<Engine> make_engine(Team team);

}  // namespace trompo
