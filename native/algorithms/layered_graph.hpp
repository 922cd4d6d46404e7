#pragma once
#include <cstdint>
#include <span>
#include <vector>

namespace trompo {

/// A deterministic automaton whose states and symbols count from 0. State 0 is the start.
struct SymbolAutomaton {
  struct Move {
    int from = 0;
    int to = 0;
  };
  std::vector<std::vector<Move>> moves_by_symbol;
  /// One entry for each state.
  std::vector<bool> accepting;
};

/// The symbols that each position of a word may hold, in ascending order.
using SymbolDomains = std::vector<std::vector<int>>;

/// A sum over a word. Its `rows` hold the amount of each symbol: one row for each position, or one for all.
struct WordMeasure {
  std::vector<std::vector<int>> rows;

  const std::vector<int>& at(int position) const { return rows[rows.size() == 1 ? 0 : position]; }
};

struct Extent {
  std::int64_t min = 0;
  std::int64_t max = 0;

  bool empty() const { return max < min; }
  bool contains(const Extent& other) const { return min <= other.min && other.max <= max; }
};

/// An automaton unfolded over a word: its paths from the first layer of nodes to the last are the accepted words.
/// The arcs of a position lead from the layer of that number to the next. Every node and arc is on such a path.
///
/// Reference: Pesant, "A Regular Language Membership Constraint for Finite Sequences of Variables", CP 2004.
class LayeredGraph {
 public:
  struct Arc {
    int from = 0;
    int to = 0;
    int symbol = 0;
  };

  /// False if no word is accepted.
  bool unfold(const SymbolAutomaton& automaton, const SymbolDomains& domains);

  int length() const { return static_cast<int>(arcs_.size()); }
  /// In ascending order of symbol.
  std::span<const Arc> arcs(int position) const { return arcs_[position]; }
  /// Nodes are numbered layer after layer, from 0; `first_node(length() + 1)` is their count.
  int first_node(int layer) const { return first_node_[layer]; }
  int width(int layer) const { return first_node_[layer + 1] - first_node_[layer]; }

  /// For each node, the extent of `measure` over the paths that lead to it, or over those that lead from it.
  void measure_before(const WordMeasure& measure, std::vector<Extent>& extents) const;
  void measure_after(const WordMeasure& measure, std::vector<Extent>& extents) const;

 private:
  void number_nodes(int states);

  std::vector<std::vector<Arc>> arcs_;
  std::vector<int> first_node_;
  /// By layer and state.
  std::vector<int> marks_;
};

}  // namespace trompo
