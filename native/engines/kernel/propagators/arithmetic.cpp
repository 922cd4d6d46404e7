// The functions that are not linear: bounds always, and every value once few are left.
#include <algorithm>

#include "native/algorithms/function_bounds.hpp"
#include "native/engines/kernel/propagators/install.hpp"
#include "native/engines/kernel/propagators/views.hpp"
#include "native/model/evaluate.hpp"

namespace trompo {
namespace {

constexpr bool divides(Function function) {
  return function >= Function::kQuotient && function <= Function::kRemainder;
}

class ArithmeticFunction final : public Propagator {
 public:
  ArithmeticFunction(Kernel& kernel, const Arithmetic& arithmetic) : Propagator(Cost::kLinear), call_(arithmetic) {
    for (const Var x : {call_.left, call_.right, call_.result}) {
      kernel.watch(x, call_.function == Function::kTimes ? kBoundsMoved : kAnyChange, this);
    }
  }

  Status propagate(Kernel& kernel) override {
    const auto [function, x, y, z] = call_;
    const auto operands_fixed = [&] { return kernel.is_fixed(call_.left) && kernel.is_fixed(call_.right); };
    // A power's bounds come first: they may refute a number too large to compute.
    if (!operands_fixed() || function == Function::kPower) {
      if (const std::optional<Status> status = by_special_rule(kernel)) return *status;
      if (!has_few_cases(kernel) && !keep_bounds(kernel)) return Status::kFailed;
    }
    if (operands_fixed()) {
      const std::optional<Integer> value = evaluate(function, kernel.min(x), kernel.min(y));
      return unless_failed(value && kernel.assign(z, *value), Status::kEntailed);
    }
    return has_few_cases(kernel) ? keep_supported(kernel) : Status::kUnstable;
  }
  Constraint description() const override { return call_; }

 private:
  std::optional<Status> by_special_rule(Kernel& kernel) const {
    const auto [function, x, y, z] = call_;
    switch (function) {
      case Function::kTimes:
        return multiply(kernel);
      case Function::kAbsolute:
        return keep_magnitude(kernel);
      case Function::kMinimum:
      case Function::kMaximum:
        if (kernel.max(x) <= kernel.min(y)) return equate(kernel, function == Function::kMinimum ? x : y);
        if (kernel.max(y) <= kernel.min(x)) return equate(kernel, function == Function::kMinimum ? y : x);
        return std::nullopt;
      default:
        return std::nullopt;
    }
  }

  Status equate(Kernel& kernel, Var operand) const {
    const Var z = call_.result;
    if (!keep_shifted(kernel, z, operand, Integer(0)) || !keep_shifted(kernel, operand, z, Integer(0))) {
      return Status::kFailed;
    }
    return kernel.is_fixed(z) ? Status::kEntailed : Status::kStable;
  }

  std::optional<Status> multiply(Kernel& kernel) const {
    const auto [function, x, y, z] = call_;
    if (!kernel.contains(z, 0) && !(kernel.remove(x, 0) && kernel.remove(y, 0))) return Status::kFailed;
    for (const auto& [known, other] : {std::pair(x, y), std::pair(y, x)}) {
      if (kernel.is_fixed(known) && kernel.low(known) == 0)
        return unless_failed(kernel.assign(z, 0), Status::kEntailed);
      if (kernel.is_fixed(known) && kernel.low(known) == 1) return equate(kernel, other);
      if (known == z && !kernel.contains(z, 0)) return unless_failed(kernel.assign(other, 1), Status::kEntailed);
      const bool scales_holes = kernel.is_fixed(known) && (kernel.has_holes(other) || kernel.has_holes(z));
      if (scales_holes && !keep_scaled(kernel, z, kernel.min(known), other)) return Status::kFailed;
    }
    const auto is_natural = [&](Var v) { return kernel.low(v) >= 0 && kernel.high(v) < (std::int64_t{1} << 30); };
    if (!is_natural(x) || !is_natural(y)) return std::nullopt;
    const auto keep_factor = [&](Var factor, Var other) {
      const Var product = call_.result;
      return (kernel.low(other) == 0 || kernel.set_max(factor, kernel.high(product) / kernel.low(other))) &&
             (kernel.high(other) == 0 ||
              kernel.set_min(factor, ceiling_divide(kernel.low(product), kernel.high(other))));
    };
    return unless_failed(kernel.set_min(z, kernel.low(x) * kernel.low(y)) &&
                             kernel.set_max(z, kernel.high(x) * kernel.high(y)) && keep_factor(x, y) &&
                             keep_factor(y, x),
                         Status::kUnstable);
  }

  Status keep_magnitude(Kernel& kernel) const {
    const Var x = call_.left;
    const Var z = call_.result;
    if (kernel.low(x) >= 0) return equate(kernel, x);
    if (!kernel.set_min(z, 0)) return Status::kFailed;
    if (kernel.high(x) <= 0) {
      if (!keep_mirrored(kernel, z, x, 0) || !keep_mirrored(kernel, x, z, 0)) return Status::kFailed;
    } else if (kernel.low(x) > -64 && kernel.high(x) < 64) {
      const Window allowed = kernel.window(z, 0);
      const Window positive = kernel.window(x, 0) & allowed;
      const Window negative = reversed(kernel.window(x, -63)) & allowed;
      if (!kernel.keep_window(z, 0, positive | negative) || !kernel.remove_window(x, 0, ~positive) ||
          !kernel.remove_window(x, -63, ~reversed(negative))) {
        return Status::kFailed;
      }
    } else {
      const auto with_both_signs = [](const Domain& values) { return values.united(values.negated()); };
      if (!kernel.keep(z, with_both_signs(kernel.domain(x))) || !kernel.keep(x, with_both_signs(kernel.domain(z)))) {
        return Status::kFailed;
      }
    }
    return kernel.is_fixed(z) ? Status::kEntailed : Status::kStable;
  }

  bool keep_bounds(Kernel& kernel) const {
    kernel.spend(16);
    const auto range_of = [&](Var x) { return Range{kernel.min(x), kernel.max(x)}; };
    const auto keep = [&](Var x, const Range& range) {
      return kernel.set_min(x, range.min) && kernel.set_max(x, range.max);
    };
    FunctionBounds bounds{range_of(call_.left), range_of(call_.right), range_of(call_.result)};
    narrow_bounds(call_.function, bounds);
    return !bounds.empty() && keep(call_.left, bounds.left) && keep(call_.right, bounds.right) &&
           keep(call_.result, bounds.result);
  }

  bool has_few_cases(const Kernel& kernel) const {
    constexpr std::int64_t kMostValues = 128;
    constexpr std::int64_t kMostPairs = 32;
    const auto [function, x, y, z] = call_;
    if (function == Function::kTimes || function == Function::kMinimum || function == Function::kMaximum) return false;
    if (!kernel.has_safe_bounds(x) || !kernel.has_safe_bounds(y) || kernel.size(x) > kMostValues) return false;
    if (kernel.size(y) > kMostValues || (function == Function::kPower && kernel.high(y) > kMostValues)) return false;
    return x == y || kernel.is_fixed(x) || kernel.is_fixed(y) || kernel.size(x) * kernel.size(y) <= kMostPairs;
  }

  Status keep_supported(Kernel& kernel) const {
    const Var x = call_.left;
    const Var y = call_.right;
    const Var z = call_.result;
    Integers lefts;
    Integers rights;
    Integers results;
    for (Integers* values : {&lefts, &rights, &results}) values->reserve(std::max(kernel.size(x), kernel.size(y)));
    const auto consider = [&](std::int64_t left, std::int64_t right) {
      std::optional<Integer> result = evaluate(call_.function, left, right);
      if (!result || !kernel.contains(z, *result) || (z == x && *result != left) || (z == y && *result != right))
        return;
      lefts.emplace_back(left);
      rights.emplace_back(right);
      results.push_back(std::move(*result));
    };
    kernel.for_each_value(x, [&](std::int64_t left) {
      if (x == y) return consider(left, left);
      kernel.for_each_value(y, [&](std::int64_t right) { consider(left, right); });
    });
    kernel.spend(std::ssize(results));
    if (!keep_listed(kernel, x, lefts) || !keep_listed(kernel, y, rights) || !keep_listed(kernel, z, results)) {
      return Status::kFailed;
    }
    const bool one_open = x == y || kernel.is_fixed(x) || kernel.is_fixed(y);
    return one_open && kernel.is_fixed(z) ? Status::kEntailed : Status::kStable;
  }

  static bool keep_listed(Kernel& kernel, Var x, const Integers& values) {
    if (!kernel.fits_window(x)) return kernel.keep(x, Domain::of_values(values));
    Window bits = 0;
    for (const Integer& value : values) bits |= slide(1, kernel.low(x) - value.word());
    return kernel.keep_window(x, kernel.low(x), bits);
  }

  Arithmetic call_;
};

}  // namespace

bool install(Installer& installer, Arithmetic& arithmetic) {
  Kernel& kernel = installer.kernel();
  if (divides(arithmetic.function) && !kernel.remove(arithmetic.right, 0)) return false;
  // A remainder is smaller than its divisor. Bounds would find that out one value at a time.
  const bool is_remainder = arithmetic.function == Function::kModulo || arithmetic.function == Function::kRemainder;
  if (is_remainder && arithmetic.result == arithmetic.right) return false;
  if (arithmetic.function == Function::kTimes && arithmetic.left == arithmetic.right) {
    arithmetic = {Function::kPower, arithmetic.left, kernel.add_variable(2, 2), arithmetic.result};
  }
  kernel.emplace<ArithmeticFunction>(arithmetic);
  return true;
}

}  // namespace trompo
