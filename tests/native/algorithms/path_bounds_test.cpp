#include "native/algorithms/path_bounds.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace trompo {
namespace {

TransitionGraph random_transition_graph(std::mt19937& random, int size) {
  std::vector<Time> times(size * size);
  const unsigned spread = 2 + random() % 30;
  for (Time& time : times) time = random() % spread;
  return {size, times};
}

/// Calls `visit` with each order of the nodes.
template <class Visit>
void for_each_node_order(int size, Visit visit) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  do {
    visit(order);
  } while (std::next_permutation(order.begin(), order.end()));
}

TEST(PathBounds, SubsetPathsAreExact) {
  std::mt19937 random(1);
  for (int size = 1; size <= 6; ++size) {
    const TransitionGraph graph = random_transition_graph(random, size);
    std::vector<std::vector<Time>> shortest(1 << size, std::vector<Time>(size, kEndOfTime));
    for_each_node_order(size, [&](const std::vector<int>& order) {
      unsigned nodes = 0;
      Time length = 0;
      for (int k = 0; k < size; ++k) {
        nodes |= 1U << order[k];
        if (k > 0) length += graph(order[k - 1], order[k]);
        shortest[nodes][order[k]] = std::min(shortest[nodes][order[k]], length);
      }
    });
    const SubsetPaths paths(graph);
    for (unsigned nodes = 1; nodes < 1U << size; ++nodes) {
      ASSERT_EQ(paths.through(nodes), std::ranges::min(shortest[nodes]));
      for (int last = 0; last < size; ++last)
        ASSERT_EQ(paths.through_to(nodes, last), shortest[nodes | 1U << last][last]);
    }
  }
}

TEST(PathBounds, AssignmentBoundIsTheLightestMatchingOfEachSize) {
  std::mt19937 random(2);
  for (int round = 0; round < 60; ++round) {
    const int size = 2 + round % 5;
    const TransitionGraph graph = random_transition_graph(random, size);
    PathBounds lightest(size + 1, kEndOfTime);
    lightest[0] = lightest[1] = 0;
    for_each_node_order(size, [&](const std::vector<int>& successor) {
      std::vector<Time> edges;
      for (int node = 0; node < size; ++node) {
        if (successor[node] != node) edges.push_back(graph(node, successor[node]));
      }
      std::ranges::sort(edges);
      std::partial_sum(edges.begin(), edges.end(), edges.begin());
      for (int k = 2; k <= size && k - 2 < std::ssize(edges); ++k) lightest[k] = std::min(lightest[k], edges[k - 2]);
    });
    ASSERT_EQ(assignment_bounds(graph), lightest) << round;
  }
}

TEST(PathBounds, NoBoundPassesTheShortestPathAndEachSometimesBeatsTheAssignment) {
  std::mt19937 random(3);
  std::vector<int> wins(3);
  for (int round = 0; round < 300; ++round) {
    const TransitionGraph graph = random_transition_graph(random, round % 11);
    const PathBounds exact = SubsetPaths(graph).by_count();
    const PathBounds assignment = assignment_bounds(graph);
    const std::vector<PathBounds> bounds = {forest_bounds(graph), walk_bounds(graph),
                                            lagrangian_bounds(graph, assignment)};
    for (int k = 0; k <= graph.size(); ++k) {
      ASSERT_LE(assignment[k], exact[k]) << round;
      for (std::size_t kind = 0; kind < bounds.size(); ++kind) {
        ASSERT_LE(bounds[kind][k], exact[k]) << "round " << round << ", kind " << kind;
        if (bounds[kind][k] > assignment[k]) ++wins[kind];
      }
    }
  }
  for (const int count : wins) EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace trompo
