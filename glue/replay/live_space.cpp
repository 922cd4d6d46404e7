#include "glue/replay/live_space.hpp"

namespace trompo {

LiveSpace::LiveSpace(term_t mirror, const Store& store, term_t slots, Vars variables)
    : mirror_(mirror), store_(store), slots_(slots), variables_(std::move(variables)) {}

void LiveSpace::save() { frames_.push_back(open_frame()); }

void LiveSpace::restore(std::size_t depth, bool last) {
  for (; frames_.size() > depth + 1; frames_.pop_back()) PL_discard_foreign_frame(frames_.back());
  if (last) {
    PL_discard_foreign_frame(frames_.back());
    frames_.pop_back();
  } else {
    PL_rewind_foreign_frame(frames_.back());
  }
}

bool LiveSpace::keep_values(Var x, const Domain& values) {
  static auto* const confine = PL_predicate("confine", 2, "trompo_replay");
  const term_t arguments = new_terms(2);
  check(PL_get_arg(index_of(x) + 1, slots_, arguments) != 0 && unify_domain(arguments + 1, values));
  const bool consistent = call_prolog(confine, arguments, /*flags=*/0);
  PL_reset_term_refs(arguments);
  return consistent;
}

// Only a visit makes the store follow Prolog's backtracking.
bool LiveSpace::propagate() {
  const term_t mark = new_term();
  { const Session::Visit visit(mirror_); }
  PL_reset_term_refs(mark);
  return true;
}

}  // namespace trompo
