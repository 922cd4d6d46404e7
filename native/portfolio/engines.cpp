#include "native/portfolio/engines.hpp"

#include <algorithm>

#include "native/engines/gecode/filter.hpp"
#include "native/engines/gecode/search_space.hpp"
#include "native/engines/kernel/kernel_space.hpp"

namespace trompo {
namespace {

/// Such an order would see a rewritten model as another one.
bool reads_degrees(const SearchPlan& plan) {
  const auto reads = [](std::optional<VariableOrder> order) {
    return order == VariableOrder::kSmallestDomainThenDegree || order == VariableOrder::kSmallestDegree ||
           order == VariableOrder::kLargestDegree || order == VariableOrder::kDomainOverWeightedDegree;
  };
  return reads(plan.default_variable_order()) ||
         std::any_of(plan.phases.begin(), plan.phases.end(), [&](const Phase& at) { return reads(at.variable_order); });
}

/// A hosted constraint is copied and told of its domains after each backtrack. That pays only where Gecode would
/// otherwise copy a much larger model.
bool suits_copying(const Model& model, bool rewrites) {
  /// Hosting a variable costs about as much as copying this many variables or small constraints.
  constexpr std::size_t kHostingCost = 25;
  std::size_t hosted = 0;
  for (const Constraint& constraint : model.constraints) {
    if (!constraint.is_core() && hosts_in_gecode(constraint, rewrites)) hosted += variables_of(constraint).size();
  }
  return hosted * kHostingCost > model.domains.size() + model.constraints.size();
}

std::unique_ptr<SearchSpace> make_chosen_space(const Model& model, Poll poll, EngineKind chosen, bool rewrites) {
  return chosen == EngineKind::kGecode ? make_gecode_space(model, std::move(poll))
                                       : make_kernel_space(model, std::move(poll), rewrites);
}

}  // namespace

EngineKind choose_engine(EngineKind wanted, const Model& model, const SearchPlan& plan) {
  if (wanted != EngineKind::kAuto && wanted != EngineKind::kGecode) return wanted;
  const bool copies = wanted == EngineKind::kGecode || suits_copying(model, !reads_degrees(plan));
  return copies && fits_gecode(model) ? EngineKind::kGecode : EngineKind::kKernel;
}

std::unique_ptr<SearchSpace> make_space(const Model& model, Poll poll, EngineKind wanted) {
  return make_chosen_space(model, std::move(poll), choose_engine(wanted, model, {}), /*rewrites=*/true);
}

std::unique_ptr<Engine> make_engine(const std::shared_ptr<const Model>& model, const EngineOptions& options,
                                    TreeSearch search) {
  const EngineKind chosen = choose_engine(options.kind, *model, search.plan);
  if (chosen == EngineKind::kLearning)
    return make_learning_engine(*model, search.plan, search.monitor, options.learning);
  if (chosen == EngineKind::kSat) return make_sat_engine(*model, search.plan, search.monitor, options.sat);
  search.make_space = [model, chosen, rewrites = !reads_degrees(search.plan)](Poll poll) {
    return make_chosen_space(*model, std::move(poll), chosen, rewrites);
  };
  search.variable_count = model->domains.size();
  return make_tree_engine(std::move(search));
}

}  // namespace trompo
