#include "native/learning/engines.hpp"

#include <stdexcept>
#include <utility>

#include "native/learning/core/learning_solver.hpp"
#include "native/learning/drive/portfolio.hpp"
#include "native/learning/flat/flatten.hpp"
#include "native/learning/sat/sat_solver.hpp"

namespace trompo {
namespace learning {
namespace {

constexpr std::uint64_t kLearningRound = 1000;
/// Longer, because each call makes CaDiCaL restart.
constexpr std::uint64_t kSatRound = 20'000;

/// The model is let go as soon as it has been translated.
std::function<FlatModel(Meter&)> flattener(const Model& model, Target target) {
  return [copy = std::make_shared<const Model>(model), target](Meter& meter) mutable {
    return flatten(*std::exchange(copy, nullptr), target, meter);
  };
}

/// The calling thread searches as asked. The others vary whatever the user has left open.
Strategy strategy_for(const SearchRequest& request, const LearningOptions& options, int thread) {
  Strategy strategy;
  for (const Var x : request.variables) strategy.variables.push_back(view_of(x));
  strategy.nogoods = options.nogoods.value_or(thread % 4 == 2 ? NogoodLanguage::kDisjunctive : NogoodLanguage::kBounds);
  strategy.branching =
      options.branching.value_or(thread % 8 == 4 ? LearningBranching::kTasks : LearningBranching::kVsids);
  strategy.alternates_with_given = !options.branching && request.variable_order && thread % 2 == 0;
  strategy.variable_order = request.variable_order.value_or(VariableOrder::kLeftmost);
  strategy.value_order = request.value_order;
  if (request.objective) strategy.cost = cost_of(*request.objective);
  strategy.restarts = request.restarts;
  strategy.seed = request.seed + thread;
  return strategy;
}

/// Extends a solution of the source model to the variables that translation has added.
Assignment complete_solution(const FlatModel& model, const std::vector<Integer>& values, Meter& meter) {
  Literals assumptions;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const View x = view_of(var_at(i));
    assumptions.insert(assumptions.end(), {at_least(x, values[i].to_int()), at_most(x, values[i].to_int())});
  }
  const std::unique_ptr<Solver> solver = make_learning_solver(model, {}, meter);
  if (solver->solve(assumptions, Meter::kUnlimited) != Verdict::kSolved) {
    throw std::logic_error("the translated model excludes the known solution");
  }
  return solver->solution();
}

}  // namespace
}  // namespace learning

std::unique_ptr<Engine> make_learning_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                             const LearningOptions& options) {
  using namespace learning;
  const auto make_solver = [request, options](const FlatModel& flat, int thread, learning::Meter& meter) {
    std::optional<Assignment> known;
    if (options.known_solution && thread == 0) known = complete_solution(flat, *options.known_solution, meter);
    return make_learning_solver(flat, strategy_for(request, options, thread), meter, known);
  };
  return make_portfolio({flattener(model, Target::kPropagators), make_solver, kLearningRound}, request,
                        std::move(monitor));
}

std::unique_ptr<Engine> make_sat_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                        const SatOptions& options) {
  using namespace learning;
  const auto make_solver = [seed = request.seed, options](const FlatModel& flat, int thread, learning::Meter& meter) {
    return make_sat_solver(flat, options, seed + thread, meter);
  };
  return make_portfolio({flattener(model, Target::kClauses), make_solver, kSatRound}, request, std::move(monitor));
}

}  // namespace trompo
