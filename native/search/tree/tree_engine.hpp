#pragma once
#include <functional>
#include <memory>
#include <span>

#include "native/search/control/engine.hpp"
#include "native/search/tree/observer.hpp"
#include "native/search/tree/plan.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

/// Builds a space for the model. Each thread of a search calls it once, perhaps while others do.
using SpaceFactory = std::function<std::unique_ptr<SearchSpace>(Poll)>;

struct TreeSearch {
  SearchPlan plan;
  SpaceFactory make_space;
  Monitor monitor;
  /// The variables that an answer is asked about are numbered below this. Of one that it leaves open, a search with
  /// several threads reports only the bounds.
  std::size_t variable_count = 0;
  /// Where a depth-first search that began elsewhere left off.
  Path resume_from;
  Observer* observer = nullptr;
};

/// Explores the tree as the plan says. A search that is observed, limits discrepancies or leaves variables open runs on
/// the calling thread, whatever `plan.threads` is.
std::unique_ptr<Engine> make_tree_engine(TreeSearch search);

}  // namespace trompo
