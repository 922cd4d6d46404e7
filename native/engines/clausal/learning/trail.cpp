#include "native/engines/clausal/learning/trail.hpp"

namespace trompo::clausal {

Trail::Trail(const std::vector<Interval>& bounds) : latest_(2 * bounds.size(), kRoot), last_found_(latest_.size()) {
  lower_.reserve(2 * bounds.size());
  for (const Interval range : bounds) lower_.insert(lower_.end(), {range.min, -range.max});
  root_lower_ = lower_;
}

View Trail::add_variable(Interval range) {
  for (std::vector<Value>* bounds : {&lower_, &root_lower_}) bounds->insert(bounds->end(), {range.min, -range.max});
  latest_.resize(lower_.size(), kRoot);
  last_found_.resize(lower_.size());
  return {view_count() - 2};
}

void Trail::backtrack(int level) {
  const Mark mark = levels_[level];
  for (; steps_.size() > mark.steps; steps_.pop_back()) {
    const Step& step = steps_.back();
    lower_[step.view.index] = step.old_bound;
    latest_[step.view.index] = step.old_position;
  }
  for (; cells_.size() > mark.cells; cells_.pop_back()) *cells_.back().cell = cells_.back().value;
  notes_.resize(mark.notes);
  levels_.resize(level);
}

void Trail::settle() {
  for (const Step& step : steps_) {
    root_lower_[step.view.index] = step.bound;
    latest_[step.view.index] = kRoot;
  }
  steps_.clear();
  notes_.clear();
  cells_.clear();
}

}  // namespace trompo::clausal
