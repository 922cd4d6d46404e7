#pragma once
#include "glue/posting.hpp"

namespace trompo {

/// Posts a formula in clpfd's syntax: a comparison, `in`, `ins`, `in_set`, `tuples_in`, or connectives over them.
/// `monotonic` applies the flag `clpfd_monotonic`.
void enforce_formula(Posting& posting, term_t formula, bool monotonic);

}  // namespace trompo
