#pragma once
#include <cstdint>

#include "native/model/model.hpp"

namespace trompo::testing {

/// Each family leans on other propagators. All are small enough to enumerate, and hard enough to cause conflicts.
enum class Family : std::uint8_t {
  kMixed,
  kWideArithmetic,
  kMachines,
  kResources,
  kSequences,
  kPermutations,
  kTours,
  kAliases,
  kElements
};
constexpr std::array<std::string_view, 9> names_of(Family /*tag*/) {
  return {"mixed",        "wide_arithmetic", "machines", "resources", "sequences",
          "permutations", "tours",           "aliases",  "elements"};
}

/// Several constraints on shared variables.
Model random_model(Family family, unsigned seed);

}  // namespace trompo::testing
