#pragma once
#include "native/learning/flat/flat_model.hpp"
#include "native/learning/meter.hpp"
#include "native/model/variable.hpp"

namespace trompo {
struct Model;
}

namespace trompo::learning {

/// Who will solve the flat model. One for clauses has no `resources`, and only `machines` that are redundant.
enum class Target : std::uint8_t { kPropagators, kClauses };

/// The flat model has the same solutions on the variables of `model`. Throws as `FlatBuilder` does.
FlatModel flatten(const Model& model, Target target, Meter& meter);

/// The mate of a variable of the source model.
constexpr View view_of(Var x) { return View::of(static_cast<int>(x) + 1); }

}  // namespace trompo::learning
