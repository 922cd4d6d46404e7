#pragma once
// A model as an integer program. Every solution of the model satisfies every row, but some constraints have no rows.
#include <compare>
#include <optional>
#include <vector>

#include "native/engines/clausal/learning/trail.hpp"
#include "native/engines/relaxation/program/row.hpp"

namespace trompo::relaxation {

using clausal::Literal;
using clausal::Trail;
using clausal::View;

/// What a column stands for: the value of `literal.view` or, if it is a Boolean, the truth of `literal`.
struct Column {
  Literal literal;
  bool is_boolean = false;

  Bounds bounds_on(const Trail& trail) const {
    if (!is_boolean) return {trail.min(literal.view), trail.max(literal.view)};
    return {trail.is_true(literal) ? 1 : 0, trail.is_false(literal) ? 0 : 1};
  }
  Bounds root_bounds_on(const Trail& trail) const {
    if (!is_boolean) return {trail.root_min(literal.view), -trail.root_min(-literal.view)};
    return {trail.is_true_at_root(literal) ? 1 : 0, trail.is_true_at_root(~literal) ? 0 : 1};
  }
  /// For a Boolean, `value` must be 1.
  Literal at_least(std::int64_t value) const { return is_boolean ? literal : clausal::at_least(literal.view, value); }
  /// For a Boolean, `value` must be 0.
  Literal at_most(std::int64_t value) const { return ~at_least(value + 1); }
  /// A decision that brings the column nearer to `value`. `bounds` are its present ones, which differ.
  Literal toward(std::int64_t value, Bounds bounds) const {
    return value > bounds.lower ? at_least(std::min(value, bounds.upper)) : at_most(bounds.lower);
  }
};

/// A Boolean column or its complement.
struct Bit {
  /// Twice the column, plus 1 for the complement.
  int index = 0;

  static constexpr Bit of(int column) { return {2 * column}; }
  constexpr int column() const { return index >> 1; }
  constexpr bool is_complement() const { return (index & 1) != 0; }
  constexpr Bit operator~() const { return {index ^ 1}; }
  friend constexpr bool operator==(Bit, Bit) = default;
  friend constexpr std::strong_ordering operator<=>(Bit a, Bit b) { return a.index <=> b.index; }

  double value_at(std::span<const double> point) const {
    return is_complement() ? 1 - point[column()] : point[column()];
  }
  void add_to(Form& form, Wide factor) const {
    if (is_complement()) form.add_constant(factor);
    form.add(is_complement() ? -factor : factor, column());
  }
};
using Bits = std::vector<Bit>;

/// Column 0 is the constant 1.
constexpr Bit kOne = Bit::of(0);
constexpr Bit kZero = ~kOne;

/// `scale * column + offset`.
struct Image {
  int column = 0;
  Wide scale = 0;
  Wide offset = 0;

  double value_at(std::span<const double> point) const {
    return static_cast<double>(scale) * point[column] + static_cast<double>(offset);
  }
  void add_to(Form& form, Wide factor) const { form.add(factor, Form(offset).add(scale, column)); }
};

/// `result` is the square of `base`.
struct Square {
  Image base;
  Image result;
};

/// The arcs taken form one cycle. A node that takes its loop is left out of it.
struct Tour {
  struct Arc {
    int from;
    int to;
    Bit taken;
  };

  int node_count = 0;
  std::vector<Arc> arcs;
};

/// `terms - cost <= row.upper`, where the terms are what the simplex method minimises. The cost has a column of its
/// own, which is in no other row.
struct Goal {
  Row row;
  int cost_column;
  /// Another column that stands for the cost, if other rows need one.
  std::optional<int> twin;
};

struct Program {
  std::vector<Column> columns;
  /// As they were when the program was made.
  std::vector<Bounds> bounds;
  std::vector<Row> rows;
  std::optional<Goal> goal;
  /// These have too many rows to list, so the ones needed are found as cuts.
  std::vector<Square> squares;
  std::vector<Tour> tours;

  int column_count() const { return static_cast<int>(columns.size()); }
};

}  // namespace trompo::relaxation
