#include "native/engines/clausal/flat/flat_model.hpp"

namespace trompo::clausal {

std::vector<Interval> FlatModel::runs_of(View x) const {
  const auto found = runs.find(x.variable());
  if (found == runs.end()) return {{min(x), max(x)}};
  const Interval hull = bounds[x.variable()];
  std::vector<Interval> result;
  for (const Interval run : found->second) {
    const Interval part{std::max(run.min, hull.min), std::min(run.max, hull.max)};
    if (part.min <= part.max) result.push_back(x.is_negative() ? Interval{-part.max, -part.min} : part);
  }
  if (x.is_negative()) std::ranges::reverse(result);
  return result;
}

std::int64_t FlatModel::size_of(View x) const {
  std::int64_t size = 0;
  for (const Interval run : runs_of(x)) size += run.width() + 1;
  return size;
}

std::vector<Value> FlatModel::values_of(View x) const {
  std::vector<Value> values;
  for (const Interval run : runs_of(x)) {
    for (Value value = run.min; value <= run.max; ++value) values.push_back(value);
  }
  return values;
}

bool FlatModel::contains(View x, std::int64_t value) const {
  if (value < min(x) || value > max(x)) return false;
  const auto found = runs.find(x.variable());
  if (found == runs.end()) return true;
  const Value own = x.is_negative() ? -value : value;
  const auto run = std::ranges::lower_bound(found->second, own, {}, &Interval::max);
  return run != found->second.end() && run->min <= own;
}

std::vector<View> FlatModel::task_starts() const {
  std::vector<bool> is_start(bounds.size());
  for (const Ordering& pair : orderings) is_start[pair.first.variable()] = is_start[pair.second.variable()] = true;
  for (const Resource& resource : resources) {
    for (const ResourceTask& task : resource.tasks) is_start[task.start.variable()] = true;
  }
  std::vector<View> starts;
  for (int variable = 0; variable < variable_count(); ++variable) {
    if (is_start[variable]) starts.push_back(View::of(variable));
  }
  return starts;
}

}  // namespace trompo::clausal
