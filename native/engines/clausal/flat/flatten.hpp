#pragma once
#include "native/engines/clausal/flat/flat_model.hpp"
#include "native/model/variable.hpp"
#include "native/search/control/meter.hpp"

namespace trompo {
struct Model;
}

namespace trompo::clausal {

/// Who will solve the flat model. One for clauses has no `resources` or `circuits`, and only `disjunctives` that are
/// redundant.
enum class Target : std::uint8_t { kPropagators, kClauses };

/// The flat model has the same solutions on the variables of `model`. Throws as `FlatBuilder` does.
FlatModel flatten(const Model& model, Target target, Meter& meter);

/// The variable of a variable of the source model.
constexpr View view_of(Var x) { return View::of(static_cast<int>(x) + 1); }

}  // namespace trompo::clausal
