#pragma once
#include <cstdint>

#include "native/search/control/request.hpp"

namespace trompo {

/// The failures allowed in a run, counted from 0. Unless the factor is 1 they grow without limit, so that some run is
/// complete.
std::uint64_t run_length(const Restarts& restarts, std::uint64_t run);

}  // namespace trompo
