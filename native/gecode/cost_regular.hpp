#pragma once
#include "native/model/global_constraints.hpp"

namespace trompo {

class Poster;

/// Filters as `CostRegularFilter` does.
void post(Poster& poster, const CostRegular& regular);

}  // namespace trompo
