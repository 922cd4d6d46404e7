#pragma once
#include <array>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "native/engines/clausal/learning/clauses.hpp"
#include "native/engines/clausal/learning/precedences.hpp"
#include "native/engines/clausal/learning/propagator.hpp"
#include "native/engines/clausal/learning/sums.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::clausal {

/// The trail and all constraints: runs them to a fixpoint, and finds who can explain each step.
class Network {
 public:
  Network(const std::vector<Interval>& bounds, Meter& meter);

  Trail& trail() { return trail_; }
  const Trail& trail() const { return trail_; }
  Clauses& clauses() { return *clauses_; }

  /// These are for the root: before the first `propagate` or, but for a precedence, at a fixpoint.
  View add_variable(Interval range);
  void add(const Literals& clause);
  void add(const Inequality& inequality);
  void add(const Precedence& precedence);
  void add(std::unique_ptr<Propagator> propagator);

  /// Has `propagator` run in the next `propagate`.
  void wake(const Propagator& propagator);
  /// False on failure; above the root, `conflict` then holds true literals that cannot all hold.
  bool propagate();
  const Literals& conflict() const { return conflict_; }
  void backtrack(int level);
  /// Appends the reason for `literal`, which the step at `position` made true.
  void explain(Literal literal, int position, Literals& reason) {
    explain(trail_[position].reason, literal, position, reason);
  }

  /// Checked mode: every deduction is explained at once, and it or a learnt clause throws std::logic_error if it would
  /// lose `solution`.
  void check_against(Assignment solution) { known_solution_ = std::move(solution); }
  /// Tells checked mode of a fact from outside, which is entitled to exclude the known solution.
  void note_fact(Literal fact);
  /// Tells checked mode that the last variable is the total of `terms`.
  void note_total(std::span<const View> terms);
  void check_clause(const Literals& clause) const;

 private:
  enum Listener : std::uint8_t { kPrecedences = 1, kSums = 2, kPropagators = 4 };
  struct Subscription {
    Propagator* propagator;
    int number;
    int place;
  };

  void explain(Reason why, Literal literal, int position, Literals& reason);
  bool run_to_fixpoint();
  void settle();
  void report_effort() { meter_.work(std::exchange(effort_, 0)); }
  void prefetch() const;
  bool announce(View view);
  void schedule(int propagator);
  std::optional<int> next_scheduled();
  void explain_failure();
  bool find_positive_cycle();
  void check_reason(Literal conclusion, const Literals& reason, int position) const;

  Meter& meter_;
  /// Work that the meter has not been told of.
  std::int64_t effort_ = 0;
  Trail trail_;
  std::unique_ptr<Clauses> clauses_;
  Precedences precedences_;
  Sums sums_;
  /// For each view, a set of `Listener`s. Most views have few, and the others' lists need not be fetched.
  std::vector<std::uint8_t> listeners_;
  std::vector<std::unique_ptr<Propagator>> propagators_;
  std::vector<std::vector<Subscription>> subscriptions_;
  bool failed_at_start_ = false;

  /// The steps before this position have been announced.
  int head_ = 0;
  /// The lower bound of each view as the constraints last heard of it. Several rises are announced as one.
  std::vector<Value> announced_;
  std::array<std::deque<int>, 3> queues_;
  std::vector<std::uint8_t> is_scheduled_;

  Literals conflict_;
  Literals scratch_;
  std::optional<Assignment> known_solution_;
};

}  // namespace trompo::clausal
