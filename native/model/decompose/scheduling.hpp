#pragma once
#include <algorithm>

#include "native/model/decompose/decomposer.hpp"

namespace trompo::decompositions {

/// A resource is checked at every time, which propagates as time-tabling does, while that takes at most this many
/// pairs of a task and a time. Beyond it, it is checked only where a task starts.
constexpr std::int64_t kMostTaskTimes = 20'000;

/// The times at which a task may be running.
inline Domain span_of(const Cumulative& cumulative, std::size_t task, const Decomposer& into) {
  const Domain start = into.domain(cumulative.starts[task]);
  return {start.min(), start.max() + into.domain(cumulative.durations[task]).max() - 1};
}

inline void limit_usage_at(Var time, const Cumulative& cumulative, Decomposer& into) {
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

/// A new 0/1 variable that is 1 exactly when `second` starts late enough to follow `first`.
inline Var follows_on_resource(const UnaryResource& resource, std::size_t first, std::size_t second, Decomposer& into) {
  const Integers& row = (*resource.transitions)[resource.families[first].to_int() - 1];
  const Integer gap = resource.durations[first] + row[resource.families[second].to_int() - 1];
  const Var truth = into.variable(Domain(0, 1));
  into.add(Linear{{{1, resource.starts[first]}, {-1, resource.starts[second]}}, Relation::kAtMost, -gap, truth});
  return truth;
}

inline void decompose(const Unary& unary, Decomposer& into) {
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

inline void decompose(const Cumulative& cumulative, Decomposer& into) {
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

inline void decompose(const DisjointRectangles& rectangles, Decomposer& into) {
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

inline void decompose(const UnaryResource& resource, Decomposer& into) {
  std::vector<std::size_t> possible;
  std::vector<bool> optional;
  for (std::size_t i = 0; i < resource.starts.size(); ++i) {
    const Domain presence = into.domain(resource.presences[i]);
    optional.push_back(presence.contains(0));
    if (presence.contains(1)) possible.push_back(i);
  }
  for (const std::size_t i : possible) {
    for (const std::size_t j : possible) {
      if (j <= i) continue;
      Clause apart{{follows_on_resource(resource, i, j, into), follows_on_resource(resource, j, i, into)}, {}};
      if (optional[i]) apart.negative.push_back(resource.presences[i]);
      if (optional[j]) apart.negative.push_back(resource.presences[j]);
      into.add(std::move(apart));
    }
  }
}

inline void decompose(const ResourceCostAllDifferent& plan, Decomposer& into) {
  if (plan.slots.size() > plan.prices.size()) {
    into.add(Clause{});
    return;
  }
  Matrix rows;
  for (const Integer& price : plan.prices) rows.push_back({static_cast<std::int64_t>(rows.size()), price});
  const SharedMatrix price_list = std::make_shared<const Matrix>(std::move(rows));
  const Domain prices = Domain::of_values(plan.prices);

  Linear bill{{{-1, plan.total}}, Relation::kEqual, 0, std::nullopt};
  for (std::size_t i = 0; i < plan.slots.size(); ++i) {
    const Var price = into.variable(prices);
    into.add(Table{{plan.slots[i], price}, price_list});
    if (plan.consumptions[i] != 0) bill.terms.push_back({plan.consumptions[i], price});
  }
  into.add(AllDifferent{plan.slots, {}, Consistency::kValue});
  into.add(std::move(bill));
}

}  // namespace trompo::decompositions
