#include "native/model/constraint.hpp"

namespace trompo {

Vars variables_of(const Constraint& constraint) {
  Vars found;
  auto collect = [&](Var x) { found.push_back(x); };
  std::visit([&](const auto& description) { for_each_leaf<Var>(description, collect); }, constraint);
  return found;
}

std::vector<Var*> variable_places(Constraint& constraint) {
  std::vector<Var*> found;
  auto collect = [&](Var& x) { found.push_back(&x); };
  std::visit([&](auto& description) { for_each_leaf<Var>(description, collect); }, constraint);
  return found;
}

}  // namespace trompo
