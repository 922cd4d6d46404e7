#pragma once
#include <functional>
#include <memory>
#include <span>

#include "native/search/engine.hpp"
#include "native/search/observer.hpp"
#include "native/search/plan.hpp"
#include "native/search/space.hpp"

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

class TreeEngine : public Engine {
 public:
  /// True if the last answer is already known to have no successor.
  virtual bool is_spent() const { return false; }
  /// Writes the value in the last answer of each of `variables` to `values`. False if one of them is open.
  virtual bool read_values(std::span<const Var> variables, std::span<Integer> values) const = 0;
};

/// Explores the tree as the plan says. A search that is observed, limits discrepancies or leaves variables open runs on
/// the calling thread, whatever `plan.threads` is.
std::unique_ptr<TreeEngine> make_tree_engine(TreeSearch search);

}  // namespace trompo
