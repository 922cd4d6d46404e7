#include "tests/native/oracle/rules.hpp"

#include <algorithm>

#include "tests/native/oracle/values.hpp"

namespace trompo::testing {
namespace {

const Domain& in(const Box& box, Var x) { return box[index_of(x)]; }

bool all_values(const Domain& values, const auto& test) {
  for (const Range& range : values.ranges()) {
    for (Integer value = range.min; value <= range.max; value += 1) {
      if (!test(value)) return false;
    }
  }
  return true;
}

/// Whether place 0 reaches all, where `arcs` lists the targets of each place.
bool reaches_all(const std::vector<std::vector<std::size_t>>& arcs) {
  std::vector<bool> seen(arcs.size());
  std::vector<std::size_t> reached{0};
  seen[0] = true;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const std::size_t place : arcs[reached[next]]) {
      if (!seen[place]) reached.push_back(place);
      seen[place] = true;
    }
  }
  return reached.size() == arcs.size();
}

/// A present task, with its least duration and usage.
struct Task {
  const Domain* starts;
  Integer duration;
  Integer usage;
  Integer latest_end;

  const Integer& earliest() const { return starts->min(); }
  const Integer& latest() const { return starts->max(); }
};

std::vector<Task> present_tasks(const Cumulative& tasks, const Box& box) {
  std::vector<Task> present;
  for (std::size_t i = 0; i < tasks.starts.size(); ++i) {
    const Domain& starts = in(box, tasks.starts[i]);
    const Domain& durations = in(box, tasks.durations[i]);
    if (in(box, tasks.presences[i]).min() == 0 || durations.min() == 0) continue;
    present.push_back({&starts, durations.min(), in(box, tasks.usages[i]).min(), starts.max() + durations.max()});
  }
  return present;
}

bool all_intervals(const std::vector<Task>& tasks, const auto& test) {
  return std::ranges::all_of(tasks, [&](const Task& first) {
    return std::ranges::all_of(tasks, [&](const Task& last) {
      return last.latest_end <= first.earliest() || test(first.earliest(), last.latest_end);
    });
  });
}

}  // namespace

bool fixed_values_are_removed(const AllDifferent& different, const Domain& shared, const Box& box) {
  const auto offset = [&](std::size_t i) { return different.offsets.empty() ? 0 : different.offsets[i]; };
  const auto is_removed = [&](std::size_t i, std::size_t j) {
    const Domain& fixed = in(box, different.variables[i]);
    return !fixed.is_fixed() || shared.contains(fixed.min()) ||
           !in(box, different.variables[j]).contains(fixed.min() + offset(i) - offset(j));
  };
  return all_pairs(different.variables, [&](auto i, auto j) { return is_removed(i, j) && is_removed(j, i); });
}

bool fixed_places_are_mirrored(const Inverse& inverse, const Box& box) {
  const auto mirrors = [&](const Vars& from, const Vars& to) {
    std::int64_t place = 0;
    return std::ranges::all_of(from, [&](Var x) {
      ++place;
      return !in(box, x).is_fixed() || in(box, to.at(in(box, x).min().word() - 1)) == Domain(place, place);
    });
  };
  return mirrors(inverse.forward, inverse.backward) && mirrors(inverse.backward, inverse.forward);
}

bool has_no_subtour(const Circuit& circuit, const Box& box) {
  const std::size_t count = circuit.successors.size();
  std::vector<std::vector<std::size_t>> forward(count);
  std::vector<std::vector<std::size_t>> backward(count);
  for (std::size_t place = 0; place < count; ++place) {
    all_values(in(box, circuit.successors[place]), [&](const Integer& next) {
      forward[place].push_back(next.word() - 1);
      backward.at(next.word() - 1).push_back(place);
      return true;
    });
  }
  for (std::size_t start = 0; start < count; ++start) {
    std::size_t end = start;
    for (std::size_t length = 1; length < count; ++length, end = forward[end][0]) {
      if (std::ranges::count(forward[end], start) > 0) return false;
      if (forward[end].size() > 1) break;
    }
  }
  return reaches_all(forward) && reaches_all(backward);
}

bool loads_bound_items(const BinPacking& packing, const Box& box) {
  std::vector<Integer> packed(packing.loads.size());
  std::vector<Integer> possible(packing.loads.size());
  const auto all_placings = [&](const auto& test) {
    for (std::size_t item = 0; item < packing.bins.size(); ++item) {
      const Domain& bins = in(box, packing.bins[item]);
      const auto passes = [&](const Integer& bin) {
        return test(bin.word() - 1, packing.sizes[item], bins.is_fixed());
      };
      if (!all_values(bins, passes)) return false;
    }
    return true;
  };
  all_placings([&](std::size_t bin, const Integer& size, bool is_fixed) {
    possible.at(bin) += size;
    if (is_fixed) packed[bin] += size;
    return true;
  });
  for (std::size_t bin = 0; bin < packing.loads.size(); ++bin) {
    if (!in(box, packing.loads[bin]).without({packed[bin], possible[bin]}).empty()) return false;
  }
  return all_placings([&](std::size_t bin, const Integer& size, bool is_fixed) {
    const Domain& load = in(box, packing.loads[bin]);
    return is_fixed || (packed[bin] + size <= load.max() && possible[bin] - size >= load.min());
  });
}

bool is_time_tabled(const Cumulative& tasks, const Box& box) {
  const std::vector<Task> present = present_tasks(tasks, box);
  // The load is level between these.
  Integers times{Integer::inf(), Integer::sup()};
  for (const Task& task : present) times.insert(times.end(), {task.latest(), task.earliest() + task.duration});
  std::sort(times.begin(), times.end());
  for (std::size_t k = 0; k + 1 < times.size(); ++k) {
    if (times[k] == times[k + 1]) continue;
    const auto compulsory_usage = [&](const Task& task) {
      return task.latest() <= times[k] && times[k] < task.earliest() + task.duration ? task.usage : 0;
    };
    Integer load = 0;
    for (const Task& task : present) load += compulsory_usage(task);
    for (const Task& task : present) {
      if (load - compulsory_usage(task) + task.usage <= in(box, tasks.capacity).max()) continue;
      if (!task.starts->intersection({times[k] - task.duration + 1, times[k + 1] - 1}).empty()) return false;
    }
  }
  return true;
}

bool has_no_edge_to_find(const Cumulative& tasks, const Box& box) {
  const std::vector<Task> present = present_tasks(tasks, box);
  const Integer& capacity = in(box, tasks.capacity).max();
  return all_intervals(present, [&](const Integer& from, const Integer& to) {
    Integer energy = 0;
    for (const Task& task : present) {
      if (from <= task.earliest() && task.latest_end <= to) energy += task.duration * task.usage;
    }
    return energy <= capacity * (to - from) && std::ranges::all_of(present, [&](const Task& task) {
             const bool ends_last = task.latest_end > to && energy + task.duration * task.usage >
                                                                capacity * (to - std::min(from, task.earliest()));
             const Integer rest = energy - (capacity - task.usage) * (to - from);
             return !ends_last || rest <= 0 || (task.earliest() - from) * task.usage >= rest;
           });
  });
}

bool has_no_energy_to_shift(const Cumulative& tasks, const Box& box) {
  std::vector<Task> present = present_tasks(tasks, box);
  Integer height = in(box, tasks.capacity).max();
  for (Task& task : present) {
    task.latest_end = task.latest() + task.duration;
    height += task.usage;
  }
  // The propagator rests where energies might not fit in a word.
  if (height > 1 << 27) return true;
  return all_intervals(present, [&](const Integer& from, const Integer& to) {
    const auto extremes = [&](const Task& task) {
      const auto energy_at = [&](const Integer& start) {
        return task.usage * std::max<Integer>(0, std::min(start + task.duration, to) - std::max(start, from));
      };
      return std::minmax({energy_at(task.earliest()), energy_at(task.latest())});
    };
    Integer slack = in(box, tasks.capacity).max() * (to - from);
    for (const Task& task : present) slack -= extremes(task).first;
    return std::ranges::all_of(present,
                               [&](const Task& task) { return extremes(task).second - extremes(task).first <= slack; });
  });
}

bool pairs_can_lie_apart(const DisjointRectangles& rectangles, const Box& box) {
  return all_pairs(rectangles.lefts, [&](std::size_t i, std::size_t j) {
    int ways = 0;
    bool is_followed = false;
    const auto try_way = [&](const Vars& starts, const Vars& lengths, std::size_t first, std::size_t second) {
      const Domain& before = in(box, starts[first]);
      const Domain& after = in(box, starts[second]);
      const Integer& length = in(box, lengths[first]).min();
      if (before.min() + length > after.max()) return;
      ++ways;
      is_followed = before.min() + length <= after.min() && before.max() + length <= after.max();
    };
    try_way(rectangles.lefts, rectangles.widths, i, j);
    try_way(rectangles.lefts, rectangles.widths, j, i);
    try_way(rectangles.bottoms, rectangles.heights, i, j);
    try_way(rectangles.bottoms, rectangles.heights, j, i);
    return ways > 1 || is_followed;
  });
}

}  // namespace trompo::testing
