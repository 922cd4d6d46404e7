#pragma once
#include <memory>

#include "native/engines/clausal/flat/flat_model.hpp"
#include "native/engines/clausal/learning/strategy.hpp"
#include "native/engines/clausal/solver.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::clausal {

/// A solver that also serves core-guided search.
class CoreSolver : public Solver {
 public:
  /// Just after `Verdict::kRefuted`: a literal on the view of each assumption that the refutation used.
  virtual Literals core() = 0;
  /// A new variable that is at least the total of `parts`, which are on distinct variables. Nothing if it would be out
  /// of range.
  virtual std::optional<View> new_total(std::span<const View> parts) = 0;
  /// What propagation deduces from `literal` alone. Nothing if that fails.
  virtual Literals consequences_of(Literal literal) = 0;
};

/// Conflict-driven search over clauses and explaining propagators. `model` and `meter` must outlive it.
/// With `known_solution`, a value for each variable of `model`, it runs in checked mode.
std::unique_ptr<CoreSolver> make_learning_solver(const FlatModel& model, Strategy strategy, Meter& meter,
                                                 const std::optional<Assignment>& known_solution = std::nullopt);

}  // namespace trompo::clausal
