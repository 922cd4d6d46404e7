#pragma once
#include "native/model/core_constraints.hpp"

namespace trompo {

/// Bounds, perhaps infinite, on the three numbers of `function(left, right) = result`.
struct FunctionBounds {
  Range left;
  Range right;
  Range result;

  bool empty() const { return left.empty() || right.empty() || result.empty(); }
};

/// Narrows `bounds` without losing a solution. A second call may narrow more.
void narrow_bounds(Function function, FunctionBounds& bounds);

}  // namespace trompo
