#pragma once
#include "native/engines/local/landscape.hpp"

namespace trompo::local {

/// The price of breaking each constraint. A price rises while its constraint is broken and falls while none is, so the
/// search stays near the edge of the feasible region, and can cross it.
class Penalties {
 public:
  /// `landscape` must outlive it.
  explicit Penalties(Landscape& landscape);

  /// Gives one step of any violation this price.
  void reset(double price);
  /// For an interval of this part of a round. No step of a violation gets cheaper than `least_price`.
  void adapt(double part, double least_price);
  /// Adds `price` to a step of each violation there is now.
  void press(double price);

 private:
  Graph& graph_;
  /// The nodes that can be violated.
  std::vector<NodeId> constraints_;
  /// For each node, 1 divided by its typical step.
  std::vector<float> units_;
  /// What all prices have yet to be multiplied by. That is done seldom, as it takes a pass over all constraints.
  double pending_relief_ = 1;
};

}  // namespace trompo::local
