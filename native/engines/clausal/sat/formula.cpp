#include "native/engines/clausal/sat/formula.hpp"

#include <stdexcept>

namespace trompo::clausal {
namespace {

constexpr double kMostLiterals = 30e6;
/// A variable takes about as much of CaDiCaL's memory as this many literals.
constexpr int kLiteralsInVariable = 8;

/// CaDiCaL 2.2 renamed `reserve` to `resize`, and version 3 has only the new name.
template <class Solver>
void declare_variables(Solver& solver, int count) {
  if constexpr (requires { solver.resize(count); }) {
    solver.resize(count);
  } else {
    solver.reserve(count);
  }
}

}  // namespace

int OrderEncoding::at_least(std::int64_t value) const {
  const auto found = std::ranges::lower_bound(values, value);
  return found == values.end() ? -Formula::kTop : reached[found - values.begin()];
}

Formula::Formula(const FlatModel& model, CaDiCaL::Solver& solver, Meter& meter) : solver_(solver), meter_(meter) {
  double value_count = 0;
  for (int variable = 0; variable < model.variable_count(); ++variable) {
    value_count += static_cast<double>(model.size_of(View::of(variable)) - 1);
  }
  expect(value_count * (kLiteralsInVariable + 2));
  solver_.add(kTop);
  solver_.add(0);
  encodings_.resize(model.variable_count());
  for (int variable = 0; variable < model.variable_count(); ++variable) {
    OrderEncoding& encoding = encodings_[variable];
    for (const Value value : model.values_of(View::of(variable))) {
      const int step = encoding.values.empty() ? kTop : new_variable();
      if (!encoding.values.empty()) add({-step, encoding.reached.back()});
      encoding.values.push_back(value);
      encoding.reached.push_back(step);
    }
  }
  declare_variables(solver_, variable_count_);
}

void Formula::expect(double literals) const {
  if (static_cast<double>(size_) + literals <= kMostLiterals) return;
  throw std::length_error(
      "the model is too large for engine(sat), which needs small domains: it would take more than 30 million "
      "literals; try engine(learning)");
}

int Formula::new_variable() {
  size_ += kLiteralsInVariable;
  return ++variable_count_;
}

void Formula::add(std::span<const int> clause) {
  meter_.work(32 + std::ssize(clause));
  if (std::ranges::find(clause, kTop) != clause.end()) return;
  size_ += std::ssize(clause);
  expect(0);
  for (const int member : clause) {
    if (member != -kTop) solver_.add(member);
  }
  solver_.add(0);
}

int Formula::literal(Literal bound) const {
  return bound.view.is_negative() ? -literal(~bound) : encodings_[bound.view.variable()].at_least(bound.bound);
}

OrderEncoding Formula::encoding_of(View x, std::int64_t coefficient) const {
  OrderEncoding result = encodings_[x.variable()];
  if (x.is_negative()) {
    std::ranges::reverse(result.values);
    std::reverse(result.reached.begin() + 1, result.reached.end());
    for (std::size_t i = 1; i < result.reached.size(); ++i) result.reached[i] = -result.reached[i];
  }
  for (std::int64_t& value : result.values) value *= x.is_negative() ? -coefficient : coefficient;
  return result;
}

Value Formula::value(int variable) const {
  const OrderEncoding& encoding = encodings_[variable];
  const auto first_false =
      std::ranges::partition_point(encoding.reached, [&](int step) { return solver_.val(step) > 0; });
  return encoding.values[first_false - encoding.reached.begin() - 1];
}

}  // namespace trompo::clausal
