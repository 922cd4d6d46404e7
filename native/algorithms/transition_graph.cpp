#include "native/algorithms/transition_graph.hpp"

#include <algorithm>
#include <numeric>

namespace trompo {

TransitionGraph::TransitionGraph(int size, std::vector<Time> times)
    : stride_(size), times_(std::move(times)), rows_(size) {
  std::iota(rows_.begin(), rows_.end(), 0);
}

TransitionGraph TransitionGraph::expanded(const std::vector<int>& nodes) const {
  TransitionGraph result = *this;
  result.rows_.clear();
  for (const int node : nodes) result.rows_.push_back(rows_[node]);
  return result;
}

TransitionGraph TransitionGraph::reversed() const {
  TransitionGraph result = *this;
  for (std::size_t row = 0; row < stride_; ++row) {
    for (std::size_t column = 0; column < stride_; ++column) {
      result.times_[row * stride_ + column] = times_[column * stride_ + row];
    }
  }
  return result;
}

TransitionGraph TransitionGraph::closed() const {
  const int count = size();
  std::vector<Time> shortest;
  for (int from = 0; from < count; ++from) {
    for (int to = 0; to < count; ++to) shortest.push_back(from == to ? 0 : (*this)(from, to));
  }
  for (int via = 0; via < count; ++via) {
    for (int from = 0; from < count; ++from) {
      for (int to = 0; to < count; ++to) {
        Time& direct = shortest[from * count + to];
        direct = std::min(direct, shortest[from * count + via] + shortest[via * count + to]);
      }
    }
  }
  return {count, std::move(shortest)};
}

}  // namespace trompo
