#pragma once
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "native/search/control/meter.hpp"
#include "native/search/tree/brancher.hpp"
#include "native/search/tree/observer.hpp"

namespace trompo {

/// What the caller of a `Descent` does next.
struct Move {
  enum class Kind : std::uint8_t {
    /// The node is an answer.
    kLeaf,
    /// Take the decision and `choose` one level deeper; on backtracking, `retry` at this depth.
    kFirst,
    /// The same, with nothing to retry.
    kLast,
    /// Take the decision, which demands a better objective, and `choose` at the same depth.
    kImprove,
    /// Have an engine resume `path` from this node; or else `stay`, and `choose` at the same depth.
    kHandOver,
    /// Call `choose_variable`.
    kAskVariable,
    /// Call `choose_value` for the decision's position.
    kAskValue,
    /// The node is an answer if the plan's `completed` variables can take values. If so, call `accept_leaf`.
    kComplete,
    kBacktrack,
  };

  Kind kind = Kind::kBacktrack;
  Decision decision;
};

/// The choices of a depth-first search whose caller takes each step, and backtracks, by its own means. The root has
/// depth 0, and the step at depth d leads to a node of depth d + 1. A call throws `Interrupted` at a limit.
class Descent {
 public:
  static constexpr std::uint64_t kNever = std::numeric_limits<std::uint64_t>::max();

  struct Rules {
    bool asks_variable = false;
    bool asks_value = false;
    /// Leaves open each variable that has no constraint left when it is picked.
    bool skips_unconstrained = false;
    /// Every leaf needs a completion, since the caller may have added variables on the way.
    bool always_completes = false;
    /// After this many retries, it backtracks to the shallowest open choice and hands over there.
    std::uint64_t patience = kNever;
  };

  /// Each argument must outlive the descent. `observer` may be null.
  Descent(const SearchPlan& plan, const Rules& rules, Meter& meter, Observer* observer);

  /// The caller is at a consistent node. It may be at the same depth again without a new step, when the last step
  /// succeeded in several ways.
  Move choose(std::size_t depth, const Node& node);
  Move choose_variable(const Node& node, Position wanted);
  Move choose_value(Position position, const Integer& value);
  Move accept_leaf(const Node& node);
  /// The caller is back at the node of this depth.
  Move retry(std::size_t depth);
  /// The caller has no step left to take.
  void finish() { note_failure(); }

  /// Never hands over from now on.
  void stay();
  /// Identifies the step that leads to the node of this depth among all that were taken; 0 if there is none now.
  std::uint64_t step_number(std::size_t depth) const {
    return depth > 0 && depth <= frames_.size() ? frames_[depth - 1].number : 0;
  }

  /// From the root. Its steps above the caller's node hold there already.
  Path path() const;
  /// The cost of the last leaf, when there is an objective.
  const std::optional<Integer>& best_cost() const { return best_cost_; }

 private:
  struct Frame {
    Step step;
    Brancher::Mark mark;
    std::uint64_t number = 0;
  };

  void arrive(std::size_t depth, const Node& node);
  std::optional<Position> select(const Node& node);
  Move branch_on(const Node& node, Position position);
  Move push(Step step);
  /// Takes the deepest step.
  Move depart();
  void note_failure();
  std::size_t shallowest_open() const;

  const SearchPlan& plan_;
  Rules rules_;
  Meter& meter_;
  Observer* observer_;
  Brancher brancher_;
  std::vector<Frame> frames_;
  std::optional<Integer> best_cost_;
  std::uint64_t retries_ = 0;
  std::optional<std::size_t> hand_over_at_;
  /// The deepest step was taken, and no node has been reached since.
  bool under_way_ = false;
  /// No engine could take over, so the caller takes the steps below that point again.
  bool retracing_ = false;
};

}  // namespace trompo
