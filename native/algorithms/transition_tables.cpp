#include "native/algorithms/transition_tables.hpp"

#include <algorithm>
#include <bit>

namespace trompo {

ShortestEntries::ShortestEntries(const TransitionGraph& times, bool by_subset) : from_others(times.size(), kEndOfTime) {
  const int families = times.size();
  for (int from = 0; from < families; ++from) {
    for (int to = 0; to < families; ++to) {
      if (from != to) from_others[to] = std::min(from_others[to], times(from, to));
    }
  }
  if (!by_subset) return;
  from_subset.assign(static_cast<std::size_t>(families) << families, kEndOfTime);
  for (unsigned subset = 1; subset < 1U << families; ++subset) {
    const int lowest = std::countr_zero(subset);
    const unsigned rest = subset & (subset - 1);
    for (int to = 0; to < families; ++to) {
      from_subset[subset * families + to] = std::min(from_subset[rest * families + to], times(lowest, to));
    }
  }
}

TransitionTables::TransitionTables(TransitionGraph transitions, const std::vector<int>& family_of,
                                   TransitionFiltering filtering)
    : filtering(filtering), times(std::move(transitions)), family_sizes(times.size()) {
  for (const int family : family_of) ++family_sizes[family];
  tabulate_direction();
  if (by_subset) {
    by_count = by_subset->by_count();
  } else if (filtering == TransitionFiltering::kFamilies) {
    // A large graph is not closed, but then gets only the forest bound, which holds for walks too.
    by_count = best_path_bounds(graph_of_first_visits());
  } else if (filtering == TransitionFiltering::kActivities) {
    by_count = best_path_bounds(times.expanded(family_of));
  } else {
    by_count.assign(family_of.size() + 1, 0);
  }
}

TransitionTables TransitionTables::reversed() const {
  TransitionTables result = *this;
  result.times = times.reversed();
  result.tabulate_direction();
  return result;
}

// A schedule may return to a family, and without the triangle inequality that can be a short cut. So paths through
// distinct families bound a schedule only in the closed graph, unless no family has a second activity.
TransitionGraph TransitionTables::graph_of_first_visits() const {
  const bool can_return = std::ranges::any_of(family_sizes, [](int size) { return size > 1; });
  return can_return && times.size() <= kMostNodesForCubicWork ? times.closed() : times;
}

void TransitionTables::tabulate_direction() {
  const int families = times.size();
  longest_entry.assign(families, 0);
  longest_exit.assign(families, 0);
  for (int from = 0; from < families; ++from) {
    for (int to = 0; to < families; ++to) {
      longest_entry[to] = std::max(longest_entry[to], times(from, to));
      longest_exit[from] = std::max(longest_exit[from], times(from, to));
    }
  }
  const bool few = filtering == TransitionFiltering::kFamilies && families <= SubsetPaths::kMostNodes;
  if (few) by_subset.emplace(graph_of_first_visits());
  entries = ShortestEntries(times, few);
  exits = ShortestEntries(times.reversed(), few);
}

}  // namespace trompo
