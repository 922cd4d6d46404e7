#pragma once
#include <vector>

#include "native/engines/clausal/flat/flat_model.hpp"

namespace trompo::clausal {

/// Turns a neighbourhood into the assumptions that keep the rest of a solution as it is.
class KeptValues {
 public:
  /// With `keeps_orders` it frees the tasks of the model in place of `variables`, and keeps the order of the other
  /// tasks instead of their times.
  KeptValues(const FlatModel& model, std::vector<View> variables, View cost, bool keeps_orders);

  /// A neighbourhood is a list of positions among these.
  const std::vector<View>& variables() const { return variables_; }
  Literals all_but(const std::vector<std::size_t>& freed, const Assignment& best) const;

 private:
  Literals keep_values(const Assignment& best, const std::vector<bool>& is_free) const;
  Literals keep_orders(const Assignment& best, const std::vector<bool>& is_free) const;

  const FlatModel& model_;
  bool keeps_orders_;
  std::vector<View> variables_;
  View cost_;
};

}  // namespace trompo::clausal
