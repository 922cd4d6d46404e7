#pragma once
// Linear constraints in exact integers. Every column takes whole values.
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace trompo::relaxation {

__extension__ using Wide = __int128;

/// The terms of a row never total this much, so neither its activity nor its slack overflows.
constexpr std::int64_t kMaxMagnitude = std::int64_t{1} << 61;

constexpr Wide magnitude_of(Wide number) { return number < 0 ? -number : number; }
/// For a positive `divisor`.
constexpr Wide floor_quotient(Wide number, Wide divisor) {
  // Dividing words is several times as fast.
  const auto short_number = static_cast<std::int64_t>(number);
  const auto short_divisor = static_cast<std::int64_t>(divisor);
  if (short_number == number && short_divisor == divisor) {
    return short_number / short_divisor - static_cast<int>(short_number % short_divisor < 0);
  }
  return number / divisor - static_cast<int>(number % divisor < 0);
}
constexpr Wide ceiling_quotient(Wide number, Wide divisor) { return -floor_quotient(-number, divisor); }

struct Bounds {
  std::int64_t lower = 0;
  std::int64_t upper = 0;

  std::int64_t width() const { return upper - lower; }
};

struct Entry {
  int column;
  std::int64_t coefficient;

  friend bool operator==(Entry, Entry) = default;
};

/// `lower <= entries <= upper`. Columns ascend, and the coefficients have no common factor.
struct Row {
  static constexpr std::int64_t kNoLower = std::numeric_limits<std::int64_t>::min();
  static constexpr std::int64_t kNoUpper = std::numeric_limits<std::int64_t>::max();

  std::vector<Entry> entries;
  std::int64_t lower = kNoLower;
  std::int64_t upper = kNoUpper;
  /// No coefficient, limit or partial sum of terms is further from zero.
  std::int64_t magnitude = 0;

  bool has_lower() const { return lower != kNoLower; }
  bool has_upper() const { return upper != kNoUpper; }
  bool is_equality() const { return lower == upper; }

  double activity(std::span<const double> point) const {
    double total = 0;
    for (const auto [column, coefficient] : entries) total += static_cast<double>(coefficient) * point[column];
    return total;
  }
  /// How far `point` is outside; zero or less if it is inside.
  double violation(std::span<const double> point) const;
  double norm() const;
  Bounds activity_bounds(std::span<const Bounds> bounds) const;
  /// Makes `magnitude` hold within wider bounds than those of its making. False if it would be too large.
  [[nodiscard]] bool widen_to(std::span<const Bounds> bounds);
  /// Of the entries alone.
  std::uint64_t hash() const;
};

/// A linear expression under construction. A column may occur many times. An overflow spoils it, and a spoilt form
/// makes no row: leaving a row out is always sound.
class Form {
 public:
  struct Term {
    int column;
    Wide coefficient;
  };

  Form() = default;
  explicit Form(Wide constant) : constant_(constant) {}

  Form& add(Wide factor, int column);
  Form& add(Wide factor, const Form& other);
  Form& add_constant(Wide factor, Wide number = 1);

  /// The form that `add_term(form, coefficient, column)` makes of the terms.
  template <class AddTerm>
  Form rewritten(const AddTerm& add_term) const {
    Form form(constant_);
    form.is_spoilt_ = is_spoilt_;
    for (const Term& term : terms_) add_term(form, term.coefficient, term.column);
    return form;
  }
  double value_at(std::span<const double> point) const;

  /// The row `form <= 0`, or nothing if it always holds or its numbers are too large. It may have no entries.
  std::optional<Row> at_most_zero(std::span<const Bounds> bounds) const { return to_row(bounds, false); }
  std::optional<Row> equal_to_zero(std::span<const Bounds> bounds) const { return to_row(bounds, true); }

 private:
  std::optional<Row> to_row(std::span<const Bounds> bounds, bool is_equality) const;
  Wide product(Wide a, Wide b);

  std::vector<Term> terms_;
  Wide constant_ = 0;
  bool is_spoilt_ = false;
};

}  // namespace trompo::relaxation
