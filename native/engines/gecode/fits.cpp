#include <algorithm>

#include "native/engines/gecode/filter.hpp"
#include "native/engines/gecode/limits.hpp"
#include "native/model/model.hpp"

namespace trompo {
namespace {

/// Nothing can stop one run of a propagator of Gecode's, so it gets no constraint on which that takes more steps than
/// this, which is some milliseconds. The kernel has its own propagators for those.
constexpr std::size_t kMostStepsInOneRun = 100'000;
/// Its bin packing takes time quadratic in the number of items, however few the bins are.
constexpr std::size_t kMostPackedItems = 2000;
/// A table takes one bit for each row and each value of each column.
constexpr std::int64_t kMostTableBits = std::int64_t{1} << 30;

bool domain_fits(const Domain& values) {
  return values.empty() || (is_within_gecode_limit(values.min()) && is_within_gecode_limit(values.max()));
}

Integer sum_of_magnitudes(const Integers& numbers) {
  Integer sum = 0;
  for (const Integer& number : numbers) sum += abs(number);
  return sum;
}

Integer greatest_magnitude(const Integers& numbers) {
  Integer greatest = 0;
  for (const Integer& number : numbers) greatest = std::max(greatest, abs(number));
  return greatest;
}

bool table_fits(const Matrix& rows, std::int64_t arity) {
  const std::int64_t height = std::ssize(rows);
  if (Integer(height) * height * arity <= kMostTableBits) return true;
  Integer values = 0;
  for (std::int64_t column = 0; column < arity; ++column) {
    const auto [least, most] = std::ranges::minmax_element(rows, {}, [&](const Integers& row) { return row[column]; });
    values += std::min<Integer>(height, (*most)[column] - (*least)[column] + 1);
  }
  return values * height <= kMostTableBits;
}

/// The conditions beyond every variable and parameter being within the limit.
class DerivedValuesFit {
 public:
  explicit DerivedValuesFit(const std::function<Domain(Var)>& domain_of) : domain_of_(domain_of) {}

  bool operator()(const auto& /*description*/) const { return true; }

  /// Gecode sums the terms in 64 bits, but the coefficients of Booleans in 32.
  bool operator()(const Linear& linear) const {
    Integer weight = 0;
    for (const Term& term : linear.terms) weight += abs(term.coefficient);
    return weight <= 2 * kGecodeLimit;
  }

  bool operator()(const Arithmetic& arithmetic) const {
    const Function function = arithmetic.function;
    const bool is_native = (function <= Function::kMaximum && function != Function::kPower) ||
                           function == Function::kAbsolute ||
                           (function == Function::kPower && domain_of_(arithmetic.right) == Domain(2, 2));
    if (is_native) return true;
    const Integer rights = arithmetic.left == arithmetic.right ? 1 : domain_of_(arithmetic.right).size();
    return domain_of_(arithmetic.left).size() * rights <= kMostEnumeratedOperands;
  }

  bool operator()(const Table& table) const { return table_fits(*table.rows, std::ssize(table.variables)); }
  bool operator()(const NegativeTable& table) const { return table_fits(*table.rows, std::ssize(table.variables)); }
  bool operator()(const BinPacking& packing) const {
    return sum_of_magnitudes(packing.sizes) <= kGecodeLimit && packing.bins.size() <= kMostPackedItems &&
           is_quick(packing.bins.size() * packing.loads.size());
  }
  bool operator()(const AllDifferent& different) const { return can_match(different.variables, different.consistency); }
  bool operator()(const AllDifferentExceptZero& different) const {
    return can_match(different.variables, different.consistency);
  }
  bool operator()(const Circuit& circuit) const { return has_few_pairs(circuit.successors); }
  bool operator()(const Inverse& inverse) const { return has_few_pairs(inverse.forward); }
  bool operator()(const DisjointRectangles& rectangles) const { return has_few_pairs(rectangles.lefts); }
  bool operator()(const Unary& unary) const { return sum_of_maxima(unary.durations) <= kGecodeLimit; }

  /// Energies are products of a capacity or a usage, a time, and the number of tasks twice.
  bool operator()(const Cumulative& cumulative) const {
    const Integer work = sum_of_maxima(cumulative.durations);
    const Integer height = sum_of_maxima(cumulative.usages) + domain_of_(cumulative.capacity).max();
    Integer span = work;
    for (const Var start : cumulative.starts) span += abs(domain_of_(start).min()) + abs(domain_of_(start).max()) + 1;
    return work <= kGecodeLimit && height <= kGecodeLimit && (span * height * std::ssize(cumulative.starts)).is_small();
  }

  bool operator()(const CostRegular& regular) const {
    Integer most = 0;
    for (const Integers& row : *regular.costs) most += greatest_magnitude(row);
    for (const Integers& row : *regular.weights) {
      most = std::max(most, greatest_magnitude(row) * std::ssize(regular.variables));
    }
    return most <= kGecodeLimit;
  }

  bool operator()(const UnaryResource& resource) const {
    Integer longest = 0;
    for (const Integers& row : *resource.transitions) longest = std::max(longest, greatest_magnitude(row));
    return sum_of_magnitudes(resource.durations) + longest * std::ssize(resource.starts) <= kGecodeLimit;
  }

  bool operator()(const ResourceCostAllDifferent& plan) const {
    return sum_of_magnitudes(plan.consumptions) * greatest_magnitude(plan.prices) <= 2 * kGecodeLimit;
  }

 private:
  static bool is_quick(std::size_t steps) { return steps <= kMostStepsInOneRun; }
  static bool has_few_pairs(const Vars& variables) { return is_quick(variables.size() * variables.size()); }

  bool can_match(const Vars& variables, Consistency consistency) const {
    if (consistency != Consistency::kDomain) return true;
    Integer edges = 0;
    for (const Var x : variables) edges += domain_of_(x).size();
    return is_quick(edges.word());
  }

  Integer sum_of_maxima(const Vars& variables) const {
    Integer sum = 0;
    for (const Var x : variables) sum += abs(domain_of_(x).max());
    return sum;
  }

  const std::function<Domain(Var)>& domain_of_;
};

bool parameters_fit(const Constraint& constraint, const std::function<Domain(Var)>& domain_of) {
  bool fit = true;
  auto check = [&](const Integer& number) { fit = fit && is_within_gecode_limit(number); };
  std::visit([&](const auto& description) { for_each_leaf<Integer>(description, check); }, constraint);
  return fit && std::visit(DerivedValuesFit(domain_of), constraint);
}

}  // namespace

bool fits_gecode(const Constraint& constraint, const std::function<Domain(Var)>& domain_of) {
  return std::ranges::all_of(variables_of(constraint), [&](Var x) { return domain_fits(domain_of(x)); }) &&
         parameters_fit(constraint, domain_of);
}

bool fits_gecode(const Model& model) {
  const std::function<Domain(Var)> domain_of = [&](Var x) { return model.domain(x); };
  return std::ranges::all_of(model.domains, domain_fits) &&
         std::ranges::all_of(model.constraints, [&](const Constraint& one) { return parameters_fit(one, domain_of); });
}

}  // namespace trompo
