#pragma once
#include <optional>

#include "native/portfolio/method.hpp"

namespace trompo {

/// One worker's claim on the time. It grows when the worker pays, and fades with the effort that it spends for nothing.
/// All is measured against the effort of the whole search so far, so it behaves alike after a second and after an hour.
class Share {
 public:
  /// Up to this `expected_growth`, the end of a depth-first search is in reach. Its guess is far too high as a rule.
  static constexpr double kGrowthInReach = 10'000;

  /// What one turn came to.
  struct Turn {
    double effort = 0;
    /// The parts of the gap between the best cost and the bound that a solution and a bound have closed.
    double closed_from_above = 0;
    double closed_from_below = 0;
    /// The part of the way from the objective's own bound to the best cost that this worker's bounds have covered.
    double part_proved = 0;
    /// See `Worker`.
    bool is_promising = false;
    std::optional<double> expected_growth;
  };

  /// `peers` workers divide the method's share between them.
  Share(Method method, int peers) : method_(method), peers_(peers) {}

  /// For a turn of its own, and for that of any worker. `total_effort` is that of all workers so far.
  void note(const Turn& turn, double total_effort);
  void age(double effort, double total_effort);

  /// For a worker's `expected_growth`.
  static bool has_end_in_reach(std::optional<double> growth);

  double weight() const { return weight_; }
  /// The worker for which this is least has the next turn.
  double satiety() const { return recent_effort_ / weight_; }

 private:
  Method method_;
  int peers_;
  double weight_ = 1;
  double recent_effort_ = 0;
  double unpaid_effort_ = 0;
  /// The part of the gap that it has lately closed.
  double merit_ = 0;
};

}  // namespace trompo
