#include "native/engines/local/blueprint.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace trompo::local {
namespace {

/// A table that differs from its usual entry at no more values than this is kept as a list of edges for each value.
constexpr std::size_t kMostExceptions = 2;
/// With fewer values than this, a look-up is as quick as the lists.
constexpr Value kLeastValuesForLists = 4;

class Assembler {
 public:
  Assembler(Blueprint& blueprint, Meter& meter)
      : sketches_(blueprint.nodes),
        tallies_(blueprint.tallies),
        meter_(meter),
        stages_(sketches_.size(), Graph::kCost) {
    parts_.entries = blueprint.entries;
    parts_.nodes.resize(sketches_.size());
  }

  Graph::Parts assemble(NodeId cost) {
    parts_.cost = cost;
    find_stages();
    find_levels();
    for (NodeId node = 0; node < sketches_.size(); ++node) evaluate(node);
    for (const Graph::Stage stage : {Graph::kConstraints, Graph::kCost}) connect(stage);
    parts_.edges_by_value = {lists_, by_value_};
    return std::move(parts_);
  }

 private:
  struct Exceptions {
    Value usual = 0;
    /// Empty if there are too many.
    std::vector<Value> values;
  };

  const Blueprint::Tally* tally_starting_at(NodeId node) const {
    const std::int32_t tally = sketches_[node].tally;
    return tally >= 0 && tallies_[tally].first_cell == node ? &tallies_[tally] : nullptr;
  }

  /// The members of a tally count as inputs of its first cell.
  template <class Visit>
  void for_each_input(NodeId node, Visit visit) const {
    for (const Part& part : sketches_[node].parts) visit(part.node);
    if (const Blueprint::Tally* tally = tally_starting_at(node)) {
      for (const auto& member : tally->members) visit(member.key.node);
    }
  }

  // The cells of a tally share a stage and a level.
  void find_stages() {
    for (NodeId node = sketches_.size(); node-- > 0;) {
      if (sketches_[node].is_constrained()) stages_[node] = Graph::kConstraints;
      if (const Blueprint::Tally* tally = tally_starting_at(node)) {
        const std::span cells = std::span(stages_).subspan(node, tally->cells);
        std::ranges::fill(cells, std::ranges::min(cells));
      }
      if (stages_[node] == Graph::kConstraints)
        for_each_input(node, [&](NodeId input) { stages_[input] = Graph::kConstraints; });
    }
  }

  void find_levels() {
    std::uint32_t first = 0;
    for (const Graph::Stage stage : {Graph::kConstraints, Graph::kCost}) {
      parts_.first_cost_level = first;
      for (NodeId node = 0; node < sketches_.size(); ++node) {
        if (stages_[node] != stage) continue;
        std::uint32_t& level = parts_.nodes[node].level;
        const bool follows_cell = sketches_[node].tally >= 0 && tally_starting_at(node) == nullptr;
        level = follows_cell ? parts_.nodes[node - 1].level : parts_.first_cost_level;
        for_each_input(node, [&](NodeId input) { level = std::max(level, parts_.nodes[input].level + 1); });
        first = std::max(first, level + 1);
      }
    }
  }

  Value value_of(const Part& part) const {
    const Value input = parts_.nodes[part.node].next;
    return part.coefficient * (part.table < 0 ? input : parts_.entries[part.table + input]);
  }

  void evaluate(NodeId id) {
    Blueprint::Sketch& sketch = sketches_[id];
    Node& node = parts_.nodes[id];
    node.allowed = sketch.allowed;
    if (const Blueprint::Tally* tally = tally_starting_at(id)) {
      for (const auto& [key, offset, amount] : tally->members) parts_.nodes[id + offset + value_of(key)].next += amount;
    } else if (sketch.formula.compute) {
      node.next = sketch.formula.compute(parts_.nodes.data());
      node.formula = static_cast<std::int32_t>(parts_.formulas.size());
      parts_.formulas.push_back(std::move(sketch.formula));
    } else {
      node.next += sketch.constant;
      for (const Part& part : sketch.parts) node.next += value_of(part);
    }
    node.value = node.next;
    meter_.work(32 + 32 * std::ssize(sketch.parts));
  }

  const Exceptions& exceptions_of(std::int32_t table, Value size) {
    const auto [known, is_new] = exceptions_.try_emplace(table);
    Exceptions& found = known->second;
    if (!is_new || size < kLeastValuesForLists) return found;
    const std::span entries = std::span(parts_.entries).subspan(table, size);
    std::vector<Value> sorted(entries.begin(), entries.end());
    std::ranges::nth_element(sorted, sorted.begin() + size / 2);
    found.usual = sorted[size / 2];
    for (Value value = 0; value < size; ++value) {
      if (entries[value] != found.usual) found.values.push_back(value);
    }
    // Holes in a domain repeat their neighbours' entries, so a large table may have a few more.
    constexpr Value kValuesPerExtraException = 16;
    if (std::ssize(found.values) > static_cast<Value>(kMostExceptions) + size / kValuesPerExtraException)
      found.values.clear();
    return found;
  }

  bool add_by_value(const Part& part, NodeId target, Fan& fan) {
    if (part.table < 0) return false;
    const Value size = sketches_[part.node].width + 1;
    const Exceptions& exceptions = exceptions_of(part.table, size);
    if (exceptions.values.empty()) return false;
    if (fan.first_list == Fan::kNoLists) fan.first_list = std::exchange(lists_, lists_ + size);
    for (const Value value : exceptions.values) {
      const Value amount = part.coefficient * (parts_.entries[part.table + value] - exceptions.usual);
      by_value_.emplace_back(fan.first_list + value, Edge{target, Edge::kNoTable, amount});
    }
    return true;
  }

  void connect(Graph::Stage stage) {
    std::vector<Fan>& fans = parts_.fans[stage];
    fans.resize(sketches_.size());
    Lists<Edge>::Entries plain;
    Lists<Edge>::Entries counted;
    for (NodeId node = 0; node < sketches_.size(); ++node) {
      if (stages_[node] != stage) continue;
      for (const Part& part : sketches_[node].parts) {
        if (!add_by_value(part, node, fans[part.node]))
          plain.emplace_back(part.node, Edge{node, part.table, part.coefficient});
      }
      if (const Blueprint::Tally* tally = tally_starting_at(node)) {
        for (const auto& [key, offset, amount] : tally->members) {
          counted.emplace_back(key.node, Edge{static_cast<NodeId>(node + offset), key.table, amount});
        }
      }
    }
    const Lists<Edge> plain_edges(sketches_.size(), plain);
    const Lists<Edge> counted_edges(sketches_.size(), counted);
    const auto append = [&](std::span<const Edge> edges) {
      parts_.edges.insert(parts_.edges.end(), edges.begin(), edges.end());
      return parts_.edges.size();
    };
    for (NodeId node = 0; node < sketches_.size(); ++node) {
      fans[node].first_edge = parts_.edges.size();
      fans[node].first_tally = append(plain_edges[node]);
      fans[node].end = append(counted_edges[node]);
    }
  }

  std::vector<Blueprint::Sketch>& sketches_;
  const std::vector<Blueprint::Tally>& tallies_;
  Meter& meter_;
  std::vector<Graph::Stage> stages_;
  Graph::Parts parts_;
  std::map<std::int32_t, Exceptions> exceptions_;
  Lists<Edge>::Entries by_value_;
  std::uint32_t lists_ = 0;
};

}  // namespace

Graph Blueprint::assemble(NodeId cost, Meter& meter) { return Graph(Assembler(*this, meter).assemble(cost)); }

Value Blueprint::typical_step(NodeId node) const {
  std::vector<Value> steps;
  if (nodes[node].tally >= 0) {
    const auto& members = tallies[nodes[node].tally].members;
    if (!members.empty()) steps = {members.front().amount, members[members.size() / 2].amount, members.back().amount};
  }
  for (const Part& part : nodes[node].parts) {
    Value step = part.table < 0 ? 1 : 0;
    for (Value value = 0; step == 0 && value < nodes[part.node].width; ++value) {
      step = entries[part.table + value + 1] - entries[part.table + value];
    }
    steps.push_back(std::abs(step * part.coefficient));
  }
  if (steps.empty()) return 1;
  std::ranges::nth_element(steps, steps.begin() + std::ssize(steps) / 2);
  return std::max<Value>(1, steps[steps.size() / 2]);
}

std::optional<NodeId> Blueprint::suspect(const Graph& graph, NodeId node, bool must_fall, RandomSource& random) const {
  constexpr int kTriesForHelpfulPart = 6;
  const auto value_of = [&](const Part& part) {
    return part.table < 0 ? graph[part.node].value : entries[part.table + graph[part.node].value];
  };
  while (node >= decisions) {
    const Sketch& sketch = nodes[node];
    if (sketch.tally >= 0) {
      const Tally& tally = tallies[sketch.tally];
      if (tally.members.empty()) return std::nullopt;
      std::size_t chosen = random.quickly_below(tally.members.size());
      for (std::size_t left = must_fall ? tally.members.size() : 0; left > 0; --left) {
        const Tally::Member& member = tally.members[chosen];
        if (tally.first_cell + member.offset + value_of(member.key) == node) break;
        if (++chosen == tally.members.size()) chosen = 0;
      }
      node = tally.members[chosen].key.node;
      must_fall = random.one_in(2);
      continue;
    }
    if (sketch.parts.empty()) return std::nullopt;
    const Part* part = nullptr;
    for (int tries = 0; tries < kTriesForHelpfulPart; ++tries) {
      part = &sketch.parts[random.quickly_below(sketch.parts.size())];
      // Most parts are truth values, which can move only one way.
      if ((value_of(*part) > 0) == (must_fall == (part->coefficient > 0))) break;
    }
    must_fall = part->table < 0 ? must_fall == (part->coefficient > 0) : graph[part->node].value > 0;
    node = part->node;
  }
  return node;
}

}  // namespace trompo::local
