#pragma once
#include "native/engines/local/expression.hpp"
#include "native/search/control/meter.hpp"
#include "native/search/control/random.hpp"

namespace trompo::local {

/// A graph as what each node reads. `Graph` has the opposite view: whom each node tells.
struct Blueprint {
  struct Sketch {
    /// Its values lie from 0 to this.
    Value width = 0;
    Interval allowed;
    /// A node is `constant` plus its `parts`; or a `formula` that reads the nodes of those; or a cell of a tally.
    Value constant = 0;
    std::vector<Part> parts;
    Formula formula;
    std::int32_t tally = -1;

    bool is_constrained() const { return allowed.min > 0 || allowed.max < width; }
  };
  /// Consecutive nodes. Each member adds its amount to the one that its key chooses.
  struct Tally {
    struct Member {
      Part key;
      Value offset;
      Value amount;
    };
    NodeId first_cell = 0;
    std::size_t cells = 0;
    std::vector<Member> members;
  };

  /// A node reads only earlier ones. The first `decisions` read none.
  std::vector<Sketch> nodes;
  std::size_t decisions = 0;
  std::vector<Tally> tallies;
  std::vector<Value> entries;

  /// Moves the formulas out.
  Graph assemble(NodeId cost, Meter& meter);
  /// About how far one change moves a node.
  Value typical_step(NodeId node) const;
  /// A decision that may help to lower or raise a node; nothing if no decision bears on it.
  std::optional<NodeId> suspect(const Graph& graph, NodeId node, bool must_fall, RandomSource& random) const;
};

}  // namespace trompo::local
