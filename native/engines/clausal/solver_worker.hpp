#pragma once
#include <memory>
#include <optional>

#include "native/engines/clausal/flat/flat_model.hpp"
#include "native/engines/clausal/solver.hpp"
#include "native/search/control/worker.hpp"

namespace trompo::clausal {

/// A solver, and what it was built from.
struct LoadedSolver {
  std::shared_ptr<const FlatModel> model;
  /// The number of variables in the model that was translated.
  std::size_t source_variables = 0;
  std::unique_ptr<Solver> solver;
  /// The failures that it should get in one call of complete search.
  std::uint64_t round_length = 0;
};

/// A worker whose answer is its solver's last solution.
class SolverWorker : public Worker {
 public:
  SolverWorker(LoadedSolver loaded, const SearchRequest& request, WorkerContext context);

  Result run(std::uint64_t effort) final;
  Range bounds(Var x) const final;

 protected:
  /// The failures allowed for completing a hint.
  static constexpr std::uint64_t kHintFailures = 200;

  /// One question to the solver. It may take several runs, between which other workers use the meter.
  struct Attempt {
    Literals assumptions;
    std::uint64_t allowed_failures = 0;
    /// What it has taken so far.
    std::uint64_t failures = 0;
    std::uint64_t effort = 0;
  };

  /// One step of bounded length. Nothing if it can simply be called again.
  virtual std::optional<Result> advance() = 0;
  /// Nothing if the run's effort is spent before the attempt is over.
  std::optional<Verdict> pursue(Attempt& attempt);

  Solver& solver() const { return *loaded_.solver; }
  Board& board() const { return context_.board; }

  bool has_hint() const { return !hint_.empty(); }
  /// Suggests the hinted values to the solver, and gives them as assumptions.
  Literals take_hint();

  LoadedSolver loaded_;
  WorkerContext context_;
  std::vector<View> shown_;

 private:
  std::vector<std::pair<View, Value>> hint_;
  /// The meter's effort at which this run ends.
  std::uint64_t end_of_run_ = 0;
};

/// A worker that trades solutions and bounds on `cost` with the board.
class CostWorker : public SolverWorker {
 public:
  CostWorker(LoadedSolver loaded, const SearchRequest& request, const WorkerContext& context, View cost);

 protected:
  /// Above any cost of a solution.
  static constexpr std::int64_t kNoCost = kMaxValue + 1;

  /// Tells the solver what the board knows, and the board what the solver has proved. True if there is a new best.
  bool catch_up();
  /// Tells the board what a verdict means. True if it has accepted a solution.
  bool report(Verdict verdict);

  std::int64_t bound() const { return std::clamp(board().bound().word(), -kNoCost, kNoCost); }
  bool has_best() const { return !best_.empty(); }

  View cost_;
  /// The board's best solution when last seen, with a value for each variable of the flat model.
  Assignment best_;
  std::int64_t known_cost_ = kNoCost;

 private:
  Assignment completed(const Solution& solution);

  std::uint64_t improvements_seen_ = 0;
  /// The cost of the solver's last solution.
  std::int64_t own_cost_ = kNoCost;
};

}  // namespace trompo::clausal
