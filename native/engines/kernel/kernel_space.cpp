#include "native/engines/kernel/kernel_space.hpp"

#include "native/engines/kernel/propagators/exclusions.hpp"
#include "native/engines/kernel/propagators/install.hpp"
#include "native/model/decompose.hpp"

namespace trompo {
namespace {

/// Its chain of tables prunes the same, and is no larger than Gecode's layered graph by much.
bool unrolls(const Constraint& constraint) {
  constexpr std::size_t kMostArcs = 1'000'000;
  const auto* regular = std::get_if<Regular>(&constraint);
  return regular != nullptr && regular->variables.size() * regular->transitions->size() <= kMostArcs;
}

void install_rewritten(Installer& installer, const Model& model) {
  std::vector<Exclusion> exclusions;
  for (const Constraint& constraint : model.constraints) {
    const auto* linear = std::get_if<Linear>(&constraint);
    if (const auto exclusion = linear != nullptr ? as_exclusion(installer.kernel(), *linear) : std::nullopt) {
      exclusions.push_back(*exclusion);
    } else if (unrolls(constraint)) {
      decompose(constraint, installer);
    } else {
      installer.add(constraint);
    }
  }
  install_exclusions(installer.kernel(), exclusions);
}

}  // namespace

std::unique_ptr<SearchSpace> make_kernel_space(const Model& model, Poll poll, bool rewrites) {
  auto space = std::make_unique<KernelSpace>(std::move(poll));
  Installer installer(space->kernel());
  for (const Domain& values : model.domains) installer.new_variable(values);
  if (rewrites) {
    install_rewritten(installer, model);
  } else {
    for (const Constraint& constraint : model.constraints) installer.add(constraint);
  }
  if (!installer.is_consistent()) space->refute();
  return space;
}

bool hosts_in_gecode(const Constraint& constraint, bool rewrites) {
  return std::visit([](const auto& description) { return uses_gecode(description); }, constraint) &&
         !(rewrites && unrolls(constraint));
}

}  // namespace trompo
