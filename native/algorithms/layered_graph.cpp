#include "native/algorithms/layered_graph.hpp"

#include <algorithm>
#include <limits>

namespace trompo {
namespace {

constexpr int kUnreached = -1;
constexpr int kReached = -2;
constexpr int kOnPath = -3;

constexpr Extent kNoPath{std::numeric_limits<std::int64_t>::max(), std::numeric_limits<std::int64_t>::min()};

void widen(Extent& extent, const Extent& source, int amount) {
  extent.min = std::min(extent.min, source.min + amount);
  extent.max = std::max(extent.max, source.max + amount);
}

}  // namespace

bool LayeredGraph::unfold(const SymbolAutomaton& automaton, const SymbolDomains& domains) {
  const std::size_t states = automaton.accepting.size();
  arcs_.resize(domains.size());
  marks_.assign((domains.size() + 1) * states, kUnreached);
  const auto layer = [&](std::size_t number) { return std::span(marks_).subspan(number * states, states); };

  marks_[0] = kReached;
  for (int position = 0; position < length(); ++position) {
    const std::span<int> here = layer(position);
    const std::span<int> next = layer(position + 1);
    arcs_[position].clear();
    for (const int symbol : domains[position]) {
      for (const auto [from, to] : automaton.moves_by_symbol[symbol]) {
        if (here[from] == kUnreached) continue;
        next[to] = kReached;
        arcs_[position].push_back({from, to, symbol});
      }
    }
  }

  const std::span<int> last = layer(length());
  for (std::size_t state = 0; state < states; ++state) {
    if (last[state] == kReached && automaton.accepting[state]) last[state] = kOnPath;
  }
  for (int position = length() - 1; position >= 0; --position) {
    const std::span<int> here = layer(position);
    const std::span<int> next = layer(position + 1);
    std::erase_if(arcs_[position], [&](const Arc& arc) { return next[arc.to] != kOnPath; });
    for (const Arc& arc : arcs_[position]) here[arc.from] = kOnPath;
  }
  if (marks_[0] != kOnPath) return false;
  number_nodes(static_cast<int>(states));
  return true;
}

void LayeredGraph::number_nodes(int states) {
  first_node_.assign(1, 0);
  int count = 0;
  auto mark = marks_.begin();
  for (int layer = 0; layer <= length(); ++layer) {
    for (int state = 0; state < states; ++state, ++mark) {
      if (*mark == kOnPath) *mark = count++;
    }
    first_node_.push_back(count);
  }
  auto layer = marks_.begin();
  for (std::vector<Arc>& arcs : arcs_) {
    for (Arc& arc : arcs) {
      arc.from = layer[arc.from];
      arc.to = layer[states + arc.to];
    }
    layer += states;
  }
}

void LayeredGraph::measure_before(const WordMeasure& measure, std::vector<Extent>& extents) const {
  extents.assign(first_node_.back(), kNoPath);
  extents[0] = {};
  for (int position = 0; position < length(); ++position) {
    const std::vector<int>& amounts = measure.at(position);
    for (const Arc& arc : arcs_[position]) widen(extents[arc.to], extents[arc.from], amounts[arc.symbol]);
  }
}

void LayeredGraph::measure_after(const WordMeasure& measure, std::vector<Extent>& extents) const {
  extents.assign(first_node(length()), kNoPath);
  extents.resize(first_node_.back(), Extent{});
  for (int position = length() - 1; position >= 0; --position) {
    const std::vector<int>& amounts = measure.at(position);
    for (const Arc& arc : arcs_[position]) widen(extents[arc.from], extents[arc.to], amounts[arc.symbol]);
  }
}

}  // namespace trompo
