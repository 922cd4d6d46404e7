#include "native/engines/relaxation/program/row.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trompo::relaxation {
namespace {

/// Below this, a billion numbers can be added up without overflow.
constexpr Wide kMaxSummand = Wide{1} << 96;

/// Sorts by column, and adds up the terms of each.
void merge_terms(std::vector<Form::Term>& terms) {
  if (!std::ranges::is_sorted(terms, {}, &Form::Term::column)) std::ranges::sort(terms, {}, &Form::Term::column);
  std::size_t size = 0;
  for (const Form::Term& term : terms) {
    if (size > 0 && terms[size - 1].column == term.column) {
      terms[size - 1].coefficient += term.coefficient;
    } else {
      terms[size++] = term;
    }
  }
  terms.resize(size);
}

}  // namespace

double Row::violation(std::span<const double> point) const {
  const double value = activity(point);
  return std::max(value - static_cast<double>(upper), static_cast<double>(lower) - value);
}

double Row::norm() const {
  double squares = 0;
  for (const Entry& entry : entries) squares += std::pow(static_cast<double>(entry.coefficient), 2);
  return std::sqrt(squares);
}

Bounds Row::activity_bounds(std::span<const Bounds> bounds) const {
  Bounds total;
  for (const auto [column, coefficient] : entries) {
    total.lower += coefficient * (coefficient > 0 ? bounds[column].lower : bounds[column].upper);
    total.upper += coefficient * (coefficient > 0 ? bounds[column].upper : bounds[column].lower);
  }
  return total;
}

bool Row::widen_to(std::span<const Bounds> bounds) {
  Wide total = 0;
  for (const auto [column, coefficient] : entries) {
    total += magnitude_of(coefficient) * std::max(-bounds[column].lower, bounds[column].upper);
    if (total >= kMaxMagnitude) return false;
  }
  magnitude = std::max(magnitude, static_cast<std::int64_t>(total) + 1);
  return true;
}

std::uint64_t Row::hash() const {
  constexpr std::uint64_t kMixer = 0x9e3779b97f4a7c15U;
  std::uint64_t bits = 0;
  for (const auto [column, coefficient] : entries) {
    bits = ((bits + column + 1) * kMixer + coefficient) * kMixer;
    bits ^= bits >> 29U;
  }
  return bits;
}

Wide Form::product(Wide a, Wide b) {
  Wide result = 0;
  if (__builtin_mul_overflow(a, b, &result) || result > kMaxSummand || result < -kMaxSummand) is_spoilt_ = true;
  return is_spoilt_ ? 0 : result;
}

Form& Form::add(Wide factor, int column) {
  terms_.push_back({column, product(factor, 1)});
  return *this;
}

Form& Form::add(Wide factor, const Form& other) {
  is_spoilt_ = is_spoilt_ || other.is_spoilt_;
  for (const Term& term : other.terms_) terms_.push_back({term.column, product(factor, term.coefficient)});
  return add_constant(factor, other.constant_);
}

Form& Form::add_constant(Wide factor, Wide number) {
  constant_ += product(factor, number);
  return *this;
}

double Form::value_at(std::span<const double> point) const {
  auto total = static_cast<double>(constant_);
  for (const Term& term : terms_) total += static_cast<double>(term.coefficient) * point[term.column];
  return total;
}

std::optional<Row> Form::to_row(std::span<const Bounds> bounds, bool is_equality) const {
  if (is_spoilt_) return std::nullopt;
  std::vector<Term> terms = terms_;
  merge_terms(terms);
  Row row;
  row.entries.reserve(terms.size());
  Wide limit = -constant_;
  Wide magnitude = 0;
  std::int64_t factor = 0;
  for (const auto [column, coefficient] : terms) {
    if (coefficient == 0) continue;
    if (magnitude_of(coefficient) >= kMaxMagnitude) return std::nullopt;
    const auto [lower, upper] = bounds[column];
    magnitude += magnitude_of(coefficient) * std::max(-lower, upper);
    if (magnitude >= kMaxMagnitude) return std::nullopt;
    if (lower == upper) {
      limit -= coefficient * lower;
    } else {
      row.entries.push_back({column, static_cast<std::int64_t>(coefficient)});
      if (factor != 1) factor = std::gcd(factor, row.entries.back().coefficient);
    }
  }
  if (factor > 1) {
    for (Entry& entry : row.entries) entry.coefficient /= factor;
    if (is_equality && limit % factor != 0) return Form(1).at_most_zero(bounds);
    limit = floor_quotient(limit, factor);
  }
  const Bounds reach = row.activity_bounds(bounds);
  if (limit >= reach.upper && (!is_equality || limit == reach.lower)) return std::nullopt;
  // A limit that cannot be met need only be just out of reach.
  row.upper = static_cast<std::int64_t>(std::clamp<Wide>(limit, reach.lower - 1, reach.upper + 1));
  if (is_equality) row.lower = row.upper;
  row.magnitude = static_cast<std::int64_t>(magnitude) + 1;
  return row;
}

}  // namespace trompo::relaxation
