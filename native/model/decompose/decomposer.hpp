#pragma once
#include <map>
#include <utility>

#include "native/model/model.hpp"

namespace trompo {

/// The vocabulary in which decompositions are written. A function that gives a truth value gives a 0/1 variable that
/// is equivalent to its condition, and a constant wherever the domains decide it.
class Decomposer {
 public:
  explicit Decomposer(ModelBuilder& builder) : builder_(builder) {}

  void add(Constraint constraint) { builder_.add(std::move(constraint)); }
  Domain domain(Var x) const { return builder_.domain(x); }
  Domain united_domain(const Vars& variables) const;
  /// True if `x` can only be `value`.
  bool is(Var x, const Integer& value) const { return domain(x) == Domain(value, value); }

  Var variable(const Domain& values) { return builder_.new_variable(values); }
  Var boolean() { return variable({0, 1}); }
  Var constant(const Integer& value);
  Vars constants(const Integers& values);

  void restrict(Var x, const Domain& values);
  void restrict(const Vars& variables, const Domain& values);
  void require(std::vector<Term> terms, Relation relation, const Integer& limit);
  /// The sum of `terms` is `total`.
  void require_sum(std::vector<Term> terms, Var total);
  /// A `positive` truth value holds or a `negative` one does not.
  void require_clause(const Vars& positive, const Vars& negative);

  Var truth_of(std::vector<Term> terms, Relation relation, const Integer& limit);
  Var is_in(Var x, const Domain& values);
  /// Asking twice gives the same variable.
  Var equals(Var x, const Integer& value);
  Var same(Var x, Var y) { return truth_of({{1, x}, {-1, y}}, Relation::kEqual, 0); }
  /// `start + length <= point`.
  Var ends_by(Var start, Var length, Var point);
  Var all_of(const Vars& truths) { return connect(truths, 0); }
  Var any_of(const Vars& truths) { return connect(truths, 1); }

 private:
  /// The truth value that is `dominant` exactly when one of `truths` is.
  Var connect(const Vars& truths, int dominant);

  ModelBuilder& builder_;
  std::map<Integer, Var> constants_;
  std::map<std::pair<Var, Integer>, Var> equalities_;
};

/// Each variable with the same coefficient.
std::vector<Term> terms_of(const Vars& variables, const Integer& coefficient = 1);

/// The numbers 1 to `items.size()`.
inline Domain positions_of(const Vars& items) { return {1, std::ssize(items)}; }

}  // namespace trompo
