#include "native/search/tree/selector.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace trompo {
namespace {

/// Later activity counts for more by this factor at each node (Michel and Van Hentenryck, CPAIOR 2012).
constexpr double kActivityGrowth = 1 / 0.999;
constexpr double kActivityCeiling = 1e100;

bool order_learns(const PhaseRules& rules) {
  return rules.variable_order == VariableOrder::kActivity || rules.variable_order == VariableOrder::kConflictOrder;
}

/// The gap between the two smallest values.
Integer regret_of(const Node& node, Var x, std::int64_t size) {
  if (node.max(x) - node.min(x) + 1 == size) return 1;
  const Domain domain = node.domain(x);
  return domain.nth(1) - domain.min();
}

}  // namespace

Selector::Selector(const SearchPlan& plan) : slot_at_(plan.variables.size(), kHead) {
  const VariableOrder order = plan.default_variable_order();
  slots_.reserve(plan.variables.size() + 1);
  unlinked_.reserve(plan.variables.size());
  slots_.emplace_back();
  for (const Phase& phase : plan.phases) {
    rules_.push_back({phase.variable_order.value_or(order), phase.value_order ? phase.value_order : plan.value_order,
                      phase.branching.value_or(plan.branching)});
    for (const Position position : phase.positions) add_slot(plan, position);
  }
  rules_.push_back({order, plan.value_order, plan.branching});
  for (Position position = 0; position < plan.variables.size(); ++position) add_slot(plan, position);
  if (std::any_of(rules_.begin(), rules_.end(), order_learns)) history_.resize(slots_.size());
}

void Selector::add_slot(const SearchPlan& plan, Position position) {
  if (slot_at_[position] != kHead) return;
  const SlotIndex slot = slots_.size();
  slot_at_[position] = slot;
  slots_.push_back(
      {plan.variables[position], position, static_cast<std::uint32_t>(rules_.size() - 1), slot - 1, kHead});
  slots_[slot - 1].next = slot;
  slots_[kHead].previous = slot;
}

void Selector::unlink(SlotIndex slot) {
  slots_[slots_[slot].previous].next = slots_[slot].next;
  slots_[slots_[slot].next].previous = slots_[slot].previous;
  unlinked_.push_back(slot);
}

void Selector::undo(Mark mark) {
  for (; unlinked_.size() > mark.unlinked; unlinked_.pop_back()) {
    const SlotIndex slot = unlinked_.back();
    slots_[slots_[slot].previous].next = slot;
    slots_[slots_[slot].next].previous = slot;
  }
  for (; shrunk_.size() > mark.shrunk; shrunk_.pop_back()) {
    history_[shrunk_.back().slot].last_size = shrunk_.back().size_before;
  }
}

void Selector::retire(Position position) {
  if (twins_.empty()) link_twins();
  SlotIndex slot = slot_at_[position];
  do {
    if (is_linked(slot)) unlink(slot);
    slot = twins_[slot];
  } while (slot != slot_at_[position]);
}

void Selector::link_twins() {
  std::unordered_map<Var, SlotIndex> first_slots;
  twins_.resize(slots_.size());
  for (SlotIndex slot = kHead + 1; slot < slots_.size(); ++slot) {
    const SlotIndex first = first_slots.emplace(slots_[slot].variable, slot).first->second;
    twins_[slot] = slot;
    std::swap(twins_[slot], twins_[first]);
  }
}

bool Selector::is_candidate(const Node& node, Position position) const {
  const SlotIndex slot = slot_at_[position];
  return is_linked(slot) && node.size(slots_[slot].variable) > 1;
}

void Selector::blame(Position position) {
  if (history_.empty()) return;
  double& weight = history_[slot_at_[position]].weight;
  const VariableOrder order = rules_at(position).variable_order;
  if (order == VariableOrder::kActivity) weight += activity_step_;
  if (order == VariableOrder::kConflictOrder) weight = ++conflicts_;
}

Selector::SlotIndex Selector::first_open(const Node& node) {
  SlotIndex slot = slots_[kHead].next;
  for (; slot != kHead && node.size(slots_[slot].variable) == 1; slot = slots_[slot].next) unlink(slot);
  return slot;
}

Selector::SlotIndex Selector::last_open(const Node& node) {
  SlotIndex slot = slots_[kHead].previous;
  for (; slot != kHead && node.size(slots_[slot].variable) == 1; slot = slots_[slot].previous) unlink(slot);
  return slot;
}

std::optional<Position> Selector::leftmost(const Node& node) {
  const SlotIndex slot = first_open(node);
  return slot == kHead ? std::nullopt : std::optional(slots_[slot].position);
}

std::optional<Position> Selector::select(const Node& node, RandomSource& random) {
  if (!history_.empty()) update_activity(node);
  const SlotIndex first = first_open(node);
  if (first == kHead) return std::nullopt;
  return slots_[by_order(node, first, random)].position;
}

// Apart from `least` because it can stop at the first domain of two values.
Selector::SlotIndex Selector::smallest_domain(const Node& node, SlotIndex first) {
  const std::uint32_t phase = slots_[first].phase;
  SlotIndex best = first;
  std::int64_t best_size = node.size(slots_[first].variable);
  for (SlotIndex slot = slots_[first].next; best_size > 2 && slot != kHead && slots_[slot].phase == phase;
       slot = slots_[slot].next) {
    const std::int64_t size = node.size(slots_[slot].variable);
    if (size == 1) {
      unlink(slot);
    } else if (size < best_size) {
      best = slot;
      best_size = size;
    }
  }
  return best;
}

template <class Key>
Selector::SlotIndex Selector::least(const Node& node, SlotIndex first, RandomSource& random, Key key) {
  const std::uint32_t phase = slots_[first].phase;
  SlotIndex best = first;
  auto best_key = key(first, node.size(slots_[first].variable));
  std::size_t ties = 1;
  for (SlotIndex slot = slots_[first].next; slot != kHead && slots_[slot].phase == phase; slot = slots_[slot].next) {
    const std::int64_t size = node.size(slots_[slot].variable);
    if (size == 1) {
      unlink(slot);
      continue;
    }
    auto slot_key = key(slot, size);
    if (slot_key < best_key) {
      best = slot;
      best_key = std::move(slot_key);
      ties = 1;
    } else if (random_ties_ && slot_key == best_key && random.one_in(++ties)) {
      best = slot;
    }
  }
  return best;
}

void Selector::count_degrees(const Node& node) {
  first_degrees_.resize(slots_.size());
  for (SlotIndex slot = kHead + 1; slot < slots_.size(); ++slot)
    first_degrees_[slot] = node.degree(slots_[slot].variable);
}

Selector::SlotIndex Selector::by_order(const Node& node, SlotIndex first, RandomSource& random) {
  using Size = std::int64_t;
  const auto by_slot = [&](auto key) { return least(node, first, random, key); };
  const auto by = [&](auto key) {
    return by_slot([&](SlotIndex slot, Size size) { return key(slots_[slot].variable, size); });
  };
  switch (rules_[slots_[first].phase].variable_order) {
    case VariableOrder::kLeftmost:
      return first;
    case VariableOrder::kRightmost:
      if (rules_.size() == 1) return last_open(node);
      return by_slot([](SlotIndex slot, Size) { return -Size{slot}; });
    case VariableOrder::kSmallestDomain:
      return random_ties_ ? by([](Var, Size size) { return size; }) : smallest_domain(node, first);
    case VariableOrder::kLargestDomain:
      return by([](Var, Size size) { return -size; });
    case VariableOrder::kSmallestDomainThenDegree:
      if (first_degrees_.empty()) count_degrees(node);
      return by_slot([&](SlotIndex slot, Size size) { return std::pair(size, -first_degrees_[slot]); });
    case VariableOrder::kSmallestMin:
      return by([&](Var x, Size) { return node.min(x); });
    case VariableOrder::kLargestMin:
      return by([&](Var x, Size) { return -node.min(x); });
    case VariableOrder::kSmallestMax:
      return by([&](Var x, Size) { return node.max(x); });
    case VariableOrder::kLargestMax:
      return by([&](Var x, Size) { return -node.max(x); });
    case VariableOrder::kSmallestDegree:
      return by([&](Var x, Size) { return node.degree(x); });
    case VariableOrder::kLargestDegree:
      return by([&](Var x, Size) { return -node.degree(x); });
    case VariableOrder::kSmallestRegret:
      return by([&](Var x, Size size) { return regret_of(node, x, size); });
    case VariableOrder::kLargestRegret:
      return by([&](Var x, Size size) { return -regret_of(node, x, size); });
    case VariableOrder::kDomainOverWeightedDegree:
      return by([&](Var x, Size size) { return -node.weighted_degree(x) / static_cast<double>(size); });
    case VariableOrder::kActivity:
      return by_slot([&](SlotIndex slot, Size size) {
        return std::pair(-history_[slot].weight / static_cast<double>(size), size);
      });
    case VariableOrder::kConflictOrder:
      // Gay, Hartert, Lecoutre and Schaus, CP 2015: the latest conflict first, and first-fail among the rest.
      return by_slot([&](SlotIndex slot, Size size) { return std::pair(-history_[slot].weight, size); });
    case VariableOrder::kRandom:
      return by([&](Var, Size) { return random.next(); });
  }
  return first;
}

void Selector::update_activity(const Node& node) {
  const auto is_active = [&](SlotIndex slot) {
    return rules_[slots_[slot].phase].variable_order == VariableOrder::kActivity;
  };
  for (SlotIndex slot = slots_[kHead].next; slot != kHead; slot = slots_[slot].next) {
    if (!is_active(slot)) continue;
    History& history = history_[slot];
    const std::int64_t size = node.size(slots_[slot].variable);
    if (size == history.last_size) continue;
    if (size < history.last_size) history.weight += activity_step_;
    shrunk_.push_back({slot, std::exchange(history.last_size, size)});
  }
  activity_step_ *= kActivityGrowth;
  if (activity_step_ < kActivityCeiling) return;
  for (SlotIndex slot = kHead + 1; slot < slots_.size(); ++slot) {
    if (is_active(slot)) history_[slot].weight /= kActivityCeiling;
  }
  activity_step_ /= kActivityCeiling;
}

}  // namespace trompo
