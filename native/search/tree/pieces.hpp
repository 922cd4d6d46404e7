#pragma once
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "native/model/domain.hpp"
#include "native/search/control/random.hpp"

namespace trompo {

enum class PieceOrder : std::uint8_t { kLeft, kRight, kMiddle, kRandom };

struct Fragmentation {
  /// This many pieces, whose sizes differ by at most one, larger first. Without it, the domain is split at its holes.
  std::optional<Integer> parts;
  PieceOrder order = PieceOrder::kLeft;
};

struct TooManyPieces : std::runtime_error {
  static constexpr std::int64_t kLimit = 1'000'000;
  TooManyPieces() : std::runtime_error("domain_pieces") {}
};

/// The pieces of a finite domain, none empty, in the order in which to try them. Each is given by its least and
/// greatest value. Throws `TooManyPieces` for a partition into more than its limit.
std::vector<Range> split_into_pieces(const Domain& domain, const Fragmentation& how, RandomSource& random);

}  // namespace trompo
