#include <algorithm>

#include "native/model/decompose/families.hpp"

namespace trompo {
namespace {

/// A resource is checked at every time, which propagates as time-tabling does, while that takes at most this many
/// pairs of a task and a time. Beyond it, it is checked only where a task starts.
constexpr std::int64_t kMostTaskTimes = 20'000;

/// The times at which a task may be running.
Domain span_of(const Cumulative& cumulative, std::size_t task, const Decomposer& into) {
  const Domain start = into.domain(cumulative.starts[task]);
  return {start.min(), start.max() + into.domain(cumulative.durations[task]).max() - 1};
}

void limit_usage_at(Var time, const Cumulative& cumulative, Decomposer& into) {
  const Domain times = into.domain(time);
  std::vector<Term> usages;
  for (std::size_t task = 0; task < cumulative.starts.size(); ++task) {
    const Domain usage = into.domain(cumulative.usages[task]);
    if (usage.max() <= 0 || span_of(cumulative, task, into).intersection(times).empty()) continue;
    const Var start = cumulative.starts[task];
    const Var duration = cumulative.durations[task];
    const Var begun = start == time ? into.constant(1) : into.truth_of({{1, start}, {-1, time}}, Relation::kAtMost, 0);
    const Var unfinished = start == time
                               ? into.is_in(duration, {1, Integer::sup()})
                               : into.truth_of({{1, time}, {-1, start}, {-1, duration}}, Relation::kAtMost, -1);
    const Var running = into.all_of({cumulative.presences[task], begun, unfinished});
    if (usage.is_fixed()) {
      usages.push_back({usage.min(), running});
    } else {
      usages.push_back({1, into.variable({0, usage.max()})});
      into.add(Arithmetic{Function::kTimes, running, cumulative.usages[task], usages.back().variable});
    }
  }
  usages.push_back({-1, cumulative.capacity});
  into.require(std::move(usages), Relation::kAtMost, 0);
}

}  // namespace

void decompose(const Unary& unary, Decomposer& into) {
  for (std::size_t i = 0; i < unary.starts.size(); ++i) {
    for (std::size_t j = i + 1; j < unary.starts.size(); ++j) {
      const Var before = into.ends_by(unary.starts[i], unary.durations[i], unary.starts[j]);
      const Var after = into.ends_by(unary.starts[j], unary.durations[j], unary.starts[i]);
      into.require_clause({before, after}, {unary.presences[i], unary.presences[j]});
      // Implied, but bounds alone would take as many steps as there are times to find it out.
      if (into.domain(unary.durations[i]).min() > 0 || into.domain(unary.durations[j]).min() > 0) {
        into.require_clause({}, {before, after});
      }
    }
  }
}

void decompose(const Cumulative& cumulative, Decomposer& into) {
  Domain horizon;
  Integer task_times = 0;
  for (std::size_t task = 0; task < cumulative.starts.size(); ++task) {
    const Domain span = span_of(cumulative, task, into);
    horizon = horizon.united(span);
    task_times += span.size();
  }
  if (task_times > kMostTaskTimes) {
    for (const Var start : cumulative.starts) limit_usage_at(start, cumulative, into);
    return;
  }
  for (const Range& range : horizon.ranges()) {
    for (Integer time = range.min; time <= range.max; time += 1) limit_usage_at(into.constant(time), cumulative, into);
  }
}

void decompose(const DisjointRectangles& rectangles, Decomposer& into) {
  const auto& [lefts, widths, bottoms, heights] = rectangles;
  for (std::size_t i = 0; i < lefts.size(); ++i) {
    for (std::size_t j = i + 1; j < lefts.size(); ++j) {
      const Var left_of = into.ends_by(lefts[i], widths[i], lefts[j]);
      const Var right_of = into.ends_by(lefts[j], widths[j], lefts[i]);
      const Var below = into.ends_by(bottoms[i], heights[i], bottoms[j]);
      const Var above = into.ends_by(bottoms[j], heights[j], bottoms[i]);
      into.require_clause({left_of, right_of, below, above}, {});
      into.require_clause({}, {left_of, right_of});
      into.require_clause({}, {below, above});
    }
  }
}

}  // namespace trompo
