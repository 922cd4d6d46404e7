// Products, quotients, extremes and the other integer functions.
#include "native/engines/clausal/flat/translator.hpp"
#include "native/model/evaluate.hpp"

namespace trompo::clausal {
namespace {

/// A function with no more pairs of arguments than this becomes a table.
constexpr std::int64_t kMostTabulatedPairs = 1024;

/// Nothing where the function is undefined, or where its value is beyond any variable.
std::optional<std::int64_t> apply_in_range(Function function, Value left, Value right) {
  if (function == Function::kPower && std::abs(left) > 1 && right >= std::numeric_limits<Value>::digits)
    return std::nullopt;
  const std::optional<Integer> value = evaluate(function, left, right);
  return value && abs(*value) <= kMaxValue ? std::optional(value->word()) : std::nullopt;
}

std::int64_t magnitude_of(const FlatBuilder& flat, View x) { return std::max(-flat.min(x), flat.max(x)); }

}  // namespace

void Translator::post(const Extremum& extremum) {
  std::vector<View> items = views(extremum.variables);
  if (extremum.extreme == Extreme::kMinimum) return add_minimum(items, view(extremum.value));
  for (View& item : items) item = -item;
  add_minimum(items, -view(extremum.value));
}

void Translator::add_minimum(const std::vector<View>& items, View result) {
  AtLeastOneOf least{{}, result};
  for (const View item : items) {
    flat_.add_separation(kTrue, {result, 0, item});
    least.candidates.push_back({kTrue, item});
  }
  flat_.model().choices.push_back(std::move(least));
}

void Translator::post(const Arithmetic& arithmetic) {
  const View left = view(arithmetic.left);
  const View right = view(arithmetic.right);
  const View result = view(arithmetic.result);
  switch (arithmetic.function) {
    case Function::kMinimum:
      return add_minimum({left, right}, result);
    case Function::kMaximum:
      return add_minimum({-left, -right}, -result);
    case Function::kAbsolute:
      flat_.add_clause({at_least(result, 0)});
      if (size_of(left) <= kSmallDomain) break;
      return add_minimum({left, -left}, -result);
    case Function::kTimes:
      return add_product(left, right, result);
    case Function::kQuotient:
    case Function::kFloorQuotient:
    case Function::kModulo:
    case Function::kRemainder:
      if (size_of(left) <= kMostTabulatedPairs / size_of(right)) break;
      return add_division(arithmetic.function, left, right, result);
    case Function::kPower:
      if (!flat_.is_fixed(right) || flat_.min(right) < 2 || flat_.min(right) > 31) break;
      return add_constant_power(left, static_cast<int>(flat_.min(right)), result);
    default:
      break;
  }
  add_operation(arithmetic.function, left, right, result);
}

void Translator::add_product(View left, View right, View result) {
  if (size_of(right) < size_of(left)) std::swap(left, right);
  if (size_of(left) > 2) return add_operation(Function::kTimes, left, right, result);
  for (const Value factor : values_of(left)) {
    add_equal(flat_.equals(left, factor), {{factor, right}, {-1, result}}, 0);
  }
  const std::int64_t low = flat_.min(left);
  const std::int64_t high = flat_.max(left);
  if (flat_.min(right) >= 0 && low < high) {
    flat_.add_at_most(kTrue, {{low, right}, {-1, result}}, 0);
    flat_.add_at_most(kTrue, {{-high, right}, {1, result}}, 0);
  }
}

// The dividend is quotient * divisor + remainder. The remainder is smaller than the divisor, and unless it is zero has
// the divisor's sign for div and mod, and the dividend's for // and rem.
void Translator::add_division(Function function, View dividend, View divisor, View result) {
  const bool gives_quotient = function == Function::kQuotient || function == Function::kFloorQuotient;
  const bool floors = function == Function::kFloorQuotient || function == Function::kModulo;
  confine(divisor, Domain(0, 0).complement());
  const std::int64_t dividend_size = magnitude_of(flat_, dividend);
  const std::int64_t divisor_size = magnitude_of(flat_, divisor);
  const std::int64_t other_size = gives_quotient ? divisor_size : dividend_size;
  const View other = flat_.new_variable(-other_size, other_size);
  const View quotient = gives_quotient ? result : other;
  const View remainder = gives_quotient ? other : result;

  const Literal divisor_positive = at_least(divisor, 1);
  for (const View side : {remainder, -remainder}) {
    flat_.add_separation(divisor_positive, {side, 1, divisor});
    flat_.add_separation(~divisor_positive, {side, 1, -divisor});
  }
  const View sign_giver = floors ? divisor : dividend;
  flat_.add_clause({~at_least(sign_giver, 0), at_least(remainder, 0)});
  flat_.add_clause({~at_most(sign_giver, 0), at_most(remainder, 0)});

  if (flat_.is_fixed(divisor)) {
    flat_.add_clause({at_most(quotient, dividend_size / std::max<std::int64_t>(divisor_size, 1) + 1)});
    flat_.add_clause({at_most(-quotient, dividend_size / std::max<std::int64_t>(divisor_size, 1) + 1)});
    return add_equal(kTrue, {{flat_.min(divisor), quotient}, {1, remainder}, {-1, dividend}}, 0);
  }
  const bool may_overshoot = floors && (flat_.min(dividend) < 0 || flat_.min(divisor) < 0);
  const std::int64_t multiple_size = dividend_size + (may_overshoot ? divisor_size : 0);
  const View multiple = flat_.new_variable(-multiple_size, multiple_size);
  add_product(quotient, divisor, multiple);
  add_equal(kTrue, {{1, multiple}, {1, remainder}, {-1, dividend}}, 0);
}

void Translator::add_constant_power(View base, int exponent, View result) {
  const std::int64_t size = magnitude_of(flat_, result);
  View power = base;
  for (int done = 2; done <= exponent; ++done) {
    const View next = done == exponent ? result : flat_.new_variable(-size, size);
    if (done % 2 == 0) flat_.add_clause({at_least(next, 0)});
    add_product(power, base, next);
    power = next;
  }
}

void Translator::add_operation(Function function, View left, View right, View result) {
  const bool is_diagonal = left == right;
  const bool is_product = function == Function::kTimes;
  if (is_product && is_diagonal) flat_.add_clause({at_least(result, 0)});
  const std::int64_t most_pairs = is_product ? 2 * kSmallDomain : kMostTabulatedPairs;
  if (size_of(left) > most_pairs / (is_diagonal ? 1 : size_of(right))) {
    const auto apply = [function](Value a, Value b) { return apply_in_range(function, a, b); };
    flat_.model().operations.push_back({left, right, result, apply, is_product});
    return;
  }
  const bool is_binary_table = is_diagonal || flat_.is_fixed(right);
  std::vector<std::vector<Value>> rows;
  for (const Value a : values_of(left)) {
    for (const Value b : is_diagonal ? std::vector{a} : values_of(right)) {
      const std::optional<std::int64_t> value = apply_in_range(function, a, b);
      if (!value) continue;
      rows.push_back({a, *value});
      if (!is_binary_table) rows.back().push_back(b);
    }
  }
  add_table(is_binary_table ? std::vector{left, result} : std::vector{left, result, right}, std::move(rows));
}

}  // namespace trompo::clausal
