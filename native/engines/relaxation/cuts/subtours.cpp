// If a tour visits a node inside a set and one outside, it takes an arc out of the set (Dantzig, Fulkerson and Johnson
// 1954). The sets that the point leaves too little are minimum cuts.
#include <algorithm>

#include "native/engines/relaxation/cuts/separation.hpp"

namespace trompo::relaxation {
namespace {

/// A smaller shortfall makes a cut too shallow.
constexpr double kLeastShortfall = 0.02;

/// The arcs that the point takes in part, with that part as their capacity.
class FlowNetwork {
 public:
  FlowNetwork(const Tour& tour, Separation& separation) : meter_(separation.meter), edges_from_(tour.node_count) {
    for (const auto [from, to, taken] : tour.arcs) {
      const double capacity = taken.value_at(separation.point);
      if (from == to || capacity < kTolerance) continue;
      edges_from_[from].push_back(static_cast<int>(edges_.size()));
      edges_.push_back({to, capacity});
      edges_from_[to].push_back(static_cast<int>(edges_.size()));
      edges_.push_back({from, 0});
    }
    meter_.work(2 * std::ssize(tour.arcs));
  }

  /// The side of `source` in a cut that less than `demand` can cross; empty if there is none.
  std::vector<bool> narrow_cut(int source, int sink, double demand) {
    for (Edge& edge : edges_) edge.room = edge.capacity;
    while (demand > 0) {
      std::vector<bool> is_reached = search(source, sink);
      if (!is_reached[sink]) return is_reached;
      double flow = 1;
      for (int node = sink; node != source; node = tail_of(arrivals_[node])) {
        flow = std::min(flow, edges_[arrivals_[node]].room);
      }
      for (int node = sink; node != source; node = tail_of(arrivals_[node])) {
        edges_[arrivals_[node]].room -= flow;
        edges_[arrivals_[node] ^ 1].room += flow;
      }
      demand -= flow;
    }
    return {};
  }

 private:
  /// Each is followed or preceded by its reverse, so that their numbers differ in the last bit.
  struct Edge {
    int to;
    double capacity;
    double room = 0;
  };

  int tail_of(int edge) const { return edges_[edge ^ 1].to; }

  std::vector<bool> search(int source, int sink) {
    meter_.work(50 + 2 * std::ssize(edges_));
    std::vector<bool> is_reached(edges_from_.size());
    arrivals_.resize(edges_from_.size());
    queue_.assign(1, source);
    is_reached[source] = true;
    for (std::size_t head = 0; head < queue_.size() && !is_reached[sink]; ++head) {
      for (const int number : edges_from_[queue_[head]]) {
        const Edge& edge = edges_[number];
        if (edge.room < kTolerance || is_reached[edge.to]) continue;
        is_reached[edge.to] = true;
        arrivals_[edge.to] = number;
        queue_.push_back(edge.to);
      }
    }
    return is_reached;
  }

  Meter& meter_;
  std::vector<Edge> edges_;
  std::vector<std::vector<int>> edges_from_;
  /// The edge by which the last search reached each node.
  std::vector<int> arrivals_;
  std::vector<int> queue_;
};

// Each node takes one arc, so to leave a set is not to keep all its nodes' arcs within it. That form has fewer entries
// on the smaller side.
Form subtour_cut(const Tour& tour, std::vector<bool> is_inside, Bit first_is_visited, Bit second_is_visited) {
  if (2 * std::ranges::count(is_inside, true) > tour.node_count) is_inside.flip();
  Form form(-std::ranges::count(is_inside, true) - 1);
  first_is_visited.add_to(form, 1);
  second_is_visited.add_to(form, 1);
  for (const auto [from, to, taken] : tour.arcs) {
    if (is_inside[from] && is_inside[to]) taken.add_to(form, 1);
  }
  return form;
}

}  // namespace

void separate_subtours(const Tour& tour, Separation& separation) {
  if (tour.node_count < 2) return;
  Bits is_visited(tour.node_count, kOne);
  for (const auto [from, to, taken] : tour.arcs) {
    if (from == to) is_visited[from] = ~taken;
  }
  const auto presence = [&](Bit bit) { return bit.value_at(separation.point); };
  const auto rank = [&](Bit bit) { return bit == kOne ? 2 : presence(bit); };
  const auto anchor = static_cast<int>(std::ranges::max_element(is_visited, {}, rank) - is_visited.begin());

  FlowNetwork network(tour, separation);
  std::vector<bool> is_cut_off(tour.node_count);
  for (int node = 0; node < tour.node_count; ++node) {
    if (node == anchor || is_cut_off[node]) continue;
    const double demand = presence(is_visited[node]) + presence(is_visited[anchor]) - 1 - kLeastShortfall;
    const std::vector<bool> is_inside = network.narrow_cut(node, anchor, demand);
    if (is_inside.empty()) continue;
    int witness = node;
    for (int other = 0; other < tour.node_count; ++other) {
      if (!is_inside[other]) continue;
      is_cut_off[other] = true;
      if (rank(is_visited[other]) > rank(is_visited[witness])) witness = other;
    }
    separation.meter.work(std::ssize(tour.arcs));
    separation.offer(subtour_cut(tour, is_inside, is_visited[witness], is_visited[anchor]));
  }
}

}  // namespace trompo::relaxation
