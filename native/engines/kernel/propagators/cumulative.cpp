#include <algorithm>

#include "native/algorithms/time_table.hpp"
#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/views.hpp"

namespace trompo {
namespace {

/// A description and its kernel, as `TimeTable` reads them.
template <class Number>
struct KernelResource {
  Kernel& kernel;
  const Cumulative& tasks;

  std::size_t size() const { return tasks.starts.size(); }
  Var start(std::size_t i) const { return tasks.starts[i]; }
  Var duration(std::size_t i) const { return tasks.durations[i]; }
  Var usage(std::size_t i) const { return tasks.usages[i]; }
  Var presence(std::size_t i) const { return tasks.presences[i]; }
  Var capacity() const { return tasks.capacity; }

  Number min(Var x) const { return least<Number>(kernel, x); }
  Number max(Var x) const { return greatest<Number>(kernel, x); }
  bool set_min(Var x, const Number& value) { return kernel.set_min(x, value); }
  bool set_max(Var x, const Number& value) { return kernel.set_max(x, value); }
  bool remove_range(Var x, const Number& first, const Number& last) { return kernel.remove_range(x, first, last); }
  void spend(std::int64_t steps) { kernel.spend(steps); }
};

class TimeTabling final : public NumericPropagator<TimeTabling> {
 public:
  TimeTabling(Kernel& kernel, Cumulative tasks)
      : NumericPropagator(Cost::kLinear), tasks_(std::move(tasks)), variables_(variables_of(tasks_)) {
    for (const Var x : variables_) kernel.watch(x, kBoundsMoved, this);
  }

  bool fits_words(const Kernel& kernel) const {
    Integer load = 0;
    for (const Var usage : tasks_.usages) load += kernel.max(usage);
    return Domains::is_safe(load.word()) &&
           std::ranges::all_of(variables_, [&](Var x) { return kernel.has_safe_bounds(x); });
  }

  template <class Number>
  Status filter(Kernel& kernel) {
    kernel.spend(std::ssize(variables_));
    const bool is_last_run = all_fixed(kernel, variables_);
    KernelResource<Number> resource{kernel, tasks_};
    return unless_failed(kernel.scratch<TimeTable<Number>>().filter(resource),
                         is_last_run ? Status::kEntailed : Status::kUnstable);
  }

  Constraint description() const override { return tasks_; }

 private:
  Cumulative tasks_;
  Vars variables_;
};

}  // namespace

bool install(Installer& installer, Cumulative& tasks) {
  Kernel& kernel = installer.kernel();
  for (std::size_t i = 0; i < tasks.starts.size(); ++i) {
    const bool holds = kernel.set_min(tasks.durations[i], 0) && kernel.set_min(tasks.usages[i], 0) &&
                       kernel.keep_range(tasks.presences[i], 0, 1);
    if (!holds) return false;
  }
  kernel.emplace<TimeTabling>(tasks);
  if (uses_gecode(tasks)) install_assistant(kernel, std::move(tasks));
  return true;
}

}  // namespace trompo
