#pragma once
#include "native/engines/clausal/learning/network.hpp"

namespace trompo::clausal {

/// Posts each part of `model`, which must outlive `network`.
void load(const FlatModel& model, Network& network);

}  // namespace trompo::clausal
