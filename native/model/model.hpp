#pragma once
#include <vector>

#include "native/model/constraint.hpp"

namespace trompo {

/// Receives variables and constraints: a model, the store, or an engine being built.
class ModelBuilder {
 public:
  virtual ~ModelBuilder() = default;
  virtual Var new_variable(const Domain& domain) = 0;
  /// A superset of the values that `x` can take.
  virtual Domain domain(Var x) const = 0;
  virtual void add(Constraint constraint) = 0;
};

/// A problem as plain data, from which any engine can be built. No domain is empty.
struct Model final : ModelBuilder {
  std::vector<Domain> domains;
  std::vector<Constraint> constraints;

  Var new_variable(const Domain& domain) override {
    domains.push_back(domain);
    return var_at(domains.size() - 1);
  }
  Domain domain(Var x) const override { return domains[index_of(x)]; }
  void add(Constraint constraint) override { constraints.push_back(std::move(constraint)); }
};

}  // namespace trompo
