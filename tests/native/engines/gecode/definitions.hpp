#pragma once
#include <cstdint>
#include <vector>

namespace trompo {

struct Constraint;

namespace testing {

using Assignment = std::vector<std::int64_t>;

/// The meaning of each description, restated without any solver.
bool holds(const Constraint& constraint, const Assignment& assignment);

}  // namespace testing
}  // namespace trompo
