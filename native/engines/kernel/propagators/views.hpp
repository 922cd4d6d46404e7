#pragma once
// What several filters need: bounds as machine or unbounded numbers, and one domain seen through another.
#include <algorithm>
#include <type_traits>

#include "native/engines/kernel/kernel.hpp"

namespace trompo {

constexpr Window reversed(Window bits) {
  bits = __builtin_bswap64(bits);
  bits = (bits & 0x0F0F0F0F0F0F0F0FU) << 4 | (bits >> 4 & 0x0F0F0F0F0F0F0F0FU);
  bits = (bits & 0x3333333333333333U) << 2 | (bits >> 2 & 0x3333333333333333U);
  return (bits & 0x5555555555555555U) << 1 | (bits >> 1 & 0x5555555555555555U);
}

template <class Number>
Number least(const Domains& domains, Var x) {
  if constexpr (std::is_same_v<Number, Integer>) {
    return domains.min(x);
  } else {
    return domains.low(x);
  }
}

template <class Number>
Number greatest(const Domains& domains, Var x) {
  if constexpr (std::is_same_v<Number, Integer>) {
    return domains.max(x);
  } else {
    return domains.high(x);
  }
}

inline bool all_fixed(const Domains& domains, const Vars& variables) {
  return std::ranges::all_of(variables, [&](Var x) { return domains.is_fixed(x); });
}

/// A propagator whose `filter<Number>` runs on machine words from when `fits_words` first holds, and on unbounded
/// numbers until then.
template <class Derived>
class NumericPropagator : public Propagator {
 public:
  using Propagator::Propagator;

  Status propagate(Kernel& kernel) final {
    auto& self = static_cast<Derived&>(*this);
    if (on_words_ == 0) [[unlikely]] {
      if (!self.fits_words(kernel)) return self.template filter<Integer>(kernel);
      kernel.set(on_words_, 1);
    }
    return self.template filter<std::int64_t>(kernel);
  }

 private:
  std::int64_t on_words_ = 0;
};

/// Keeps the values of `x` that are `offset` plus a value of `y`.
bool keep_shifted(Domains& domains, Var x, Var y, const Integer& offset);
inline bool keep_shifted(Domains& domains, Var x, Var y, std::int64_t offset) {
  if (!domains.fits_window(y)) return keep_shifted(domains, x, y, Integer(offset));
  return domains.keep_window(x, domains.low(y) + offset, domains.window(y, domains.low(y)));
}

/// Keeps the values of `x` that are `total` minus a value of `y`.
bool keep_mirrored(Domains& domains, Var x, Var y, const Integer& total);

/// Narrows both sides of `product = factor * x`, range by range. The factor is not 0.
bool keep_scaled(Domains& domains, Var product, const Integer& factor, Var x);

/// Whether a value of `x` is `offset` plus a value of `y`.
bool can_equal(const Domains& domains, Var x, Var y, const Integer& offset);

}  // namespace trompo
