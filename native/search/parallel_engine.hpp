#pragma once
#include "native/search/tree_engine.hpp"

namespace trompo {

/// Explores on `search.plan.threads` threads, each with a space of its own. The calling thread only collects answers,
/// asks the monitor and chooses neighbourhoods.
std::unique_ptr<TreeEngine> make_parallel_engine(TreeSearch search);

}  // namespace trompo
