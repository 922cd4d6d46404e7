#pragma once
#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "native/model/structure/lists.hpp"

namespace trompo::local {

using Value = std::int64_t;
using NodeId = std::uint32_t;

struct Interval {
  Value min = 0;
  Value max = 0;

  Value width() const { return max - min; }
  Value clamp(Value value) const { return std::min(std::max(value, min), max); }
  Value distance(Value value) const { return std::max<Value>(0, std::max(min - value, value - max)); }
};

/// One number that depends on the decisions. Each is shifted so that its least value is 0, and so can index a table.
struct Node {
  /// As of the last accepted move.
  Value value = 0;
  /// With the move under trial.
  Value next = 0;
  /// Its distance from these is a violation.
  Interval allowed;
  /// The price of one unit of that distance.
  float weight = 0;
  /// Every node that it reads has a lower one.
  std::uint32_t level = 0;
  /// Its place in the graph's formulas. A node without one is a decision, or the sum of what its edges bring.
  std::int32_t formula = -1;
  bool is_queued = false;
};

/// Computes a node from the `next` values of the nodes that it reads.
struct Formula {
  std::function<Value(const Node*)> compute;
  /// About how many nodes one call looks at.
  std::size_t work = 5;
};

/// How a change in a node reaches a later one.
struct Edge {
  static constexpr std::int32_t kNoTable = -1;

  NodeId target;
  /// Where a table over the source's values starts among the graph's entries. None means the value itself.
  std::int32_t table;
  Value amount;
};

/// The edges that leave one node.
struct Fan {
  static constexpr std::uint32_t kNoLists = UINT32_MAX;

  /// From here to `first_tally`, an edge adds its amount times the table's entry to its target.
  std::uint32_t first_edge = 0;
  /// From here to `end`, an edge adds its amount to the node that lies the table's entry after its target.
  std::uint32_t first_tally = 0;
  std::uint32_t end = 0;
  /// For tables that are nearly constant: the lists, from this one on, that hold the edges of each value.
  std::uint32_t first_list = kNoLists;
};

/// A model as sums and functions of its decisions, which a move updates at the cost of what it touches.
///
/// Nodes are settled in two stages: first those that some constraint depends on, and then those that only the cost
/// does. So a move that breaks too much can be dropped half way.
/// Reference: Michel and Van Hentenryck, "Localizer", Constraints 2000, for invariants in topological order.
class Graph {
 public:
  enum Stage : std::uint8_t { kConstraints, kCost };

  struct Parts {
    /// The decisions come first. Every value is that of the assignment in which all decisions are 0.
    std::vector<Node> nodes;
    std::vector<Formula> formulas;
    std::vector<Value> entries;
    std::vector<Edge> edges;
    Lists<Edge> edges_by_value;
    /// For each stage, each node's edges to the nodes of that stage.
    std::array<std::vector<Fan>, 2> fans;
    /// The levels from this one on belong to the second stage.
    std::uint32_t first_cost_level = 0;
    NodeId cost = 0;
  };

  explicit Graph(Parts parts);
  Graph(Graph&&) = default;
  Graph(const Graph&) = delete;

  const Node& operator[](NodeId node) const { return nodes_[node]; }
  std::size_t size() const { return nodes_.size(); }
  Value entry(std::size_t place) const { return parts_.entries[place]; }
  const Node& cost() const { return nodes_[parts_.cost]; }
  /// The nodes whose accepted values are not allowed.
  const std::vector<NodeId>& violated() const { return violated_; }
  void set_weight(NodeId node, float weight) { nodes_[node].weight = weight; }

  /// A move is a call of this for some decisions, each at most once; then one or both of the next two, in order; and
  /// then `accept`, which needs both, or `reject`.
  void shift(NodeId decision, Value change);
  /// The change in the weighted violation.
  double settle_constraints();
  void settle_cost();
  void accept();
  void reject();

  /// The number of nodes and edges visited since the last call.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

 private:
  static constexpr std::uint32_t kSatisfied = UINT32_MAX;

  /// The queued nodes of one level lie in `queue_` from `begin` to `end`.
  struct Level {
    NodeId* begin;
    NodeId* end;
  };

  void push(NodeId target, Value change);
  void spread(const Fan& fan, Value from, Value to);
  template <Stage kStage>
  double settle();
  void note_violation(NodeId node);

  Parts parts_;
  std::vector<Node> nodes_;
  std::vector<NodeId> queue_;
  std::vector<Level> levels_;
  /// A bit for each level that has queued nodes.
  std::vector<std::uint64_t> waiting_levels_;
  std::vector<NodeId> changed_;
  std::vector<NodeId> violated_;
  /// Each node's place in `violated_`.
  std::vector<std::uint32_t> violation_places_;
  double penalty_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace trompo::local
