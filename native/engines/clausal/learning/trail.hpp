#pragma once
#include <array>
#include <cstdint>
#include <vector>

#include "native/engines/clausal/flat/flat_model.hpp"

namespace trompo::clausal {

/// Who made a deduction, and a word from which they can explain it if ever asked.
struct Reason {
  static constexpr int kDecision = -1;
  static constexpr int kClause = -2;
  /// A precedence moved a bound.
  static constexpr int kPush = -3;
  /// A precedence cannot hold, so its condition is false.
  static constexpr int kNoRoom = -4;
  /// An inequality moved a bound.
  static constexpr int kSum = -5;
  /// An inequality cannot hold, so its condition is false.
  static constexpr int kExcess = -6;

  /// One of the above, or the number of a propagator.
  int source = kDecision;
  int detail = 0;
};

/// More than fits in `Reason::detail`, which then holds the note's place.
using Note = std::array<std::int64_t, 4>;

/// The current bounds, and each change since the root with its reason. Level 0 is the root.
class Trail {
 public:
  /// The position of what was already so at the root.
  static constexpr int kRoot = -1;

  /// One rise of a lower bound. The steps of each view are chained, so any earlier bound can be read back.
  struct Step {
    View view;
    int old_position;
    Value bound;
    Value old_bound;
    int level;
    Reason reason;
  };

  /// A deduction that was already false.
  struct Failure {
    Literal literal;
    Reason reason;
  };

  explicit Trail(const std::vector<Interval>& bounds);
  /// At the root.
  View add_variable(Interval range);

  int view_count() const { return static_cast<int>(lower_.size()); }
  Value min(View x) const { return lower_[x.index]; }
  Value max(View x) const { return -min(-x); }
  bool is_fixed(View x) const { return min(x) == max(x); }
  bool is_true(Literal literal) const { return min(literal.view) >= literal.bound; }
  bool is_false(Literal literal) const { return max(literal.view) < literal.bound; }
  Value root_min(View x) const { return root_lower_[x.index]; }
  bool is_true_at_root(Literal literal) const { return root_min(literal.view) >= literal.bound; }

  int size() const { return static_cast<int>(steps_.size()); }
  const Step& operator[](int position) const { return steps_[position]; }
  /// The step that made a true literal true, or `kRoot`.
  int position_of(Literal literal) const {
    if (is_true_at_root(literal)) return kRoot;
    const int position = latest_[literal.view.index];
    if (steps_[position].old_bound < literal.bound) return position;
    return earliest_step(literal.view, [&](int at) { return steps_[at].bound >= literal.bound; });
  }
  /// The lower bound as it was just before the step at `position`.
  Value min_before(View x, int position) const {
    const int latest = latest_[x.index];
    if (latest < position) return min(x);
    if (steps_[latest].old_position < position) return steps_[latest].old_bound;
    return steps_[earliest_step(x, [&](int at) { return at >= position; })].old_bound;
  }
  Value max_before(View x, int position) const { return -min_before(-x, position); }
  bool was_true(Literal literal, int position) const {
    return is_true(literal) && min_before(literal.view, position) >= literal.bound;
  }

  /// Makes `literal` true. If it is false, records the failure and returns false.
  [[nodiscard]] bool imply(Literal literal, Reason reason) {
    if (is_true(literal)) return true;
    if (is_false(literal)) {
      failure_ = {literal, reason};
      return false;
    }
    push(literal, reason);
    return true;
  }
  /// For a literal that is neither true nor false.
  void push(Literal literal, Reason reason) {
    const int index = literal.view.index;
    steps_.push_back({literal.view, latest_[index], literal.bound, lower_[index], level(), reason});
    lower_[index] = literal.bound;
    latest_[index] = size() - 1;
  }
  const Failure& failure() const { return failure_; }

  int add_note(const Note& note) {
    notes_.push_back(note);
    return static_cast<int>(notes_.size()) - 1;
  }
  const Note& note(int place) const { return notes_[place]; }
  /// Changes a propagator's own state until the search backtracks past here.
  void assign(std::int64_t& cell, std::int64_t value) {
    cells_.push_back({&cell, cell});
    cell = value;
  }

  int level() const { return static_cast<int>(levels_.size()); }
  void open_level() { levels_.push_back({steps_.size(), notes_.size(), cells_.size()}); }
  /// The position of the first step above `level`, which is below the current one.
  int end_of(int level) const { return static_cast<int>(levels_[level].steps); }
  void backtrack(int level);
  /// At the root: makes the steps so far permanent, and forgets them.
  void settle();

 private:
  struct Mark {
    std::size_t steps;
    std::size_t notes;
    std::size_t cells;
  };
  struct SavedCell {
    std::int64_t* cell;
    std::int64_t value;
  };

  /// Of the steps on `x`, the earliest for which `is_late` holds, as it does for the latest. Conflict analysis asks for
  /// ever earlier ones, so the search goes on from where the last one ended if it can.
  int earliest_step(View x, auto is_late) const {
    int& at = last_found_[x.index];
    if (at >= size() || steps_[at].view != x || !is_late(at)) at = latest_[x.index];
    while (steps_[at].old_position != kRoot && is_late(steps_[at].old_position)) at = steps_[at].old_position;
    return at;
  }

  std::vector<Value> lower_;
  std::vector<Value> root_lower_;
  std::vector<int> latest_;
  mutable std::vector<int> last_found_;
  std::vector<Step> steps_;
  std::vector<Note> notes_;
  std::vector<SavedCell> cells_;
  std::vector<Mark> levels_;
  Failure failure_;
};

}  // namespace trompo::clausal
