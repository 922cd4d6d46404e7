#pragma once
#include <string_view>
#include <vector>

#include "native/model/model.hpp"

namespace trompo::testing {

/// The `kName` of each description that `random_constraint` can draw.
std::vector<std::string_view> random_kinds();

/// A model of one constraint, small enough to enumerate. It may have constants, holes, negative numbers and numbers
/// near the limit of `fits_gecode`; with `repeats`, a variable may occur more than once.
Model random_constraint(std::string_view kind, unsigned seed, bool repeats);

}  // namespace trompo::testing
