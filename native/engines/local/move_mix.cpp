#include "native/engines/local/move_mix.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trompo::local {
namespace {

/// The part of the work that all kinds share equally, so that none is forgotten.
constexpr double kEvenShare = 0.1;
/// The rest goes by the rate of reward to this power. Below 1, it hedges against noise in the rates.
constexpr double kGreed = 0.7;
constexpr double kFading = 0.95;

}  // namespace

MoveMix::MoveMix(std::size_t kinds) : records_(kinds) { revise(); }

void MoveMix::revise() {
  std::vector<double> chances;
  for (const Record& record : records_) chances.push_back(std::pow(record.reward / (record.work + 1), kGreed));
  const double merit = std::accumulate(chances.begin(), chances.end(), 0.0);
  for (std::size_t kind = 0; kind < records_.size(); ++kind) {
    Record& record = records_[kind];
    const double share =
        kEvenShare / static_cast<double>(records_.size()) + (merit > 0 ? (1 - kEvenShare) * chances[kind] / merit : 0);
    chances[kind] = share * (record.tries + 1) / (record.work + 1);
    record = {kFading * record.tries, kFading * record.work, kFading * record.reward};
  }
  const double spare_slots = static_cast<double>(wheel_.size() - records_.size());
  const double total = std::accumulate(chances.begin(), chances.end(), 0.0);
  double so_far = 0;
  std::size_t slot = 0;
  for (std::size_t kind = 0; kind < records_.size(); ++kind) {
    so_far += chances[kind];
    const std::size_t end = std::min(wheel_.size(), kind + 1 + std::lround(spare_slots * so_far / total));
    for (; slot < end; ++slot) wheel_[slot] = static_cast<std::uint8_t>(kind);
  }
}

}  // namespace trompo::local
