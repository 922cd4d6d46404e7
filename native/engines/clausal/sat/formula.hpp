#pragma once
#include <cadical.hpp>
#include <span>
#include <vector>

#include "native/engines/clausal/flat/flat_model.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::clausal {

/// A number in the order encoding: its ascending values, and for each a CaDiCaL literal for "at least this".
struct OrderEncoding {
  std::vector<std::int64_t> values;
  std::vector<int> reached;

  /// The literal for "at least `value`".
  int at_least(std::int64_t value) const;
};

/// CaDiCaL's clauses, with an order encoding for each variable of a flat model. Literals are CaDiCaL's signed numbers.
/// Throws std::length_error once the formula is too large.
class Formula {
 public:
  static constexpr int kTop = 1;

  Formula(const FlatModel& model, CaDiCaL::Solver& solver, Meter& meter);

  int new_variable();
  void add(std::span<const int> clause);
  void add(std::initializer_list<int> clause) { add(std::span(clause.begin(), clause.size())); }
  /// Throws now if about `literals` more would be too many.
  void expect(double literals) const;

  int literal(Literal bound) const;
  /// The order encoding of `coefficient * x`, for a positive coefficient.
  OrderEncoding encoding_of(View x, std::int64_t coefficient = 1) const;
  /// After CaDiCaL has found a model.
  Value value(int variable) const;

 private:
  CaDiCaL::Solver& solver_;
  Meter& meter_;
  std::vector<OrderEncoding> encodings_;
  int variable_count_ = kTop;
  std::int64_t size_ = 0;
};

}  // namespace trompo::clausal
