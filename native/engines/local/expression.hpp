#pragma once
#include <tuple>
#include <vector>

#include "native/engines/local/graph.hpp"

namespace trompo::local {

/// A multiple of a node, or of a table's entry for it.
struct Part {
  NodeId node;
  /// Where the table starts among the graph's entries, or `Edge::kNoTable`.
  std::int32_t table = Edge::kNoTable;
  Value coefficient = 1;

  friend bool operator==(const Part&, const Part&) = default;
  friend bool operator<(const Part& a, const Part& b) {
    return std::tie(a.node, a.table, a.coefficient) < std::tie(b.node, b.table, b.coefficient);
  }
};

/// A sum of functions of single nodes. Any chain of functions of one decision is thus a single look-up.
struct Expression {
  Value constant = 0;
  std::vector<Part> parts;

  /// With the move under trial.
  Value value_in(const Graph& graph) const {
    Value value = constant;
    for (const Part& part : parts) {
      const Value input = graph[part.node].next;
      value += part.coefficient * (part.table < 0 ? input : graph.entry(part.table + input));
    }
    return value;
  }
};

/// A node plus a constant, as a formula reads it.
struct Reading {
  NodeId node;
  Value offset;

  Value operator()(const Node* nodes) const { return nodes[node].next + offset; }
};

}  // namespace trompo::local
