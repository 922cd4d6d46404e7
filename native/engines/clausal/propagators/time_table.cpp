#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class TimeTable final : public Propagator {
 public:
  TimeTable(Trail& trail, const Resource& resource)
      : Propagator(trail), tasks_(resource.tasks), capacity_(resource.capacity) {}

  Cost cost() const override { return Cost::kQuadratic; }
  std::int64_t work() const override {
    return 10 * std::ssize(tasks_) + std::ssize(tasks_) * std::ssize(profile_) / 16;
  }

  std::vector<View> watched() const override {
    std::vector<View> views{-capacity_};
    for (const auto& [start, duration, usage, present] : tasks_) {
      views.insert(views.end(), {start, -start, duration, usage, present.view});
    }
    return views;
  }

  bool propagate() override {
    build_profile();
    if (profile_.empty()) return true;
    const Segment peak = *std::ranges::max_element(profile_, {}, &Segment::height);
    if (!deduce(at_least(capacity_, peak.height), kPeak, kNoTask, peak)) return false;
    const std::int64_t least_room = trail_.max(capacity_) - peak.height;
    for (int i = 0; i < std::ssize(tasks_); ++i) {
      if (shapes_[i].usage > least_room && shapes_[i].duration > 0 && !fit(i)) return false;
    }
    return true;
  }

  void explain(const Question& question, Literals& reason) override;

 private:
  enum Rule : std::uint8_t { kPeak, kLater, kEarlier, kAbsent, kRuleCount };
  static constexpr int kNoTask = -1;

  /// A task as the profile saw it. It surely runs from `latest` to `earliest + duration`, if it is present.
  struct Shape {
    std::int64_t earliest;
    std::int64_t latest;
    std::int64_t duration;
    std::int64_t usage;
    bool is_present;
  };
  /// From `from` until just before `to`, the same tasks surely run.
  struct Segment {
    std::int64_t from;
    std::int64_t to;
    std::int64_t height;
  };
  struct Blocker {
    const ResourceTask* task;
    Value duration;
    Value usage;
  };

  bool deduce(Literal literal, Rule rule, int task, const Segment& segment) {
    if (trail_.is_true(literal)) return true;
    const std::int64_t duration = task == kNoTask ? 0 : shapes_[task].duration;
    return imply(literal, trail_.add_note({task * kRuleCount + rule, duration, segment.from, segment.to}));
  }
  void build_profile();
  bool fit(int number);
  void explain_load(int skipped, std::int64_t first, std::int64_t last, std::int64_t load, int position,
                    Literals& reason);

  const std::vector<ResourceTask>& tasks_;
  View capacity_;
  std::vector<Shape> shapes_;
  std::vector<std::pair<std::int64_t, std::int64_t>> events_;
  std::vector<Segment> profile_;
  std::vector<Blocker> blockers_;
};

void TimeTable::build_profile() {
  shapes_.clear();
  events_.clear();
  profile_.clear();
  for (const ResourceTask& task : tasks_) {
    const Shape shape{trail_.min(task.start), trail_.max(task.start), trail_.min(task.duration),
                      trail_.is_false(task.present) ? 0 : trail_.min(task.usage), trail_.is_true(task.present)};
    shapes_.push_back(shape);
    if (!shape.is_present || shape.usage == 0 || shape.latest >= shape.earliest + shape.duration) continue;
    events_.emplace_back(shape.latest, shape.usage);
    events_.emplace_back(shape.earliest + shape.duration, -shape.usage);
  }
  std::ranges::sort(events_, {}, &std::pair<std::int64_t, std::int64_t>::first);
  std::int64_t height = 0;
  for (std::size_t k = 0; k + 1 < events_.size(); ++k) {
    height += events_[k].second;
    if (height > 0 && events_[k].first < events_[k + 1].first) {
      profile_.push_back({events_[k].first, events_[k + 1].first, height});
    }
  }
}

bool TimeTable::fit(int number) {
  const Shape& shape = shapes_[number];
  const ResourceTask& task = tasks_[number];
  if (shape.is_present && shape.earliest == shape.latest) return true;
  const std::int64_t room = trail_.max(capacity_) - shape.usage;
  const auto is_surely_in = [&](const Segment& segment) {
    return segment.from < shape.earliest + shape.duration && segment.to > shape.latest;
  };

  std::int64_t earliest = shape.earliest;
  auto next = std::ranges::upper_bound(profile_, earliest, {}, &Segment::to);
  for (; next != profile_.end() && next->from < earliest + shape.duration; ++next) {
    if (next->height <= room) continue;
    if (!shape.is_present) {
      if (is_surely_in(*next)) return deduce(~task.present, kAbsent, number, *next);
    } else if (!is_surely_in(*next)) {
      earliest = next->to;
      if (!deduce(at_least(task.start, earliest), kLater, number, *next)) return false;
    }
  }
  if (!shape.is_present) return true;

  std::int64_t latest = shape.latest;
  auto previous =
      std::make_reverse_iterator(std::ranges::lower_bound(profile_, latest + shape.duration, {}, &Segment::from));
  for (; previous != profile_.rend() && previous->to > latest; ++previous) {
    if (previous->height <= room || is_surely_in(*previous)) continue;
    latest = previous->from - shape.duration;
    if (!deduce(at_most(task.start, latest), kEarlier, number, *previous)) return false;
  }
  return true;
}

/// Names tasks that surely use `load` at all times from `first` to `last`.
void TimeTable::explain_load(int skipped, std::int64_t first, std::int64_t last, std::int64_t load, int position,
                             Literals& reason) {
  blockers_.clear();
  std::int64_t surplus = -load;
  for (int i = 0; i < std::ssize(tasks_); ++i) {
    const ResourceTask& task = tasks_[i];
    if (i == skipped || !trail_.was_true(at_most(task.start, first), position)) continue;
    const Value duration = trail_.min_before(task.duration, position);
    if (!trail_.was_true(at_least(task.start, last + 1 - duration), position)) continue;
    if (!trail_.was_true(task.present, position)) continue;
    blockers_.push_back({&task, duration, trail_.min_before(task.usage, position)});
    surplus += blockers_.back().usage;
  }
  for (const auto [task, duration, usage] : blockers_) {
    if (usage <= surplus) {
      surplus -= usage;
      continue;
    }
    reason.insert(reason.end(), {at_most(task->start, first), at_least(task->start, last + 1 - duration),
                                 at_least(task->duration, duration), at_least(task->usage, usage), task->present});
  }
}

void TimeTable::explain(const Question& question, Literals& reason) {
  const auto [cause, duration, from, to] = trail_.note(question.detail);
  const std::int64_t rule = cause % kRuleCount;
  const std::int64_t number = cause / kRuleCount;
  const int position = question.position;
  if (rule == kPeak) {
    const std::int64_t middle = from + (to - from) / 2;
    return explain_load(kNoTask, middle, middle, question.literal.bound, position, reason);
  }
  const ResourceTask& task = tasks_[number];
  const std::int64_t usage = trail_.min_before(task.usage, position);
  const std::int64_t capacity = trail_.max_before(capacity_, position);
  const std::int64_t last_surely_reached = trail_.min_before(task.start, position) + duration - 1;
  const std::int64_t latest = trail_.max_before(task.start, position);
  reason.insert(reason.end(),
                {at_least(task.duration, duration), at_least(task.usage, usage), at_most(capacity_, capacity)});

  // The task cannot run at any time from `first` to `last`.
  std::int64_t first = 0;
  std::int64_t last = 0;
  if (rule == kLater) {
    last = std::max(from, question.literal.bound - 1);
    first = std::min(last, last_surely_reached);
  } else if (rule == kEarlier) {
    first = std::min(to - 1, duration - question.literal.bound);
    last = std::max(first, latest);
  } else {
    last = std::max(from, latest);
    first = std::min(last, last_surely_reached);
  }
  if (rule != kEarlier) reason.push_back(at_least(task.start, first + 1 - duration));
  if (rule != kLater) reason.push_back(at_most(task.start, last));
  if (rule != kAbsent) reason.push_back(task.present);
  explain_load(static_cast<int>(number), first, last, capacity - usage + 1, position, reason);
}

}  // namespace

std::unique_ptr<Propagator> make_time_table(Trail& trail, const Resource& resource) {
  return std::make_unique<TimeTable>(trail, resource);
}

}  // namespace trompo::clausal
