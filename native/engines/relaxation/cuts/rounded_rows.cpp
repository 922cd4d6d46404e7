// Rounds each tight row. Where that gives no cut, other tight rows are added to cancel the columns that lie furthest
// within their bounds (Marchand and Wolsey 2001). Cover inequalities and flow covers come about this way.
#include <algorithm>
#include <numeric>

#include "native/engines/relaxation/cuts/rounding.hpp"

namespace trompo::relaxation {
namespace {

/// Longer sums, and larger factors, seldom round to a deep cut.
constexpr std::size_t kMostRowsInSum = 4;
constexpr std::int64_t kLargestFactor = 1 << 20;

class RowSums {
 public:
  RowSums(const std::vector<const Row*>& rows, Separation& separation)
      : separation_(separation),
        rounding_(separation),
        sum_(static_cast<int>(separation.point.size())),
        rows_with_(separation.point.size()) {
    for (const Row* row : rows) {
      separation.meter.work(4 * std::ssize(row->entries));
      if (row->violation(separation.point) < -kTolerance) continue;
      tight_.push_back(row);
      for (const Entry& entry : row->entries) {
        if (room_of(entry.column) > kTolerance) rows_with_[entry.column].push_back({row, entry.coefficient});
      }
    }
  }

  void separate() {
    const auto is_fractional = [&](const Entry& entry) {
      return fractionality(separation_.point[entry.column]) > kTolerance;
    };
    for (const Row* row : tight_) {
      if (std::ranges::none_of(row->entries, is_fractional)) continue;
      for (const int sign : {1, -1}) {
        if (is_tight(*row, sign)) round_sums_from({{row, sign}});
      }
    }
  }

 private:
  double room_of(int column) const {
    const double value = separation_.point[column];
    const auto [lower, upper] = separation_.bounds[column];
    return std::min(value - static_cast<double>(lower), static_cast<double>(upper) - value);
  }

  bool is_tight(const Row& row, std::int64_t factor) const {
    return std::abs(row.activity(separation_.point) - static_cast<double>(factor > 0 ? row.upper : row.lower)) < 0.5;
  }

  void round_sums_from(Multiples multiples) {
    while (rounding_.load(multiples) && !rounding_.offer_best() && multiples.size() < kMostRowsInSum) {
      if (!cancel_a_column(multiples)) return;
    }
  }

  /// Only a column that is no Boolean is worth cancelling.
  bool cancel_a_column(Multiples& multiples) {
    if (!sum_.combine(multiples, separation_.bounds)) return false;
    Multiple best{nullptr, 0};
    std::int64_t own = 0;
    double best_room = kTolerance;
    for (const auto [column, coefficient] : sum_.terms()) {
      const double room = room_of(column);
      if (separation_.bounds[column].width() < 2 || room <= best_room) continue;
      if (magnitude_of(coefficient) > kLargestFactor) continue;
      for (const Multiple& other : rows_with_[column]) {
        if (std::ranges::find(multiples, other.row, &Multiple::row) != multiples.end()) continue;
        if (std::abs(other.factor) > kLargestFactor) continue;
        if (room == best_room && other.row->entries.size() >= best.row->entries.size()) continue;
        best = other;
        own = static_cast<std::int64_t>(coefficient);
        best_room = room;
      }
      separation_.meter.work(4 * std::ssize(rows_with_[column]));
    }
    if (best.row == nullptr) return false;
    const std::int64_t common = std::gcd(own, best.factor);
    for (Multiple& multiple : multiples) multiple.factor *= std::abs(best.factor) / common;
    multiples.push_back({best.row, (best.factor > 0 ? -own : own) / common});
    return std::ranges::all_of(multiples, [](const Multiple& part) { return std::abs(part.factor) <= kLargestFactor; });
  }

  Separation& separation_;
  Rounding rounding_;
  Combination sum_;
  std::vector<const Row*> tight_;
  /// For each column within its bounds: the tight rows that have it, with its coefficient there.
  std::vector<Multiples> rows_with_;
};

}  // namespace

void separate_rounded_rows(const std::vector<const Row*>& rows, Separation& separation) {
  RowSums(rows, separation).separate();
}

}  // namespace trompo::relaxation
