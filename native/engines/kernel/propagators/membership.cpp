// Constraints that put a variable, or the difference of two, in a set.
#include "native/engines/kernel/propagators/install.hpp"

namespace trompo {
namespace {

class Membership final : public Propagator {
 public:
  Membership(Kernel& kernel, Member member) : Propagator(Cost::kConstant), member_(std::move(member)) {
    const bool half_line = member_.values.ranges().size() == 1 && !member_.values.is_finite();
    kernel.watch(member_.variable, half_line ? kBoundsMoved : kAnyChange, this);
    kernel.wake_when_fixed(member_.truth, this);
  }

  Status propagate(Kernel& kernel) override {
    const auto& [x, values, truth] = member_;
    if (kernel.is_fixed(truth)) {
      return unless_failed(kernel.low(truth) == 1 ? kernel.keep(x, values) : exclude(kernel), Status::kEntailed);
    }
    const std::optional<bool> holds = verdict(kernel);
    return holds ? unless_failed(kernel.assign(truth, *holds ? 1 : 0), Status::kEntailed) : Status::kStable;
  }
  Constraint description() const override { return member_; }

 private:
  bool exclude(Kernel& kernel) const {
    const auto& [x, values, truth] = member_;
    if (values.is_fixed()) return kernel.remove(x, values.min());
    if (kernel.fits_window(x)) return kernel.remove_window(x, kernel.low(x), window_of(values, kernel.low(x)));
    return kernel.keep(x, values.complement());
  }

  std::optional<bool> verdict(const Kernel& kernel) const {
    const auto& [x, values, truth] = member_;
    if (values.is_fixed()) {
      if (!kernel.contains(x, values.min())) return false;
      return kernel.is_fixed(x) ? std::optional(true) : std::nullopt;
    }
    if (kernel.fits_window(x)) {
      const Window own = kernel.window(x, kernel.low(x));
      const Window shared = own & window_of(values, kernel.low(x));
      return shared == own || shared == 0 ? std::optional(shared != 0) : std::nullopt;
    }
    if (values.ranges().size() == 1) {
      const Range& range = values.ranges()[0];
      const bool has_min = range.contains(kernel.min(x));
      const bool has_max = range.contains(kernel.max(x));
      if (has_min || has_max) return has_min && has_max ? std::optional(true) : std::nullopt;
    }
    const Domain own = kernel.domain(x);
    const Domain shared = own.intersection(values);
    return shared == own || shared.empty() ? std::optional(!shared.empty()) : std::nullopt;
  }

  Member member_;
};

/// A superset of the sums of a value of each; exact unless both have many ranges.
Domain sums_of(const Domain& a, const Domain& b) {
  constexpr std::size_t kMostPairs = 4096;
  if (a.ranges().size() * b.ranges().size() > kMostPairs && !a.is_fixed()) {
    return {a.min() + b.min(), a.max() + b.max()};
  }
  std::vector<Range> sums;
  for (const Range& left : a.ranges()) {
    for (const Range& right : b.ranges()) sums.push_back({left.min + right.min, left.max + right.max});
  }
  return Domain::of_ranges(std::move(sums));
}

class DifferenceInSet final : public Propagator {
 public:
  DifferenceInSet(Kernel& kernel, Difference difference)
      : Propagator(Cost::kLinear), difference_(std::move(difference)), negated_(difference_.values.negated()) {
    kernel.watch(difference_.left, kAnyChange, this);
    kernel.watch(difference_.right, kAnyChange, this);
  }

  Status propagate(Kernel& kernel) override {
    const auto& [x, y, values] = difference_;
    const bool last_run = kernel.is_fixed(x) || kernel.is_fixed(y);
    if (!keep_sums(kernel, x, y, values) || !keep_sums(kernel, y, x, negated_)) return Status::kFailed;
    return last_run ? Status::kEntailed : Status::kUnstable;
  }
  Constraint description() const override { return difference_; }

 private:
  static bool keep_sums(Kernel& kernel, Var x, Var y, const Domain& offsets) {
    if (!kernel.fits_window(x) || !kernel.fits_window(y) || !kernel.has_safe_bounds(x) || !kernel.has_safe_bounds(y)) {
      kernel.spend(64);
      return kernel.keep(x, sums_of(kernel.domain(y), offsets));
    }
    const std::int64_t start = kernel.low(x);
    const Window own = kernel.window(x, start);
    Window reached = 0;
    for (Window rest = kernel.window(y, kernel.low(y)); rest != 0 && (own & ~reached) != 0; rest &= rest - 1) {
      reached |= window_of(offsets, start - kernel.low(y) - std::countr_zero(rest));
    }
    return kernel.keep_window(x, start, reached);
  }

  Difference difference_;
  Domain negated_;
};

}  // namespace

bool install(Installer& installer, Member& member) {
  Kernel& kernel = installer.kernel();
  if (!kernel.keep_window(member.truth, 0, 0b11)) return false;
  kernel.emplace<Membership>(std::move(member));
  return true;
}

bool install(Installer& installer, Difference& difference) {
  const Var x = difference.left;
  const Var y = difference.right;
  if (x == y || difference.values.empty()) return difference.values.contains(0);
  const Domain excluded = difference.values.complement();
  if (excluded.size() > 2) {
    installer.kernel().emplace<DifferenceInSet>(std::move(difference));
    return true;
  }
  for (Integer rank = 0; rank < excluded.size(); rank += 1) {
    installer.add(Linear{{{1, x}, {-1, y}}, Relation::kNotEqual, excluded.nth(rank)});
  }
  return true;
}

}  // namespace trompo
