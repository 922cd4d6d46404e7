#pragma once
#include <cstdint>
#include <span>

#include "native/engines/kernel/kernel.hpp"

namespace trompo {

/// One of the values `variable + offset` that must differ.
struct DistinctItem {
  Var variable;
  /// Its position in the constraint.
  std::uint32_t tag;
  std::int64_t offset;
  /// Its value in the last matching, which the next one tries first.
  std::int64_t matched = 0;
};

/// Removes each value with which `items`, whose variables are distinct, cannot all differ. With
/// `zero_may_repeat`, any number of them may be 0. False on failure.
///
/// Consistency: domain, whatever the widths. A Hall set of k items holds no domain of more than k values, so only
/// small domains enter the matching, and the others just lose what those use up.
bool remove_hall_sets(Kernel& kernel, std::span<DistinctItem> items, bool zero_may_repeat);

}  // namespace trompo
