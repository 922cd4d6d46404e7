#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "native/algorithms/layered_graph.hpp"

namespace trompo {

/// A counter as one dimension of a table. A symbol moves it by a whole number of steps, of which the least at each
/// position is 0, and each layer has a range of steps from which the counter can still end within its bounds.
struct CounterAxis {
  /// `before` and `after` are the extents of `counter` at each node. Gives nothing if no value is within `bounds`.
  static std::optional<CounterAxis> of(const LayeredGraph& graph, const WordMeasure& counter, Extent bounds,
                                       const std::vector<Extent>& before, const std::vector<Extent>& after);

  std::int64_t steps(int position, int symbol) const {
    return (std::int64_t{counter->at(position)[symbol]} - least[position]) / step;
  }

  const WordMeasure* counter = nullptr;
  std::int64_t step = 1;
  /// By position.
  std::vector<int> least;
  /// By layer.
  std::vector<Extent> ranges;
  std::int64_t total_width = 0;
};

/// Cheapest paths through a layered graph that keep some counters within their bounds, by dynamic programming over a
/// dense table for each node, with a cell for each combination of the counters' values.
class CountingPaths {
 public:
  /// The costs of two paths may differ by less than this.
  static constexpr int kUnreachable = 1 << 29;

  /// The number of cells that `find` would update, which bounds both its time and its memory.
  static double effort(const LayeredGraph& graph, std::span<const CounterAxis* const> axes);

  /// The cost of the cheapest path, if there is one. The arguments must outlive the calls below.
  std::optional<std::int64_t> find(const LayeredGraph& graph, const WordMeasure& costs,
                                   std::span<const CounterAxis* const> axes);
  /// After a `find` that gave a cost: the symbols of a cheapest path.
  std::vector<int> cheapest_word();
  /// After a `find` that gave a cost: the symbols on the paths that cost at most `budget`.
  void keep_affordable(std::int64_t budget, SymbolDomains& domains);

 private:
  /// Cells that lie side by side both in the table before an arc and in the table after it.
  struct Run {
    int before = 0;
    int after = 0;
    int length = 0;
  };

  void lay_out();
  void find_runs(int position, int symbol);
  int extra_cost(int position, int symbol) const { return costs_->at(position)[symbol] - least_cost_[position]; }
  std::size_t offset(int layer, int node) const {
    return static_cast<std::size_t>(node - graph_->first_node(layer)) * table_size_[layer];
  }
  int* table(int layer, int node) { return &cheapest_to_[layer_start_[layer] + offset(layer, node)]; }

  const LayeredGraph* graph_ = nullptr;
  const WordMeasure* costs_ = nullptr;
  /// The widest comes first, and its cells are adjacent.
  std::vector<const CounterAxis*> axes_;
  std::vector<int> least_cost_;
  std::int64_t base_cost_ = 0;
  std::vector<int> table_size_;
  std::vector<std::size_t> layer_start_;
  std::vector<int> cheapest_to_;
  std::vector<int> cheapest_from_;
  std::vector<int> cheapest_from_next_;
  std::vector<Run> runs_;
};

}  // namespace trompo
