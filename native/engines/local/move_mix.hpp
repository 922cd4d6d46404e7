#pragma once
#include <array>
#include <cstdint>
#include <vector>

#include "native/search/control/random.hpp"

namespace trompo::local {

/// Chooses among kinds of move. It favours those that have lately moved the cost furthest for their work, which is
/// what brings annealing to its equilibrium soonest (Lam and Delosme, 1988).
class MoveMix {
 public:
  explicit MoveMix(std::size_t kinds);

  std::size_t draw(RandomSource& random) const { return wheel_[random.quickly_below(wheel_.size())]; }
  void note(std::size_t kind, std::uint64_t work, double reward) {
    Record& record = records_[kind];
    record.tries += 1;
    record.work += static_cast<double>(work);
    record.reward += reward;
  }
  /// Sets the chances anew, and lets the records fade.
  void revise();

 private:
  struct Record {
    double tries = 0;
    double work = 0;
    double reward = 0;
  };

  std::vector<Record> records_;
  /// Each kind has slots in proportion to its chance.
  std::array<std::uint8_t, 1024> wheel_{};
};

}  // namespace trompo::local
