#pragma once
#include <optional>
#include <vector>

#include "native/engines/kernel/kernel.hpp"
#include "native/model/core_constraints.hpp"

namespace trompo {

/// `left != right + offset`, for two different variables with safe bounds, and a safe offset.
struct Exclusion {
  Var left;
  Var right;
  std::int64_t offset;
};

std::optional<Exclusion> as_exclusion(const Domains& domains, const Linear& linear);

/// One propagator for all of them. When a variable is fixed, each neighbour loses its values in one word operation,
/// however many disequalities join the two. It prunes exactly as they would, but cannot be described.
void install_exclusions(Kernel& kernel, const std::vector<Exclusion>& exclusions);

}  // namespace trompo
