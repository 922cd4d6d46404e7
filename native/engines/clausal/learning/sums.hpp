#pragma once
#include <vector>

#include "native/engines/clausal/learning/propagator.hpp"

namespace trompo::clausal {

/// All conditional inequalities. Each keeps its slack up to date, and a list of the terms that have risen above the
/// root, so that neither a change that prunes nothing nor an explanation looks at the other terms.
///
/// Consistency: bounds. Complexity: O(1) for a change that prunes nothing, and else O(n).
class Sums {
 public:
  /// Work is added to `effort`.
  Sums(Trail& trail, std::int64_t& effort) : trail_(trail), effort_(effort), occurrences_(trail.view_count()) {}

  /// Follows the trail, which has more variables.
  void grow() { occurrences_.resize(trail_.view_count()); }
  /// At the root, when every rise has been either settled or not yet noted.
  void add(const Inequality& inequality);

  /// Each rise of a lower bound is noted once, and taken back with the same total when the search backtracks.
  void note_rise(View view, Value from, Value to);
  void take_back(View view, Value from, Value to);
  /// The rises of `view` are now part of the root.
  void settle(View view);

  bool has_work() const { return next_due_ < due_.size(); }
  /// Propagates one inequality that is due. False on failure.
  bool propagate_next();
  void drop_work();

  void explain_bound(const Question& question, Literals& reason);
  void explain_excess(const Question& question, Literals& reason);
  /// Whether the explanation of a bound stays valid when that and its literal on `cause` rise by the same amount.
  bool shifts_with(int detail, View cause) const;

 private:
  struct Row {
    /// The limit less the sum of the lower bounds noted so far.
    Value slack;
    /// The reach of term `first_open`, below which the slack may prune. Trailed.
    Value reach;
    Literal condition;
    /// Its risen terms are in `risen_` from `begin` until here, in the order of their first rise.
    int risen_end;
    bool is_due;
    /// Its terms, those of largest reach first.
    int begin;
    int end;
    /// The terms before this one are fixed. Trailed.
    std::int64_t first_open;
    Value root_slack;
  };
  struct Term {
    Value coefficient;
    /// The most that it can ever add to its least value.
    Value reach;
    View view;
    int row;
  };
  struct Occurrence {
    int row;
    int term;
    /// Zero if the view is that of the condition.
    Value coefficient;
  };
  struct Rise {
    int term;
    int order;
    Value least;
    Value gain;
  };

  void make_due(int row);
  void cite_rises(const Row& row, int skipped, Value surplus, int position, Literals& reason);

  Trail& trail_;
  std::int64_t& effort_;
  std::vector<Row> rows_;
  std::vector<Term> terms_;
  std::vector<int> risen_;
  std::vector<std::vector<Occurrence>> occurrences_;
  std::vector<int> due_;
  std::size_t next_due_ = 0;
  std::vector<Rise> rises_;
};

}  // namespace trompo::clausal
