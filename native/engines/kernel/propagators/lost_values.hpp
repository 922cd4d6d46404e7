#pragma once
#include <bit>
#include <cstdint>
#include <vector>

#include "native/engines/kernel/kernel.hpp"

namespace trompo {

/// Tells which values some variables have lost since they were last asked about. The kernel reports only that a domain
/// has changed, so this keeps a trailed copy of each. All domains lie within 1..`greatest`, and start as all of that.
class LostValues {
 public:
  LostValues(std::size_t count, std::int64_t greatest) : words_(greatest / 64 + 1), sizes_(count, greatest) {
    bits_.assign(count * words_, -1);
    for (std::size_t index = 1; index <= count; ++index) {
      bits_[index * words_ - 1] = static_cast<std::int64_t>((Window{1} << (greatest % 64)) - 1);
    }
  }

  bool has_changed(const Kernel& kernel, std::size_t index, Var x) const { return kernel.size(x) != sizes_[index]; }

  /// Calls `visit` on each value that `x`, the variable of this index, has lost. False as soon as `visit` gives false.
  template <class Visit>
  bool for_each(Kernel& kernel, std::size_t index, Var x, Visit visit) {
    kernel.spend(words_ + sizes_[index] - kernel.size(x));
    std::int64_t left = sizes_[index];
    for (std::int64_t word = 0; word < words_ && left > kernel.size(x); ++word) {
      std::int64_t& bits = bits_[index * words_ + word];
      Window lost = bits == 0 ? 0 : bits & ~kernel.window(x, 64 * word + 1);
      if (lost == 0) continue;
      kernel.set(bits, static_cast<std::int64_t>(bits & ~lost));
      left -= std::popcount(lost);
      for (; lost != 0; lost &= lost - 1) {
        if (!visit(64 * word + 1 + std::countr_zero(lost))) return false;
      }
    }
    kernel.set(sizes_[index], left);
    return true;
  }

 private:
  std::int64_t words_;
  std::vector<std::int64_t> sizes_;
  std::vector<std::int64_t> bits_;
};

}  // namespace trompo
