#include "native/search/control/restarts.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace trompo {
namespace {

/// 1, 1, 2, 1, 1, 2, 4, ... from index 1 (Luby, Sinclair and Zuckerman, 1993).
std::uint64_t luby_term(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return (index + 1) / 2;
}

}  // namespace

std::uint64_t run_length(const Restarts& restarts, std::uint64_t run) {
  constexpr double kLongestRun = 1e18;
  const double term = restarts.factor ? std::pow(*restarts.factor, static_cast<double>(run))
                                      : static_cast<double>(restarts.is_linear ? run + 1 : luby_term(run + 1));
  return static_cast<std::uint64_t>(std::clamp(static_cast<double>(restarts.scale) * term, 1.0, kLongestRun));
}

}  // namespace trompo
