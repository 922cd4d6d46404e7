#include "native/search/explorer.hpp"

#include "native/search/cost.hpp"

namespace trompo {

Explorer::Explorer(const Worker& worker)
    : worker_(worker), walker_(worker.plan, worker.space, worker.meter, seed(), worker.observer) {
  if (worker.plan.cost_to_beat) walker_.demand(*worker.plan.cost_to_beat - 1);
}

std::uint64_t Explorer::seed() const { return RandomSource(worker_.plan.seed).next() + worker_.number; }

Explorer::Result Explorer::advance() {
  if (!std::exchange(started_, true)) {
    if (!walker_.start()) return Result::kExhausted;
    if (const auto& objective = worker_.plan.objective)
      worker_.board.raise_floor(least_cost(*objective, worker_.space));
  }
  const Result result = explore();
  if (result == Result::kAnswer && worker_.observer != nullptr) worker_.observer->answer(worker_.plan, worker_.space);
  return result;
}

Solution Explorer::solution_at_leaf() const {
  Solution solution;
  solution.values.reserve(worker_.plan.variables.size());
  for (const Var x : worker_.plan.variables) solution.values.push_back(worker_.space.min(x));
  if (const auto& objective = worker_.plan.objective) solution.cost = least_cost(*objective, worker_.space);
  return solution;
}

bool Explorer::accept_leaf() {
  if (!worker_.plan.objective) return true;
  const bool improves = worker_.board.offer(solution_at_leaf());
  demand_improvement();
  return improves;
}

void Explorer::demand_improvement() {
  improvements_seen_ = worker_.board.improvements();
  if (const auto best = worker_.board.best()) walker_.demand(best->cost - 1);
}

void Explorer::follow_improvements() {
  if (improvements_seen_ != worker_.board.improvements()) demand_improvement();
}

std::unique_ptr<Explorer> make_explorer(const Worker& worker) {
  const SearchPlan& plan = worker.plan;
  if (plan.neighbourhood && plan.objective) return make_neighbourhood_search(worker);
  if (plan.restarts) return make_restarting(worker);
  if (plan.discrepancies) return make_limited_discrepancy(worker);
  return make_depth_first(worker);
}

}  // namespace trompo
