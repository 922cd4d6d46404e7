#include "native/algorithms/cardinality_flow.hpp"

#include <algorithm>

namespace trompo {

void CardinalityFlow::reset(int value_count) {
  first_option_.assign(1, 0);
  options_.clear();
  quotas_.assign(value_count, {});
  if (std::ssize(takers_) < value_count) takers_.resize(value_count);
  for (int value = 0; value < value_count; ++value) takers_[value].clear();
}

std::span<const int> CardinalityFlow::options_of(int variable) const {
  return {options_.begin() + first_option_[variable], options_.begin() + first_option_[variable + 1]};
}

void CardinalityFlow::choose(int variable, int value) {
  if (choices_[variable] != kNone) --quotas_[choices_[variable]].used;
  choices_[variable] = value;
  ++quotas_[value].used;
}

bool CardinalityFlow::solve(std::span<int> choices) {
  choices_ = choices;
  for (int variable = 0; variable < std::ssize(choices); ++variable) {
    const int value = std::exchange(choices[variable], kNone);
    const std::span<const int> options = options_of(variable);
    if (std::ranges::find(options, value) != options.end() && quotas_[value].used < quotas_[value].at_most) {
      choose(variable, value);
    }
  }
  for (int variable = 0; variable < std::ssize(choices); ++variable) {
    if (choices[variable] == kNone && !place(variable)) return false;
  }
  for (int value = 0; value < value_count(); ++value) {
    while (quotas_[value].used < quotas_[value].at_least) {
      if (!supply(value)) return false;
    }
  }
  return true;
}

/// Breadth first from the values of `variable`, through the variables that hold them, to a value with room.
bool CardinalityFlow::place(int variable) {
  links_.assign(value_count(), {kNone, kNone});
  queue_.assign(1, variable);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const int mover = queue_[next];
    for (int value : options_of(mover)) {
      if (links_[value].first != kNone) continue;
      links_[value] = {mover, choices_[mover]};
      if (quotas_[value].used < quotas_[value].at_most) {
        for (; value != kNone; value = links_[value].second) choose(links_[value].first, value);
        return true;
      }
      for (const int holder : takers_[value]) {
        if (choices_[holder] == value) queue_.push_back(holder);
      }
    }
  }
  return false;
}

/// Breadth first from `value`, through the variables that could take it, to a value that can spare one.
bool CardinalityFlow::supply(int value) {
  links_.assign(value_count(), {kNone, kNone});
  queue_.assign(1, value);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    for (const int mover : takers_[queue_[next]]) {
      int held = choices_[mover];
      if (held == value || links_[held].first != kNone) continue;
      links_[held] = {mover, queue_[next]};
      if (quotas_[held].used > quotas_[held].at_least) {
        for (; held != value; held = links_[held].second) choose(links_[held].first, links_[held].second);
        return true;
      }
      queue_.push_back(held);
    }
  }
  return false;
}

/// The residual graph has a node for each value and one, numbered `value_count()`, for the sink. A value leads to
/// another if one of its variables could move there, and to the sink if it has room; the sink leads to each value that
/// can spare a variable. This gives the start of the arc number `rank` into `node`, or `node` if that arc is absent.
int CardinalityFlow::predecessor(int node, int rank) const {
  const int sink = value_count();
  if (node == sink) return quotas_[rank].used < quotas_[rank].at_most ? rank : node;
  if (rank < candidates(node)) return choices_[takers_[node][rank]];
  return quotas_[node].used > quotas_[node].at_least ? sink : node;
}

/// Tarjan's algorithm on the reversed graph, without recursion.
void CardinalityFlow::find_components() {
  struct Visit {
    int node;
    int number;
    int next_arc;
  };
  thread_local std::vector<Visit> path;
  const int sink = value_count();
  low_.assign(sink + 1, kNone);
  component_.assign(sink + 1, kNone);
  queue_.clear();
  int visited = 0;
  const auto enter = [&](int node) {
    low_[node] = visited;
    path.push_back({node, visited++, 0});
    queue_.push_back(node);
  };
  for (int root = 0; root <= sink; ++root) {
    if (low_[root] == kNone) enter(root);
    while (!path.empty()) {
      auto& [node, number, next_arc] = path.back();
      if (next_arc < (node == sink ? sink : candidates(node) + 1)) {
        const int other = predecessor(node, next_arc);
        if (low_[other] == kNone) {
          enter(other);
          continue;
        }
        if (component_[other] == kNone) low_[node] = std::min(low_[node], low_[other]);
        ++next_arc;
        continue;
      }
      for (; low_[node] == number && component_[node] == kNone; queue_.pop_back()) component_[queue_.back()] = node;
      path.pop_back();
    }
  }
}

const std::vector<std::pair<int, int>>& CardinalityFlow::unsupported() {
  find_components();
  unsupported_.clear();
  for (int variable = 0; variable < std::ssize(choices_); ++variable) {
    for (const int value : options_of(variable)) {
      if (component_[value] != component_[choices_[variable]]) unsupported_.emplace_back(variable, value);
    }
  }
  return unsupported_;
}

}  // namespace trompo
