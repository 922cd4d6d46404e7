#include "native/search/tree/explorer.hpp"

#include "native/search/tree/cost.hpp"

namespace trompo {

Explorer::Explorer(TreeContext context)
    : context_(std::move(context)), search_(plan(), *context_.space, meter(), seed(), context_.observer) {
  if (const std::optional<Integer>& cost = plan().cost_to_beat) search_.demand(*cost - 1);
}

std::uint64_t Explorer::seed() const { return RandomSource(plan().seed).next() + context_.number; }

Explorer::Result Explorer::run(std::uint64_t effort) {
  if (!std::exchange(started_, true)) {
    if (!search_.start()) return Result::kExhausted;
    if (const auto& objective = plan().objective) board().raise_bound(least_cost(*objective, space()));
  }
  const std::uint64_t before = meter().effort();
  std::optional<Result> result;
  while (!result) {
    charge_effort();
    if (meter().effort() - before >= effort) return Result::kPaused;
    result = explore();
  }
  if (result == Result::kAnswer && context_.observer != nullptr) context_.observer->answer(plan(), space());
  return *result;
}

void Explorer::charge_effort() {
  const auto added = [](std::uint64_t now, std::uint64_t& charged) {
    return static_cast<std::int64_t>(now - std::exchange(charged, now));
  };
  meter().work(context_.effort_per_node * added(meter().nodes(), nodes_charged_) +
               context_.effort_per_propagation * added(space().propagations(), propagations_charged_));
}

std::optional<double> Explorer::expected_growth() const {
  const std::optional<double> nodes = search_.expected_nodes();
  // If the order has never led to a solution, a finished part is only one that has none.
  const bool is_typical = has_reached_leaf_ || plan().cost_to_beat;
  return nodes && is_typical ? std::optional(*nodes / static_cast<double>(meter().nodes())) : std::nullopt;
}

bool Explorer::read_values(std::span<const Var> variables, std::span<Integer> values) const {
  for (std::size_t index = 0; index < variables.size(); ++index) {
    if (space().size(variables[index]) > 1) return false;
    values[index] = space().min(variables[index]);
  }
  return true;
}

Solution Explorer::solution_at_leaf() const {
  Solution solution;
  solution.values.reserve(context_.variable_count);
  for (std::size_t x = 0; x < context_.variable_count; ++x) solution.values.push_back(space().min(var_at(x)));
  search_.completion().write_values(solution.values);
  if (const auto& objective = plan().objective) solution.cost = least_cost(*objective, space());
  return solution;
}

bool Explorer::accept_leaf() {
  if (!plan().objective) return true;
  has_reached_leaf_ = true;
  const bool improves = board().offer(solution_at_leaf());
  demand_improvement();
  return improves;
}

void Explorer::demand_improvement() {
  improvements_seen_ = board().improvements();
  if (const auto best = board().best()) search_.demand(best->cost - 1);
}

void Explorer::follow_improvements() {
  if (improvements_seen_ != board().improvements()) demand_improvement();
}

std::unique_ptr<Explorer> make_explorer(TreeContext context) {
  const SearchPlan& plan = *context.plan;
  if (plan.neighbourhood && plan.objective) return make_neighbourhood_search(std::move(context));
  if (plan.restarts) return make_restarting(std::move(context));
  if (plan.discrepancies) return make_limited_discrepancy(std::move(context));
  return make_work_sharing(std::move(context));
}

}  // namespace trompo
