#pragma once
#include <memory>
#include <optional>

#include "native/learning/drive/board.hpp"
#include "native/learning/drive/neighbourhoods.hpp"
#include "native/learning/meter.hpp"
#include "native/learning/solver.hpp"

namespace trompo::learning {

/// What one thread spends its rounds on.
struct Role {
  /// The view to minimise; the constant 0 when any solution will do.
  View cost;
  /// Values to try first, as a variable's view and its value.
  std::vector<std::pair<View, int>> hint;
  /// Large-neighbourhood search, beside the complete search.
  std::optional<Neighbourhoods> neighbourhoods;
  /// Neighbourhoods get most of the effort from the start. Otherwise they get it only while they pay.
  bool favours_neighbourhoods = false;
  /// Works upwards from the lower bound, instead of downwards from the best solution.
  bool raises_bound = false;
  /// The failures in one round of complete search.
  std::uint64_t round_length = 1000;
};

/// Branch and bound on one solver, which keeps its clauses throughout. All that it finds goes to the board.
class Worker {
 public:
  Worker(std::unique_ptr<Solver> solver, Role role, Board& board, const Meter& meter);

  /// One round of bounded length.
  void advance();
  Solver& solver() { return *solver_; }
  /// The cost of the best solution that this worker has taken into account.
  std::int64_t known_cost() const { return known_cost_; }

 private:
  double effort() const;
  void catch_up();
  Verdict run(const Literals& assumptions, std::uint64_t failures);
  Verdict probe(std::int64_t target, std::uint64_t failures);
  void try_hint();
  void search_neighbourhood(Neighbourhoods& neighbourhoods);
  void grant_neighbourhoods(double complete_effort);
  void leap();
  void bisect_bound();
  void raise_bound();
  void descend();

  std::unique_ptr<Solver> solver_;
  Role role_;
  Board& board_;
  const Meter& meter_;

  std::shared_ptr<const Assignment> best_;
  std::int64_t known_cost_ = Board::kNoSolution;
  /// How far below the best cost the next solution is asked to be. It doubles while solutions come cheaply.
  std::int64_t stride_ = 1;
  int cheap_successes_ = 0;
  /// A round of complete search has ended with no result, so other methods are worth a try.
  bool has_stalled_ = false;
  bool has_bisected_bound_ = false;
  /// What neighbourhoods may spend for each unit that complete search spends, and what they have left to spend.
  double neighbourhood_ratio_ = 1;
  double neighbourhood_credit_ = 0;
};

}  // namespace trompo::learning
