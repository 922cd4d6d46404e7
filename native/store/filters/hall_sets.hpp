#pragma once
#include <span>

#include "native/store/domains.hpp"

namespace trompo {

/// Keeps in each of at most 64 sets the values that it takes in some choice of a different value from each. False if
/// there is no such choice.
///
/// Complexity: O(n^2) word operations, and O(n^3) at worst to find the first choice.
/// Reference:  Régin, "A filtering algorithm for constraints of difference in CSPs", AAAI 1994.
bool keep_distinct_choices(std::span<Window> sets);

}  // namespace trompo
