// Unary and cumulative resources. A Boolean orders each pair of tasks that cannot overlap; search and learning work on
// these, and propagators for whole sets of tasks prune further.
#include "native/engines/clausal/flat/translator.hpp"
#include "native/model/decompose.hpp"

namespace trompo::clausal {
namespace {

/// Beyond this many tasks, a resource that can do without a Boolean for each pair has none.
constexpr std::size_t kMostTasksInPairs = 400;
constexpr std::size_t kMostTasksInEdgeFinding = 1000;

/// No-goods about points in time are weak when tasks span many points: a proof would creep from one to the next.
bool has_long_tasks(const Resource& resource, const FlatBuilder& flat) {
  constexpr std::size_t kMostTasks = 100;
  constexpr std::int64_t kLongDuration = 40;
  std::int64_t total = 0;
  for (const ResourceTask& task : resource.tasks) total = std::min(kMaxValue, total + flat.min(task.duration));
  return resource.tasks.size() <= kMostTasks && total >= kLongDuration * std::ssize(resource.tasks);
}

}  // namespace

void Translator::add_apart(const ResourceTask& first, std::int64_t pause, const ResourceTask& second,
                           std::int64_t reverse_pause) {
  flat_.grow(1);
  const auto surely_leads = [&](const ResourceTask& a, std::int64_t wait, const ResourceTask& b) {
    return wait + flat_.max(a.start) + flat_.max(a.duration) <= flat_.min(b.start);
  };
  if (surely_leads(first, pause, second) || surely_leads(second, reverse_pause, first)) return;
  const std::int64_t gap = pause + flat_.min(first.duration);
  const std::int64_t reverse_gap = reverse_pause + flat_.min(second.duration);
  const bool both_present = flat_.is_true(first.present) && flat_.is_true(second.present);
  if (both_present && flat_.is_fixed(first.duration) && flat_.is_fixed(second.duration)) {
    return flat_.add_either({first.start, gap, second.start}, reverse_gap);
  }
  const Literal leads = flat_.new_boolean();
  const Literal follows = both_present ? ~leads : flat_.new_boolean();
  flat_.add_at_most(leads, {{1, first.start}, {1, first.duration}, {-1, second.start}}, -pause);
  flat_.add_at_most(follows, {{1, second.start}, {1, second.duration}, {-1, first.start}}, -reverse_pause);
  flat_.model().orderings.push_back({leads, first.start, second.start, gap, reverse_gap});
  if (both_present) return;
  flat_.add_clause({~first.present, ~second.present, leads, follows});
  flat_.add_clause({~leads, ~follows});
  for (const Literal order : {leads, follows}) {
    flat_.add_clause({~order, first.present});
    flat_.add_clause({~order, second.present});
  }
}

void Translator::add_disjunctive(std::vector<FixedTask> tasks) {
  std::erase_if(tasks, [](const FixedTask& task) { return task.duration <= 0; });
  Value total = 0;
  for (const FixedTask& task : tasks) total = std::min(FlatBuilder::kMaxSum, total + task.duration);
  if (tasks.size() <= 2 || tasks.size() > kMostTasksInEdgeFinding || total == FlatBuilder::kMaxSum) return;
  flat_.model().disjunctives.push_back({std::move(tasks)});
}

bool Translator::add_as_time_table(const std::vector<ResourceTask>& tasks) {
  const bool all_last =
      std::ranges::all_of(tasks, [&](const ResourceTask& task) { return flat_.min(task.duration) > 0; });
  if (tasks.size() <= kMostTasksInPairs || !all_last || target_ == Target::kClauses) return false;
  flat_.model().resources.push_back({tasks, tasks[0].usage});
  return true;
}

void Translator::post(const Unary& unary) {
  const View one = flat_.new_variable(1, 1);
  std::vector<ResourceTask> tasks;
  std::vector<FixedTask> cores;
  for (std::size_t i = 0; i < unary.starts.size(); ++i) {
    const ResourceTask task{view(unary.starts[i]), view(unary.durations[i]), one, boolean(unary.presences[i])};
    flat_.add_clause({at_least(task.duration, 0)});
    if (flat_.is_false(task.present)) continue;
    tasks.push_back(task);
    cores.push_back({task.start, 0, flat_.min(task.duration), task.present});
  }
  add_disjunctive(std::move(cores));
  if (add_as_time_table(tasks)) return;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    for (std::size_t j = i + 1; j < tasks.size(); ++j) add_apart(tasks[i], 0, tasks[j], 0);
  }
}

void Translator::post(const UnaryResource& resource) {
  const View one = flat_.new_variable(1, 1);
  std::vector<ResourceTask> tasks;
  std::vector<int> families;
  for (std::size_t i = 0; i < resource.starts.size(); ++i) {
    const Literal present = boolean(resource.presences[i]);
    if (flat_.is_false(present)) continue;
    const std::int64_t duration = clamped(resource.durations[i]);
    tasks.push_back({view(resource.starts[i]), flat_.new_variable(duration, duration), one, present});
    families.push_back(resource.families[i].to_int() - 1);
  }
  const auto is_all_zeros = [](const Integers& row) { return std::ranges::count(row, Integer(0)) == std::ssize(row); };
  if (std::ranges::all_of(*resource.transitions, is_all_zeros) && add_as_time_table(tasks)) return;
  // No two starts are further apart than this, so longer transitions all act alike.
  constexpr std::int64_t kEndless = 4 * kMaxValue;
  const auto pause = [&](std::size_t from, std::size_t to) {
    return std::min(kEndless, clamped((*resource.transitions)[families[from]][families[to]]));
  };
  std::vector<FixedTask> cores;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    std::int64_t least_pause = kEndless;
    for (std::size_t j = 0; j < tasks.size(); ++j) {
      if (j != i) least_pause = std::min(least_pause, pause(i, j));
      if (j > i) add_apart(tasks[i], pause(i, j), tasks[j], pause(j, i));
    }
    cores.push_back({tasks[i].start, 0, flat_.min(tasks[i].duration) + least_pause, tasks[i].present});
  }
  if (resource.filtering != TransitionFiltering::kPairwise) add_disjunctive(std::move(cores));
}

// The load peaks when some task starts, and so can be stated on the order of starts and ends alone.
void Translator::add_loads_at_starts(const Resource& resource) {
  for (const ResourceTask& task : resource.tasks) {
    Sum load{{1, task.usage}, {-1, resource.capacity}};
    for (const ResourceTask& other : resource.tasks) {
      if (&other == &task) continue;
      // Of tasks that start together, the one listed last counts the others.
      const Literal has_begun = flat_.reify_at_most({{1, other.start}, {-1, task.start}}, &other < &task ? 0 : -1);
      const Literal has_ended = flat_.reify_at_most({{1, other.start}, {1, other.duration}, {-1, task.start}}, 0);
      const Literal runs = flat_.new_boolean();
      flat_.add_clause({~has_ended, has_begun, at_most(other.duration, 0)});
      flat_.add_clause({runs, ~has_begun, has_ended, ~other.present});
      for (const Literal part : {has_begun, ~has_ended, other.present}) flat_.add_clause({~runs, part});
      if (flat_.is_fixed(other.usage)) {
        load.push_back({flat_.min(other.usage), runs.view});
      } else {
        load.push_back({1, flat_.new_variable(0, flat_.max(other.usage))});
        add_product(runs.view, other.usage, load.back().view);
      }
    }
    const Literal occupies = flat_.new_boolean();
    flat_.add_clause({occupies, ~task.present, at_most(task.duration, 0)});
    for (const Literal part : {task.present, at_least(task.duration, 1)}) flat_.add_clause({~occupies, part});
    flat_.add_at_most(occupies, std::move(load), 0);
  }
}

void Translator::post(const Cumulative& cumulative) {
  if (target_ == Target::kClauses) return decompose(Constraint(cumulative), *this);
  Resource resource{{}, view(cumulative.capacity)};
  flat_.add_clause({at_least(resource.capacity, 0)});
  for (std::size_t i = 0; i < cumulative.starts.size(); ++i) {
    const ResourceTask task{view(cumulative.starts[i]), view(cumulative.durations[i]), view(cumulative.usages[i]),
                            boolean(cumulative.presences[i])};
    flat_.add_clause({at_least(task.duration, 0)});
    flat_.add_clause({at_least(task.usage, 0)});
    if (flat_.is_false(task.present) || flat_.max(task.duration) == 0 || flat_.max(task.usage) == 0) continue;
    resource.tasks.push_back(task);
    const Literal idle = at_most(task.duration, 0);
    if (flat_.is_true(task.present) && flat_.is_false(idle)) {
      flat_.add_separation(kTrue, {task.usage, 0, resource.capacity});
    } else if (flat_.max(task.usage) > flat_.min(resource.capacity)) {
      const Literal fits = flat_.reify_at_most({{1, task.usage}, {-1, resource.capacity}}, 0);
      flat_.add_clause({~task.present, idle, fits});
    }
  }

  Sum usages;
  for (const ResourceTask& task : resource.tasks) usages.push_back({1, task.usage});
  flat_.check_magnitude(usages);
  const std::int64_t capacity = flat_.max(resource.capacity);
  const std::vector<ResourceTask>& tasks = resource.tasks;
  const auto least_usage = [&](std::size_t i) -> std::int64_t {
    return flat_.min(tasks[i].duration) > 0 ? flat_.min(tasks[i].usage) : -capacity - kMaxValue;
  };
  std::vector<FixedTask> large;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    if (2 * least_usage(i) > capacity)
      large.push_back({tasks[i].start, 0, flat_.min(tasks[i].duration), tasks[i].present});
    if (tasks.size() > kMostTasksInPairs) continue;
    for (std::size_t j = i + 1; j < tasks.size(); ++j) {
      if (least_usage(i) + least_usage(j) > capacity) add_apart(tasks[i], 0, tasks[j], 0);
    }
  }
  add_disjunctive(std::move(large));
  if (tasks.size() < 2) return;
  resource.redundant = has_long_tasks(resource, flat_);
  if (resource.redundant) add_loads_at_starts(resource);
  flat_.model().resources.push_back(std::move(resource));
}

}  // namespace trompo::clausal
