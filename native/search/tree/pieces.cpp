#include "native/search/tree/pieces.hpp"

#include <algorithm>

namespace trompo {
namespace {

std::vector<Range> even_pieces(const Domain& domain, const Integer& wanted) {
  const Integer size = domain.size();
  const Integer count = std::min(wanted, size);
  if (count > TooManyPieces::kLimit) throw TooManyPieces();
  const Integer smaller_size = floor_divide(size, count);
  const Integer larger_pieces = size - smaller_size * count;

  auto range = domain.ranges().begin();
  Integer values_before_range = 0;
  // Ranks are asked for in ascending order, so the ranges are passed only once.
  const auto value_with_rank = [&](const Integer& rank) {
    while (range->min + (rank - values_before_range) > range->max) {
      values_before_range += range->max - range->min + 1;
      ++range;
    }
    return range->min + (rank - values_before_range);
  };

  std::vector<Range> pieces;
  Integer rank = 0;
  for (std::int64_t piece = 0; piece < count.word(); ++piece) {
    Integer min = value_with_rank(rank);
    rank += larger_pieces > piece ? smaller_size + 1 : smaller_size;
    pieces.push_back({std::move(min), value_with_rank(rank - 1)});
  }
  return pieces;
}

/// Always the lower middle of the pieces not yet taken.
std::vector<Range> pieces_from_the_middle(const std::vector<Range>& pieces) {
  std::vector<Range> ordered;
  std::size_t left_end = (pieces.size() + 1) / 2;
  std::size_t right_begin = left_end;
  while (ordered.size() < pieces.size()) {
    const bool from_left = left_end >= pieces.size() - right_begin;
    ordered.push_back(from_left ? pieces[--left_end] : pieces[right_begin++]);
  }
  return ordered;
}

}  // namespace

std::vector<Range> split_into_pieces(const Domain& domain, const Fragmentation& how, RandomSource& random) {
  std::vector<Range> pieces = how.parts ? even_pieces(domain, *how.parts) : domain.ranges();
  if (how.order == PieceOrder::kMiddle) return pieces_from_the_middle(pieces);
  if (how.order == PieceOrder::kRight) std::reverse(pieces.begin(), pieces.end());
  if (how.order == PieceOrder::kRandom) random.shuffle(pieces);
  return pieces;
}

}  // namespace trompo
