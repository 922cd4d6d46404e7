#pragma once
#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace trompo {

/// Time-tabling for a cumulative resource. The compulsory parts of the present tasks form a profile, and no task may
/// run where that leaves it no room. An object is only scratch space.
///
/// A `Resource` has `size()` tasks, and gives the variables `start(i)`, `duration(i)`, `usage(i)`, `presence(i)` and
/// `capacity()`. It reads one by `min` and `max`, and narrows it by `set_min`, `set_max` and `remove_range`, which give
/// false on failure. `spend(steps)` is told of the work.
///
/// Consistency: each start of a present task that would overload the profile is removed, from inside the domain too.
/// Complexity:  O(n log n) for one pass, and O(1) for each full stretch in a task's window. It need not reach a
/// fixpoint. Reference:   Baptiste, Le Pape and Nuijten, "Constraint-Based Scheduling", 2001.
template <class Number>
class TimeTable {
 public:
  template <class Resource>
  bool filter(Resource& resource) {
    tasks_.clear();
    for (std::size_t i = 0; i < resource.size(); ++i) {
      tasks_.push_back({resource.min(resource.start(i)), resource.max(resource.start(i)),
                        resource.min(resource.duration(i)), resource.min(resource.usage(i)),
                        resource.min(resource.presence(i)) == 1});
    }
    build_profile();
    if (!resource.set_min(resource.capacity(), peak_)) return false;
    capacity_ = resource.max(resource.capacity());
    for (std::size_t i = 0; i < tasks_.size(); ++i) {
      if (resource.max(resource.presence(i)) == 0) continue;
      if (!(tasks_[i].is_present ? filter_present(resource, i) : filter_optional(resource, i))) return false;
    }
    return true;
  }

 private:
  /// With its least duration and usage.
  struct Task {
    Number earliest;
    Number latest;
    Number duration;
    Number usage;
    bool is_present;

    Number earliest_end() const { return earliest + duration; }
    bool has_compulsory_part() const { return is_present && latest < earliest_end(); }
  };
  /// From `from` until just before `to`.
  struct Stretch {
    Number from;
    Number to;
    Number load;
  };
  using Stretches = std::vector<Stretch>;

  void build_profile() {
    changes_.clear();
    for (const Task& task : tasks_) {
      if (!task.has_compulsory_part() || task.usage == 0) continue;
      changes_.emplace_back(task.latest, task.usage);
      changes_.emplace_back(task.earliest_end(), -task.usage);
    }
    std::sort(changes_.begin(), changes_.end());
    profile_.clear();
    full_by_usage_.clear();
    peak_ = 0;
    Number load = 0;
    for (std::size_t k = 0; k + 1 < changes_.size(); ++k) {
      load += changes_[k].second;
      if (load == 0 || changes_[k].first == changes_[k + 1].first) continue;
      profile_.push_back({changes_[k].first, changes_[k + 1].first, load});
      peak_ = std::max(peak_, load);
    }
  }

  static auto first_ending_after(const Stretches& stretches, const Number& time) {
    return std::partition_point(stretches.begin(), stretches.end(), [&](const Stretch& at) { return at.to <= time; });
  }

  /// The times at which the profile has no room for `usage` more, as maximal stretches.
  template <class Resource>
  const Stretches& full_for(Resource& resource, const Number& usage) {
    const auto [place, is_new] = full_by_usage_.try_emplace(usage);
    Stretches& full = place->second;
    if (!is_new) return full;
    resource.spend(std::ssize(profile_));
    for (const Stretch& stretch : profile_) {
      if (stretch.load + usage <= capacity_) continue;
      if (full.empty() || full.back().to != stretch.from) full.push_back(stretch);
      full.back().to = stretch.to;
    }
    return full;
  }

  /// Calls `visit(from, to)`, in order and until it gives false, on the stretches in which `task` cannot run, among
  /// those that end after `first` and begin before `last`. In its own compulsory part the profile counts it already.
  template <class Resource, class Visit>
  bool for_each_blocked(Resource& resource, const Task& task, const Number& first, const Number& last, Visit visit) {
    if (peak_ + task.usage <= capacity_) return true;
    const Stretches& full = full_for(resource, task.usage);
    const auto holds = [&](const Number& from, const Number& to) {
      return to <= std::max(from, first) || visit(from, to);
    };
    for (auto stretch = first_ending_after(full, first); stretch != full.end() && stretch->from < last; ++stretch) {
      resource.spend(1);
      const bool goes_on = task.has_compulsory_part()
                               ? holds(stretch->from, std::min(stretch->to, task.latest)) &&
                                     holds(std::max(stretch->from, task.earliest_end()), stretch->to)
                               : holds(stretch->from, stretch->to);
      if (!goes_on) return false;
    }
    return true;
  }

  template <class Resource>
  bool filter_present(Resource& resource, std::size_t i) {
    const Task& task = tasks_[i];
    if (task.duration == 0) {
      return task.usage > capacity_ ? resource.set_max(resource.duration(i), Number(0)) : limit_duration(resource, i);
    }
    const auto avoid = [&](const Number& from, const Number& to) {
      return resource.remove_range(resource.start(i), from - task.duration + 1, to - 1);
    };
    return resource.set_min(resource.capacity(), task.usage) && limit_usage(resource, i) &&
           limit_duration(resource, i) &&
           (task.earliest == task.latest ||
            for_each_blocked(resource, task, task.earliest, task.latest + task.duration, avoid));
  }

  /// It must end before the first blocked time that it cannot start after.
  template <class Resource>
  bool limit_duration(Resource& resource, std::size_t i) {
    const Task& task = tasks_[i];
    const Number longest = resource.max(resource.duration(i));
    if (longest == task.duration) return true;
    std::optional<Number> wall;
    for_each_blocked(resource, task, task.latest, task.latest + longest, [&](const Number& from, const Number& /*to*/) {
      wall = std::max(from, task.latest);
      return false;
    });
    return !wall || resource.set_max(resource.duration(i), *wall - task.earliest);
  }

  template <class Resource>
  bool limit_usage(Resource& resource, std::size_t i) {
    const Task& task = tasks_[i];
    if (resource.max(resource.usage(i)) == task.usage) return true;
    Number others = 0;
    if (task.has_compulsory_part()) {
      for (auto at = first_ending_after(profile_, task.latest); at != profile_.end() && at->from < task.earliest_end();
           ++at) {
        resource.spend(1);
        others = std::max(others, at->load - task.usage);
      }
    }
    return resource.set_max(resource.usage(i), capacity_ - others);
  }

  /// It is absent if it fits nowhere between its bounds.
  template <class Resource>
  bool filter_optional(Resource& resource, std::size_t i) {
    const Task& task = tasks_[i];
    if (task.duration == 0) return true;
    Number start = task.earliest;
    for_each_blocked(resource, task, task.earliest, task.latest + task.duration,
                     [&](const Number& from, const Number& to) {
                       const bool collides = from < start + task.duration;
                       if (collides) start = to;
                       return collides;
                     });
    return (start <= task.latest && task.usage <= capacity_) || resource.set_max(resource.presence(i), Number(0));
  }

  std::vector<Task> tasks_;
  /// Times at which the load changes, and by how much.
  std::vector<std::pair<Number, Number>> changes_;
  /// In order, and only where the load is positive.
  Stretches profile_;
  std::map<Number, Stretches> full_by_usage_;
  Number peak_ = 0;
  Number capacity_ = 0;
};

}  // namespace trompo
