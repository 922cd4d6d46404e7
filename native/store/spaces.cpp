#include "native/store/spaces.hpp"

#include "native/gecode/filter.hpp"
#include "native/gecode/search_space.hpp"
#include "native/model/decompose.hpp"
#include "native/store/filters/exclusions.hpp"
#include "native/store/filters/install.hpp"
#include "native/store/store.hpp"

namespace trompo {
namespace {

/// Its chain of tables prunes the same, and is no larger than Gecode's layered graph by much.
bool unrolls(const Constraint& constraint) {
  constexpr std::size_t kMostArcs = 1'000'000;
  const auto* regular = std::get_if<Regular>(&constraint);
  return regular != nullptr && regular->variables.size() * regular->transitions->size() <= kMostArcs;
}

/// Installs `model` as an expert would state it. Every rule keeps the fixpoint of each node, and so the order of
/// answers.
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

/// A hosted constraint is copied and told of its domains after each backtrack. That pays only where Gecode would
/// otherwise copy a much larger model.
bool suits_copying(const Model& model, bool rewrites) {
  constexpr std::size_t kHostingCost = 25;
  std::size_t hosted = 0;
  for (const Constraint& constraint : model.constraints) {
    const auto* circuit = std::get_if<Circuit>(&constraint);
    const bool own = constraint.is_core() || (circuit != nullptr && is_short(*circuit));
    if (!own && !(rewrites && unrolls(constraint))) hosted += variables_of(constraint).size();
  }
  return hosted * kHostingCost > model.domains.size() + model.constraints.size();
}

class TrailingSpace final : public KernelNode<SearchSpace> {
 public:
  TrailingSpace(const Model& model, Poll poll, bool rewrites) : KernelNode(std::move(poll)) {
    Installer installer(kernel());
    for (const Domain& values : model.domains) installer.new_variable(values);
    if (rewrites) {
      install_rewritten(installer, model);
    } else {
      for (const Constraint& constraint : model.constraints) installer.add(constraint);
    }
    consistent_ = installer.is_consistent();
  }

  void save() override { kernel().open_level(); }
  void restore(std::size_t depth, bool last) override {
    kernel().undo_to(depth);
    if (!last) kernel().open_level();
  }
  bool keep_range(Var x, const Integer& min, const Integer& max) override {
    return min == max ? kernel().assign(x, min) : kernel().set_min(x, min) && kernel().set_max(x, max);
  }
  bool keep_values(Var x, const Domain& values) override { return kernel().keep(x, values); }
  bool remove_value(Var x, const Integer& value) override { return kernel().remove(x, value); }
  bool propagate() override { return consistent_ && kernel().propagate(); }
  std::uint64_t propagations() const override { return kernel().propagations(); }

 private:
  bool consistent_;
};

}  // namespace

std::unique_ptr<SearchSpace> make_space(const Model& model, Poll poll, SpaceKind kind) {
  const bool rewrites = kind == SpaceKind::kAutomatic;
  const bool copies = kind == SpaceKind::kCopying || (kind != SpaceKind::kTrailing && suits_copying(model, rewrites));
  if (copies && fits_gecode(model)) return make_gecode_space(model, std::move(poll));
  return std::make_unique<TrailingSpace>(model, std::move(poll), rewrites);
}

}  // namespace trompo
