#include "native/search/restarting.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "native/search/cost.hpp"

namespace trompo {
namespace {

/// 1, 1, 2, 1, 1, 2, 4, ... from index 1 (Luby, Sinclair and Zuckerman, 1993).
std::uint64_t luby_term(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return (index + 1) / 2;
}

}  // namespace

std::uint64_t run_length(const Restarts& restarts, std::uint64_t run) {
  constexpr double kLongestRun = 1e18;
  const double term =
      restarts.factor ? std::pow(*restarts.factor, static_cast<double>(run)) : static_cast<double>(luby_term(run + 1));
  return static_cast<std::uint64_t>(std::clamp(static_cast<double>(restarts.scale) * term, 1.0, kLongestRun));
}

RestartingExplorer::RestartingExplorer(const Worker& worker)
    : Explorer(worker), restarts_(worker.plan.restarts.value_or(Restarts{})) {
  walker_.keep_path();
}

Explorer::Result RestartingExplorer::explore() {
  for (;;) {
    if (const std::optional<Result> result = continue_run()) return *result;
  }
}

void RestartingExplorer::begin_run() {
  if (runs_ > 0) worker_.meter.count_restart();
  if (runs_ > 0 || worker_.number > 0) walker_.brancher().break_ties_at_random();
  cutoff_ = worker_.meter.failures() + run_length(restarts_, runs_++);
  in_run_ = true;
  walker_.begin_run(/*uses_nogoods=*/true);
  worker_.board.read_nogoods(nogoods_seen_, walker_.nogoods());
  if (const auto best = worker_.board.best()) walker_.brancher().prefer(best->values);
  demand_improvement();
  const bool consistent = walker_.assume({});
  const auto& objective = worker_.plan.objective;
  if (consistent && objective) worker_.board.raise_floor(least_cost(*objective, worker_.space));
}

std::optional<Explorer::Result> RestartingExplorer::continue_run() {
  if (!in_run_) begin_run();
  Blackboard& board = worker_.board;
  const bool optimising = worker_.plan.objective.has_value();
  for (;;) {
    follow_improvements();
    const Walker::Result result = walker_.walk(std::min(cutoff_, worker_.meter.failures() + kFailuresBetweenPauses));
    if (board.is_claimed_by_another(worker_.number)) return Result::kRetired;
    if (result == Walker::Result::kExhausted) return Result::kExhausted;
    if (result == Walker::Result::kLeaf) {
      if (!optimising) {
        if (!board.claim_answers(worker_.number)) return Result::kRetired;
        cutoff_ = Walker::kUnlimited;
      }
      if (accept_leaf()) return Result::kAnswer;
    } else if (worker_.meter.failures() >= cutoff_) {
      if (optimising) board.raise_floor(walker_.least_open_cost());
      board.publish(walker_.refutations());
      in_run_ = false;
      return std::nullopt;
    }
  }
}

std::unique_ptr<Explorer> make_restarting(const Worker& worker) { return std::make_unique<RestartingExplorer>(worker); }

}  // namespace trompo
