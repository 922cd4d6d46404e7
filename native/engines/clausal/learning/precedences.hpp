#pragma once
#include <vector>

#include "native/engines/clausal/learning/propagator.hpp"

namespace trompo::clausal {

/// All conditional precedences, as one graph. Most of a scheduling search is spent here, so they bypass the queue.
///
/// Consistency: bounds, for each precedence; a condition is made false once its precedence cannot hold.
class Precedences {
 public:
  /// Work is added to `effort`.
  Precedences(Trail& trail, std::int64_t& effort)
      : trail_(trail), effort_(effort), leaving_(trail.view_count()), guarded_(trail.view_count()) {}

  /// At the root. False on failure.
  bool add(const Precedence& precedence);
  /// Follows up a rise in the lower bound of `view`. False on failure.
  bool propagate(View view, Value from, Value to);

  void explain_push(const Question& question, Literals& reason) const;
  void explain_no_room(const Question& question, Literals& reason) const;

 private:
  /// A copy of what propagation reads of an arc, kept beside the others with its source.
  struct Outgoing {
    View after;
    View guard;
    Value gap;
    /// The condition is that `guard` reaches this.
    Value threshold;
    int arc;
  };

  bool enforce(int arc);

  Trail& trail_;
  std::int64_t& effort_;
  /// Each precedence, followed by its mirror image, which moves upper bounds.
  std::vector<Precedence> arcs_;
  std::vector<std::vector<Outgoing>> leaving_;
  /// The arcs whose condition is on each view.
  std::vector<std::vector<int>> guarded_;
};

}  // namespace trompo::clausal
