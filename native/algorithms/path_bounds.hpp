#pragma once
// Lower bounds on the shortest path through k distinct nodes of a transition graph, for every k from 0 to its size f.
// Reference: Van Cauwelaert, Dejemeppe and Schaus, on the unary resource with transition times, sections 4.3 and 5.
#include <vector>

#include "native/algorithms/transition_graph.hpp"

namespace trompo {

/// Indexed by the number of nodes on the path.
using PathBounds = std::vector<Time>;

/// The lightest forest of k - 1 edges. This also bounds any walk that meets k nodes. O(f^2).
PathBounds forest_bounds(const TransitionGraph& graph);

/// The shortest walk of k - 1 edges that never goes straight back. O(f^3).
PathBounds walk_bounds(const TransitionGraph& graph);

/// The lightest k - 1 edges of which no two leave or enter the same node. O(f^3).
PathBounds assignment_bounds(const TransitionGraph& graph);

/// One path and any cycles beside it, with the number of edges moved into the cost. O(f^3) for each of a few
/// multipliers, which are taken from the slopes of `guess`.
PathBounds lagrangian_bounds(const TransitionGraph& graph, const PathBounds& guess);

/// The exact shortest path through each set of nodes, given as a bit mask. O(f^2 2^f) time, O(f 2^f) space.
class SubsetPaths {
 public:
  static constexpr int kMostNodes = 10;

  explicit SubsetPaths(const TransitionGraph& graph);

  Time through(std::uint64_t nodes) const { return through_[nodes]; }
  /// The shortest path through `nodes` that ends at `last`, which need not be among them.
  Time through_to(std::uint64_t nodes, int last) const { return through_to_[nodes * size_ + last]; }
  PathBounds by_count() const;

 private:
  int size_;
  std::vector<Time> through_;
  std::vector<Time> through_to_;
};

/// Past this size, nothing that takes cubic time is computed.
constexpr int kMostNodesForCubicWork = 200;

/// The best of the bounds above that the size of the graph can afford.
PathBounds best_path_bounds(const TransitionGraph& graph);

}  // namespace trompo
