#include "native/engines/clausal/learning/trail.hpp"

namespace trompo::clausal {

Trail::Trail(const std::vector<Interval>& bounds) : latest_(2 * bounds.size(), kRoot) {
  lower_.reserve(2 * bounds.size());
  for (const Interval range : bounds) {
    lower_.push_back(range.min);
    lower_.push_back(-range.max);
  }
  root_lower_ = lower_;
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
