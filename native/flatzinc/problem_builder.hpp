#pragma once
#include <map>
#include <unordered_map>

#include "native/flatzinc/problem.hpp"
#include "native/flatzinc/value.hpp"

namespace trompo::flatzinc {

/// Turns values into the variables and numbers of a model. Variables that are stated to be equal become one. Throws
/// `ItemError`.
class ProblemBuilder {
 public:
  Problem& problem() { return problem_; }

  /// An empty domain makes the problem infeasible.
  Var new_variable(const Domain& values);
  Var constant(const Integer& value);
  const Domain& domain(Var x) { return problem_.model.domains[index_of(representative(x))]; }
  void restrict(Var x, const Domain& values);
  void unify(Var x, Var y);
  void add(Constraint constraint);

  /// A number becomes a constant.
  Var variable(const Value& value);
  Vars variables(const Value& array);
  /// The same, for what can only be 0 or 1.
  Var boolean(const Value& value);
  Vars booleans(const Value& array);
  Integers integers(const Value& array);
  /// The same array and width give the same matrix.
  SharedMatrix matrix(const Value& array, const Value& width);

  /// Counts items that the problem will hold. A short file can name a long array many times, so there is a limit.
  void count_items(const Integer& count);

  Problem finish();

 private:
  Var representative(Var x);

  Problem problem_;
  /// For each variable, an older one that it has become, or itself.
  Vars aliases_;
  std::unordered_map<std::int64_t, Var> constants_;
  std::map<std::pair<Array, Integer>, SharedMatrix> matrices_;
  Integer items_;
};

}  // namespace trompo::flatzinc
