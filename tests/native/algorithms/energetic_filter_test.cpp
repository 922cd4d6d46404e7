#include "native/algorithms/energetic_filter.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace trompo {
namespace {

using EnergeticTasks = std::vector<EnergeticTask>;
constexpr std::int64_t kEnergeticHorizon = 10;

std::int64_t work_between(const EnergeticTask& task, std::int64_t start, std::int64_t from, std::int64_t to) {
  return task.usage * std::max<std::int64_t>(0, std::min(start + task.duration, to) - std::max(start, from));
}

/// The definition, over every interval and every start.
bool some_interval_is_overloaded(const EnergeticTasks& tasks, std::int64_t capacity) {
  for (std::int64_t from = 0; from < kEnergeticHorizon; ++from) {
    for (std::int64_t to = from + 1; to <= kEnergeticHorizon; ++to) {
      std::int64_t work = 0;
      for (const EnergeticTask& task : tasks) {
        std::int64_t least = INT64_MAX;
        for (std::int64_t start = task.earliest; start <= task.latest; ++start)
          least = std::min(least, work_between(task, start, from, to));
        work += least;
      }
      if (work > capacity * (to - from)) return true;
    }
  }
  return false;
}

/// Calls `visit` on each schedule, as tasks with one start each.
template <class Visit>
void for_each_schedule(EnergeticTasks tasks, std::int64_t capacity, std::size_t next, const Visit& visit) {
  if (some_interval_is_overloaded(tasks, capacity)) return;
  if (next == tasks.size()) return visit(tasks);
  for (std::int64_t start = tasks[next].earliest, last = tasks[next].latest; start <= last; ++start) {
    tasks[next].earliest = tasks[next].latest = start;
    for_each_schedule(tasks, capacity, next + 1, visit);
  }
}

TEST(EnergeticFilter, KeepsEveryScheduleAndFindsEveryOverload) {
  std::mt19937 random(1);
  const auto up_to = [&](int most) { return static_cast<std::int64_t>(1 + random() % most); };
  EnergeticFilter filter;
  int overloaded = 0;
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    const std::int64_t capacity = 1 + up_to(2);
    EnergeticTasks tasks(2 + up_to(3));
    for (EnergeticTask& task : tasks) {
      task.earliest = up_to(4) - 1;
      task.latest = task.earliest + up_to(4) - 1;
      task.duration = up_to(4);
      task.usage = up_to(2);
    }
    EnergeticTasks narrowed = tasks;
    const bool consistent = filter.narrow(narrowed, capacity);
    if (some_interval_is_overloaded(tasks, capacity)) {
      ++overloaded;
      ASSERT_FALSE(consistent);
    }
    for_each_schedule(tasks, capacity, 0, [&](const EnergeticTasks& schedule) {
      ASSERT_TRUE(consistent);
      for (std::size_t i = 0; i < tasks.size(); ++i) {
        ASSERT_LE(narrowed[i].earliest, schedule[i].earliest);
        ASSERT_GE(narrowed[i].latest, schedule[i].earliest);
      }
    });
  }
  EXPECT_GT(overloaded, 50);
}

TEST(EnergeticFilter, PushesATaskPastAnIntervalThatOthersFill) {
  EnergeticTasks tasks{{0, 2, 2, 2}, {0, 2, 2, 2}, {0, 9, 3, 1}};
  ASSERT_TRUE(EnergeticFilter().narrow(tasks, 2));
  EXPECT_EQ(tasks[2].earliest, 4);
}

}  // namespace
}  // namespace trompo
