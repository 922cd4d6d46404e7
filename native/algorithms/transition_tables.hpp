#pragma once
#include <optional>
#include <vector>

#include "native/algorithms/path_bounds.hpp"
#include "native/model/global_constraints.hpp"

namespace trompo {

/// The shortest transitions into each family.
struct ShortestEntries {
  ShortestEntries() = default;
  ShortestEntries(const TransitionGraph& times, bool by_subset);

  /// By family: from any other family.
  std::vector<Time> from_others;
  /// By set of families, then by family: from any family of the set. Only when built `by_subset`.
  std::vector<Time> from_subset;
};

/// All that the rules of a unary resource know in advance about transition times, for one direction of time.
struct TransitionTables {
  /// `transitions` is between families, and each of them is that of some activity in `family_of`.
  TransitionTables(TransitionGraph transitions, const std::vector<int>& family_of, TransitionFiltering filtering);

  /// The tables for the mirror image of the schedule.
  TransitionTables reversed() const;

  TransitionFiltering filtering;
  TransitionGraph times;
  std::vector<int> family_sizes;
  /// No schedule of k families, or of k activities with `kActivities`, spends less on transitions.
  PathBounds by_count;
  /// Present with `kFamilies` when the families are few.
  std::optional<SubsetPaths> by_subset;
  ShortestEntries entries;
  /// The entries of the reversed graph.
  ShortestEntries exits;
  // By family: the longest transition into it, and out of it.
  std::vector<Time> longest_entry;
  std::vector<Time> longest_exit;

 private:
  TransitionGraph graph_of_first_visits() const;
  void tabulate_direction();
};

}  // namespace trompo
