#pragma once
#include <optional>

#include "native/model/core_constraints.hpp"

namespace trompo {

/// The value of `function` on finite numbers, or nothing where it is undefined: a zero divisor, a negative power of a
/// base other than 1 and -1, the highest or lowest bit of a number below 1, the bit count of a negative number.
std::optional<Integer> evaluate(Function function, const Integer& left, const Integer& right);

}  // namespace trompo
