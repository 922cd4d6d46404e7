#pragma once
#include <optional>

#include "native/model/core_constraints.hpp"

namespace trompo {

/// The value of `function` on finite numbers, or nothing where it is undefined: a zero divisor, a negative power of a
/// base other than 1 and -1, the highest or lowest bit of a number below 1, the bit count of a negative number.
std::optional<Integer> evaluate(Function function, const Integer& left, const Integer& right);

/// The values `v` for which `coefficient * v` stands in `relation` to `constant`, for a coefficient of 1 or -1.
Domain values_satisfying(const Integer& coefficient, Relation relation, const Integer& constant);

}  // namespace trompo
