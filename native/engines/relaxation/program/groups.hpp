#pragma once
#include <vector>

#include "native/engines/relaxation/program/program.hpp"

namespace trompo::relaxation {

/// Sets of bits of which at most one holds. What each of several such bits implies can be said in a single row, which
/// is stronger than one row for each.
class Groups {
 public:
  void add(const Bits& members);

  bool exclude_each_other(Bit a, Bit b) const;
  /// Splits the places of `bits`, which all differ, into parts that each lie within a group: the largest first.
  std::vector<std::vector<int>> partition(const Bits& bits);

 private:
  std::span<const int> groups_of(Bit bit) const {
    return bit.index < std::ssize(groups_) ? std::span<const int>(groups_[bit.index]) : std::span<const int>();
  }

  /// For each bit, the numbers of its groups.
  std::vector<std::vector<int>> groups_;
  /// For each group; all zero between calls.
  std::vector<int> counts_;
};

}  // namespace trompo::relaxation
