#include "native/algorithms/counting_paths.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <numeric>

#include "native/model/integer.hpp"

namespace trompo {
namespace {

std::int64_t width_of(const Extent& range) { return range.max - range.min + 1; }

int least_amount(const LayeredGraph& graph, const WordMeasure& measure, int position) {
  int least = std::numeric_limits<int>::max();
  for (const LayeredGraph::Arc& arc : graph.arcs(position)) least = std::min(least, measure.at(position)[arc.symbol]);
  return least;
}

/// `target[i] = min(target[i], source[i] + cost)`, four cells at a time. Nearly all the time is spent here.
void relax_cells(int* target, const int* source, int count, int cost) {
  constexpr int kLanes = 4;
  using Lanes = int __attribute__((vector_size(kLanes * sizeof(int))));
  if (count < kLanes) {
    for (int cell = 0; cell < count; ++cell) target[cell] = std::min(target[cell], source[cell] + cost);
    return;
  }
  const auto relaxed = [&](int cell) {
    Lanes known;
    Lanes offered;
    std::memcpy(&known, target + cell, sizeof known);
    std::memcpy(&offered, source + cell, sizeof offered);
    offered += cost;
    return offered < known ? offered : known;
  };
  // The last group may overlap the one before it, which does a minimum no harm.
  const Lanes last = relaxed(count - kLanes);
  for (int cell = 0; cell < count - kLanes; cell += kLanes) {
    const Lanes group = relaxed(cell);
    std::memcpy(target + cell, &group, sizeof group);
  }
  std::memcpy(target + count - kLanes, &last, sizeof last);
}

bool any_sum_within(const int* left, const int* right, int count, int limit) {
  for (int cell = 0; cell < count; ++cell) {
    if (left[cell] + right[cell] <= limit) return true;
  }
  return false;
}

}  // namespace

std::optional<CounterAxis> CounterAxis::of(const LayeredGraph& graph, const WordMeasure& counter, Extent bounds,
                                           const std::vector<Extent>& before, const std::vector<Extent>& after) {
  CounterAxis axis{.counter = &counter, .step = 0};
  for (int position = 0; position < graph.length(); ++position) {
    axis.least.push_back(least_amount(graph, counter, position));
    int symbol = -1;
    for (const LayeredGraph::Arc& arc : graph.arcs(position)) {
      if (std::exchange(symbol, arc.symbol) == arc.symbol) continue;
      axis.step = std::gcd(axis.step, std::int64_t{counter.at(position)[symbol]} - axis.least.back());
    }
  }
  axis.step = std::max<std::int64_t>(axis.step, 1);

  std::int64_t origin = 0;
  for (int layer = 0; layer <= graph.length(); ++layer) {
    Extent values{std::numeric_limits<std::int64_t>::max(), origin - 1};
    for (int node = graph.first_node(layer); node < graph.first_node(layer + 1); ++node) {
      const Extent useful{std::max(before[node].min, bounds.min - after[node].max),
                          std::min(before[node].max, bounds.max - after[node].min)};
      if (!useful.empty()) values = {std::min(values.min, useful.min), std::max(values.max, useful.max)};
    }
    if (values.empty()) return std::nullopt;
    const Extent range{ceiling_divide(values.min - origin, axis.step), floor_divide(values.max - origin, axis.step)};
    if (range.empty()) return std::nullopt;
    axis.ranges.push_back(range);
    axis.total_width += width_of(range);
    if (layer < graph.length()) origin += axis.least[layer];
  }
  return axis;
}

double CountingPaths::effort(const LayeredGraph& graph, std::span<const CounterAxis* const> axes) {
  double total = 0;
  for (int position = 0; position < graph.length(); ++position) {
    auto cells = static_cast<double>(graph.arcs(position).size());
    for (const CounterAxis* axis : axes) cells *= static_cast<double>(width_of(axis->ranges[position + 1]));
    total += cells;
  }
  return total;
}

void CountingPaths::lay_out() {
  std::ranges::stable_sort(axes_, std::greater<>(), &CounterAxis::total_width);
  table_size_.clear();
  layer_start_.assign(1, 0);
  for (int layer = 0; layer <= graph_->length(); ++layer) {
    std::int64_t cells = 1;
    for (const CounterAxis* axis : axes_) cells *= width_of(axis->ranges[layer]);
    table_size_.push_back(static_cast<int>(cells));
    layer_start_.push_back(layer_start_.back() + (cells * graph_->width(layer)));
  }
  least_cost_.clear();
  for (int position = 0; position < graph_->length(); ++position) {
    least_cost_.push_back(least_amount(*graph_, *costs_, position));
  }
  base_cost_ = std::accumulate(least_cost_.begin(), least_cost_.end(), std::int64_t{0});
}

void CountingPaths::find_runs(int position, int symbol) {
  runs_.assign(1, {0, 0, 1});
  int stride_before = 1;
  int stride_after = 1;
  for (const CounterAxis* axis : axes_) {
    const Extent before = axis->ranges[position];
    const Extent after = axis->ranges[position + 1];
    const std::int64_t steps = axis->steps(position, symbol);
    const Extent shared{std::max(before.min, after.min - steps), std::min(before.max, after.max - steps)};
    if (shared.empty()) {
      runs_.clear();
      return;
    }
    for (Run& run : runs_) {
      run.before += static_cast<int>(shared.min - before.min) * stride_before;
      run.after += static_cast<int>(shared.min + steps - after.min) * stride_after;
    }
    const int count = static_cast<int>(width_of(shared));
    const std::size_t known = runs_.size();
    if (known == 1 && runs_[0].length == stride_before && stride_before == stride_after) {
      runs_[0].length *= count;
    } else {
      for (std::size_t copied = 0; copied < known * (count - 1); ++copied) {
        const Run run = runs_[copied];
        runs_.push_back({run.before + stride_before, run.after + stride_after, run.length});
      }
    }
    stride_before *= static_cast<int>(width_of(before));
    stride_after *= static_cast<int>(width_of(after));
  }
}

std::optional<std::int64_t> CountingPaths::find(const LayeredGraph& graph, const WordMeasure& costs,
                                                std::span<const CounterAxis* const> axes) {
  graph_ = &graph;
  costs_ = &costs;
  axes_.assign(axes.begin(), axes.end());
  lay_out();
  cheapest_to_.assign(layer_start_.back(), kUnreachable);
  cheapest_to_[0] = 0;
  for (int position = 0; position < graph.length(); ++position) {
    int symbol = -1;
    for (const LayeredGraph::Arc& arc : graph.arcs(position)) {
      if (std::exchange(symbol, arc.symbol) != arc.symbol) find_runs(position, symbol);
      const int* before = table(position, arc.from);
      int* after = table(position + 1, arc.to);
      const int cost = extra_cost(position, symbol);
      for (const Run& run : runs_) relax_cells(after + run.after, before + run.before, run.length, cost);
    }
  }
  const int cheapest = std::ranges::min(std::span(cheapest_to_).subspan(layer_start_[graph.length()]));
  return cheapest < kUnreachable ? std::optional(base_cost_ + cheapest) : std::nullopt;
}

std::vector<int> CountingPaths::cheapest_word() {
  const int length = graph_->length();
  const std::span<int> last = std::span(cheapest_to_).subspan(layer_start_[length]);
  const auto best = static_cast<int>(std::ranges::min_element(last) - last.begin());
  int node = graph_->first_node(length) + (best / table_size_[length]);
  int cell = best % table_size_[length];

  std::vector<int> word(length);
  for (int position = length - 1; position >= 0; --position) {
    const int cost = table(position + 1, node)[cell];
    int symbol = -1;
    for (const LayeredGraph::Arc& arc : graph_->arcs(position)) {
      if (arc.to != node) continue;
      if (std::exchange(symbol, arc.symbol) != arc.symbol) find_runs(position, symbol);
      const auto run = std::ranges::find_if(runs_, [&](Run r) { return r.after <= cell && cell < r.after + r.length; });
      if (run == runs_.end()) continue;
      const int source = cell - run->after + run->before;
      if (table(position, arc.from)[source] + extra_cost(position, symbol) != cost) continue;
      word[position] = symbol;
      node = arc.from;
      cell = source;
      break;
    }
  }
  return word;
}

void CountingPaths::keep_affordable(std::int64_t budget, SymbolDomains& domains) {
  const auto limit = static_cast<int>(std::clamp<std::int64_t>(budget - base_cost_, -1, kUnreachable - 1));
  const auto cells_of = [&](int layer) { return layer_start_[layer + 1] - layer_start_[layer]; };
  cheapest_from_.assign(cells_of(graph_->length()), 0);
  for (int position = graph_->length() - 1; position >= 0; --position) {
    cheapest_from_.swap(cheapest_from_next_);
    cheapest_from_.assign(cells_of(position), kUnreachable);
    std::vector<int>& kept = domains[position];
    kept.clear();
    int symbol = -1;
    for (const LayeredGraph::Arc& arc : graph_->arcs(position)) {
      if (std::exchange(symbol, arc.symbol) != arc.symbol) find_runs(position, symbol);
      const int* to_here = table(position, arc.from);
      int* from_here = &cheapest_from_[offset(position, arc.from)];
      const int* from_next = &cheapest_from_next_[offset(position + 1, arc.to)];
      const int cost = extra_cost(position, symbol);
      for (const Run& run : runs_) {
        relax_cells(from_here + run.before, from_next + run.after, run.length, cost);
        if (!kept.empty() && kept.back() == symbol) continue;
        if (any_sum_within(to_here + run.before, from_next + run.after, run.length, limit - cost)) {
          kept.push_back(symbol);
        }
      }
    }
  }
}

}  // namespace trompo
