#include "native/engines/clausal/engines.hpp"

#include <stdexcept>
#include <utility>

#include "native/engines/clausal/flat/flatten.hpp"
#include "native/engines/clausal/learning/learning_solver.hpp"
#include "native/engines/clausal/learning_worker.hpp"
#include "native/engines/clausal/sat/sat_solver.hpp"
#include "native/engines/clausal/worker.hpp"
#include "native/search/control/team.hpp"

namespace trompo {
namespace clausal {
namespace {

constexpr std::uint64_t kLearningRound = 1000;
/// Longer, because each call makes CaDiCaL restart.
constexpr std::uint64_t kSatRound = 20'000;

/// What tells the two engines apart.
struct Backend {
  Target target;
  /// Called on each thread, with the number of its worker.
  std::function<std::unique_ptr<Solver>(const FlatModel&, int, Meter&)> make_solver;
  std::uint64_t round_length;
};

/// The model is translated once for all threads, and is then let go.
std::unique_ptr<Engine> make_clausal_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                            const Backend& backend) {
  const std::size_t count = model.domains.size();
  auto prepare = [source = std::make_shared<const Model>(model), request, backend, count](Meter& meter) mutable {
    const auto flat =
        std::make_shared<const FlatModel>(flatten(*std::exchange(source, nullptr), backend.target, meter));
    return [flat, request, backend, count](const WorkerContext& context) {
      return make_worker({flat, count, backend.make_solver(*flat, context.number, context.meter), backend.round_length},
                         request, context);
    };
  };
  return make_engine({request, std::move(prepare), std::move(monitor), count});
}

/// The first worker searches as asked. The others vary whatever the user has left open.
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
    assumptions.insert(assumptions.end(), {at_least(x, values[i].word()), at_most(x, values[i].word())});
  }
  const std::unique_ptr<Solver> solver = make_learning_solver(model, {}, meter);
  if (solver->solve(assumptions, Meter::kUnlimited) != Verdict::kSolved) {
    throw std::logic_error("the translated model excludes the known solution");
  }
  return solver->solution();
}

}  // namespace

std::shared_ptr<const Translation> translate(const Model& model, Meter& meter) {
  return std::make_shared<const Translation>(
      Translation{flatten(model, Target::kPropagators, meter), model.domains.size()});
}

std::unique_ptr<Worker> make_learning_worker(std::shared_ptr<const Translation> translation,
                                             const SearchRequest& request, const WorkerContext& context,
                                             const WorkerOptions& options) {
  const FlatModel& flat = translation->flat;
  Strategy strategy = strategy_for(request, options.learning, context.number);
  strategy.make_adviser = options.make_adviser;
  std::optional<Assignment> known;
  if (const auto& values = options.learning.known_solution) known = complete_solution(flat, *values, context.meter);
  return make_worker({{translation, &flat},
                      translation->source_variables,
                      make_learning_solver(flat, std::move(strategy), context.meter, known),
                      kLearningRound},
                     request, context, options.searches_neighbourhoods);
}

}  // namespace clausal

std::unique_ptr<Engine> make_learning_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                             const LearningOptions& options) {
  using namespace clausal;
  const auto make_solver = [request, options](const FlatModel& flat, int thread, Meter& meter) {
    std::optional<Assignment> known;
    if (options.known_solution && thread == 0) known = complete_solution(flat, *options.known_solution, meter);
    return make_learning_solver(flat, strategy_for(request, options, thread), meter, known);
  };
  return make_clausal_engine(model, request, std::move(monitor), {Target::kPropagators, make_solver, kLearningRound});
}

std::unique_ptr<Engine> make_sat_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                        const SatOptions& options) {
  using namespace clausal;
  const auto make_solver = [seed = request.seed, options](const FlatModel& flat, int thread, Meter& meter) {
    return make_sat_solver(flat, options, seed + thread, meter);
  };
  return make_clausal_engine(model, request, std::move(monitor), {Target::kClauses, make_solver, kSatRound});
}

}  // namespace trompo
