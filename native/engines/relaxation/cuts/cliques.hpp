#pragma once
#include "native/engines/relaxation/cuts/separation.hpp"

namespace trompo::relaxation {

/// Finds sets of bits that exclude each other in pairs, and that the point gives more than 1 in all (Padberg 1973).
class Cliques {
 public:
  /// Reads from each row the Booleans of which no two fit in it.
  Cliques(const Program& program, Meter& meter);

  void separate(Separation& separation);

 private:
  void read(const Program& program, const Row& row, int sign);
  /// Marks the bits that `bit` excludes, and lists them.
  const Bits& opponents_of(Bit bit, Meter& meter);

  std::vector<Bits> known_;
  /// For each bit, the known cliques that have it.
  std::vector<std::vector<int>> cliques_with_;
  /// Equal to `stamp_` for the bits that are marked.
  std::vector<std::uint64_t> marks_;
  std::uint64_t stamp_ = 0;
  Bits opponents_;
};

}  // namespace trompo::relaxation
