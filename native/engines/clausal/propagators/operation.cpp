#include <cmath>

#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

/// The largest number whose square is at most `n`, which is not negative.
std::int64_t floor_root(std::int64_t n) {
  const auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(n)));
  return root * root > n ? root - 1 : root;
}

/// Products beyond every variable all act alike.
Value times(Value a, Value b) {
  Value product = 0;
  if (!__builtin_mul_overflow(a, b, &product)) return std::clamp(product, -2 * kMaxValue, 2 * kMaxValue);
  return (a < 0) == (b < 0) ? 2 * kMaxValue : -2 * kMaxValue;
}

/// Each deduction here rests on at most four bounds, so two notes simply list them.
class OperationRules final : public Propagator {
 public:
  OperationRules(Trail& trail, const Operation& operation) : Propagator(trail), operation_(operation) {}

  std::int64_t work() const override { return 64; }

  std::vector<View> watched() const override {
    const View left = operation_.left;
    const View right = operation_.right;
    return {left, -left, right, -right, operation_.result, -operation_.result};
  }

  bool propagate() override {
    const View x = operation_.left;
    const View y = operation_.right;
    const View z = operation_.result;
    if (!operation_.is_product) return !trail_.is_fixed(x) || !trail_.is_fixed(y) || evaluate(x, y, z);
    if (x == y) return bound_square(x, z) && bound_square(-x, z);
    for (const auto& [a, b] : {std::pair(x, y), std::pair(y, x)}) {
      if (!bound_by_signs(a, b, z) || !bound_by_signs(-a, -b, z)) return false;
      if (!bound_by_signs(-a, b, -z) || !bound_by_signs(a, -b, -z)) return false;
    }
    return bound_by_corners(x, y, z) && bound_by_corners(-x, y, -z);
  }

  void explain(const Question& question, Literals& reason) override {
    const Note& views = trail_.note(question.detail);
    const Note& bounds = trail_.note(question.detail + 1);
    for (std::size_t i = 0; i < views.size(); ++i) reason.push_back({{static_cast<int>(views[i])}, bounds[i]});
  }

 private:
  Literal floor_of(View x) const { return {x, trail_.min(x)}; }
  Literal ceiling_of(View x) const { return floor_of(-x); }

  bool deduce(Literal literal, const std::array<Literal, 4>& premises) {
    if (trail_.is_true(literal)) return true;
    const auto [a, b, c, d] = premises;
    const int place = trail_.add_note({a.view.index, b.view.index, c.view.index, d.view.index});
    trail_.add_note({a.bound, b.bound, c.bound, d.bound});
    return imply(literal, place);
  }

  bool evaluate(View x, View y, View z) {
    const std::array premises{floor_of(x), ceiling_of(x), floor_of(y), ceiling_of(y)};
    const std::optional<std::int64_t> value = operation_.apply(trail_.min(x), trail_.min(y));
    if (!value) return deduce(kFalse, premises);
    return deduce(at_least(z, *value), premises) && deduce(at_most(z, *value), premises);
  }

  bool bound_by_corners(View x, View y, View z) {
    const std::int64_t low = trail_.min(x);
    const std::int64_t high = trail_.max(x);
    const std::int64_t least = std::min(
        {times(low, trail_.min(y)), times(low, trail_.max(y)), times(high, trail_.min(y)), times(high, trail_.max(y))});
    return deduce(at_least(z, least), {floor_of(x), ceiling_of(x), floor_of(y), ceiling_of(y)});
  }

  /// The rules for z = x * y when y is not negative.
  bool bound_by_signs(View x, View y, View z) {
    if (trail_.min(y) < 0) return true;
    if (trail_.min(x) >= 0 && !deduce(at_least(z, times(trail_.min(x), trail_.min(y))), {floor_of(x), floor_of(y)})) {
      return false;
    }
    if (trail_.max(x) >= 0 &&
        !deduce(at_most(z, times(trail_.max(x), trail_.max(y))), {ceiling_of(x), ceiling_of(y), at_least(y, 0)})) {
      return false;
    }
    if (trail_.min(y) > 0 && trail_.max(z) >= 0 &&
        !deduce(at_most(x, trail_.max(z) / trail_.min(y)), {ceiling_of(z), floor_of(y)})) {
      return false;
    }
    if (trail_.min(z) <= 0 || trail_.max(y) == 0) return true;
    return deduce(at_least(x, (trail_.min(z) - 1) / trail_.max(y) + 1), {floor_of(z), ceiling_of(y), at_least(y, 0)});
  }

  /// The rules for z = x * x that concern the positive side of x. The model keeps z from being negative.
  bool bound_square(View x, View z) {
    if (!deduce(at_most(x, floor_root(std::max<Value>(0, trail_.max(z)))), {ceiling_of(z)})) return false;
    const std::int64_t low = trail_.min(x);
    const std::int64_t high = trail_.max(x);
    if (low > 0 && !deduce(at_least(z, times(low, low)), {floor_of(x)})) return false;
    if (high >= -low && !deduce(at_most(z, times(high, high)), {ceiling_of(x), at_least(x, -high)})) return false;
    if (trail_.min(z) <= 0) return true;
    const std::int64_t too_small = floor_root(trail_.min(z) - 1);
    return low < -too_small || deduce(at_least(x, too_small + 1), {floor_of(z), at_least(x, -too_small)});
  }

  const Operation& operation_;
};

}  // namespace

std::unique_ptr<Propagator> make_operation(Trail& trail, const Operation& operation) {
  return std::make_unique<OperationRules>(trail, operation);
}

}  // namespace trompo::clausal
