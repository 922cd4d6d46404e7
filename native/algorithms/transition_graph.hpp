#pragma once
#include <cstdint>
#include <vector>

namespace trompo {

using Time = std::int64_t;

/// Beyond any time in a schedule, yet safe to add to a few others.
constexpr Time kEndOfTime = Time{1} << 60;

/// The time to go from each node to each other. Several nodes may share a row and column of one matrix, as the
/// activities of a family do.
class TransitionGraph {
 public:
  /// One node for each row of `times`, a square matrix given row by row.
  TransitionGraph(int size, std::vector<Time> times);

  int size() const { return static_cast<int>(rows_.size()); }
  Time operator()(int from, int to) const { return times_[rows_[from] * stride_ + rows_[to]]; }

  /// The graph whose node i is this one's `nodes[i]`.
  TransitionGraph expanded(const std::vector<int>& nodes) const;
  TransitionGraph reversed() const;
  /// Each time is replaced by that of the shortest path, so that the triangle inequality holds. O(size^3).
  TransitionGraph closed() const;

 private:
  std::size_t stride_;
  std::vector<Time> times_;
  std::vector<int> rows_;
};

}  // namespace trompo
