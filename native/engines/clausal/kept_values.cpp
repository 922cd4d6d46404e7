#include "native/engines/clausal/kept_values.hpp"

namespace trompo::clausal {

KeptValues::KeptValues(const FlatModel& model, std::vector<View> variables, View cost, bool keeps_orders)
    : model_(model),
      keeps_orders_(keeps_orders),
      variables_(keeps_orders ? model.task_starts() : std::move(variables)),
      cost_(cost) {}

Literals KeptValues::all_but(const std::vector<std::size_t>& freed, const Assignment& best) const {
  std::vector<bool> is_free(variables_.size());
  for (const std::size_t position : freed) is_free.at(position) = true;
  return keeps_orders_ ? keep_orders(best, is_free) : keep_values(best, is_free);
}

Literals KeptValues::keep_values(const Assignment& best, const std::vector<bool>& is_free) const {
  Literals kept;
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    const View x = variables_[i];
    if (is_free[i] || x.variable() == cost_.variable()) continue;
    const Value value = value_in(best, x);
    if (value > model_.min(x)) kept.push_back(at_least(x, value));
    if (value < model_.max(x)) kept.push_back(at_most(x, value));
  }
  return kept;
}

Literals KeptValues::keep_orders(const Assignment& best, const std::vector<bool>& is_free) const {
  std::vector<bool> may_move(model_.variable_count());
  for (std::size_t i = 0; i < variables_.size(); ++i) may_move[variables_[i].variable()] = is_free[i];
  Literals kept;
  for (const Ordering& pair : model_.orderings) {
    if (may_move[pair.first.variable()] || may_move[pair.second.variable()]) continue;
    kept.push_back(holds_in(best, pair.first_leads) ? pair.first_leads : ~pair.first_leads);
  }
  return kept;
}

}  // namespace trompo::clausal
