#include "native/engines/clausal/learning/precedences.hpp"

namespace trompo::clausal {

bool Precedences::add(const Precedence& precedence) {
  const auto [condition, before, gap, after] = precedence;
  if (trail_.is_false(condition)) return true;
  for (const Precedence& side : {precedence, Precedence{condition, -after, gap, -before}}) {
    const int arc = static_cast<int>(arcs_.size());
    arcs_.push_back(side);
    leaving_[side.before.index].push_back({side.after, condition.view, gap, condition.bound, arc});
    if (!trail_.is_true(condition)) {
      guarded_[condition.view.index].push_back(arc);
    } else if (!enforce(arc)) {
      return false;
    }
  }
  return trail_.min(before) + gap <= trail_.max(after) ||
         trail_.imply(~condition, {Reason::kNoRoom, static_cast<int>(arcs_.size()) - 1});
}

inline bool Precedences::enforce(int arc) {
  const Precedence& precedence = arcs_[arc];
  return trail_.imply(at_least(precedence.after, trail_.min(precedence.before) + precedence.gap), {Reason::kPush, arc});
}

bool Precedences::propagate(View view, Value from, Value to) {
  effort_ += std::ssize(guarded_[view.index]) + 2 * std::ssize(leaving_[view.index]);
  for (const int arc : guarded_[view.index]) {
    const Value threshold = arcs_[arc].condition.bound;
    if (from < threshold && threshold <= to && !enforce(arc)) return false;
  }
  for (const Outgoing& arc : leaving_[view.index]) {
    const std::int64_t bound = to + arc.gap;
    const Literal condition{arc.guard, arc.threshold};
    // Most arcs need nothing, for reasons that are hard to predict; so all are tested before a single branch.
    const bool is_active = trail_.is_true(condition);
    const int pushes = static_cast<int>(is_active) & static_cast<int>(bound > trail_.min(arc.after));
    const int lacks_room =
        static_cast<int>(!trail_.is_false(condition)) & static_cast<int>(bound > trail_.max(arc.after));
    if ((pushes | lacks_room) == 0) continue;
    if (is_active) {
      if (!trail_.imply(at_least(arc.after, bound), {Reason::kPush, arc.arc})) return false;
    } else {
      trail_.push(~condition, {Reason::kNoRoom, arc.arc});
    }
  }
  return true;
}

void Precedences::explain_push(const Question& question, Literals& reason) const {
  const Precedence& arc = arcs_[question.detail];
  reason.push_back(at_least(arc.before, question.literal.bound - arc.gap));
  reason.push_back(arc.condition);
}

void Precedences::explain_no_room(const Question& question, Literals& reason) const {
  const Precedence& arc = arcs_[question.detail];
  // The slack goes to the bound that has just moved, unless it can bring the other back to the root.
  const std::int64_t earliest = trail_.min_before(arc.before, question.position);
  const std::int64_t latest_at_root = -trail_.root_min(-arc.after);
  const std::int64_t latest =
      earliest + arc.gap > latest_at_root ? latest_at_root : trail_.max_before(arc.after, question.position);
  reason.push_back(at_least(arc.before, latest + 1 - arc.gap));
  reason.push_back(at_most(arc.after, latest));
}

}  // namespace trompo::clausal
