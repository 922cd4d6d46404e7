#include "native/engines/relaxation/simplex/factors.hpp"

#include <cmath>
#include <utility>

namespace trompo::relaxation {
namespace {

/// Rounding errors grow with each replacement.
constexpr int kMostReplacements = 120;

/// Subtracts `factor` times `entries` from `x`, and gives their number.
std::int64_t subtract(double* x, double factor, std::span<const Nonzero> entries) {
  for (const auto [index, value] : entries) x[index] -= factor * value;
  return std::ssize(entries);
}

/// Gives the number of entries that it has read.
std::int64_t apply_eta(double* x, const EtaFile& file, int number) {
  const double factor = x[file.pivot(number)];
  return std::abs(factor) > kNegligible ? 4 + subtract(x, factor, file[number]) : 0;
}

}  // namespace

std::vector<int> Factors::factorize(std::span<const Nonzeros* const> columns, const std::vector<bool>& has_slack) {
  const std::size_t size = has_slack.size();
  lower_.clear();
  updates_.clear();
  upper_columns_.resize(size);
  upper_rows_.resize(size);
  for (Nonzeros& column : upper_columns_) column.clear();
  for (Nonzeros& row : upper_rows_) row.clear();
  reciprocals_.assign(size, 1);
  order_.clear();
  ranks_.assign(size, kMoved);

  std::vector<int> occupants(size, kSlack);
  growth_ = 0;
  for (const auto [row, column, value] : elimination_.run(columns, has_slack, lower_)) {
    occupants[row] = column;
    reciprocals_[row] = 1 / value;
    set_upper_column(row, elimination_.upper_part(column));
  }
  slacks_.clear();
  for (int row = 0; row < std::ssize(occupants); ++row) {
    if (occupants[row] == kSlack) slacks_.push_back(row);
  }
  transpose_lower();
  first_size_ = std::exchange(growth_, 0) + lower_.entry_count() + std::ssize(occupants);
  replacements_ = 0;
  meter_.work(200 + 6 * first_size_);
  return occupants;
}

/// The place goes last in the order.
void Factors::set_upper_column(int place, const Nonzeros& entries) {
  for (const auto [row, value] : entries) {
    if (row == place) continue;
    upper_columns_[place].push_back({row, value});
    upper_rows_[row].push_back({place, value});
  }
  growth_ += std::ssize(entries);
  if (ranks_[place] != kMoved) order_[ranks_[place]] = kMoved;
  ranks_[place] = static_cast<int>(order_.size());
  order_.push_back(place);
}

void Factors::transpose_lower() {
  rows_of_lower_.resize(ranks_.size());
  for (int number = 0; number < lower_.size(); ++number) {
    for (const auto [row, value] : lower_[number]) rows_of_lower_[row].push_back({lower_.pivot(number), value});
  }
  lower_rows_.clear();
  // A slack that stands in for a dependent column was never a pivot, and so comes after them all.
  for (const std::vector<int>* rows : {&order_, &slacks_}) {
    for (const int row : *rows) {
      for (const Nonzero entry : rows_of_lower_[row]) lower_rows_.push(entry);
      lower_rows_.close(row);
      rows_of_lower_[row].clear();
    }
  }
}

void Factors::add_row(const Nonzeros& entries) {
  const int row = static_cast<int>(ranks_.size());
  for (const auto [place, value] : entries) upper_columns_[place].push_back({row, value});
  upper_rows_.push_back(entries);
  upper_columns_.emplace_back();
  reciprocals_.push_back(1);
  ranks_.push_back(kMoved);
  slacks_.push_back(row);
  first_size_ += std::ssize(entries) + 1;
}

void Factors::solve(IndexedVector& vector, bool keeps_spike) {
  double* x = vector.values.data();
  std::int64_t work = lower_.size() + updates_.entry_count() + std::ssize(order_) + std::ssize(slacks_);
  for (int number = 0; number < lower_.size(); ++number) work += apply_eta(x, lower_, number);
  for (int number = 0; number < updates_.size(); ++number) {
    double total = 0;
    for (const auto [index, value] : updates_[number]) total += x[index] * value;
    x[updates_.pivot(number)] -= total;
  }
  if (keeps_spike) {
    vector.find_support();
    spike_.clear();
    for (const int index : vector.support) {
      if (std::abs(x[index]) > kNegligible) spike_.push_back({index, x[index]});
    }
  }
  for (auto rank = order_.rbegin(); rank != order_.rend(); ++rank) {
    const int place = *rank;
    if (place == kMoved || x[place] == 0) continue;
    x[place] = std::abs(x[place]) > kNegligible ? x[place] * reciprocals_[place] : 0;
    if (x[place] != 0) work += 12 + subtract(x, x[place], upper_columns_[place]);
  }
  vector.find_support();
  meter_.work(20 + work);
}

void Factors::solve_transposed(IndexedVector& vector, bool keeps_row) {
  double* y = vector.values.data();
  std::int64_t work = lower_rows_.size() + std::ssize(order_) + std::ssize(slacks_);
  if (keeps_row) leaving_row_.clear();
  const auto settle = [&](int place) {
    y[place] = std::abs(y[place]) > kNegligible ? y[place] * reciprocals_[place] : 0;
    if (y[place] == 0) return;
    work += 12 + subtract(y, y[place], upper_rows_[place]);
    if (keeps_row) leaving_row_.push_back({place, y[place]});
  };
  for (const int place : slacks_) {
    if (y[place] != 0 && ranks_[place] == kMoved) settle(place);
  }
  for (const int place : order_) {
    if (place != kMoved && y[place] != 0) settle(place);
  }
  for (int number = updates_.size() - 1; number >= 0; --number) work += apply_eta(y, updates_, number);
  for (int number = lower_rows_.size() - 1; number >= 0; --number) work += apply_eta(y, lower_rows_, number);
  vector.find_support();
  meter_.work(20 + work);
}

void Factors::read_inverse_row(int place, IndexedVector& y) {
  y.clear(static_cast<int>(ranks_.size()));
  y.values[place] = 1;
  solve_transposed(y, true);
}

// The new column goes last, and so does the place's row. Subtracting other rows empties that but for its diagonal.
void Factors::replace(int place, double pivot) {
  std::int64_t work = 0;
  for (const Nonzero entry : upper_columns_[place]) {
    extract(upper_rows_[entry.index], place);
    work += 8 + std::ssize(upper_rows_[entry.index]) / 4;
  }
  for (const Nonzero entry : upper_rows_[place]) {
    extract(upper_columns_[entry.index], place);
    work += 8 + std::ssize(upper_columns_[entry.index]) / 4;
  }
  upper_columns_[place].clear();
  upper_rows_[place].clear();
  for (const auto [row, value] : leaving_row_) {
    if (row != place) updates_.push({row, -value / reciprocals_[place]});
  }
  updates_.close(place);
  reciprocals_[place] /= pivot;
  set_upper_column(place, spike_);
  growth_ += std::ssize(leaving_row_);
  ++replacements_;
  meter_.work(work + 6 * std::ssize(spike_) + 2 * std::ssize(leaving_row_));
}

// Each solution reads a part of what the replacements have added, and factorizing costs some tens of readings of the
// whole.
bool Factors::is_worn() const {
  constexpr std::int64_t kReadingsInFactorization = 60;
  return replacements_ >= kMostReplacements || replacements_ * growth_ > kReadingsInFactorization * first_size_;
}

}  // namespace trompo::relaxation
