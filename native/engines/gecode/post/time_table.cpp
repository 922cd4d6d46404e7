#include "native/engines/gecode/post/time_table.hpp"

#include <map>
#include "native/algorithms/scratch.hpp"
#include "native/algorithms/time_table.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

using Gecode::Int::IntView;

/// The views of a propagator as `TimeTable` reads them: the capacity, and then four for each task.
struct ViewResource {
  Gecode::Space& home;
  Gecode::ViewArray<IntView>& views;

  std::size_t size() const { return views.size() / 4; }
  IntView capacity() const { return views[0]; }
  IntView start(std::size_t i) const { return views[static_cast<int>(4 * i + 1)]; }
  IntView duration(std::size_t i) const { return views[static_cast<int>(4 * i + 2)]; }
  IntView usage(std::size_t i) const { return views[static_cast<int>(4 * i + 3)]; }
  IntView presence(std::size_t i) const { return views[static_cast<int>(4 * i + 4)]; }

  // Every number fits an int, since the model `fits_gecode`.
  static int min(IntView x) { return x.min(); }
  static int max(IntView x) { return x.max(); }
  bool set_min(IntView x, int value) { return !Gecode::me_failed(x.gq(home, value)); }
  bool set_max(IntView x, int value) { return !Gecode::me_failed(x.lq(home, value)); }
  bool remove_range(IntView x, int first, int last) {
    Gecode::Iter::Ranges::Singleton range(first, last);
    return !Gecode::me_failed(x.minus_r(home, range, /*depends=*/false));
  }
  static void spend(std::int64_t /*steps*/) {}
};

using TimeTableBase = Gecode::NaryPropagator<IntView, Gecode::Int::PC_INT_BND>;

class TimeTablePropagator final : public TimeTableBase {
 public:
  TimeTablePropagator(Gecode::Space& home, Gecode::ViewArray<IntView>& views) : TimeTableBase(home, views) {}

  Actor* copy(Gecode::Space& home) override { return new (home) TimeTablePropagator(home, *this); }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    const bool is_last_run = x.assigned();
    ViewResource resource{home, x};
    if (!Scratch<TimeTable<int>>()->filter(resource)) return Gecode::ES_FAILED;
    return is_last_run ? home.ES_SUBSUMED(*this) : Gecode::ES_NOFIX;
  }

 private:
  TimeTablePropagator(Gecode::Space& home, TimeTablePropagator& original) : TimeTableBase(home, original) {}
};

}  // namespace

Gecode::IntVarArgs resource_variables(Poster& poster, const Cumulative& tasks) {
  Vars variables{tasks.capacity};
  for (std::size_t i = 0; i < tasks.starts.size(); ++i) {
    variables.insert(variables.end(), {tasks.starts[i], tasks.durations[i], tasks.usages[i], tasks.presences[i]});
  }
  // One view serves all the constants of a value, so that a clone copies few.
  std::map<int, Gecode::IntVar> constants;
  Gecode::IntVarArgs arguments;
  for (const Var x : variables) {
    if (poster.is_fixed(x) && !constants.contains(poster.min(x))) constants.emplace(poster.min(x), poster.integer(x));
    arguments << (poster.is_fixed(x) ? constants[poster.min(x)] : poster.integer(x));
  }
  return arguments;
}

void post_time_table(Poster& poster, const Cumulative& tasks) {
  Gecode::ViewArray<IntView> views(poster.home(), resource_variables(poster, tasks));
  if (!poster.home().failed()) new (poster.home()) TimeTablePropagator(poster.home(), views);
}

}  // namespace trompo
