#include "native/algorithms/energetic_filter.hpp"

#include <algorithm>

namespace trompo {

bool EnergeticFilter::narrow(std::span<EnergeticTask> tasks, std::int64_t capacity, const Poll& poll) {
  before_.assign(tasks.begin(), tasks.end());
  list_times();
  const auto holds = [&](std::int64_t from, std::int64_t to) {
    return to <= from || narrow_by({from, to}, tasks, capacity);
  };
  const auto must_stop = [&] { return poll && poll(); };
  for (const std::int64_t from : froms_) {
    if (must_stop()) return false;
    if (!std::ranges::all_of(tos_, [&](std::int64_t to) { return holds(from, to); })) return false;
  }
  for (const std::int64_t sum : mirrors_) {
    if (must_stop()) return false;
    if (!std::ranges::all_of(froms_, [&](std::int64_t from) { return holds(from, sum - from); })) return false;
    if (!std::ranges::all_of(tos_, [&](std::int64_t to) { return holds(sum - to, to); })) return false;
  }
  return std::ranges::all_of(tasks, [](const EnergeticTask& task) { return task.earliest <= task.latest; });
}

void EnergeticFilter::list_times() {
  froms_.clear();
  tos_.clear();
  mirrors_.clear();
  greatest_energy_ = 0;
  for (const auto& [earliest, latest, duration, usage] : before_) {
    froms_.insert(froms_.end(), {earliest, latest, earliest + duration});
    tos_.insert(tos_.end(), {latest, earliest + duration, latest + duration});
    if (earliest == latest) continue;
    mirrors_.push_back(earliest + latest + duration);
    greatest_energy_ = std::max(greatest_energy_, usage * std::min(duration, latest - earliest));
  }
  for (std::vector<std::int64_t>* times : {&froms_, &tos_, &mirrors_}) {
    std::ranges::sort(*times);
    times->erase(std::unique(times->begin(), times->end()), times->end());
  }
}

bool EnergeticFilter::narrow_by(Interval interval, std::span<EnergeticTask> tasks, std::int64_t capacity) const {
  const auto overlap = [&](std::int64_t start, std::int64_t duration) {
    return std::max<std::int64_t>(0, std::min(start + duration, interval.to) - std::max(start, interval.from));
  };
  const auto least_overlap = [&](const EnergeticTask& task) {
    return std::min(overlap(task.earliest, task.duration), overlap(task.latest, task.duration));
  };
  std::int64_t slack = capacity * (interval.to - interval.from);
  for (const EnergeticTask& task : before_) slack -= task.usage * least_overlap(task);
  if (slack < 0) return false;
  if (slack >= greatest_energy_) return true;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const EnergeticTask& task = before_[i];
    const std::int64_t most = least_overlap(task) + slack / task.usage;
    if (overlap(task.earliest, task.duration) > most)
      tasks[i].earliest = std::max(tasks[i].earliest, interval.to - most);
    if (overlap(task.latest, task.duration) > most)
      tasks[i].latest = std::min(tasks[i].latest, interval.from + most - task.duration);
  }
  return true;
}

}  // namespace trompo
