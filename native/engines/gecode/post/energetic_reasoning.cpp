#include "native/engines/gecode/post/energetic_reasoning.hpp"

#include <vector>

#include "native/algorithms/energetic_filter.hpp"
#include "native/engines/gecode/post/time_table.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

using EnergeticBase = Gecode::NaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_BND>;

/// The views are the capacity, and then the start, duration, usage and presence of each task. It counts the tasks that
/// are present, with their least duration and usage.
class EnergeticPropagator final : public EnergeticBase {
 public:
  EnergeticPropagator(Gecode::Space& home, Gecode::ViewArray<Gecode::Int::IntView>& views)
      : EnergeticBase(home, views) {}

  Actor* copy(Gecode::Space& home) override { return new (home) EnergeticPropagator(home, *this); }

  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::LO, x.size() / 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    // No interval is longer than 2^35, so energies then fit in a word.
    constexpr std::int64_t kMostUsage = std::int64_t{1} << 27;
    if (x.assigned()) return home.ES_SUBSUMED(*this);
    std::vector<EnergeticTask> tasks;
    std::vector<Gecode::Int::IntView> starts;
    std::int64_t all_usage = x[0].max();
    for (int i = 1; i < x.size(); i += 4) {
      const EnergeticTask task{x[i].min(), x[i].max(), x[i + 1].min(), x[i + 2].min()};
      if (x[i + 3].min() == 0 || task.duration == 0 || task.usage == 0) continue;
      tasks.push_back(task);
      starts.push_back(x[i]);
      all_usage += task.usage;
    }
    if (tasks.size() < 2 || all_usage > kMostUsage) return Gecode::ES_FIX;
    const Poll poll = [&] { return static_cast<ModelSpace&>(home).must_stop(); };
    if (!EnergeticFilter().narrow(tasks, x[0].max(), poll)) return Gecode::ES_FAILED;
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      GECODE_ME_CHECK(starts[i].gq(home, static_cast<int>(tasks[i].earliest)));
      GECODE_ME_CHECK(starts[i].lq(home, static_cast<int>(tasks[i].latest)));
    }
    return Gecode::ES_NOFIX;
  }

 private:
  EnergeticPropagator(Gecode::Space& home, EnergeticPropagator& original) : EnergeticBase(home, original) {}
};

}  // namespace

void post_energetic_reasoning(Poster& poster, const Cumulative& tasks) {
  if (poster.home().failed() || tasks.starts.size() < 2) return;
  Gecode::ViewArray<Gecode::Int::IntView> views(poster.home(), resource_variables(poster, tasks));
  if (!poster.home().failed()) new (poster.home()) EnergeticPropagator(poster.home(), views);
}

}  // namespace trompo
