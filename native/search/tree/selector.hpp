#pragma once
#include <cstdint>
#include <optional>
#include <vector>

#include "native/search/control/random.hpp"
#include "native/search/tree/plan.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

/// How the variables of one phase are searched.
struct PhaseRules {
  VariableOrder variable_order = VariableOrder::kLeftmost;
  std::optional<ValueOrder> value_order;
  Branching branching = Branching::kStep;
};

/// Picks the next variable. The candidates form a linked list in their order of preference on a tie; a variable found
/// fixed is unlinked until the search backtracks, so a node pays only for the open ones.
class Selector {
 public:
  struct Mark {
    std::uint32_t unlinked = 0;
    std::uint32_t shrunk = 0;
  };

  explicit Selector(const SearchPlan& plan);

  /// Nothing if no candidate is open.
  std::optional<Position> select(const Node& node, RandomSource& random);
  std::optional<Position> leftmost(const Node& node);
  bool is_candidate(const Node& node, Position position) const;
  const PhaseRules& rules_at(Position position) const { return rules_[slots_[slot_at_[position]].phase]; }

  /// Takes a variable off the list, wherever else it occurs in the request.
  void retire(Position position);
  Mark mark() const {
    return {static_cast<std::uint32_t>(unlinked_.size()), static_cast<std::uint32_t>(shrunk_.size())};
  }
  void undo(Mark mark);

  /// A decision on this variable failed.
  void blame(Position position);
  void break_ties_at_random() { random_ties_ = true; }

 private:
  using SlotIndex = std::uint32_t;
  struct Slot {
    Var variable{};
    Position position = 0;
    std::uint32_t phase = 0;
    SlotIndex previous = 0;
    SlotIndex next = 0;
  };
  struct History {
    /// Activity, or the time of the last conflict.
    double weight = 0;
    std::int64_t last_size = 0;
  };
  struct Shrunk {
    SlotIndex slot;
    std::int64_t size_before;
  };
  /// The head of the circular list, which holds no variable.
  static constexpr SlotIndex kHead = 0;

  void add_slot(const SearchPlan& plan, Position position);
  void unlink(SlotIndex slot);
  bool is_linked(SlotIndex slot) const { return slots_[slots_[slot].previous].next == slot; }
  void link_twins();
  SlotIndex first_open(const Node& node);
  SlotIndex last_open(const Node& node);
  SlotIndex smallest_domain(const Node& node, SlotIndex first);
  SlotIndex by_order(const Node& node, SlotIndex first, RandomSource& random);
  /// The open slot with the least `key(slot, size)` in the phase that `first` begins.
  template <class Key>
  SlotIndex least(const Node& node, SlotIndex first, RandomSource& random, Key key);
  void count_degrees(const Node& node);
  void update_activity(const Node& node);

  std::vector<PhaseRules> rules_;
  std::vector<Slot> slots_;
  std::vector<SlotIndex> slot_at_;
  std::vector<SlotIndex> unlinked_;
  /// For each slot, the next in a ring of those with the same variable. Made when first needed.
  std::vector<SlotIndex> twins_;
  /// For each slot; empty unless an order learns from the search.
  std::vector<History> history_;
  /// For each slot, the degree at the first choice that asked. As in clpfd, entailment later on does not lower it.
  std::vector<std::int64_t> first_degrees_;
  std::vector<Shrunk> shrunk_;
  double activity_step_ = 1;
  double conflicts_ = 0;
  bool random_ties_ = false;
};

}  // namespace trompo
