#pragma once
#include <optional>
#include <vector>

#include "native/engines/clausal/learning/activity_heap.hpp"
#include "native/engines/clausal/learning/strategy.hpp"
#include "native/engines/clausal/learning/trail.hpp"
#include "native/search/control/random.hpp"

namespace trompo::clausal {

/// Chooses decisions. Once there is a guiding solution, it takes turns with three ways of choosing values.
class Brancher {
 public:
  Brancher(const FlatModel& model, const Trail& trail, const Strategy& strategy);

  /// A literal that is neither true nor false; nothing once every variable is fixed.
  std::optional<Literal> decide();

  /// About how many literals a decision looks at.
  std::int64_t work() const;

  void on_conflict(const Literals& involved);
  /// To be called before the trail is cut back to `size` steps.
  void on_backtrack(int size);
  void on_restart();

  /// Follows the trail, which has one more variable.
  void add_variable();
  void suggest(int variable, Value value);
  void follow(const Assignment& guide);

 private:
  static constexpr Value kNoValue = std::numeric_limits<Value>::min();
  static constexpr int kNoOrdering = -1;
  /// The conflicts after which a search with no solution yet starts afresh. Later ones are ever rarer, to spare proofs.
  static constexpr std::uint64_t kFirstFreshStart = 1000;

  enum class Mood : std::uint8_t {
    /// The guide's values (Beck 2007).
    kGuided,
    /// The terms of the cost first and at their least, and else the guide's values. This makes large improvements where
    /// the guide alone would creep (Nadel, "Anytime Weighted MaxSAT with Improved Polarity Selection and Bit-Vector
    /// Optimization", 2019).
    kOptimistic,
    /// The values last held, which is best for a proof.
    kFree,
  };
  /// A way to carry out a task.
  struct Mode {
    View start;
    Value duration;
    Literal is_used;
  };

  void start_afresh();
  void take_mood(Mood mood);
  void activate(int variable);
  void list_modes();
  Literal start_early(View start) const;
  void classify_variables();
  void prefer_low_cost(View cost);
  std::optional<Literal> by_earliest_start() const;
  std::optional<Literal> by_given_order();
  std::optional<Literal> by_task_weight();
  std::optional<Literal> by_activity();
  std::optional<Literal> by_least_value();
  /// Lower is chosen first.
  double rank_in_given_order(View x);
  Literal by_given_value(View x);
  Literal by_phase(int variable) const;
  Literal by_order_of_tasks(const Ordering& pair) const;
  Literal toward(View x, Value value) const;
  bool is_open(Literal literal) const { return !trail_.is_true(literal) && !trail_.is_false(literal); }

  const FlatModel& model_;
  const Trail& trail_;
  const Strategy& strategy_;
  RandomSource random_;

  ActivityHeap heap_;
  /// These variables are not in the heap. They take their least values once all others are fixed.
  std::vector<bool> is_passive_;
  std::vector<View> passive_;
  /// The passive variables before this one are fixed.
  std::size_t next_passive_ = 0;
  bool is_fixing_passives_ = false;
  std::vector<View> task_starts_;
  std::vector<int> ordering_of_;
  /// The number of conflicts that each variable took part in, plus 1.
  std::vector<double> weights_;
  /// For each variable, the bound on it that was last in a conflict.
  std::vector<Literal> splits_;
  /// The values to try first: those of the guide where it has one, and else the last held.
  std::vector<Value> guide_;
  std::vector<Value> phases_;
  /// Without a phase, these variables try their largest value first.
  std::vector<bool> prefers_large_;
  std::vector<bool> is_cost_term_;
  /// For each variable, the last conflict that it took part in.
  std::vector<std::uint64_t> last_conflicts_;
  /// By start, and the shortest first.
  std::vector<Mode> modes_;
  Mood mood_ = Mood::kGuided;
  /// The number of conflicts when the guide last changed.
  std::uint64_t conflicts_at_guide_ = 0;
  std::uint64_t fresh_starts_ = 0;
  std::uint64_t next_fresh_start_ = kFirstFreshStart;
  bool has_guide_ = false;
  bool has_advice_ = false;
  bool uses_given_order_ = false;
  std::uint64_t conflicts_ = 0;
};

}  // namespace trompo::clausal
