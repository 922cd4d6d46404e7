#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/lost_values.hpp"
#include "native/engines/kernel/propagators/views.hpp"

namespace trompo {
namespace {

/// `forward[i]` can be j exactly while `backward[j]` can be i.
///
/// Complexity: O(n) for each run, and O(n / 64) more for each variable that has changed.
class Channel final : public Propagator {
 public:
  Channel(Kernel& kernel, Inverse inverse)
      : Propagator(Cost::kLinear),
        inverse_(std::move(inverse)),
        lost_forward_(inverse_.forward.size(), std::ssize(inverse_.forward)),
        lost_backward_(inverse_.forward.size(), std::ssize(inverse_.forward)) {
    for (const Var x : variables_of(inverse_)) kernel.watch(x, kAnyChange, this);
  }

  Status propagate(Kernel& kernel) override {
    kernel.spend(std::ssize(inverse_.forward));
    const bool is_last_run = all_fixed(kernel, inverse_.forward);
    return unless_failed(mirror(kernel, inverse_.forward, lost_forward_, inverse_.backward) &&
                             mirror(kernel, inverse_.backward, lost_backward_, inverse_.forward),
                         is_last_run ? Status::kEntailed : Status::kUnstable);
  }

  Constraint description() const override { return inverse_; }

 private:
  static bool mirror(Kernel& kernel, const Vars& from, LostValues& lost, const Vars& to) {
    for (std::int64_t i = 0; i < std::ssize(from); ++i) {
      const Var x = from[i];
      if (!lost.has_changed(kernel, i, x)) continue;
      if (!lost.for_each(kernel, i, x, [&](std::int64_t j) { return kernel.remove(to[j - 1], i + 1); })) return false;
      if (kernel.is_fixed(x) && !kernel.assign(to[kernel.low(x) - 1], i + 1)) return false;
    }
    return true;
  }

  Inverse inverse_;
  LostValues lost_forward_;
  LostValues lost_backward_;
};

}  // namespace

bool install(Installer& installer, Inverse& inverse) {
  Kernel& kernel = installer.kernel();
  for (const Var x : variables_of(inverse)) {
    if (!kernel.keep_range(x, 1, std::ssize(inverse.forward))) return false;
  }
  if (inverse.consistency != Consistency::kValue) {
    const Kernel::Auxiliary helping(kernel);
    installer.add(AllDifferent{inverse.forward, {}, Consistency::kDomain});
  }
  kernel.emplace<Channel>(std::move(inverse));
  return true;
}

}  // namespace trompo
