// Half the sum of some rows can be rounded down if its coefficients are even and its limit is odd (Caprara and
// Fischetti 1996). Such sums are found by elimination modulo 2 (Koster, Zymolka and Kutschka 2009).
#include <algorithm>
#include <iterator>

#include "native/engines/relaxation/cuts/rounding.hpp"

namespace trompo::relaxation {
namespace {

/// The cut is violated by half of what the slacks and the odd columns leave of 1.
constexpr double kMostLoss = 0.9;
/// These bound the time of a search: far fewer cuts are kept, and sums of many rows are too long.
constexpr std::size_t kMostCuts = 200;
constexpr std::size_t kMostRowsInParity = 60;

/// A sum of rows modulo 2, with each column measured from its nearer bound.
struct Parity {
  /// Those with an odd coefficient, of the columns that are not at a bound; ascending.
  std::vector<int> columns;
  /// Ascending.
  std::vector<int> rows;
  bool has_odd_limit = false;
  double slack = 0;
};

void add_modulo_two(std::vector<int>& sum, const std::vector<int>& other, std::vector<int>& scratch) {
  scratch.clear();
  std::ranges::set_symmetric_difference(sum, other, std::back_inserter(scratch));
  sum.swap(scratch);
}

class ParitySystem {
 public:
  explicit ParitySystem(Separation& separation)
      : separation_(separation), rounding_(separation), sums_with_(separation.point.size()) {
    for (std::size_t column = 0; column < separation.point.size(); ++column) {
      const auto [lower, upper] = separation.bounds[column];
      const double value = separation.point[column];
      nearer_.push_back(2 * value > static_cast<double>(lower + upper) ? upper : lower);
      distances_.push_back(std::abs(value - static_cast<double>(nearer_.back())));
    }
  }

  void add(const Row& row) {
    separation_.meter.work(10 + 2 * std::ssize(row.entries));
    const double activity = row.activity(separation_.point);
    const double above = static_cast<double>(row.upper) - activity;
    const double below = activity - static_cast<double>(row.lower);
    Parity sum{{}, {static_cast<int>(rows_.size())}, false, std::max(0.0, std::min(above, below))};
    if (sum.slack > kMostLoss) return;
    sum.has_odd_limit = (above <= below ? row.upper : row.lower) % 2 != 0;
    for (const auto [column, coefficient] : row.entries) {
      if (coefficient % 2 == 0) continue;
      if (nearer_[column] % 2 != 0) sum.has_odd_limit = !sum.has_odd_limit;
      if (distances_[column] > kTolerance) sum.columns.push_back(column);
    }
    if (sum.columns.empty() && !sum.has_odd_limit) return;
    for (const int column : sum.columns) sums_with_[column].push_back(static_cast<int>(sums_.size()));
    rows_.push_back({&row, above <= below ? 1 : -1});
    slacks_.push_back(sum.slack);
    sums_.push_back(std::move(sum));
  }

  /// The columns that would lose most go first.
  void separate() {
    std::vector<int> columns;
    for (int column = 0; column < std::ssize(sums_with_); ++column) {
      if (!sums_with_[column].empty()) columns.push_back(column);
    }
    std::ranges::stable_sort(columns, std::greater(), [&](int column) { return distances_[column]; });
    for (Parity& sum : sums_) try_as_cut(sum);
    for (const int column : columns) {
      if (cuts_ < kMostCuts) eliminate(column);
    }
  }

 private:
  void eliminate(int column) {
    std::vector<int> holders = std::move(sums_with_[column]);
    std::ranges::sort(holders);
    holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
    std::erase_if(holders, [&](int sum) { return !std::ranges::binary_search(sums_[sum].columns, column); });
    if (holders.empty()) return;
    const int chosen = std::ranges::min(holders, {}, [&](int sum) {
      return std::pair(std::round(sums_[sum].slack / kTolerance), sums_[sum].columns.size() + sums_[sum].rows.size());
    });
    const Parity pivot = std::exchange(sums_[chosen], {});
    for (const int number : holders) {
      if (number == chosen) continue;
      Parity& sum = sums_[number];
      add_modulo_two(sum.columns, pivot.columns, scratch_);
      add_modulo_two(sum.rows, pivot.rows, scratch_);
      separation_.meter.work(40 + 4 * std::ssize(sum.columns) + 4 * std::ssize(sum.rows));
      sum.has_odd_limit = sum.has_odd_limit != pivot.has_odd_limit;
      sum.slack = 0;
      for (const int row : sum.rows) sum.slack += slacks_[row];
      if (sum.slack > kMostLoss || sum.rows.size() > kMostRowsInParity) sum = {};
      try_as_cut(sum);
      if (sum.columns.empty()) continue;
      for (const int other : pivot.columns) sums_with_[other].push_back(number);
    }
  }

  void try_as_cut(Parity& sum) {
    if (!sum.has_odd_limit) return;
    double loss = sum.slack;
    for (const int column : sum.columns) loss += distances_[column];
    if (loss > kMostLoss) return;
    Multiples multiples;
    for (const int row : sum.rows) multiples.push_back(rows_[row]);
    if (rounding_.load(multiples)) rounding_.offer(2);
    ++cuts_;
    if (sum.columns.empty()) sum = {};
  }

  Separation& separation_;
  Rounding rounding_;
  std::vector<std::int64_t> nearer_;
  std::vector<double> distances_;
  Multiples rows_;
  std::vector<double> slacks_;
  std::vector<Parity> sums_;
  /// For each column: the sums that have it, and perhaps some that no longer do.
  std::vector<std::vector<int>> sums_with_;
  std::vector<int> scratch_;
  std::size_t cuts_ = 0;
};

}  // namespace

void separate_zero_half(const std::vector<const Row*>& rows, Separation& separation) {
  ParitySystem system(separation);
  for (const Row* row : rows) system.add(*row);
  system.separate();
}

}  // namespace trompo::relaxation
