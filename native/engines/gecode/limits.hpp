#pragma once
// What `fits_gecode` guarantees to the posting functions.
#include <cstdint>

#include "native/model/integer.hpp"

namespace trompo {

/// The greatest magnitude of a value or a parameter. It is under a quarter of Gecode's own limit, because its
/// propagators add up to four values in an `int` without a check.
constexpr std::int64_t kGecodeLimit = 500'000'000;

/// Functions that Gecode lacks are filtered by trying every pair of operands, of which there are at most this many.
constexpr std::int64_t kMostEnumeratedOperands = 4096;

inline bool is_within_gecode_limit(const Integer& number) {
  return -kGecodeLimit <= number.word() && number.word() <= kGecodeLimit;
}

}  // namespace trompo
