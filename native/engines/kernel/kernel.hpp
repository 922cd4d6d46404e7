#pragma once
#include <array>
#include <memory>
#include <span>
#include <vector>

#include "native/algorithms/poll.hpp"
#include "native/engines/kernel/domains.hpp"
#include "native/engines/kernel/propagator.hpp"

namespace trompo {

/// A trailing constraint solver: domains, propagators, and a stack of levels that can be undone.
///
/// After a failure or an exception, only `undo_to` may follow.
class Kernel : public Domains {
 public:
  /// What new propagators are marked with.
  struct Provenance {
    std::uint32_t origin = 0;
    bool auxiliary = false;
  };

  /// While one lives, new propagators are auxiliary.
  class Auxiliary {
   public:
    explicit Auxiliary(Kernel& kernel) : flag_(kernel.provenance_.auxiliary), before_(std::exchange(flag_, true)) {}
    Auxiliary(const Auxiliary&) = delete;
    Auxiliary& operator=(const Auxiliary&) = delete;
    ~Auxiliary() { flag_ = before_; }

   private:
    bool& flag_;
    bool before_;
  };

  explicit Kernel(Poll poll) : poll_(std::move(poll)) {}

  Var add_variable(const Domain& values) { return with_watches(add_domain(values)); }
  /// Each bound is the word of a small or an infinite number.
  Var add_variable(std::int64_t min, std::int64_t max) { return with_watches(add_range(min, max)); }

  /// Makes a `Kind` from this kernel and `arguments`, and queues it.
  template <class Kind, class... Arguments>
  Kind& emplace(Arguments&&... arguments) {
    auto made = std::make_unique<Kind>(*this, std::forward<Arguments>(arguments)...);
    Kind& result = *made;
    adopt(std::move(made));
    return result;
  }
  Provenance& provenance() { return provenance_; }
  std::size_t propagator_count() const { return propagators_.size(); }
  Propagator& propagator(std::size_t index) { return *propagators_[index]; }

  void watch(Var x, Events events, Propagator* watcher) { add_watch(x, false, {watcher, 0, events}); }
  void wake_when_fixed(Var x, Propagator* watcher) { add_watch(x, true, {watcher, kWake, 0}); }
  void react_when_fixed(Var x, Propagator* watcher, std::uint32_t tag) { add_watch(x, true, {watcher, tag, 0}); }
  /// Calls `visit` on each living propagator that watches `x`.
  template <class Visit>
  void for_each_watcher(Var x, Visit visit) const {
    for (const std::vector<Watch>& list : watches_[index_of(x)]) {
      for (const Watch& watch : list) {
        if (watch.watcher->is_alive()) visit(*watch.watcher);
      }
    }
  }
  std::size_t watch_count(Var x) const { return watches_[index_of(x)][0].size() + watches_[index_of(x)][1].size(); }

  /// Assigns so that undoing restores. `place` must not move while the level lasts.
  [[gnu::always_inline]] void set(std::int64_t& place, std::int64_t value) {
    // By hand, since `push_back` is not inlined and this is a tenth of a search's time.
    if (saved_count_ == saved_numbers_.size()) make_room_to_save();
    saved_numbers_[saved_count_++] = {&place, place};
    place = value;
  }
  void retire(Propagator& finished) { set(finished.retired_, 1); }
  void schedule(Propagator& woken) {
    if (woken.queued_ || !woken.is_alive()) return;
    woken.queued_ = true;
    queues_[static_cast<std::size_t>(woken.cost_)].push(woken);
  }
  /// Counts steps of work, so that a long propagation polls. Throws `Interrupted`.
  void spend(std::int64_t steps) {
    budget_ -= steps;
    if (budget_ < 0) poll_now();
  }
  const Poll& poll() const { return poll_; }

  /// Runs to a fixpoint; false on failure.
  bool propagate();
  /// Leaves all that `propagate` would do until it is next called, at this level or a deeper one.
  void postpone();
  bool has_postponed() const { return postponed_level_ != 0; }
  std::uint64_t propagations() const { return propagations_; }
  /// The variables that the last `propagate` or `postpone` found fixed.
  std::span<const Var> newly_fixed() const { return fixed_; }

  std::size_t depth() const { return levels_.size(); }
  /// Follows `propagate` or `postpone`.
  void open_level();
  /// Undoes and closes the levels past the first `depth`.
  void undo_to(std::size_t depth);

 private:
  static constexpr std::uint32_t kWake = ~std::uint32_t{0};

  struct Watch {
    Propagator* watcher;
    std::uint32_t tag;
    Events events;
  };
  struct SavedNumber {
    std::int64_t* place;
    std::int64_t value;
  };
  struct Level {
    Mark domains;
    std::uint32_t numbers, propagators, watches;
  };
  class Queue {
   public:
    bool empty() const { return first_ == nullptr; }
    void push(Propagator& added) {
      added.next_queued_ = nullptr;
      (empty() ? first_ : last_->next_queued_) = &added;
      last_ = &added;
    }
    Propagator& pop() { return *std::exchange(first_, first_->next_queued_); }

   private:
    Propagator* first_ = nullptr;
    Propagator* last_ = nullptr;
  };

  Var with_watches(Var x) {
    if (index_of(x) == watches_.size()) watches_.emplace_back();
    return x;
  }
  void add_watch(Var x, bool when_fixed, Watch watch);
  void adopt(std::unique_ptr<Propagator> added);
  void resume_postponed();
  void wake_watchers();
  bool may_be_diverging(Var x);
  bool run_reactions(Var x);
  void make_room_to_save();
  bool run(Propagator& next);
  void clear_queues();
  void poll_now();

  /// For each variable, those who watch its changes and those who wait for its value.
  std::vector<std::array<std::vector<Watch>, 2>> watches_;
  /// Each watch in the order it was added, packed as 2 * variable + list index.
  std::vector<std::uint32_t> watch_log_;
  std::vector<std::unique_ptr<Propagator>> propagators_;
  /// Only the first `saved_count_` are in use.
  std::vector<SavedNumber> saved_numbers_;
  std::uint32_t saved_count_ = 0;
  std::vector<Level> levels_;
  std::array<Queue, 3> queues_;
  std::vector<Var> fixed_;
  /// For each variable, how much of its allowance it has used in this propagation; and those that have used any.
  std::vector<std::uint8_t> infinite_changes_;
  Vars changed_while_infinite_;
  Provenance provenance_;
  /// The first level with postponed work, counted from 1.
  std::int64_t postponed_level_ = 0;
  Poll poll_;
  std::int64_t budget_ = 0;
  std::uint64_t propagations_ = 0;
};

}  // namespace trompo
