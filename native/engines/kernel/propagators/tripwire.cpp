#include "native/engines/kernel/propagators/install.hpp"

namespace trompo {
namespace {

class Tripwire final : public Propagator {
 public:
  Tripwire(Kernel& kernel, Var x, Var alarm)
      : Propagator(Cost::kHeavy), x_(x), alarm_(alarm), armed_at_(kernel.domain(x)) {
    kernel.watch(x, kAnyChange, this);
  }
  Status propagate(Kernel& kernel) override {
    if (!kernel.is_fixed(x_) && kernel.domain(x_) == armed_at_) return Status::kStable;
    return unless_failed(kernel.assign(alarm_, 1), Status::kEntailed);
  }
  /// It constrains nothing.
  Constraint description() const override { return Linear{}; }

 private:
  Var x_;
  Var alarm_;
  Domain armed_at_;
};

}  // namespace

void install_tripwire(Kernel& kernel, Var x, Var alarm) {
  const Kernel::Auxiliary helping(kernel);
  kernel.emplace<Tripwire>(x, alarm);
}

}  // namespace trompo
