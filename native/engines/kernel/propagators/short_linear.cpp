// Linear constraints of two or three variables with coefficients 1 and -1, which most models are made of.
#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/views.hpp"

namespace trompo {
namespace {

/// A relation between `x` and `y + offset`.
template <class Derived>
class PairPropagator : public NumericPropagator<Derived> {
 public:
  PairPropagator(Var x, Var y, std::int64_t offset)
      : NumericPropagator<Derived>(Cost::kConstant), x_(x), y_(y), offset_(offset) {}

  bool fits_words(const Kernel& kernel) const { return kernel.has_safe_bounds(x_) && kernel.has_safe_bounds(y_); }

 protected:
  Linear as_linear(Relation relation, std::optional<Var> truth = std::nullopt) const {
    return {{{1, x_}, {-1, y_}}, relation, offset_, truth};
  }
  template <class Number>
  Status keep_at_most(Kernel& kernel, Var x, Var y, std::int64_t offset) const {
    if (!kernel.set_max(x, greatest<Number>(kernel, y) + offset)) return Status::kFailed;
    if (!kernel.set_min(y, least<Number>(kernel, x) - offset)) return Status::kFailed;
    return greatest<Number>(kernel, x) <= least<Number>(kernel, y) + offset ? Status::kEntailed : Status::kStable;
  }
  template <class Number>
  Status keep_equal(Kernel& kernel) const {
    if (!keep_shifted(kernel, x_, y_, Number(offset_))) return Status::kFailed;
    if (!keep_shifted(kernel, y_, x_, Number(-offset_))) return Status::kFailed;
    return kernel.is_fixed(x_) ? Status::kEntailed : Status::kStable;
  }
  template <class Number>
  Status keep_unequal(Kernel& kernel) const {
    if (kernel.is_fixed(x_)) {
      return unless_failed(kernel.remove(y_, least<Number>(kernel, x_) - offset_), Status::kEntailed);
    }
    if (!kernel.is_fixed(y_)) return Status::kStable;
    return unless_failed(kernel.remove(x_, least<Number>(kernel, y_) + offset_), Status::kEntailed);
  }

  Var x_;
  Var y_;
  std::int64_t offset_;
};

/// x <= y + offset.
class Precedes final : public PairPropagator<Precedes> {
 public:
  Precedes(Kernel& kernel, Var x, Var y, std::int64_t offset) : PairPropagator(x, y, offset) {
    kernel.watch(x, kMinRaised, this);
    kernel.watch(y, kMaxLowered, this);
  }
  template <class Number>
  Status filter(Kernel& kernel) {
    return keep_at_most<Number>(kernel, x_, y_, offset_);
  }
  Constraint description() const override { return as_linear(Relation::kAtMost); }
};

/// `truth` says whether x <= y + offset.
class ReifiedPrecedes final : public PairPropagator<ReifiedPrecedes> {
 public:
  ReifiedPrecedes(Kernel& kernel, Var x, Var y, std::int64_t offset, Var truth)
      : PairPropagator(x, y, offset), truth_(truth) {
    for (const Var watched : {x, y, truth}) kernel.watch(watched, kBoundsMoved, this);
  }
  template <class Number>
  Status filter(Kernel& kernel) {
    if (kernel.low(truth_) == 1) return keep_at_most<Number>(kernel, x_, y_, offset_);
    if (kernel.high(truth_) == 0) return keep_at_most<Number>(kernel, y_, x_, -offset_ - 1);
    const bool holds = greatest<Number>(kernel, x_) <= least<Number>(kernel, y_) + offset_;
    if (!holds && least<Number>(kernel, x_) <= greatest<Number>(kernel, y_) + offset_) return Status::kStable;
    return unless_failed(kernel.assign(truth_, holds ? 1 : 0), Status::kEntailed);
  }
  Constraint description() const override { return as_linear(Relation::kAtMost, truth_); }

 private:
  Var truth_;
};

/// x = y + offset. Domain consistent.
class Shifted final : public PairPropagator<Shifted> {
 public:
  Shifted(Kernel& kernel, Var x, Var y, std::int64_t offset) : PairPropagator(x, y, offset) {
    for (const Var watched : {x, y}) kernel.watch(watched, kAnyChange, this);
  }
  template <class Number>
  Status filter(Kernel& kernel) {
    return keep_equal<Number>(kernel);
  }
  Constraint description() const override { return as_linear(Relation::kEqual); }
};

/// x != y + offset.
class Unequal final : public PairPropagator<Unequal> {
 public:
  Unequal(Kernel& kernel, Var x, Var y, std::int64_t offset) : PairPropagator(x, y, offset) {
    for (const Var watched : {x, y}) kernel.react_when_fixed(watched, this, 0);
  }
  template <class Number>
  Status filter(Kernel& kernel) {
    return keep_unequal<Number>(kernel);
  }
  bool react(Kernel& kernel, std::uint32_t /*tag*/) override {
    kernel.retire(*this);
    return (fits_words(kernel) ? filter<std::int64_t>(kernel) : filter<Integer>(kernel)) != Status::kFailed;
  }
  Constraint description() const override { return as_linear(Relation::kNotEqual); }
};

/// `truth` has the value `when_equal` exactly when x = y + offset. Domain consistent.
class ReifiedShifted final : public PairPropagator<ReifiedShifted> {
 public:
  ReifiedShifted(Kernel& kernel, Var x, Var y, std::int64_t offset, Var truth, int when_equal)
      : PairPropagator(x, y, offset), truth_(truth), when_equal_(when_equal) {
    for (const Var watched : {x, y, truth}) kernel.watch(watched, kAnyChange, this);
  }
  template <class Number>
  Status filter(Kernel& kernel) {
    if (kernel.is_fixed(truth_)) {
      return kernel.low(truth_) == when_equal_ ? keep_equal<Number>(kernel) : keep_unequal<Number>(kernel);
    }
    const bool possible = can_equal(kernel, x_, y_, offset_);
    if (possible && !(kernel.is_fixed(x_) && kernel.is_fixed(y_))) return Status::kStable;
    return unless_failed(kernel.assign(truth_, possible ? when_equal_ : 1 - when_equal_), Status::kEntailed);
  }
  Constraint description() const override {
    return as_linear(when_equal_ == 1 ? Relation::kEqual : Relation::kNotEqual, truth_);
  }

 private:
  Var truth_;
  int when_equal_;
};

/// x + y = total. Domain consistent.
class Mirrored final : public Propagator {
 public:
  Mirrored(Kernel& kernel, Var x, Var y, std::int64_t total)
      : Propagator(Cost::kConstant), x_(x), y_(y), total_(total) {
    for (const Var watched : {x, y}) kernel.watch(watched, kAnyChange, this);
  }
  Status propagate(Kernel& kernel) override {
    if (!keep_mirrored(kernel, x_, y_, total_) || !keep_mirrored(kernel, y_, x_, total_)) return Status::kFailed;
    return kernel.is_fixed(x_) ? Status::kEntailed : Status::kStable;
  }
  Constraint description() const override { return Linear{{{1, x_}, {1, y_}}, Relation::kEqual, total_}; }

 private:
  Var x_;
  Var y_;
  std::int64_t total_;
};

/// product = factor * x. A hole in either domain makes one in the other.
class Scaled final : public Propagator {
 public:
  Scaled(Kernel& kernel, Var product, Integer factor, Var x)
      : Propagator(Cost::kConstant), product_(product), x_(x), factor_(std::move(factor)) {
    for (const Var watched : {product, x}) kernel.watch(watched, kAnyChange, this);
  }
  Status propagate(Kernel& kernel) override {
    if (!keep_scaled(kernel, product_, factor_, x_)) return Status::kFailed;
    return kernel.is_fixed(x_) ? Status::kEntailed : Status::kStable;
  }
  Constraint description() const override { return Linear{{{factor_, x_}, {-1, product_}}, Relation::kEqual, 0}; }

 private:
  Var product_;
  Var x_;
  Integer factor_;
};

/// x + y = z + offset. Bounds consistent, and domain consistent once a variable is fixed.
class Addition final : public NumericPropagator<Addition> {
 public:
  Addition(Kernel& kernel, Var x, Var y, Var z, std::int64_t offset)
      : NumericPropagator(Cost::kConstant), x_(x), y_(y), z_(z), offset_(offset) {
    for (const Var watched : {x, y, z}) kernel.watch(watched, kAnyChange, this);
  }
  bool fits_words(const Kernel& kernel) const {
    return kernel.has_safe_bounds(x_) && kernel.has_safe_bounds(y_) && kernel.has_safe_bounds(z_);
  }

  template <class Number>
  Status filter(Kernel& kernel) {
    const auto min = [&](Var v) { return least<Number>(kernel, v); };
    const auto max = [&](Var v) { return greatest<Number>(kernel, v); };
    if (kernel.is_fixed(x_) || kernel.is_fixed(y_)) {
      const auto [known, open] = kernel.is_fixed(x_) ? std::pair(x_, y_) : std::pair(y_, x_);
      const Number shift = min(known) - offset_;
      if (!keep_shifted(kernel, z_, open, shift) || !keep_shifted(kernel, open, z_, -shift)) return Status::kFailed;
      return kernel.is_fixed(z_) ? Status::kEntailed : Status::kStable;
    }
    if (kernel.is_fixed(z_)) {
      const Integer total = min(z_) + offset_;
      if (!keep_mirrored(kernel, x_, y_, total) || !keep_mirrored(kernel, y_, x_, total)) return Status::kFailed;
      return kernel.is_fixed(x_) ? Status::kEntailed : Status::kStable;
    }
    const auto keep_addend = [&](Var addend, Var other) {
      return kernel.set_min(addend, min(z_) + offset_ - max(other)) &&
             kernel.set_max(addend, max(z_) + offset_ - min(other));
    };
    return unless_failed(kernel.set_min(z_, min(x_) + min(y_) - offset_) &&
                             kernel.set_max(z_, max(x_) + max(y_) - offset_) && keep_addend(x_, y_) &&
                             keep_addend(y_, x_),
                         Status::kUnstable);
  }
  Constraint description() const override { return Linear{{{1, x_}, {1, y_}, {-1, z_}}, Relation::kEqual, offset_}; }

 private:
  Var x_;
  Var y_;
  Var z_;
  std::int64_t offset_;
};

void install_pair(Kernel& kernel, Var x, Var y, const Linear& linear) {
  const std::int64_t offset = linear.constant.word();
  if (linear.truth && linear.relation == Relation::kAtMost) {
    kernel.emplace<ReifiedPrecedes>(x, y, offset, *linear.truth);
  } else if (linear.truth) {
    kernel.emplace<ReifiedShifted>(x, y, offset, *linear.truth, linear.relation == Relation::kEqual ? 1 : 0);
  } else if (linear.relation == Relation::kAtMost) {
    kernel.emplace<Precedes>(x, y, offset);
  } else if (linear.relation == Relation::kEqual) {
    kernel.emplace<Shifted>(x, y, offset);
  } else {
    kernel.emplace<Unequal>(x, y, offset);
  }
}

bool install_scaled(Kernel& kernel, const Linear& linear) {
  if (linear.terms.size() != 2 || linear.truth || linear.relation != Relation::kEqual || linear.constant != 0)
    return false;
  const bool unit_first = abs(linear.terms[0].coefficient) == 1;
  const Term& unit = linear.terms[unit_first ? 0 : 1];
  const Term& other = linear.terms[unit_first ? 1 : 0];
  if (abs(unit.coefficient) != 1 || abs(other.coefficient) == 1) return false;
  kernel.emplace<Scaled>(unit.variable, -unit.coefficient * other.coefficient, other.variable);
  return true;
}

}  // namespace

bool install_short_linear(Kernel& kernel, const Linear& linear) {
  if (install_scaled(kernel, linear)) return true;
  const std::int64_t constant = linear.constant.word();
  if (linear.terms.size() > 3 || !Domains::is_safe(constant)) return false;
  std::array<Var, 3> added{};
  std::array<Var, 3> taken{};
  std::size_t adds = 0;
  std::size_t takes = 0;
  for (const Term& term : linear.terms) {
    if (abs(term.coefficient) != 1 || term.variable == linear.truth) return false;
    (term.coefficient == 1 ? added[adds++] : taken[takes++]) = term.variable;
  }
  if (adds == 1 && takes == 1) {
    install_pair(kernel, added[0], taken[0], linear);
    return true;
  }
  if (linear.truth || linear.relation != Relation::kEqual || adds == 3 || takes == 3) return false;
  const bool flipped = takes > adds;
  if (flipped) std::swap(added, taken);
  if (linear.terms.size() == 2) {
    kernel.emplace<Mirrored>(added[0], added[1], flipped ? -constant : constant);
  } else {
    kernel.emplace<Addition>(added[0], added[1], taken[0], flipped ? -constant : constant);
  }
  return true;
}

}  // namespace trompo
