#include "native/search/tree/restarting.hpp"

#include <algorithm>

#include "native/search/control/restarts.hpp"
#include "native/search/tree/cost.hpp"

namespace trompo {

RestartingExplorer::RestartingExplorer(TreeContext context)
    : Explorer(std::move(context)), restarts_(plan().restarts.value_or(Restarts{})) {
  search_.keep_path();
}

void RestartingExplorer::begin_run() {
  if (runs_ > 0) meter().count_restart();
  if (runs_ > 0 || context_.number > 0) search_.brancher().break_ties_at_random();
  cutoff_ = meter().failures() + run_length(restarts_, runs_++);
  in_run_ = true;
  search_.begin_run(/*uses_nogoods=*/true);
  exchange().read_nogoods(nogoods_seen_, search_.nogoods());
  if (const auto best = board().best()) search_.brancher().prefer(best->values_of(plan().variables));
  demand_improvement();
  const bool consistent = search_.assume({});
  const auto& objective = plan().objective;
  if (consistent && objective) board().raise_bound(least_cost(*objective, space()));
}

std::optional<Explorer::Result> RestartingExplorer::continue_run() {
  if (!in_run_) begin_run();
  const bool optimising = plan().objective.has_value();
  for (;;) {
    follow_improvements();
    const DepthFirst::Result result = search_.walk(std::min(cutoff_, meter().failures() + kFailuresBetweenPauses));
    if (board().is_claimed_by_another(context_.number)) return Result::kRetired;
    if (result == DepthFirst::Result::kExhausted) return Result::kExhausted;
    if (result == DepthFirst::Result::kLeaf) {
      if (!optimising) {
        if (!board().claim_answers(context_.number)) return Result::kRetired;
        cutoff_ = DepthFirst::kUnlimited;
      }
      if (accept_leaf()) return Result::kAnswer;
    } else if (meter().failures() >= cutoff_) {
      if (optimising) board().raise_bound(search_.least_open_cost());
      exchange().publish(search_.refutations());
      in_run_ = false;
      return std::nullopt;
    }
  }
}

std::unique_ptr<Explorer> make_restarting(TreeContext context) {
  return std::make_unique<RestartingExplorer>(std::move(context));
}

}  // namespace trompo
