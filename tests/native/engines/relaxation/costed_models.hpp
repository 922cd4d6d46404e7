#pragma once
#include "native/search/control/request.hpp"
#include "tests/native/engines/clausal/random_model.hpp"

namespace trompo::testing {

/// A model whose last variable is a cost, small enough to enumerate.
struct CostedModel {
  Model model;
  /// In ascending order.
  std::vector<std::vector<Integer>> solutions;

  Var cost() const { return var_at(model.domains.size() - 1); }
};

/// The families of `random_model`, and then some whose relaxations are fractional.
int costed_family_count();
std::string costed_family_name(int family);
CostedModel costed_model(int family, unsigned seed);

}  // namespace trompo::testing
