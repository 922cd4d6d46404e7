#include "native/store/filters/time_table.hpp"

#include <map>

#include "native/store/filters/install.hpp"

namespace trompo {
namespace {

/// Keeps each present task away from the times at which the tasks that are sure to run leave it no room.
///
/// Complexity: O(n^2) for n tasks.
class TimeTable final : public Propagator {
 public:
  TimeTable(Kernel& kernel, Cumulative resource) : Propagator(Cost::kLinear), resource_(std::move(resource)) {
    for (const Var x : variables_of(resource_)) kernel.watch(x, kBoundsMoved, this);
  }

  Status propagate(Kernel& kernel) override {
    const std::vector<Task> tasks = present_tasks(kernel);
    const std::vector<Stretch> profile = profile_of(tasks);
    kernel.spend(std::ssize(tasks) * (1 + std::ssize(profile)));
    for (const Stretch& stretch : profile) {
      if (!kernel.set_min(resource_.capacity, stretch.load)) return Status::kFailed;
    }
    for (const Task& task : tasks) {
      if (!avoid_full_stretches(kernel, task, profile)) return Status::kFailed;
    }
    return Status::kUnstable;
  }
  Constraint description() const override { return resource_; }

 private:
  /// With its least duration and usage.
  struct Task {
    Var start;
    Integer earliest;
    Integer latest;
    Integer duration;
    Integer usage;
  };
  /// From `from` until just before `to`.
  struct Stretch {
    Integer from;
    Integer to;
    Integer load;
  };

  std::vector<Task> present_tasks(const Kernel& kernel) const {
    std::vector<Task> tasks;
    for (std::size_t i = 0; i < resource_.starts.size(); ++i) {
      const Var start = resource_.starts[i];
      const Task task{start, kernel.min(start), kernel.max(start), kernel.min(resource_.durations[i]),
                      kernel.min(resource_.usages[i])};
      if (kernel.low(resource_.presences[i]) == 1 && task.duration > 0 && task.usage > 0) tasks.push_back(task);
    }
    return tasks;
  }

  static std::vector<Stretch> profile_of(const std::vector<Task>& tasks) {
    std::map<Integer, Integer> changes;
    for (const Task& task : tasks) {
      if (task.latest >= task.earliest + task.duration) continue;
      changes[task.latest] += task.usage;
      changes[task.earliest + task.duration] -= task.usage;
    }
    std::vector<Stretch> profile;
    Integer since = 0;
    Integer load = 0;
    for (const auto& [time, change] : changes) {
      if (load > 0) profile.push_back({since, time, load});
      since = time;
      load += change;
    }
    return profile;
  }

  bool avoid_full_stretches(Kernel& kernel, const Task& task, const std::vector<Stretch>& profile) const {
    const Integer room = kernel.max(resource_.capacity) - task.usage;
    const auto blocks = [&](const Stretch& stretch, const Integer& start) {
      const bool counts_task = task.latest <= stretch.from && stretch.to <= task.earliest + task.duration;
      return !counts_task && stretch.load > room && start < stretch.to && stretch.from < start + task.duration;
    };
    Integer earliest = task.earliest;
    for (const Stretch& stretch : profile) {
      if (blocks(stretch, earliest)) earliest = stretch.to;
    }
    Integer latest = task.latest;
    for (auto stretch = profile.rbegin(); stretch != profile.rend(); ++stretch) {
      if (blocks(*stretch, latest)) latest = stretch->from - task.duration;
    }
    return kernel.set_min(task.start, earliest) && kernel.set_max(task.start, latest);
  }

  Cumulative resource_;
};

}  // namespace

void install_time_table(Kernel& kernel, const Cumulative& resource) { kernel.emplace<TimeTable>(resource); }

}  // namespace trompo
