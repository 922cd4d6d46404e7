#include "native/engines/clausal/solver_worker.hpp"

#include <utility>

#include "native/engines/clausal/flat/flatten.hpp"

namespace trompo::clausal {

SolverWorker::SolverWorker(LoadedSolver loaded, const SearchRequest& request, WorkerContext context)
    : loaded_(std::move(loaded)), context_(std::move(context)) {
  for (const Var x : request.variables) shown_.push_back(view_of(x));
  for (std::size_t i = 0; i < request.hint.size(); ++i) {
    const std::optional<Integer>& value = request.hint[i];
    if (value && abs(*value) <= kMaxValue) hint_.emplace_back(shown_[i], value->word());
  }
}

Worker::Result SolverWorker::run(std::uint64_t effort) {
  Meter& meter = context_.meter;
  end_of_run_ = meter.effort() + std::min(effort, Meter::kUnlimited - meter.effort());
  solver().pause_at(end_of_run_);
  do {
    if (meter.should_stop()) meter.stop();
    if (const std::optional<Result> result = advance()) return *result;
  } while (meter.effort() < end_of_run_);
  return Result::kPaused;
}

Range SolverWorker::bounds(Var x) const {
  const Value value = value_in(solver().solution(), view_of(x));
  return {value, value};
}

std::optional<Verdict> SolverWorker::pursue(Attempt& attempt) {
  const Meter& meter = context_.meter;
  const std::uint64_t failures_before = meter.failures();
  const std::uint64_t effort_before = meter.effort();
  const Verdict verdict = solver().solve(attempt.assumptions, attempt.allowed_failures - attempt.failures);
  attempt.failures += meter.failures() - failures_before;
  attempt.effort += meter.effort() - effort_before;
  const bool is_paused =
      verdict == Verdict::kUndecided && attempt.failures < attempt.allowed_failures && meter.effort() >= end_of_run_;
  return is_paused ? std::nullopt : std::optional(verdict);
}

Literals SolverWorker::take_hint() {
  Literals assumptions;
  for (const auto& [x, value] : std::exchange(hint_, {})) {
    solver().suggest(x.variable(), value);
    assumptions.insert(assumptions.end(), {at_least(x, value), at_most(x, value)});
  }
  return assumptions;
}

CostWorker::CostWorker(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context, View cost)
    : SolverWorker(std::move(loaded), request, context), cost_(cost) {
  solver().pause_when([this] { return board().improvements() != improvements_seen_ || board().is_settled(); });
}

Assignment CostWorker::completed(const Solution& solution) {
  Assignment values(1);
  values.reserve(loaded_.model->bounds.size());
  for (std::size_t x = 0; x < loaded_.source_variables; ++x) {
    values.push_back(std::clamp(solution.values[x].word(), -kMaxValue, kMaxValue));
  }
  solver().complete(values);
  return values;
}

bool CostWorker::catch_up() {
  const std::uint64_t improvements = board().improvements();
  const bool has_new_best = std::exchange(improvements_seen_, improvements) != improvements;
  // Another thread may have improved it between the two readings, so it can be one that we know.
  if (const auto best = has_new_best ? board().best() : nullptr; best && best->cost < known_cost_) {
    known_cost_ = best->cost.word();
    best_ = known_cost_ == own_cost_ ? solver().solution() : completed(*best);
    solver().follow(best_);
    solver().require(at_most(cost_, known_cost_ - 1));
  }
  const Value least = solver().proved_least(cost_);
  if (bound() > least) solver().require(at_least(cost_, bound()));
  board().raise_bound(least);
  return has_new_best;
}

bool CostWorker::report(Verdict verdict) {
  if (verdict == Verdict::kInfeasible) board().raise_bound(Integer::sup());
  if (verdict != Verdict::kSolved) return false;
  own_cost_ = value_in(solver().solution(), cost_);
  Solution solution{{}, own_cost_};
  solution.values.reserve(loaded_.source_variables);
  for (std::size_t x = 0; x < loaded_.source_variables; ++x) {
    solution.values.emplace_back(value_in(solver().solution(), view_of(var_at(x))));
  }
  return board().offer(std::move(solution));
}

}  // namespace trompo::clausal
