#include "native/flatzinc/presolve.hpp"

#include <utility>

#include "native/engines/kernel/installer.hpp"
#include "native/store/part.hpp"

namespace trompo::flatzinc {

bool presolve(Problem& problem, const Poll& poll) {
  Store store(poll);
  store.kernel().open_level();
  Installer installer(store.kernel());
  Vars all;
  {
    Model whole = std::exchange(problem.model, {});
    for (const Domain& values : whole.domains) all.push_back(installer.new_variable(values));
    for (Constraint& constraint : whole.constraints) installer.add(std::move(constraint));
  }
  if (!installer.is_consistent() || !store.propagate()) return false;
  Part part = extract_part(store, all).value_or(Part{});
  problem.model = std::move(part.model);
  problem.rename_outside_model([&](Var x) { return part.roots[index_of(x)]; });
  return true;
}

}  // namespace trompo::flatzinc
