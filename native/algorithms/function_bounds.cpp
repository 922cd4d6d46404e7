#include "native/algorithms/function_bounds.hpp"

#include <algorithm>

#include "native/model/evaluate.hpp"

namespace trompo {
namespace {

/// A bound longer than this is weakened, not computed.
constexpr std::int64_t kLongestBound = 1 << 16;

Range nothing() { return {Integer::sup(), Integer::inf()}; }
Range at_least(const Integer& min) { return {min, Integer::sup()}; }
Range at_most(const Integer& max) { return {Integer::inf(), max}; }
Range operator-(const Range& a) { return {-a.max, -a.min}; }
Range operator&(const Range& a, const Range& b) { return {std::max(a.min, b.min), std::min(a.max, b.max)}; }
void operator&=(Range& a, const Range& b) { a = a & b; }
/// The least range that holds both.
Range operator|(const Range& a, const Range& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  return {std::min(a.min, b.min), std::max(a.max, b.max)};
}
Range magnitudes(const Range& a) { return (a & at_least(0)) | (-a & at_least(0)); }
void keep_magnitudes(Range& a, const Range& allowed) { a = (a & allowed) | (a & -allowed); }

Range products(const Range& a, const Range& b) {
  const auto [min, max] = std::minmax({a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max});
  return {min, max};
}

/// The factors that give one of `product` with one of `positive`.
Range factors(const Range& product, const Range& positive) {
  if (positive.empty()) return nothing();
  return {ceiling_divide(product.min, product.min < 0 ? positive.min : positive.max),
          floor_divide(product.max, product.max > 0 ? positive.min : positive.max)};
}

void narrow_factor(Range& factor, const Range& other, const Range& product) {
  if (other.contains(0) && product.contains(0)) return;
  factor = (factor & factors(product, other & at_least(1))) | (factor & factors(-product, -other & at_least(1)));
}

void narrow_product(FunctionBounds& b) {
  b.result &= products(b.left, b.right);
  if (!b.empty()) narrow_factor(b.left, b.right, b.result);
  if (!b.empty()) narrow_factor(b.right, b.left, b.result);
}

FunctionBounds either(const FunctionBounds& a, const FunctionBounds& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  return {a.left | b.left, a.right | b.right, a.result | b.result};
}

/// Which of the three numbers change sign.
struct Mirror {
  bool left, right, result;

  FunctionBounds operator()(const FunctionBounds& b) const {
    return {left ? -b.left : b.left, right ? -b.right : b.right, result ? -b.result : b.result};
  }
};

/// Applies a rule for `part` of at least `least` to that case and, through `mirror`, to the negative one.
template <class Rule>
void by_sign(FunctionBounds& b, Range FunctionBounds::*part, int least, Mirror mirror, Rule rule) {
  const auto narrowed = [&](FunctionBounds side) {
    side.*part &= at_least(least);
    if (!side.empty()) rule(side);
    return side;
  };
  b = either(narrowed(b), mirror(narrowed(mirror(b))));
}

// The two rules below take a positive divisor, and round down.
void narrow_floor_quotient(FunctionBounds& b) {
  auto& [x, y, z] = b;
  z &= {floor_divide(x.min, x.min < 0 ? y.min : y.max), floor_divide(x.max, x.max < 0 ? y.max : y.min)};
  if (z.empty()) return;
  x &= {products(z, y).min, products({z.min + 1, z.max + 1}, y).max - 1};
  if (z.min > 0) y &= at_most(floor_divide(x.max, z.min));
  if (x.min > 0 && z.max >= 0) y &= at_least(floor_divide(x.min, z.max + 1) + 1);
}

void narrow_modulo(FunctionBounds& b) {
  auto& [x, y, z] = b;
  z &= {0, y.max - 1};
  y &= at_least(z.min + 1);
  if (x.min >= 0) {
    z &= at_most(x.max);
    x &= at_least(z.min);
    if (x.max < y.min) x = z = x & z;
  }
  if (b.empty() || y.min != y.max) return;
  const auto multiple_below = [&](const Integer& value) { return floor_divide(value, b.right.min) * b.right.min; };
  if (x.min.is_finite()) x.min = std::max(x.min, multiple_below(x.min - z.max - 1) + y.min + z.min);
  if (x.max.is_finite()) x.max = std::min(x.max, multiple_below(x.max - z.min) + z.max);
  if (x.min.is_finite() && x.max < multiple_below(x.min) + y.min) {
    z &= {x.min - multiple_below(x.min), x.max - multiple_below(x.min)};
  }
}

/// For a base and an exponent that are not negative; `otherwise` stands for a result that is too long.
Integer power_or(const Integer& base, const Integer& exponent, const Integer& otherwise) {
  if (exponent == 0 || base == 1) return 1;
  if (base == 0) return 0;
  if (!base.is_finite() || exponent * base.bit_length() > kLongestBound) return otherwise;
  return evaluate(Function::kPower, base, exponent).value_or(otherwise);
}

/// The greatest number whose power of `degree` is at most `value`, which is not negative.
Integer floor_root(const Integer& value, const Integer& degree) {
  if (!value.is_finite() || value <= 1) return value;
  if (degree > value.bit_length()) return 1;
  mpz_class root;
  mpz_root(root.get_mpz_t(), value.to_mpz().get_mpz_t(), degree.word());
  return Integer(root);
}

/// The greatest exponent whose power of `base`, at least 2, is at most `value`; -1 if there is none.
Integer floor_logarithm(const Integer& value, const Integer& base) {
  if (!value.is_finite()) return value;
  if (value < base) return value < 1 ? -1 : 0;
  const Integer half = floor_logarithm(value, base * base);
  return 2 * half + (evaluate(Function::kPower, base, 2 * half + 1).value_or(0) <= value ? 1 : 0);
}

/// For a base and a result that are not negative, and a positive exponent.
void narrow_natural_power(FunctionBounds& b) {
  auto& [x, y, z] = b;
  z &= {power_or(x.min, y.min, x.min), power_or(x.max, y.max, Integer::sup())};
  if (z.empty()) return;
  x &= {z.min > 0 ? floor_root(z.min - 1, y.max) + 1 : 0, floor_root(z.max, y.min)};
  if (x.empty()) return;
  if (x.min > 1) y &= at_most(floor_logarithm(z.max, x.min));
  if (x.max > 1 && x.max.is_finite()) y &= at_least(floor_logarithm(z.min - 1, x.max) + 1);
}

void narrow_power(FunctionBounds& b) {
  const auto& [x, y, z] = b;
  FunctionBounds all{x, y & Range{0, 0}, z & Range{1, 1}};
  all = either(all, {x & Range{1, 1}, y & at_most(-1), z & Range{1, 1}});
  all = either(all, {x & Range{-1, -1}, y & at_most(-1), z & Range{-1, 1}});
  for (const Mirror mirror : {Mirror{false, false, false}, Mirror{true, false, false}, Mirror{true, false, true}}) {
    const bool has_wrong_parity = y.min == y.max && mirror.result == (floor_divide(y.min, 2) * 2 == y.min);
    if (mirror.left && has_wrong_parity) continue;
    FunctionBounds side = mirror(b);
    side = {side.left & at_least(mirror.left ? 1 : 0), side.right & at_least(1), side.result & at_least(0)};
    if (!side.empty()) narrow_natural_power(side);
    all = either(all, mirror(side));
  }
  b = all;
}

void narrow_maximum(FunctionBounds& b) {
  auto& [x, y, z] = b;
  z &= {std::max(x.min, y.min), std::max(x.max, y.max)};
  x &= y.max < z.min ? z : at_most(z.max);
  y &= x.max < z.min ? z : at_most(z.max);
}

Integer length_of(const Integer& value) { return value.is_finite() ? value.bit_length() : Integer::sup(); }

void narrow_bitwise(Function function, FunctionBounds& b) {
  auto& [x, y, z] = b;
  const Integer limit = power_or(2, length_of(magnitudes(x | y).max), Integer::sup());
  z &= {x.min >= 0 && y.min >= 0 ? 0 : -limit, limit - 1};
  for (const Range& operand : {x, y}) {
    if (function == Function::kBitAnd && operand.min >= 0) z &= {0, operand.max};
    if (function == Function::kBitOr && x.min >= 0 && y.min >= 0) z &= at_least(operand.min);
  }
}

void narrow_bit_position(Function function, FunctionBounds& b) {
  auto& [x, unused, z] = b;
  const bool counts = function == Function::kBitCount;
  x &= at_least(counts ? 0 : 1);
  z &= {counts && x.min > 0 ? 1 : 0, length_of(x.max) - (counts ? 0 : 1)};
  if (function != Function::kHighestBit || b.empty()) return;
  z &= at_least(length_of(x.min) - 1);
  x &= {power_or(2, z.min, 1), power_or(2, z.max + 1, Integer::sup()) - 1};
}

}  // namespace

void narrow_bounds(Function function, FunctionBounds& bounds) {
  constexpr auto kLeft = &FunctionBounds::left;
  constexpr auto kRight = &FunctionBounds::right;
  // Truncating division is floor division of the magnitudes.
  const auto by_both_signs = [&](bool divisor_signs_result, auto rule) {
    by_sign(bounds, kLeft, 0, {true, false, true}, [&](FunctionBounds& side) {
      by_sign(side, kRight, 1, {false, true, divisor_signs_result}, rule);
    });
  };
  switch (function) {
    case Function::kTimes:
      return narrow_product(bounds);
    case Function::kQuotient:
      return by_both_signs(true, narrow_floor_quotient);
    case Function::kFloorQuotient:
      return by_sign(bounds, kRight, 1, {true, true, false}, narrow_floor_quotient);
    case Function::kModulo:
      return by_sign(bounds, kRight, 1, {true, true, true}, narrow_modulo);
    case Function::kRemainder:
      return by_both_signs(false, narrow_modulo);
    case Function::kPower:
      return narrow_power(bounds);
    case Function::kMinimum: {
      const Mirror mirror{true, true, true};
      FunctionBounds mirrored = mirror(bounds);
      narrow_maximum(mirrored);
      bounds = mirror(mirrored);
      return;
    }
    case Function::kMaximum:
      return narrow_maximum(bounds);
    case Function::kBitAnd:
    case Function::kBitOr:
    case Function::kBitXor:
      return narrow_bitwise(function, bounds);
    case Function::kAbsolute:
      bounds.result &= magnitudes(bounds.left);
      return keep_magnitudes(bounds.left, bounds.result);
    case Function::kHighestBit:
    case Function::kLowestBit:
    case Function::kBitCount:
      return narrow_bit_position(function, bounds);
  }
}

}  // namespace trompo
