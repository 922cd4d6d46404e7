#pragma once
#include <optional>

#include "native/engines/local/move_mix.hpp"
#include "native/engines/local/moves.hpp"
#include "native/engines/local/penalties.hpp"

namespace trompo::local {

/// A random walk over the assignments of a model, by Metropolis's rule. It remembers the best solution that it passes.
class Walk {
 public:
  /// What some moves came to.
  struct Summary {
    std::uint64_t tried = 0;
    std::uint64_t accepted = 0;
    std::uint64_t work = 0;
  };

  /// Throws as `make_landscape` does.
  Walk(const Model& model, const Structure& structure, const SearchRequest& request, std::uint64_t seed, Meter& meter);

  std::size_t decisions() const { return landscape_.decisions.size(); }
  std::size_t nodes() const { return graph().size(); }
  bool is_feasible() const { return graph().violated().empty(); }
  Value cost() const { return graph().cost().value + landscape_.cost.offset; }
  Penalties& penalties() { return penalties_; }

  /// Goes to the request's hint where there is one, and to random values elsewhere.
  void start(const SearchRequest& request);
  /// Goes to the values of the model's variables.
  void go_to(const std::vector<Integer>& values);
  /// Tries so many moves. Without `minds_cost` it looks only at violations, and stops once there is none.
  Summary step(std::size_t moves, double temperature, bool minds_cost);
  /// The sizes of the changes in cost that so many random moves would make, without those of 0.
  std::vector<Value> sample_changes(std::size_t moves);

  /// Nothing if it has passed no solution since `forget_best`.
  std::optional<Value> best_cost() const { return best_cost_; }
  /// A value for each variable of the model.
  std::vector<Integer> best_solution();
  /// The next solution is the best, whatever it costs.
  void forget_best() { best_cost_.reset(); }

 private:
  const Graph& graph() const { return landscape_.graph; }
  NodeId choose_decision(bool minds_cost);
  /// The change in the weighted violation.
  double settle_constraints();
  /// The change in cost.
  Value settle_cost();
  void accept();
  void reject();
  void force_move();

  Landscape landscape_;
  Moves moves_;
  Move move_;
  MoveMix mix_;
  Penalties penalties_;
  RandomSource random_;
  std::size_t moves_since_revision_ = 0;
  /// The most that a move has lately gained in cost. One that breaks constraints for more is not evaluated further.
  double greatest_gain_ = 0;

  std::optional<Value> best_cost_;
  std::vector<Value> best_values_;
  /// The decisions that may differ from `best_values_`, as a list and as flags.
  std::vector<NodeId> strays_;
  std::vector<std::uint8_t> is_stray_;
};

}  // namespace trompo::local
