#include "native/algorithms/path_bounds.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <set>

namespace trompo {
namespace {

constexpr int kMostNodesForLagrangian = 50;
constexpr int kLagrangianMultipliers = 8;

/// From the cost of each further edge to the bounds by number of nodes.
PathBounds bounds_from_increments(const std::vector<Time>& increments, int nodes) {
  PathBounds bounds(nodes + 1, 0);
  for (int k = 2; k <= nodes; ++k) bounds[k] = bounds[k - 1] + increments[k - 2];
  return bounds;
}

void raise_bounds(PathBounds& bounds, const PathBounds& others) {
  std::ranges::transform(bounds, others, bounds.begin(), [](Time a, Time b) { return std::max(a, b); });
}

/// Matches rows to columns one at a time by shortest augmenting paths, so each matching is the cheapest of its size.
class GrowingAssignment {
 public:
  /// `costs` is square, row by row; `kEndOfTime` forbids a pair.
  GrowingAssignment(int size, std::vector<Time> costs)
      : size_(size), costs_(std::move(costs)), row_of_(size, kFree), matched_(size), potential_(size) {}

  /// Matches one more row, which must be possible, and gives the rise in cost.
  Time grow() {
    start_from_free_rows();
    int column = nearest_unsettled();
    while (row_of_[column] != kFree) {
      settle(column);
      column = nearest_unsettled();
    }
    const Time reach = distance_[column];
    const Time rise = reach + potential_[column];
    for (int other = 0; other < size_; ++other) potential_[other] += std::min(distance_[other], reach);
    for (; previous_[column] != kFree; column = previous_[column]) row_of_[column] = row_of_[previous_[column]];
    row_of_[column] = source_[column];
    matched_[source_[column]] = true;
    return rise;
  }

 private:
  static constexpr int kFree = -1;

  Time cost(int row, int column) const { return costs_[row * size_ + column]; }

  void start_from_free_rows() {
    distance_.assign(size_, kEndOfTime);
    previous_.assign(size_, kFree);
    source_.assign(size_, kFree);
    settled_.assign(size_, false);
    for (int row = 0; row < size_; ++row) {
      if (!matched_[row]) relax_from(row, 0, kFree);
    }
  }

  void settle(int column) {
    settled_[column] = true;
    const int row = row_of_[column];
    relax_from(row, distance_[column] + potential_[column] - cost(row, column), column);
  }

  void relax_from(int row, Time row_distance, int via_column) {
    for (int column = 0; column < size_; ++column) {
      if (settled_[column] || cost(row, column) == kEndOfTime) continue;
      const Time distance = row_distance + cost(row, column) - potential_[column];
      if (distance >= distance_[column]) continue;
      distance_[column] = distance;
      previous_[column] = via_column;
      source_[column] = row;
    }
  }

  int nearest_unsettled() const {
    int nearest = kFree;
    for (int column = 0; column < size_; ++column) {
      if (!settled_[column] && (nearest == kFree || distance_[column] < distance_[nearest])) nearest = column;
    }
    return nearest;
  }

  int size_;
  std::vector<Time> costs_;
  std::vector<int> row_of_;
  std::vector<bool> matched_;
  // The rest is by column. Distances are reduced by the potentials, which lets Dijkstra's algorithm run.
  std::vector<Time> potential_;
  std::vector<Time> distance_;
  std::vector<int> previous_;
  std::vector<int> source_;
  std::vector<bool> settled_;
};

/// The cheapest path with cycles beside it when each edge earns `reward`. An extra node closes the path into a cycle,
/// and a node that is its own successor is left out, so this is an assignment problem.
Time cheapest_rewarded_cover(const TransitionGraph& graph, Time reward) {
  const int depot = graph.size();
  std::vector<Time> costs;
  for (int from = 0; from <= depot; ++from) {
    for (int to = 0; to <= depot; ++to) {
      costs.push_back(from == to || from == depot || to == depot ? 0 : graph(from, to) - reward);
    }
  }
  GrowingAssignment assignment(depot + 1, std::move(costs));
  Time total = 0;
  for (int row = 0; row <= depot; ++row) total += assignment.grow();
  return total;
}

/// The two shortest walks to a node that arrive from different nodes.
struct BestWalks {
  Time shortest = kEndOfTime;
  Time runner_up = kEndOfTime;
  int shortest_from = -1;

  Time not_from(int node) const { return node == shortest_from ? runner_up : shortest; }
  void offer(Time length, int from) {
    runner_up = std::min(runner_up, std::max(length, shortest));
    if (length >= shortest) return;
    shortest = length;
    shortest_from = from;
  }
};

}  // namespace

// The lightest forest of any size is made of the lightest edges of a minimum spanning tree, found here as Prim did.
PathBounds forest_bounds(const TransitionGraph& graph) {
  std::vector<int> outside(graph.size());
  std::iota(outside.begin(), outside.end(), 0);
  std::vector<Time> link(graph.size(), kEndOfTime);
  std::vector<Time> edges;
  while (outside.size() > 1) {
    const int joined = outside.back();
    outside.pop_back();
    for (const int node : outside) link[node] = std::min({link[node], graph(joined, node), graph(node, joined)});
    std::swap(*std::ranges::min_element(outside, {}, [&](int node) { return link[node]; }), outside.back());
    edges.push_back(link[outside.back()]);
  }
  std::ranges::sort(edges);
  return bounds_from_increments(edges, graph.size());
}

PathBounds walk_bounds(const TransitionGraph& graph) {
  const int nodes = graph.size();
  PathBounds bounds(nodes + 1, 0);
  std::vector<BestWalks> walks(nodes, BestWalks{.shortest = 0});
  for (int k = 2; k <= nodes; ++k) {
    std::vector<BestWalks> longer(nodes);
    for (int from = 0; from < nodes; ++from) {
      for (int to = 0; to < nodes; ++to) {
        if (from != to) longer[to].offer(walks[from].not_from(to) + graph(from, to), from);
      }
    }
    walks = std::move(longer);
    bounds[k] = std::ranges::min(walks, {}, &BestWalks::shortest).shortest;
  }
  return bounds;
}

PathBounds assignment_bounds(const TransitionGraph& graph) {
  const int nodes = graph.size();
  std::vector<Time> costs;
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < nodes; ++to) costs.push_back(from == to ? kEndOfTime : graph(from, to));
  }
  GrowingAssignment assignment(nodes, std::move(costs));
  std::vector<Time> increments;
  for (int edges = 1; edges < nodes; ++edges) increments.push_back(assignment.grow());
  return bounds_from_increments(increments, nodes);
}

PathBounds lagrangian_bounds(const TransitionGraph& graph, const PathBounds& guess) {
  const int nodes = graph.size();
  PathBounds bounds(nodes + 1, 0);
  if (nodes < 2) return bounds;
  std::set<Time> rewards = {2 * (guess[nodes] - guess[nodes - 1])};
  for (int step = 1; step < kLagrangianMultipliers; ++step) {
    const int k = 2 + (nodes - 2) * step / (kLagrangianMultipliers - 1);
    rewards.insert(guess[k] - guess[k - 1]);
  }
  for (const Time reward : rewards) {
    const Time cover = cheapest_rewarded_cover(graph, reward);
    for (int k = 2; k <= nodes; ++k) bounds[k] = std::max(bounds[k], cover + reward * (k - 1));
  }
  return bounds;
}

SubsetPaths::SubsetPaths(const TransitionGraph& graph)
    : size_(graph.size()), through_(std::size_t{1} << size_, 0), through_to_(through_.size() * size_, 0) {
  for (std::uint64_t nodes = 1; nodes < through_.size(); ++nodes) {
    // Ending inside the set is ending there from the rest of it, which is known by now.
    Time shortest = kEndOfTime;
    for (std::uint64_t left = nodes; left != 0; left &= left - 1) {
      const int last = std::countr_zero(left);
      through_to_[nodes * size_ + last] = through_to(nodes ^ (std::uint64_t{1} << last), last);
      shortest = std::min(shortest, through_to(nodes, last));
    }
    through_[nodes] = shortest;
    for (std::uint64_t outside = nodes ^ (through_.size() - 1); outside != 0; outside &= outside - 1) {
      const int next = std::countr_zero(outside);
      Time extended = kEndOfTime;
      for (std::uint64_t left = nodes; left != 0; left &= left - 1) {
        const int last = std::countr_zero(left);
        extended = std::min(extended, through_to(nodes, last) + graph(last, next));
      }
      through_to_[nodes * size_ + next] = extended;
    }
  }
}

PathBounds SubsetPaths::by_count() const {
  PathBounds bounds(size_ + 1, kEndOfTime);
  for (std::uint64_t nodes = 0; nodes < through_.size(); ++nodes) {
    Time& bound = bounds[std::popcount(nodes)];
    bound = std::min(bound, through_[nodes]);
  }
  return bounds;
}

PathBounds best_path_bounds(const TransitionGraph& graph) {
  if (graph.size() <= SubsetPaths::kMostNodes) return SubsetPaths(graph).by_count();
  PathBounds bounds = forest_bounds(graph);
  if (graph.size() <= kMostNodesForCubicWork) {
    raise_bounds(bounds, walk_bounds(graph));
    raise_bounds(bounds, assignment_bounds(graph));
  }
  if (graph.size() <= kMostNodesForLagrangian) raise_bounds(bounds, lagrangian_bounds(graph, bounds));
  return bounds;
}

}  // namespace trompo
