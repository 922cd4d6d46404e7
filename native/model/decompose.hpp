#pragma once
#include "native/model/model.hpp"

namespace trompo {

/// Adds simpler constraints to `builder` that together mean `constraint`, which is not a core one. They may be global
/// themselves; repeating the step ends in core constraints.
///
/// Domains may be infinite and numbers big. Propagation fixes each new variable once the constraint's own are fixed, so
/// solutions correspond one to one. A new variable's domain is finite if those of the constraint's variables are.
void decompose(const Constraint& constraint, ModelBuilder& builder);

}  // namespace trompo
