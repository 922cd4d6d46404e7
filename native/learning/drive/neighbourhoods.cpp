#include "native/learning/drive/neighbourhoods.hpp"

#include <cmath>
#include <numeric>

namespace trompo::learning {

Neighbourhoods::Neighbourhoods(const FlatModel& model, std::vector<View> variables, View cost,
                               std::optional<Neighbourhood> wish, std::uint64_t seed)
    : model_(model),
      wish_(std::move(wish)),
      keeps_orders_(!wish_ && !model.orderings.empty()),
      variables_(keeps_orders_ ? model.task_starts() : std::move(variables)),
      cost_(cost),
      random_(seed) {}

Literals Neighbourhoods::keep_part_of(const Assignment& best) {
  if (variables_.empty()) return {};
  const std::vector<bool> is_free = wish_ ? free_as_wished(*wish_, best) : free_by_shape(best);
  return keeps_orders_ ? keep_orders(best, is_free) : keep_values(best, is_free);
}

void Neighbourhoods::record(Verdict verdict) {
  constexpr double kGrowth = 1.05;
  constexpr double kLeastShare = 0.002;
  constexpr double kLargestShare = 0.9;
  double& share = shares_[shape_];
  if (verdict == Verdict::kRefuted) share = std::min(kLargestShare, share * kGrowth);
  if (verdict == Verdict::kUndecided) share = std::max(kLeastShare, share / (kGrowth * kGrowth));
}

std::vector<bool> Neighbourhoods::free_at_random(double share) {
  std::vector<bool> is_free(variables_.size());
  const auto count = static_cast<std::int64_t>(std::ceil(share * static_cast<double>(is_free.size())));
  std::fill_n(is_free.begin(), std::clamp<std::int64_t>(count, 1, std::ssize(is_free)), true);
  std::shuffle(is_free.begin(), is_free.end(), random_);
  return is_free;
}

std::vector<bool> Neighbourhoods::free_as_wished(const Neighbourhood& wish, const Assignment& best) {
  if (!wish.choose) return free_at_random(wish.percent / 100);
  std::vector<Integer> values;
  values.reserve(variables_.size());
  for (const View x : variables_) values.emplace_back(value_in(best, x));
  std::vector<bool> is_free(variables_.size());
  for (const std::size_t position : wish.choose(values)) is_free.at(position) = true;
  return is_free;
}

std::vector<bool> Neighbourhoods::free_by_shape(const Assignment& best) {
  shape_ = static_cast<Shape>((shape_ + 1) % kShapeCount);
  if (shape_ == kScattered) return free_at_random(shares_[shape_]);
  const std::size_t size = variables_.size();
  std::vector<std::size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::size_t stretches = 1;
  if (shape_ == kStretches) {
    stretches = 1 + random_() % 4;
  } else {
    std::ranges::shuffle(order, random_);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return value_in(best, variables_[i]); });
  }
  const auto length = static_cast<std::size_t>(shares_[shape_] * static_cast<double>(size)) / stretches + 1;
  std::vector<bool> is_free(size);
  for (; stretches > 0; --stretches) {
    const std::size_t first = random_() % size;
    for (std::size_t i = 0; i < length; ++i) is_free[order[(first + i) % size]] = true;
  }
  return is_free;
}

Literals Neighbourhoods::keep_values(const Assignment& best, const std::vector<bool>& is_free) const {
  Literals kept;
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    const View x = variables_[i];
    if (is_free[i] || x.variable() == cost_.variable()) continue;
    const int value = value_in(best, x);
    if (value > model_.min(x)) kept.push_back(at_least(x, value));
    if (value < model_.max(x)) kept.push_back(at_most(x, value));
  }
  return kept;
}

Literals Neighbourhoods::keep_orders(const Assignment& best, const std::vector<bool>& is_free) const {
  std::vector<bool> may_move(model_.variable_count());
  for (std::size_t i = 0; i < variables_.size(); ++i) may_move[variables_[i].variable()] = is_free[i];
  Literals kept;
  for (const Ordering& pair : model_.orderings) {
    if (may_move[pair.first.variable()] || may_move[pair.second.variable()]) continue;
    kept.push_back(holds_in(best, pair.first_leads) ? pair.first_leads : ~pair.first_leads);
  }
  return kept;
}

}  // namespace trompo::learning
