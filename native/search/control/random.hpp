#pragma once
#include <cstdint>
#include <utility>
#include <vector>

#include "native/model/integer.hpp"

namespace trompo {

/// SplitMix64. Unlike the standard distributions, it gives a seed the same meaning on every platform, and it costs
/// nothing to start.
class RandomSource {
 public:
  explicit RandomSource(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }
  std::size_t below(std::size_t count) { return next() % count; }
  /// For a count below 2^32, with no division.
  std::uint32_t quickly_below(std::size_t count) { return ((next() >> 32U) * count) >> 32U; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  /// Uniform, from 0 up to but not including 1.
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  /// For a positive `count` of any size.
  Integer rank_below(const Integer& count) {
    if (count.is_small()) return static_cast<std::int64_t>(below(count.word()));
    constexpr std::int64_t kBase = std::int64_t{1} << 32;
    return floor_divide(count * Integer(static_cast<std::int64_t>(below(kBase))), Integer(kBase));
  }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace trompo
