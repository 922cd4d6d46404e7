#pragma once
#include <memory>
#include <optional>

#include "native/search/control/worker.hpp"
#include "native/search/tree/depth_first.hpp"
#include "native/search/tree/exchange.hpp"

namespace trompo {

/// What an explorer works with, beside its place in the team.
struct TreeContext : WorkerContext {
  std::shared_ptr<const SearchPlan> plan;
  std::shared_ptr<TreeExchange> exchange;
  std::unique_ptr<SearchSpace> space;
  /// The variables of the model are numbered below this.
  std::size_t variable_count = 0;
  Observer* observer = nullptr;
  /// In the meter's units.
  std::int64_t effort_per_node = 16;
  std::int64_t effort_per_propagation = 16;
};

/// A worker that explores a search tree. Its answer is the node that its space is at.
class Explorer : public Worker {
 public:
  explicit Explorer(TreeContext context);

  Result run(std::uint64_t effort) final;
  std::uint64_t own_propagations() const final { return space().propagations(); }
  std::optional<double> expected_growth() const final;

  Range bounds(Var x) const final { return {space().min(x), space().max(x)}; }
  Domain domain(Var x) const final { return space().domain(x); }
  bool read_values(std::span<const Var> variables, std::span<Integer> values) const final;

 protected:
  /// Explorers look up from the walk after this many failures, to exchange news and work.
  static constexpr std::uint64_t kFailuresBetweenPauses = 16;

  /// Works for a short while, once the root is known to be consistent. Nothing if it can simply be called again.
  virtual std::optional<Result> explore() = 0;

  const SearchPlan& plan() const { return *context_.plan; }
  const SearchSpace& space() const { return *context_.space; }
  Meter& meter() const { return context_.meter; }
  Board& board() const { return context_.board; }
  TreeExchange& exchange() const { return *context_.exchange; }

  DepthFirst::Result walk_a_little() { return search_.walk(meter().failures() + kFailuresBetweenPauses); }
  Solution solution_at_leaf() const;
  /// Whether the present leaf is an answer to report. When optimising, it then demands a better one.
  bool accept_leaf();
  /// Demands a cost below the best that any worker has found.
  void demand_improvement();
  /// The same, if there has been news since the last time.
  void follow_improvements();
  std::uint64_t seed() const;

  TreeContext context_;
  DepthFirst search_;

 private:
  void charge_effort();

  std::uint64_t improvements_seen_ = 0;
  std::uint64_t nodes_charged_ = 0;
  std::uint64_t propagations_charged_ = 0;
  bool started_ = false;
  bool has_reached_leaf_ = false;
};

/// Depth first, with branch and bound if there is an objective. The workers share the tree through their exchange.
std::unique_ptr<Explorer> make_work_sharing(TreeContext context);
/// Limited discrepancy search (Harvey and Ginsberg, IJCAI 1995), followed by the rest of the tree. For one worker.
std::unique_ptr<Explorer> make_limited_discrepancy(TreeContext context);
/// Each worker searches the whole tree in its own order; they share answers and no-goods.
std::unique_ptr<Explorer> make_restarting(TreeContext context);
/// Large-neighbourhood search (Shaw, CP 1998) for a plan with an objective.
std::unique_ptr<Explorer> make_neighbourhood_search(TreeContext context);

/// The explorer that the worker's plan asks for.
std::unique_ptr<Explorer> make_explorer(TreeContext context);

}  // namespace trompo
