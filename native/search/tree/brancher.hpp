#pragma once
#include <optional>
#include <stdexcept>
#include <vector>

#include "native/search/tree/choice.hpp"
#include "native/search/tree/plan.hpp"
#include "native/search/tree/selector.hpp"

namespace trompo {

/// Thrown at a leaf whose objective has no best value.
struct UnboundedObjective : std::runtime_error {
  UnboundedObjective() : std::runtime_error("unbounded objective") {}
};

bool has_value(const Node& node, Var x, const Integer& value);

/// Makes the choices of `labeling`, `lab` and `frag`. It is told of each step down the tree, and is put back to a mark
/// on the way up.
class Brancher {
 public:
  struct Mark {
    Selector::Mark selector;
    std::uint32_t picks = 0;
    /// The variable last picked, if it must be fixed before another is.
    std::optional<Position> unfinished;
  };

  /// `plan` must outlive the brancher.
  Brancher(const SearchPlan& plan, std::uint64_t seed);

  /// The variable to branch on, or nothing at a leaf. An objective that is still open comes last.
  std::optional<Position> select(const Node& node);
  /// The first step of the choice on a selected variable.
  Step split(const Node& node, Position position);

  /// For a caller with its own order: whether `select` would be free to pick any open variable.
  bool is_free_to_pick(const Node& node);
  /// `wanted`, or the leftmost candidate if it is not one. Requires `is_free_to_pick`.
  Position pick(const Node& node, Position wanted);
  Step split_at(Position position, const Integer& value) const;
  /// Leaves a variable open below this node.
  void set_aside(Position position);

  void follow(const Step& step);
  Mark mark() const { return {selector_.mark(), picks_, unfinished_}; }
  void undo(const Mark& mark);
  void blame(Position position);

  /// Tries these values first, one for each position, in phases with no value order of their own.
  void prefer(const std::vector<Integer>& values);
  /// Drops such values and the hint, and uses `order` in those phases.
  void prefer(ValueOrder order);
  void break_ties_at_random() { selector_.break_ties_at_random(); }

 private:
  bool must_finish(const Node& node) const { return unfinished_ && node.size(plan_.variables[*unfinished_]) > 1; }
  bool has_picks_left() const { return plan_.picks == 0 || picks_ < plan_.picks; }
  std::optional<Integer> preferred_value(const Node& node, Position position) const;
  Integer value_by(ValueOrder order, const Node& node, Var x);
  Step bisect(const Node& node, Position position, ValueOrder order);
  Step split_infinite(const Node& node, Position position) const;
  Step first_step(Choice choice) const;

  const SearchPlan& plan_;
  Selector selector_;
  RandomSource random_;
  std::vector<std::optional<Integer>> preferred_;
  bool preferring_hint_ = true;
  ValueOrder default_order_ = ValueOrder::kSmallest;
  std::uint32_t picks_ = 0;
  std::optional<Position> unfinished_;
};

}  // namespace trompo
