#pragma once
#include "native/algorithms/poll.hpp"
#include "native/flatzinc/problem.hpp"

namespace trompo::flatzinc {

/// Propagates `problem`, and keeps what is left of it: narrower domains, and the constraints that are not entailed, in
/// their simplest forms. False if it has no solution. Throws `Interrupted`.
bool presolve(Problem& problem, const Poll& poll);

}  // namespace trompo::flatzinc
