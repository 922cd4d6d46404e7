// Gecode's propagators inside the kernel. Each constraint has a Gecode space of its own.
#include <algorithm>

#include "native/engines/gecode/filter.hpp"
#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/views.hpp"
#include "native/model/decompose.hpp"

namespace trompo {
namespace {

/// The space follows the kernel forward. After backtracking it is cloned again from the checkpoint that was taken when
/// it was built, and is told the present domains.
class Hosted final : public Propagator {
 public:
  /// The kernel's propagators from `first_stand_in` on decompose the constraint, and retire once the space is built.
  Hosted(Kernel& kernel, Constraint constraint, std::size_t first_stand_in)
      : Propagator(Cost::kHeavy),
        constraint_(std::move(constraint)),
        variables_(variables_of(constraint_)),
        first_stand_in_(first_stand_in),
        end_of_stand_ins_(kernel.propagator_count()) {
    std::sort(variables_.begin(), variables_.end());
    variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());
    for (const Var x : variables_) kernel.watch(x, kAnyChange, this);
  }

  Status propagate(Kernel& kernel) override {
    kernel.spend(64 + 8 * std::ssize(variables_));
    if (version_ == 0) {
      if (can_build(kernel)) return build(kernel);
      return all_fixed(kernel, variables_) ? Status::kEntailed : Status::kStable;
    }
    if (version_ != space_version_) space_ = checkpoint_->clone();
    kernel.set(version_, ++space_version_);
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      if (space_->size(var_at(i)) != kernel.size(variables_[i])) {
        space_->keep_values(var_at(i), kernel.domain(variables_[i]));
      }
    }
    return run(kernel);
  }
  Constraint description() const override { return constraint_; }

 private:
  bool can_build(const Kernel& kernel) const {
    return std::all_of(variables_.begin(), variables_.end(), [&](Var x) { return kernel.has_safe_bounds(x); }) &&
           fits_gecode(constraint_, [&](Var x) { return kernel.domain(x); });
  }

  Status build(Kernel& kernel) {
    Model model;
    for (const Var x : variables_) model.new_variable(kernel.domain(x));
    model.add(constraint_);
    for (Var* place : variable_places(model.constraints[0])) {
      *place = var_at(std::lower_bound(variables_.begin(), variables_.end(), *place) - variables_.begin());
    }
    space_ = GecodeFilter::build(model, kernel.poll());
    kernel.set(version_, ++space_version_);
    for (std::size_t i = first_stand_in_; i < end_of_stand_ins_; ++i) kernel.retire(kernel.propagator(i));
    const Status status = run(kernel);
    if (status == Status::kStable) checkpoint_ = space_->clone();
    return status;
  }

  Status run(Kernel& kernel) {
    const GecodeFilter::Result result = space_->propagate();
    if (result == GecodeFilter::Result::kFailed) return Status::kFailed;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      const bool narrower = space_->size(var_at(i)) != kernel.size(variables_[i]);
      if (narrower && !kernel.keep(variables_[i], space_->domain(var_at(i)))) return Status::kFailed;
    }
    return result == GecodeFilter::Result::kEntailed || all_fixed(kernel, variables_) ? Status::kEntailed
                                                                                      : Status::kStable;
  }

  Constraint constraint_;
  Vars variables_;
  std::size_t first_stand_in_;
  std::size_t end_of_stand_ins_;
  std::unique_ptr<GecodeFilter> checkpoint_;
  std::unique_ptr<GecodeFilter> space_;
  /// Both count the runs, but only `version_` is trailed: they differ once the kernel has backtracked.
  std::int64_t version_ = 0;
  std::int64_t space_version_ = 0;
};

}  // namespace

bool install_hosted(Installer& installer, Constraint constraint) {
  Kernel& kernel = installer.kernel();
  const std::size_t first_stand_in = kernel.propagator_count();
  if (!fits_gecode(constraint, [&](Var x) { return kernel.domain(x); })) {
    const Kernel::Auxiliary helping(kernel);
    decompose(constraint, installer);
  }
  kernel.emplace<Hosted>(std::move(constraint), first_stand_in);
  return true;
}

void install_assistant(Kernel& kernel, Constraint constraint) {
  const Kernel::Auxiliary helping(kernel);
  kernel.emplace<Hosted>(std::move(constraint), kernel.propagator_count());
}

}  // namespace trompo
