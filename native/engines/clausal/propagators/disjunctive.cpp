#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

/// Skips a propagator for one more run, up to a limit, each time that it has found nothing.
class Backoff {
 public:
  explicit Backoff(int longest_pause) : longest_pause_(longest_pause) {}

  bool is_pausing() const { return skips_left_ > 0; }
  bool should_run() { return skips_left_-- <= 0; }
  void record(bool was_useful) {
    pause_ = was_useful ? 0 : std::min(longest_pause_, pause_ + 1);
    skips_left_ = pause_;
  }

 private:
  int longest_pause_;
  int pause_ = 0;
  int skips_left_ = 0;
};

class EdgeFinder final : public Propagator {
 public:
  EdgeFinder(Trail& trail, const Disjunctive& disjunctive, bool mirrored)
      : Propagator(trail),
        tasks_(disjunctive.tasks),
        is_redundant_(disjunctive.redundant),
        backoff_(static_cast<int>(tasks_.size())) {
    for (int i = 0; i < std::ssize(tasks_); ++i) {
      FixedTask& task = tasks_[i];
      if (mirrored) task = {-task.start, -task.offset - task.duration, task.duration, task.present};
      windows_.push_back({i});
    }
  }

  Cost cost() const override { return Cost::kQuadratic; }
  std::int64_t work() const override {
    return is_redundant_ && backoff_.is_pausing() ? 0 : 2 * std::ssize(tasks_) * std::ssize(tasks_);
  }

  std::vector<View> watched() const override {
    std::vector<View> views;
    for (const FixedTask& task : tasks_) views.insert(views.end(), {task.start, -task.start, task.present.view});
    return views;
  }

  bool propagate() override {
    if (is_redundant_ && trail_.level() > 0 && !backoff_.should_run()) return true;
    read_windows();
    const int steps_before = trail_.size();
    bool consistent = true;
    for (std::size_t k = 0; consistent && k < windows_.size(); ++k) {
      if (windows_[k].is_present) consistent = examine(windows_[k].deadline);
    }
    backoff_.record(!consistent || trail_.size() > steps_before);
    return consistent;
  }

  void explain(const Question& question, Literals& reason) override;

 private:
  static constexpr std::int64_t kNoTask = -1;
  static constexpr std::int64_t kNever = std::numeric_limits<std::int64_t>::min() / 2;
  /// In place of the start of a block: the task is absent, and has not been moved.
  static constexpr std::int64_t kAbsent = std::numeric_limits<std::int64_t>::max();

  struct Window {
    int task;
    bool is_present = false;
    bool is_absent = false;
    std::int64_t release = 0;
    std::int64_t deadline = 0;
    std::int64_t duration = 0;
    /// Of the present tasks from here on that are due by the time being examined: their total duration, their earliest
    /// end, and the release from which that end is reached.
    std::int64_t energy = 0;
    std::int64_t end = 0;
    std::int64_t block_start = 0;
  };

  static Literal starts_from(const FixedTask& task, std::int64_t time) {
    return at_least(task.start, time - task.offset);
  }
  static Literal ends_by(const FixedTask& task, std::int64_t time) {
    return at_most(task.start, time - task.duration - task.offset);
  }

  void read_windows();
  bool examine(std::int64_t due);
  bool deduce(Literal literal, const Note& note) {
    return trail_.is_true(literal) || imply(literal, trail_.add_note(note));
  }

  std::vector<FixedTask> tasks_;
  bool is_redundant_;
  Backoff backoff_;
  /// By release. The order changes little between runs.
  std::vector<Window> windows_;
  std::vector<std::pair<const FixedTask*, std::int64_t>> members_;
};

void EdgeFinder::read_windows() {
  for (std::size_t k = 0; k < windows_.size(); ++k) {
    Window window = windows_[k];
    const FixedTask& task = tasks_[window.task];
    window.is_present = trail_.is_true(task.present);
    window.is_absent = trail_.is_false(task.present);
    window.release = trail_.min(task.start) + task.offset;
    window.deadline = trail_.max(task.start) + task.offset + task.duration;
    window.duration = task.duration;
    std::size_t place = k;
    for (; place > 0 && windows_[place - 1].release > window.release; --place) windows_[place] = windows_[place - 1];
    windows_[place] = window;
  }
}

/// Looks at each set of present tasks that are released from some time on and are due by `due`.
bool EdgeFinder::examine(std::int64_t due) {
  std::int64_t energy = 0;
  std::int64_t end = kNever;
  std::int64_t block_start = 0;
  for (auto window = windows_.rbegin(); window != windows_.rend(); ++window) {
    if (window->is_present && window->deadline <= due) {
      energy += window->duration;
      if (window->release + energy > end) {
        end = window->release + energy;
        block_start = window->release;
        if (end > due) return deduce(kFalse, {kNoTask, block_start, due, kAbsent});
      }
    }
    window->energy = energy;
    window->end = end;
    window->block_start = block_start;
  }

  // Of the sets that start no later than the task in hand, the one that would end last.
  std::int64_t fullest_end = kNever;
  std::int64_t fullest_start = 0;
  for (const Window& window : windows_) {
    if (window.release >= due) break;
    const bool is_member = window.is_present && window.deadline <= due;
    const bool is_fullest = window.energy > 0 && window.release + window.energy > fullest_end;
    if (is_member && is_fullest) {
      fullest_end = window.release + window.energy;
      fullest_start = window.release;
    }
    if (is_member || window.is_absent) continue;
    const std::int64_t from = is_fullest ? window.release : fullest_start;
    if ((is_fullest ? window.release + window.energy : fullest_end) + window.duration <= due) continue;
    const FixedTask& task = tasks_[window.task];
    if (!window.is_present) {
      if (window.deadline <= due && !deduce(~task.present, {window.task, from, due, kAbsent})) return false;
      continue;
    }
    const bool from_earlier = !is_fullest && fullest_end > window.end;
    const std::int64_t block = from_earlier ? fullest_start : window.block_start;
    const Literal after = starts_from(task, from_earlier ? fullest_end : window.end);
    if (!deduce(after, {window.task, from, due, block})) return false;
  }
  return true;
}

// The members fill the time from `from` so that no more fits before some horizon. Thus the task is absent, or it comes
// after them all, and in particular after the block of those released late.
void EdgeFinder::explain(const Question& question, Literals& reason) {
  const auto [number, from, due, block_start] = trail_.note(question.detail);
  members_.clear();
  std::int64_t energy = 0;
  std::int64_t block_energy = 0;
  for (int i = 0; i < std::ssize(tasks_); ++i) {
    const FixedTask& task = tasks_[i];
    if (i == number || !trail_.was_true(ends_by(task, due), question.position)) continue;
    const std::int64_t release = trail_.min_before(task.start, question.position) + task.offset;
    if (release < from || !trail_.was_true(task.present, question.position)) continue;
    members_.emplace_back(&task, release);
    energy += task.duration;
    if (release >= block_start) block_energy += task.duration;
  }
  std::int64_t horizon = from + energy - 1;
  std::int64_t block_from = from;
  if (number != kNoTask) {
    const FixedTask& task = tasks_[number];
    horizon += task.duration;
    reason.push_back(starts_from(task, from));
    if (block_start == kAbsent) {
      reason.push_back(ends_by(task, horizon));
    } else {
      reason.push_back(task.present);
      block_from = std::max(from, question.literal.bound + task.offset - block_energy);
    }
  }
  for (const auto& [task, release] : members_) {
    reason.push_back(starts_from(*task, release >= block_start ? block_from : from));
    reason.push_back(ends_by(*task, horizon));
    reason.push_back(task->present);
  }
}

}  // namespace

std::unique_ptr<Propagator> make_disjunctive(Trail& trail, const Disjunctive& disjunctive, bool mirrored) {
  return std::make_unique<EdgeFinder>(trail, disjunctive, mirrored);
}

}  // namespace trompo::clausal
