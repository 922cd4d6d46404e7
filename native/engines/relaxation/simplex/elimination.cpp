#include "native/engines/relaxation/simplex/elimination.hpp"

#include <cmath>
#include <limits>

namespace trompo::relaxation {
namespace {

/// A pivot is at least this share of its column's largest entry: more is steadier, and less is sparser.
constexpr double kPivotShare = 0.1;
constexpr double kLeastPivot = 1e-10;
/// Looking further for a pivot seldom finds a better one (Zlatev 1980).
constexpr int kColumnsSearched = 4;

}  // namespace

void Elimination::load(std::span<const Nonzeros* const> columns, const std::vector<bool>& is_done) {
  const std::size_t count = columns.size();
  columns_.resize(std::max(columns_.size(), count));
  upper_.resize(columns_.size());
  next_.resize(count);
  previous_.resize(count);
  rows_.resize(is_done.size());
  for (std::vector<int>& row : rows_) row.clear();
  places_.assign(rows_.size(), kNone);
  first_of_length_.assign(rows_.size() + 1, kNone);
  remaining_ = static_cast<int>(count);
  for (int column = 0; column < remaining_; ++column) {
    columns_[column].clear();
    upper_[column].clear();
    for (const Nonzero entry : *columns[column]) {
      (is_done[entry.index] ? upper_ : columns_)[column].push_back(entry);
      if (!is_done[entry.index]) rows_[entry.index].push_back(column);
    }
    meter_.work(30 + 6 * std::ssize(*columns[column]));
    link(column);
  }
  single_rows_.clear();
  for (int row = 0; row < std::ssize(rows_); ++row) {
    if (rows_[row].size() == 1) single_rows_.push_back(row);
  }
}

void Elimination::link(int column) {
  int& first = first_of_length_[columns_[column].size()];
  next_[column] = first;
  previous_[column] = kNone;
  if (first != kNone) previous_[first] = column;
  first = column;
}

void Elimination::unlink(int column) {
  (previous_[column] == kNone ? first_of_length_[columns_[column].size()] : next_[previous_[column]]) = next_[column];
  if (next_[column] != kNone) previous_[next_[column]] = previous_[column];
}

const std::vector<Elimination::Pivot>& Elimination::run(std::span<const Nonzeros* const> columns,
                                                        const std::vector<bool>& is_done, EtaFile& lower) {
  load(columns, is_done);
  pivots_.clear();
  while (remaining_ > 0) {
    if (const std::optional<Pivot> pivot = choose_pivot()) eliminate(*pivot, lower);
  }
  return pivots_;
}

std::optional<Elimination::Pivot> Elimination::best_in(int column, int only_row) const {
  double least = kLeastPivot;
  for (const Nonzero entry : columns_[column]) least = std::max(least, kPivotShare * std::abs(entry.value));
  std::optional<Pivot> best;
  for (const auto [row, value] : columns_[column]) {
    if (std::abs(value) < least || (only_row != kNone && row != only_row)) continue;
    if (!best || rows_[row].size() < rows_[best->row].size()) best = Pivot{row, column, value};
  }
  return best;
}

/// Gives nothing if it has instead retired a dependent column.
std::optional<Elimination::Pivot> Elimination::choose_pivot() {
  while (first_of_length_[1] == kNone && !single_rows_.empty()) {
    const int row = single_rows_.back();
    single_rows_.pop_back();
    if (rows_[row].size() != 1) continue;
    if (const std::optional<Pivot> pivot = best_in(rows_[row][0], row)) return pivot;
  }
  std::optional<Pivot> best;
  std::size_t least_fill = std::numeric_limits<std::size_t>::max();
  int searches = std::min(kColumnsSearched, remaining_);
  for (std::size_t length = 0; searches > 0; ++length) {
    for (int column = first_of_length_[length]; column != kNone && searches > 0; column = next_[column], --searches) {
      const std::optional<Pivot> pivot = best_in(column, kNone);
      if (!pivot) {
        retire(column);
        return std::nullopt;
      }
      const std::size_t fill = (length - 1) * (rows_[pivot->row].size() - 1);
      if (fill <= 1) return pivot;
      if (fill < least_fill) best = pivot;
      least_fill = std::min(least_fill, fill);
    }
  }
  return best;
}

void Elimination::retire(int column) {
  unlink(column);
  --remaining_;
  for (const Nonzero entry : columns_[column]) {
    std::vector<int>& row = rows_[entry.index];
    *std::ranges::find(row, column) = row.back();
    row.pop_back();
    if (row.size() == 1) single_rows_.push_back(entry.index);
  }
}

void Elimination::eliminate(Pivot pivot, EtaFile& lower) {
  pivots_.push_back(pivot);
  retire(pivot.column);
  Nonzeros& multipliers = columns_[pivot.column];
  extract(multipliers, pivot.row);
  for (Nonzero& entry : multipliers) {
    entry.value /= pivot.value;
    if (std::abs(entry.value) > kNegligible) lower.push(entry);
  }
  lower.close(pivot.row);
  std::int64_t work = 50 + 15 * std::ssize(multipliers);
  for (const int column : rows_[pivot.row]) {
    unlink(column);
    const double value = extract(columns_[column], pivot.row);
    if (std::abs(value) > kNegligible) {
      upper_[column].push_back({pivot.row, value});
      if (!multipliers.empty()) subtract(column, value, multipliers);
    }
    link(column);
    work += 15 + std::ssize(columns_[column]) + 2 * std::ssize(multipliers);
  }
  rows_[pivot.row].clear();
  meter_.work(work);
}

void Elimination::subtract(int column, double factor, const Nonzeros& multipliers) {
  Nonzeros& entries = columns_[column];
  for (int place = 0; place < std::ssize(entries); ++place) places_[entries[place].index] = place;
  for (const auto [row, multiplier] : multipliers) {
    if (places_[row] != kNone) {
      entries[places_[row]].value -= factor * multiplier;
    } else {
      entries.push_back({row, -factor * multiplier});
      rows_[row].push_back(column);
    }
  }
  for (const Nonzero entry : entries) places_[entry.index] = kNone;
}

}  // namespace trompo::relaxation
