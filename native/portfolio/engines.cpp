#include "native/portfolio/engines.hpp"

#include <algorithm>

#include "native/engines/gecode/filter.hpp"
#include "native/engines/gecode/search_space.hpp"
#include "native/engines/kernel/kernel_space.hpp"
#include "native/portfolio/portfolio.hpp"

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

bool may_become_portfolio(const EngineOptions& options, const SearchPlan& plan) {
  const bool is_lexicographic = plan.default_variable_order() == VariableOrder::kLeftmost && plan.phases.empty() &&
                                plan.hint.empty() && plan.value_order <= ValueOrder::kLargest;
  const bool is_free =
      options.freedom == Freedom::kInOrder ? is_lexicographic : options.freedom != Freedom::kNone && plan.objective;
  return options.kind == EngineKind::kAuto && is_free && !plan.restarts && !plan.neighbourhood && !plan.discrepancies &&
         !plan.limits.nodes && !plan.limits.failures;
}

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
  const EngineKind tree = explores_a_tree(chosen) ? chosen : choose_engine(EngineKind::kAuto, *model, search.plan);
  search.make_space = [model, tree, rewrites = !reads_degrees(search.plan)](Poll poll) {
    return make_chosen_space(*model, std::move(poll), tree, rewrites);
  };
  search.variable_count = model->domains.size();
  const bool may_go_on = may_become_portfolio(options, search.plan) && search.observer == nullptr;
  if (!explores_a_tree(chosen) || (may_go_on && std::ranges::all_of(model->domains, &Domain::is_finite))) {
    return make_portfolio(model, options, std::move(search), /*copies=*/tree == EngineKind::kGecode);
  }
  return make_tree_engine(std::move(search));
}

}  // namespace trompo
