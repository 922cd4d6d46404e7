#include "native/engines/relaxation/combination.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace trompo::relaxation {
namespace {

/// Leaves room to add and subtract a few such totals.
constexpr Wide kMaxTotal = Wide{1} << 122;
/// The digits of a double, beyond which a larger factor is no more precise.
constexpr double kMaxFactor = 0x1p53;

}  // namespace

double safe_scale(const Suggestions& suggestions) {
  double largest = 0;
  double total = 0;
  for (const auto [row, factor] : suggestions) {
    largest = std::max(largest, std::abs(factor));
    total += std::abs(factor) * static_cast<double>(row->magnitude);
  }
  if (largest == 0 || !std::isfinite(total)) return 0;
  return std::exp2(std::floor(std::log2(std::min(kMaxFactor / largest, static_cast<double>(kMaxTotal) / (4 * total)))));
}

Multiples rounded(const Suggestions& suggestions, double scale) {
  Multiples multiples;
  multiples.reserve(suggestions.size());
  for (const auto [row, factor] : suggestions) {
    const double whole = std::rint(factor * scale);
    if (whole != 0 && std::abs(whole) <= 2 * kMaxFactor) multiples.push_back({row, static_cast<std::int64_t>(whole)});
  }
  return multiples;
}

std::int64_t limit_of(const Multiple& multiple, std::span<const Bounds> bounds) {
  const Row& row = *multiple.row;
  if (multiple.factor > 0) return row.has_upper() ? row.upper : row.activity_bounds(bounds).upper;
  return row.has_lower() ? row.lower : row.activity_bounds(bounds).lower;
}

bool Combination::combine(const Multiples& multiples, std::span<const Bounds> bounds,
                          std::span<const Form::Term> extra) {
  terms_.clear();
  limit_ = 0;
  work_ = 0;
  Wide total = 0;
  for (const auto [row, factor] : multiples) {
    total += magnitude_of(factor) * row->magnitude;
    if (total >= kMaxTotal) return false;
  }
  for (const auto [column, coefficient] : extra) {
    touched_.push_back(column);
    dense_[column] += coefficient;
  }
  for (const Multiple& multiple : multiples) {
    const std::int64_t factor = multiple.factor;
    limit_ += Wide{factor} * limit_of(multiple, bounds);
    work_ += std::ssize(multiple.row->entries);
    for (const auto [column, coefficient] : multiple.row->entries) {
      if (dense_[column] == 0) touched_.push_back(column);
      dense_[column] += Wide{factor} * coefficient;
    }
  }
  for (const int column : touched_) {
    if (dense_[column] != 0) terms_.push_back({column, std::exchange(dense_[column], 0)});
  }
  touched_.clear();
  return true;
}

}  // namespace trompo::relaxation
