#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "native/algorithms/poll.hpp"

namespace trompo {

/// A task that starts between `earliest` and `latest`. Its duration and usage are positive.
struct EnergeticTask {
  std::int64_t earliest = 0;
  std::int64_t latest = 0;
  std::int64_t duration = 1;
  std::int64_t usage = 1;
};

/// Energetic reasoning for a cumulative resource: in no interval may the work that tasks must do there exceed what the
/// resource offers. An object is only scratch space.
///
/// Complexity: O(n^3) time for one pass, which need not reach a fixpoint, and O(n) space.
/// Reference:  Baptiste, Le Pape and Nuijten, "Constraint-Based Scheduling", 2001.
class EnergeticFilter {
 public:
  /// Narrows the starts; false if there is no schedule. The capacity plus all usages, times three times the horizon,
  /// must fit in 63 bits. Also false as soon as `poll`, which may be empty, says stop.
  bool narrow(std::span<EnergeticTask> tasks, std::int64_t capacity, const Poll& poll = {});

 private:
  struct Interval {
    std::int64_t from;
    std::int64_t to;
  };

  void list_times();
  bool narrow_by(Interval interval, std::span<EnergeticTask> tasks, std::int64_t capacity) const;

  std::vector<EnergeticTask> before_;
  std::vector<std::int64_t> froms_;
  std::vector<std::int64_t> tos_;
  /// An interval is mirrored about the middle of a task's window: its two ends add up to one of these.
  std::vector<std::int64_t> mirrors_;
  std::int64_t greatest_energy_ = 0;
};

}  // namespace trompo
