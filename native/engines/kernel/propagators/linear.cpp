// Linear constraints of any length, with bounds consistency.
#include <algorithm>

#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/views.hpp"
#include "native/model/evaluate.hpp"

namespace trompo {
namespace {

/// One end of the range of a sum: its finite part, and how many terms are infinite at that end.
struct SumEnd {
  Integer finite;
  int infinite = 0;

  void add(const Integer& part) { part.is_finite() ? void(finite += part) : void(++infinite); }
  /// The end without `part`, if that is finite.
  std::optional<Integer> without(const Integer& part) const {
    if (infinite > (part.is_finite() ? 0 : 1)) return std::nullopt;
    return part.is_finite() ? finite - part : finite;
  }
};

class Sum final : public NumericPropagator<Sum> {
 public:
  Sum(Kernel& kernel, const Linear& linear)
      : NumericPropagator(linear.terms.size() <= 3 ? Cost::kConstant : Cost::kLinear),
        linear_(linear),
        open_(std::ssize(linear.terms)) {
    for (const Term& term : linear.terms) {
      if (linear.truth || linear.relation == Relation::kEqual) {
        kernel.watch(term.variable, kBoundsMoved, this);
      } else if (linear.relation == Relation::kAtMost) {
        kernel.watch(term.variable, term.coefficient > 0 ? kMinRaised : kMaxLowered, this);
      } else {
        kernel.wake_when_fixed(term.variable, this);
      }
    }
    if (linear.truth) kernel.wake_when_fixed(*linear.truth, this);
  }

  bool fits_words(const Kernel& kernel) const {
    Integer reach = abs(linear_.constant);
    for (const auto& [coefficient, x] : linear_.terms) {
      if (!kernel.has_safe_bounds(x)) return false;
      reach += abs(coefficient) * std::max({-kernel.low(x), kernel.high(x), std::int64_t{1}});
    }
    return Domains::is_safe(reach.word());
  }

  template <class Number>
  Status filter(Kernel& kernel) {
    kernel.spend(open_);
    const auto range = measure(kernel, Number{});
    const bool reified = linear_.truth && !kernel.is_fixed(*linear_.truth);
    const bool denied = linear_.truth && kernel.high(*linear_.truth) == 0;
    const bool inequality = linear_.relation == Relation::kAtMost;
    const bool equality = (linear_.relation == Relation::kEqual) != denied;
    if (const std::optional<bool> holds = verdict(range)) {
      return unless_failed(linear_.truth ? kernel.assign(*linear_.truth, *holds ? 1 : 0) : *holds, Status::kEntailed);
    }
    if (reified) return Status::kStable;
    if (!inequality && !equality) return exclude_last(kernel);
    return prune(kernel, range, !inequality || !denied, !inequality || denied);
  }

  Constraint description() const override { return linear_; }

 private:
  /// The least and greatest of the sum less the constant, and the most that one term can vary.
  struct WordRange {
    std::int64_t min, max, widest;
  };
  struct WideRange {
    Integer min, max;
    SumEnd lower, upper;
  };

  static Range range_of(const Kernel& kernel, const Term& term) {
    Range range{term.coefficient * kernel.min(term.variable), term.coefficient * kernel.max(term.variable)};
    if (term.coefficient < 0) std::swap(range.min, range.max);
    return range;
  }

  // Fixed terms move behind the open ones, and into `settled_`.
  WordRange measure(Kernel& kernel, std::int64_t /*tag*/) {
    WordRange range{0, 0, 0};
    std::int64_t open = open_;
    std::int64_t settled = settled_;
    Term* terms = linear_.terms.data();
    for (std::int64_t i = open - 1; i >= 0; --i) {
      const std::int64_t at_low = terms[i].coefficient.word() * kernel.low(terms[i].variable);
      const std::int64_t at_high = terms[i].coefficient.word() * kernel.high(terms[i].variable);
      if (at_low == at_high) {
        settled += at_low;
        std::swap(terms[i], terms[--open]);
        continue;
      }
      range.min += std::min(at_low, at_high);
      range.max += std::max(at_low, at_high);
      range.widest = std::max(range.widest, std::abs(at_high - at_low));
    }
    if (open != open_) {
      kernel.set(open_, open);
      kernel.set(settled_, settled);
    }
    range.min += settled - linear_.constant.word();
    range.max += settled - linear_.constant.word();
    return range;
  }

  WideRange measure(const Kernel& kernel, const Integer& /*tag*/) const {
    SumEnd lower{-linear_.constant};
    SumEnd upper{-linear_.constant};
    for (const Term& term : linear_.terms) {
      const Range range = range_of(kernel, term);
      lower.add(range.min);
      upper.add(range.max);
    }
    return {lower.infinite > 0 ? Integer::inf() : lower.finite, upper.infinite > 0 ? Integer::sup() : upper.finite,
            lower, upper};
  }

  std::optional<bool> verdict(const auto& range) const {
    if (linear_.relation == Relation::kAtMost) {
      return range.max <= 0 || range.min > 0 ? std::optional(range.max <= 0) : std::nullopt;
    }
    if (range.min > 0 || range.max < 0) return linear_.relation == Relation::kNotEqual;
    return range.min == range.max ? std::optional(linear_.relation == Relation::kEqual) : std::nullopt;
  }

  /// With `cap` the sum is at most the constant. With `floor` it is at least the constant, or above it without `cap`.
  Status prune(Kernel& kernel, const WordRange& range, bool cap, bool floor) const {
    const std::int64_t may_rise = cap ? -range.min : range.widest;
    const std::int64_t may_fall = floor ? range.max - (cap ? 0 : 1) : range.widest;
    if (range.widest <= std::min(may_rise, may_fall)) return Status::kStable;
    for (std::int64_t i = 0; i < open_; ++i) {
      const Var x = linear_.terms[i].variable;
      const std::int64_t coefficient = linear_.terms[i].coefficient.word();
      const std::int64_t step = std::abs(coefficient);
      const std::int64_t low = kernel.low(x);
      const std::int64_t high = kernel.high(x);
      const std::int64_t spread = step * (high - low);
      const auto [up, down] = coefficient > 0 ? std::pair(may_rise, may_fall) : std::pair(may_fall, may_rise);
      if (spread > up && !kernel.set_max(x, low + (step == 1 ? up : up / step))) return Status::kFailed;
      if (spread > down && !kernel.set_min(x, high - (step == 1 ? down : down / step))) return Status::kFailed;
    }
    return cap && floor ? Status::kUnstable : Status::kStable;
  }

  Status prune(Kernel& kernel, const WideRange& range, bool cap, bool floor) const {
    for (const Term& term : linear_.terms) {
      const Range own = range_of(kernel, term);
      const std::optional<Integer> others_least = cap ? range.lower.without(own.min) : std::nullopt;
      const std::optional<Integer> others_most = floor ? range.upper.without(own.max) : std::nullopt;
      Range allowed{others_most ? (cap ? 0 : 1) - *others_most : Integer::inf(),
                    others_least ? -*others_least : Integer::sup()};
      if (term.coefficient < 0) std::swap(allowed.min, allowed.max);
      if (!kernel.set_min(term.variable, ceiling_divide(allowed.min, term.coefficient)) ||
          !kernel.set_max(term.variable, floor_divide(allowed.max, term.coefficient))) {
        return Status::kFailed;
      }
    }
    return Status::kUnstable;
  }

  Status exclude_last(Kernel& kernel) const {
    const Term* last = nullptr;
    Integer rest = linear_.constant - settled_;
    for (const Term& term : std::span(linear_.terms).first(open_)) {
      if (kernel.is_fixed(term.variable)) {
        rest -= term.coefficient * kernel.min(term.variable);
      } else if (std::exchange(last, &term) != nullptr) {
        return Status::kStable;
      }
    }
    const Integer value = floor_divide(rest, last->coefficient);
    return unless_failed(value * last->coefficient != rest || kernel.remove(last->variable, value), Status::kEntailed);
  }

  Linear linear_;
  std::int64_t open_;
  std::int64_t settled_ = 0;
};

/// Leaves one term for each open variable.
void collect_terms(const Kernel& kernel, Linear& linear) {
  std::vector<Term>& terms = linear.terms;
  const auto by_variable = [](const Term& a, const Term& b) { return a.variable < b.variable; };
  if (terms.size() > 2) std::sort(terms.begin(), terms.end(), by_variable);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (kernel.is_fixed(terms[i].variable)) {
      linear.constant -= terms[i].coefficient * kernel.min(terms[i].variable);
    } else if (kept > 0 && terms[kept - 1].variable == terms[i].variable) {
      terms[kept - 1].coefficient += terms[i].coefficient;
    } else {
      terms[kept++] = terms[i];
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const Term& term) { return term.coefficient == 0; });
}

void divide_out(Linear& linear) {
  Integer divisor = 0;
  for (const Term& term : linear.terms) {
    divisor = divisor == 0 ? abs(term.coefficient) : gcd(divisor, term.coefficient);
    if (divisor == 1) return;
  }
  if (divisor == 0) return;
  const Integer quotient = floor_divide(linear.constant, divisor);
  if (linear.relation != Relation::kAtMost && quotient * divisor != linear.constant) {
    linear.terms.clear();
    linear.constant = 1;
    return;
  }
  for (Term& term : linear.terms) term.coefficient = floor_divide(term.coefficient, divisor);
  linear.constant = quotient;
}

void drop_known_truth(const Kernel& kernel, Linear& linear) {
  if (!linear.truth || !kernel.is_fixed(*linear.truth)) return;
  if (kernel.low(*linear.truth) == 0) linear.negate();
  linear.truth.reset();
}

bool install_single_term(Installer& installer, const Linear& linear) {
  const auto& [sign, x] = linear.terms[0];
  const Integer value = sign * linear.constant;
  Kernel& kernel = installer.kernel();
  if (!linear.truth) {
    if (linear.relation == Relation::kAtMost) return sign > 0 ? kernel.set_max(x, value) : kernel.set_min(x, value);
    return linear.relation == Relation::kEqual ? kernel.assign(x, value) : kernel.remove(x, value);
  }
  Member member{x, values_satisfying(sign, linear.relation, linear.constant), *linear.truth};
  return install(installer, member);
}

}  // namespace

bool install(Installer& installer, Linear& linear) {
  Kernel& kernel = installer.kernel();
  if (linear.truth && !kernel.keep_window(*linear.truth, 0, 0b11)) return false;
  drop_known_truth(kernel, linear);
  collect_terms(kernel, linear);
  divide_out(linear);
  if (linear.terms.empty()) {
    const bool holds = linear.relation == Relation::kAtMost
                           ? linear.constant >= 0
                           : (linear.constant == 0) == (linear.relation == Relation::kEqual);
    return linear.truth ? kernel.assign(*linear.truth, holds ? 1 : 0) : holds;
  }
  if (linear.terms.size() == 1) return install_single_term(installer, linear);
  if (!install_short_linear(kernel, linear)) kernel.emplace<Sum>(linear);
  return true;
}

}  // namespace trompo
