#pragma once
// The steps from a flat model to a program, in the order in which they are taken.
#include "native/engines/relaxation/program/draft.hpp"
#include "native/engines/relaxation/program/groups.hpp"

namespace trompo::relaxation {

/// Clauses, at-most-ones and circuits. Gives the groups of bits that it has met.
Groups write_logic(const clausal::FlatModel& model, Draft& draft);

/// Sums, extremes and products.
void write_arithmetic(const clausal::FlatModel& model, const Trail& trail, Groups& groups, Draft& draft);

/// Ties the Booleans that are in use to the variables that they speak of. `cost` counts as in use.
void write_encodings(Draft& draft, std::optional<View> cost);

/// Merges parallel rows, replaces columns by their definitions where that saves entries, and drops the columns left
/// over.
Program simplify(Draft draft, std::optional<View> cost);

/// Takes all the steps. `trail` is at the root's fixpoint.
inline Program make_program(const clausal::FlatModel& model, const Trail& trail, std::optional<View> cost,
                            Meter& meter) {
  Draft draft{Columns(model, trail, meter), meter};
  Groups groups = write_logic(model, draft);
  write_arithmetic(model, trail, groups, draft);
  write_encodings(draft, cost);
  return simplify(std::move(draft), cost);
}

}  // namespace trompo::relaxation
