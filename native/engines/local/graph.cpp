#include "native/engines/local/graph.hpp"

#include <algorithm>
#include <bit>

namespace trompo::local {
namespace {

constexpr std::uint32_t kLevelsInWord = 64;

[[gnu::always_inline]] inline double added_penalty(const Node& node) {
  return node.weight * static_cast<double>(node.allowed.distance(node.next) - node.allowed.distance(node.value));
}

}  // namespace

Graph::Graph(Parts parts)
    : parts_(std::move(parts)), nodes_(std::move(parts_.nodes)), violation_places_(nodes_.size(), kSatisfied) {
  std::vector<std::size_t> sizes(std::ranges::max(nodes_, {}, &Node::level).level + 1);
  for (const Node& node : nodes_) ++sizes[node.level];
  queue_.resize(nodes_.size() + sizes.size());
  NodeId* begin = queue_.data();
  for (const std::size_t size : sizes) {
    levels_.push_back({begin, begin});
    begin += size + 1;
  }
  waiting_levels_.resize(levels_.size() / kLevelsInWord + 1);
  for (NodeId node = 0; node < nodes_.size(); ++node) note_violation(node);
}

[[gnu::always_inline]] inline void Graph::push(NodeId target, Value change) {
  Node& node = nodes_[target];
  node.next += change;
  // Whether it is queued is hard to predict, so it is written either way; each level has a spare slot for that.
  NodeId*& end = levels_[node.level].end;
  *end = target;
  end += static_cast<int>(!std::exchange(node.is_queued, true));
  waiting_levels_[node.level / kLevelsInWord] |= std::uint64_t{1} << (node.level % kLevelsInWord);
}

[[gnu::always_inline]] inline void Graph::spread(const Fan& fan, Value from, Value to) {
  const Value* entries = parts_.entries.data();
  const Edge* edge = parts_.edges.data() + fan.first_edge;
  for (const Edge* end = parts_.edges.data() + fan.first_tally; edge != end; ++edge) {
    const Value change = edge->table < 0 ? to - from : entries[edge->table + to] - entries[edge->table + from];
    if (change != 0) push(edge->target, edge->amount * change);
  }
  for (const Edge* end = parts_.edges.data() + fan.end; edge != end; ++edge) {
    push(edge->target + (edge->table < 0 ? from : entries[edge->table + from]), -edge->amount);
    push(edge->target + (edge->table < 0 ? to : entries[edge->table + to]), edge->amount);
  }
  work_ += fan.end - fan.first_edge;
  if (fan.first_list == Fan::kNoLists) return;
  const std::span<const Edge> left = parts_.edges_by_value[fan.first_list + from];
  const std::span<const Edge> entered = parts_.edges_by_value[fan.first_list + to];
  for (const Edge& each : left) push(each.target, -each.amount);
  for (const Edge& each : entered) push(each.target, each.amount);
  work_ += left.size() + entered.size();
}

void Graph::shift(NodeId decision, Value change) {
  if (change == 0) return;
  Node& node = nodes_[decision];
  node.next += change;
  changed_.push_back(decision);
  penalty_ += added_penalty(node);
  spread(parts_.fans[kConstraints][decision], node.value, node.next);
}

template <Graph::Stage kStage>
double Graph::settle() {
  const Fan* fans = parts_.fans[kStage].data();
  double penalty = 0;
  const std::size_t first_word = kStage == kCost ? parts_.first_cost_level / kLevelsInWord : 0;
  for (std::size_t word = first_word; word < waiting_levels_.size(); ++word) {
    for (std::uint64_t& bits = waiting_levels_[word]; bits != 0; bits &= bits - 1) {
      Level& level = levels_[word * kLevelsInWord + std::countr_zero(bits)];
      work_ += 2 * (level.end - level.begin);
      for (const NodeId id : std::span(level.begin, std::exchange(level.end, level.begin))) {
        Node& node = nodes_[id];
        node.is_queued = false;
        if (node.formula >= 0) {
          const Formula& formula = parts_.formulas[node.formula];
          node.next = formula.compute(nodes_.data());
          work_ += formula.work;
        }
        if (node.next == node.value) continue;
        changed_.push_back(id);
        if constexpr (kStage == kConstraints) penalty += added_penalty(node);
        spread(fans[id], node.value, node.next);
      }
    }
    if (kStage == kConstraints && (word + 1) * kLevelsInWord >= parts_.first_cost_level) break;
  }
  return penalty;
}

double Graph::settle_constraints() { return std::exchange(penalty_, 0) + settle<kConstraints>(); }

void Graph::settle_cost() {
  for (const NodeId id : changed_) spread(parts_.fans[kCost][id], nodes_[id].value, nodes_[id].next);
  settle<kCost>();
}

void Graph::accept() {
  for (const NodeId id : changed_) {
    nodes_[id].value = nodes_[id].next;
    note_violation(id);
  }
  changed_.clear();
}

void Graph::reject() {
  for (const NodeId id : changed_) nodes_[id].next = nodes_[id].value;
  changed_.clear();
}

void Graph::note_violation(NodeId node) {
  std::uint32_t& place = violation_places_[node];
  const bool is_violated = nodes_[node].allowed.distance(nodes_[node].value) > 0;
  if (is_violated == (place != kSatisfied)) return;
  if (is_violated) {
    place = violated_.size();
    violated_.push_back(node);
    return;
  }
  violated_[place] = violated_.back();
  violation_places_[violated_.back()] = place;
  violated_.pop_back();
  place = kSatisfied;
}

}  // namespace trompo::local
