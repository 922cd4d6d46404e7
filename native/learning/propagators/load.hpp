#pragma once
#include "native/learning/core/network.hpp"

namespace trompo::learning {

/// Posts each part of `model`, which must outlive `network`.
void load(const FlatModel& model, Network& network);

}  // namespace trompo::learning
