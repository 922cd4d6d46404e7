#include "native/engines/gecode/post/energetic_reasoning.hpp"

#include <algorithm>

#include "native/algorithms/energetic_filter.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

using EnergeticBase = Gecode::NaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_BND>;

class EnergeticPropagator final : public EnergeticBase {
 public:
  EnergeticPropagator(Gecode::Space& home, Gecode::ViewArray<Gecode::Int::IntView>& starts,
                      std::span<const EnergeticTask> tasks, int capacity)
      : EnergeticBase(home, starts), capacity_(capacity) {
    keep_tasks(home, tasks);
  }

  Actor* copy(Gecode::Space& home) override { return new (home) EnergeticPropagator(home, *this); }

  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::LO, x.size());
  }

  std::size_t dispose(Gecode::Space& home) override {
    EnergeticBase::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    if (x.assigned()) return home.ES_SUBSUMED(*this);
    EnergeticFilter filter;
    for (int i = 0; i < x.size(); ++i) {
      tasks_[i].earliest = x[i].min();
      tasks_[i].latest = x[i].max();
    }
    const Poll poll = [&] { return static_cast<ModelSpace&>(home).must_stop(); };
    if (!filter.narrow(tasks_, capacity_, poll)) return Gecode::ES_FAILED;
    for (int i = 0; i < x.size(); ++i) {
      GECODE_ME_CHECK(x[i].gq(home, static_cast<int>(tasks_[i].earliest)));
      GECODE_ME_CHECK(x[i].lq(home, static_cast<int>(tasks_[i].latest)));
    }
    return Gecode::ES_NOFIX;
  }

 private:
  EnergeticPropagator(Gecode::Space& home, EnergeticPropagator& original)
      : EnergeticBase(home, original), capacity_(original.capacity_) {
    keep_tasks(home, original.tasks_);
  }

  void keep_tasks(Gecode::Space& home, std::span<const EnergeticTask> tasks) {
    tasks_ = {home.alloc<EnergeticTask>(tasks.size()), tasks.size()};
    std::ranges::copy(tasks, tasks_.begin());
  }

  std::span<EnergeticTask> tasks_;
  int capacity_;
};

}  // namespace

void post_energetic_reasoning(Poster& poster, const Cumulative& tasks) {
  // No interval is longer than 2^35.
  constexpr std::int64_t kMostUsage = std::int64_t{1} << 27;
  if (poster.home().failed()) return;
  Vars starts;
  std::vector<EnergeticTask> sure;
  std::int64_t all_usage = poster.max(tasks.capacity);
  for (std::size_t i = 0; i < tasks.starts.size(); ++i) {
    const EnergeticTask task{0, 0, poster.min(tasks.durations[i]), poster.min(tasks.usages[i])};
    if (poster.min(tasks.presences[i]) == 0 || task.duration == 0 || task.usage == 0) continue;
    starts.push_back(tasks.starts[i]);
    sure.push_back(task);
    all_usage += task.usage;
  }
  if (sure.size() < 2 || all_usage > kMostUsage) return;
  Gecode::ViewArray<Gecode::Int::IntView> views(poster.home(), poster.integers(starts));
  new (poster.home()) EnergeticPropagator(poster.home(), views, sure, poster.max(tasks.capacity));
}

}  // namespace trompo
