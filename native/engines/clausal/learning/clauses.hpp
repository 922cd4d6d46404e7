#pragma once
#include <memory>

#include "native/engines/clausal/learning/trail.hpp"

namespace trompo::clausal {

/// The model's clauses and the learnt ones, with two watched literals each. A clause has at most one literal on a view.
class Clauses {
 public:
  /// The glue of a clause that is never deleted.
  static constexpr int kPermanent = 0;

  virtual ~Clauses() = default;

  /// Whether clauses may hold bounds of a variable with this range.
  virtual bool has_room_for(Interval range) const = 0;
  /// Follows the trail, which has more variables.
  virtual void grow() = 0;

  /// The first two of at least two literals are watched. Glue is the number of levels that a learnt clause spans.
  virtual Reason add(const Literals& literals, int glue) = 0;
  /// Visits the clauses that lost a watched literal when the lower bound of `view` rose. False on failure.
  virtual bool propagate(View view, Value from, Value to) = 0;
  /// Starts to fetch what `propagate` will read for a view that comes next, and for one that comes a little later.
  virtual void prefetch(View next, View later) const = 0;
  virtual void explain(int clause, View implied, Literals& reason) const = 0;

  /// Notes that a clause took part in a conflict.
  virtual void mark_used(int clause, int conflict) = 0;
  /// At a fixpoint of the root: deletes half of the learnt clauses, and whatever the root's bounds have decided.
  virtual void reduce() = 0;
};

/// Clauses take half the memory if every bound on the trail fits 32 bits. Work is added to `effort`.
std::unique_ptr<Clauses> make_clauses(Trail& trail, std::int64_t& effort);

}  // namespace trompo::clausal
