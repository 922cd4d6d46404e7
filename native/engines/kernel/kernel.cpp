#include "native/engines/kernel/kernel.hpp"

#include <algorithm>

namespace trompo {
namespace {

constexpr std::int64_t kStepsBetweenPolls = 20'000;
constexpr std::int64_t kInfiniteChangeAllowance = 64;

}  // namespace

void Kernel::add_watch(Var x, bool when_fixed, Watch watch) {
  if (is_fixed(x)) return;
  watches_[index_of(x)][when_fixed ? 1 : 0].push_back(watch);
  watch_log_.push_back(2 * index_of(x) + (when_fixed ? 1 : 0));
}

void Kernel::adopt(std::unique_ptr<Propagator> added) {
  added->origin_ = provenance_.origin;
  added->auxiliary_ = provenance_.auxiliary;
  propagators_.push_back(std::move(added));
  schedule(*propagators_.back());
}

bool Kernel::propagate() {
  fixed_.clear();
  for (const Var x : changed_while_infinite_) infinite_changes_[index_of(x)] = 0;
  changed_while_infinite_.clear();
  if (has_postponed()) resume_postponed();
  for (std::size_t reacted = 0;;) {
    if (!changed().empty()) wake_watchers();
    if (reacted < fixed_.size()) {
      if (!run_reactions(fixed_[reacted++])) return false;
      continue;
    }
    Queue& queue = !queues_[0].empty() ? queues_[0] : !queues_[1].empty() ? queues_[1] : queues_[2];
    if (queue.empty()) return true;
    if (!run(queue.pop())) return false;
  }
}

inline bool Kernel::run(Propagator& next) {
  next.queued_ = false;
  if (!next.is_alive()) return true;
  ++propagations_;
  spend(1);
  const Status status = next.propagate(*this);
  if (status == Status::kFailed) {
    ++next.failures_;
    return false;
  }
  if (status == Status::kEntailed) retire(next);
  if (status == Status::kStable && !changed().empty() && !next.queued_) {
    // Looking queued keeps its own changes from waking it.
    next.queued_ = true;
    wake_watchers();
    next.queued_ = false;
  }
  return true;
}

void Kernel::wake_watchers() {
  for (const Var x : changed()) {
    Events events = take_events(x);
    if (is_fixed(x)) {
      fixed_.push_back(x);
      events |= kBoundsMoved;
    } else if (!fits_window(x) && !has_safe_bounds(x) && may_be_diverging(x)) {
      continue;
    }
    for (const Watch& watch : watches_[index_of(x)][0]) {
      if ((watch.events & events) != 0) schedule(*watch.watcher);
    }
  }
  changed().clear();
}

// With X > Y and Y > X, a bound of an infinite domain would climb for ever. So in one propagation such a variable wakes
// others only so often, and less often as its bounds grow long. That loses pruning, but never a check,
// because fixing a variable wakes all who watch it.
bool Kernel::may_be_diverging(Var x) {
  const auto length = [](const Integer& bound) { return bound.is_big() ? bound.bit_length() : 0; };
  const std::int64_t bits = length(min(x)) + length(max(x));
  budget_ -= bits / 8;
  if (is_finite(x)) return false;
  if (infinite_changes_.size() <= index_of(x)) infinite_changes_.resize(variable_count());
  std::uint8_t& spent = infinite_changes_[index_of(x)];
  if (spent == kInfiniteChangeAllowance) return true;
  if (spent == 0) changed_while_infinite_.push_back(x);
  spent = std::min(spent + 1 + bits / 16, kInfiniteChangeAllowance);
  return false;
}

bool Kernel::run_reactions(Var x) {
  const std::vector<Watch>& waiting = watches_[index_of(x)][1];
  for (const Watch& watch : waiting) {
    if (watch.tag == kWake) {
      schedule(*watch.watcher);
    } else if (watch.watcher->is_alive()) {
      ++propagations_;
      if (!watch.watcher->react(*this, watch.tag)) {
        ++watch.watcher->failures_;
        return false;
      }
    }
  }
  spend(std::ssize(waiting));
  return true;
}

void Kernel::postpone() {
  fixed_.clear();
  for (const Var x : changed()) {
    take_events(x);
    if (is_fixed(x)) fixed_.push_back(x);
  }
  changed().clear();
  clear_queues();
  if (!has_postponed()) set(postponed_level_, std::ssize(levels_));
}

// The queues are not trailed, so they are made again from the trail.
void Kernel::resume_postponed() {
  const Level& first = levels_[postponed_level_ - 1];
  repeat_changes(first.domains);
  for (std::size_t i = first.propagators; i < propagators_.size(); ++i) schedule(*propagators_[i]);
  set(postponed_level_, 0);
}

void Kernel::clear_queues() {
  for (Queue& queue : queues_) {
    while (!queue.empty()) queue.pop().queued_ = false;
  }
}

void Kernel::poll_now() {
  budget_ = kStepsBetweenPolls;
  if (poll_ && poll_()) throw Interrupted();
}

// A little at a time, so that the vector's spare capacity stays untouched.
void Kernel::make_room_to_save() { saved_numbers_.resize(saved_numbers_.size() + 256); }

void Kernel::open_level() {
  const auto count = [](const auto& items) { return static_cast<std::uint32_t>(items.size()); };
  levels_.push_back({mark(count(levels_) + 1), saved_count_, count(propagators_), count(watch_log_)});
  provenance_ = {count(levels_), false};
}

void Kernel::undo_to(std::size_t depth) {
  if (depth >= levels_.size()) return;
  const Level& level = levels_[depth];
  clear_queues();
  while (saved_count_ > level.numbers) {
    const SavedNumber& saved = saved_numbers_[--saved_count_];
    *saved.place = saved.value;
  }
  for (; watch_log_.size() > level.watches; watch_log_.pop_back()) {
    watches_[watch_log_.back() / 2][watch_log_.back() % 2].pop_back();
  }
  propagators_.resize(level.propagators);
  undo(level.domains, depth > 0 ? levels_[depth - 1].domains : Mark{}, depth);
  levels_.resize(depth);
}

}  // namespace trompo
