#pragma once
#include "native/search/control/meter.hpp"

namespace trompo::relaxation {

/// The effort of one worker, on a meter that others may use between its turns.
class OwnEffort {
 public:
  explicit OwnEffort(const Meter& meter) : meter_(meter), turn_start_(meter.effort()) {}

  void begin_turn() { turn_start_ = meter_.effort(); }
  void end_turn() { earlier_ += static_cast<double>(meter_.effort() - turn_start_); }
  /// Only during a turn.
  double so_far() const { return earlier_ + static_cast<double>(meter_.effort() - turn_start_); }

 private:
  const Meter& meter_;
  std::uint64_t turn_start_;
  double earlier_ = 0;
};

}  // namespace trompo::relaxation
