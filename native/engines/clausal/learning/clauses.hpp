#pragma once
#include <span>
#include <vector>

#include "native/engines/clausal/learning/trail.hpp"

namespace trompo::clausal {

/// The model's clauses and the learnt ones, with two watched literals each. A clause has at most one literal on a view.
class Clauses {
 public:
  /// The glue of a clause that is never deleted.
  static constexpr int kPermanent = 0;

  explicit Clauses(Trail& trail) : trail_(trail), watches_(trail.view_count()) {}

  /// The first two of at least two literals are watched. Glue is the number of levels that a learnt clause spans.
  Reason add(const Literals& literals, int glue);
  /// Visits the clauses that lost a watched literal when the lower bound of `view` rose. False on failure.
  bool propagate(View view, int from, int to);
  std::int64_t degree(View view) const { return std::ssize(watches_[view.index]); }
  void explain(int clause, View implied, Literals& reason) const;

  /// Notes that a clause took part in a conflict.
  void mark_used(int clause, int conflict) { headers_[clause].last_used = conflict; }
  /// At a fixpoint of the root: deletes half of the learnt clauses, and whatever the root's bounds have decided.
  void reduce();

 private:
  struct Header {
    /// Where its literals start in `literals_`.
    int start;
    int size;
    /// Where the last search for a new watch ended.
    int cursor;
    int glue;
    int last_used;
  };
  struct Watch {
    /// The watched literal is false once the lower bound reaches this.
    int threshold;
    /// The clause's number; or its complement, if the blocker is its only other literal.
    int clause;
    /// A literal of the clause. While it is true the clause needs no visit.
    Literal blocker;
  };

  void watch(int clause);
  bool find_new_watch(Header& header, Literal* literals) const;
  std::vector<bool> choose_victims() const;

  Trail& trail_;
  std::vector<Header> headers_;
  Literals literals_;
  std::vector<std::vector<Watch>> watches_;
};

}  // namespace trompo::clausal
