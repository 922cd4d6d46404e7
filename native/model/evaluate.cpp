#include "native/model/evaluate.hpp"

#include <algorithm>

namespace trompo {
namespace {

std::optional<Integer> power(const Integer& base, const Integer& exponent) {
  if (base == 1 || exponent == 0) return 1;
  if (base == -1) return floor_divide(exponent, 2) * 2 == exponent ? 1 : -1;
  if (exponent < 0) return std::nullopt;
  if (base == 0) return 0;
  if (exponent * (base.bit_length() - 1) > Integer::kMaxBits) throw IntegerTooLarge();
  if (exponent * base.bit_length() < 62) {
    std::int64_t product = 1;
    for (std::int64_t left = exponent.word(); left > 0; --left) product *= base.word();
    return product;
  }
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.to_mpz().get_mpz_t(), exponent.word());
  return Integer(result);
}

template <class Operation>
Integer bitwise(const Integer& left, const Integer& right, Operation operation) {
  if (left.is_small() && right.is_small()) return operation(left.word(), right.word());
  return Integer(mpz_class(operation(left.to_mpz(), right.to_mpz())));
}

bool is_defined(Function function, const Integer& left, const Integer& right) {
  switch (function) {
    case Function::kQuotient:
    case Function::kFloorQuotient:
    case Function::kModulo:
    case Function::kRemainder:
      return right != 0;
    case Function::kHighestBit:
    case Function::kLowestBit:
      return left > 0;
    case Function::kBitCount:
      return left >= 0;
    default:
      return true;
  }
}

}  // namespace

std::optional<Integer> evaluate(Function function, const Integer& left, const Integer& right) {
  if (!is_defined(function, left, right)) return std::nullopt;
  switch (function) {
    case Function::kTimes:
      return left * right;
    case Function::kQuotient:
      return truncating_divide(left, right);
    case Function::kFloorQuotient:
      return floor_divide(left, right);
    case Function::kModulo:
      return left - floor_divide(left, right) * right;
    case Function::kRemainder:
      return left - truncating_divide(left, right) * right;
    case Function::kPower:
      return power(left, right);
    case Function::kMinimum:
      return std::min(left, right);
    case Function::kMaximum:
      return std::max(left, right);
    case Function::kBitAnd:
      return bitwise(left, right, std::bit_and<>());
    case Function::kBitOr:
      return bitwise(left, right, std::bit_or<>());
    case Function::kBitXor:
      return bitwise(left, right, std::bit_xor<>());
    case Function::kAbsolute:
      return abs(left);
    case Function::kHighestBit:
      return left.bit_length() - 1;
    case Function::kLowestBit:
      return static_cast<std::int64_t>(mpz_scan1(left.to_mpz().get_mpz_t(), 0));
    case Function::kBitCount:
      return static_cast<std::int64_t>(mpz_popcount(left.to_mpz().get_mpz_t()));
  }
  return std::nullopt;
}

Domain values_satisfying(const Integer& coefficient, Relation relation, const Integer& constant) {
  const Integer value = coefficient * constant;
  if (relation == Relation::kAtMost)
    return coefficient > 0 ? Domain(Integer::inf(), value) : Domain(value, Integer::sup());
  return relation == Relation::kEqual ? Domain(value, value) : Domain(value, value).complement();
}

}  // namespace trompo
