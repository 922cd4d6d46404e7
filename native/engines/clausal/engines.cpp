#include "native/engines/clausal/engines.hpp"

#include <stdexcept>
#include <utility>

#include "native/engines/clausal/core_worker.hpp"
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

/// This worker of the learning engine looks for cores if the objective suits.
constexpr int kCoreWorker = 3;

/// The model is translated once for all threads, by `prepare`, and is then let go.
std::unique_ptr<Engine> make_clausal_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                            const std::function<WorkerFactory(const Model&, Meter&)>& prepare) {
  auto prepare_once = [source = std::make_shared<const Model>(model), prepare](Meter& meter) mutable {
    return prepare(*std::exchange(source, nullptr), meter);
  };
  return make_engine({request, std::move(prepare_once), std::move(monitor), model.domains.size()});
}

class RetiredWorker final : public Worker {
 public:
  Result run(std::uint64_t /*effort*/) override { return Result::kRetired; }
  Range bounds(Var /*x*/) const override { throw std::logic_error("a retired worker has no answer"); }
};

std::optional<CostTerms> cost_terms(const Translation& translation, const SearchRequest& request) {
  if (!request.objective) return std::nullopt;
  const Term cost{request.objective->minimize ? 1 : -1, request.objective->variable};
  return terms_for_cores(unfold(translation.equalities, cost), translation.flat);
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
  Translation translation{flatten(model, Target::kPropagators, meter), model.domains.size(), {}};
  translation.equalities.domains = model.domains;
  for (const Constraint& constraint : model.constraints) {
    const auto* linear = std::get_if<Linear>(&constraint);
    if (linear != nullptr && linear->relation == Relation::kEqual && !linear->truth)
      translation.equalities.add(*linear);
  }
  return std::make_shared<const Translation>(std::move(translation));
}

std::unique_ptr<Worker> make_learning_worker(std::shared_ptr<const Translation> translation,
                                             const SearchRequest& request, const WorkerContext& context,
                                             const WorkerOptions& options) {
  const bool seeks_cores = options.approach == Approach::kCores;
  const std::optional<CostTerms> terms = cost_terms(*translation, request);
  if (seeks_cores && !terms) return std::make_unique<RetiredWorker>();

  const FlatModel& flat = translation->flat;
  Strategy strategy = strategy_for(request, options.learning, context.number);
  strategy.make_adviser = options.make_adviser;
  if (terms && !seeks_cores) strategy.cost_terms = terms->terms;
  std::optional<Assignment> known;
  if (const auto& values = options.learning.known_solution) known = complete_solution(flat, *values, context.meter);
  std::unique_ptr<CoreSolver> owned = make_learning_solver(flat, std::move(strategy), context.meter, known);
  CoreSolver& solver = *owned;
  LoadedSolver loaded{{translation, &flat}, translation->source_variables, std::move(owned), kLearningRound};
  if (seeks_cores) return make_core_worker(std::move(loaded), solver, *terms, request, context);
  return make_worker(std::move(loaded), request, context, options.searches_neighbourhoods);
}

}  // namespace clausal

std::unique_ptr<Engine> make_learning_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                             const LearningOptions& options) {
  using namespace clausal;
  const auto prepare = [request, options](const Model& source, Meter& meter) -> WorkerFactory {
    return [translation = translate(source, meter), request, options](const WorkerContext& context) {
      WorkerOptions own{.learning = options};
      if (context.number != 0) own.learning.known_solution.reset();
      if (context.number == kCoreWorker && cost_terms(*translation, request)) own.approach = Approach::kCores;
      return make_learning_worker(translation, request, context, own);
    };
  };
  return make_clausal_engine(model, request, std::move(monitor), prepare);
}

std::unique_ptr<Engine> make_sat_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                        const SatOptions& options) {
  using namespace clausal;
  const auto prepare = [request, options](const Model& source, Meter& meter) -> WorkerFactory {
    const auto flat = std::make_shared<const FlatModel>(flatten(source, Target::kClauses, meter));
    return [flat, count = source.domains.size(), request, options](const WorkerContext& context) {
      std::unique_ptr<Solver> solver = make_sat_solver(*flat, options, request.seed + context.number, context.meter);
      return make_worker({flat, count, std::move(solver), kSatRound}, request, context);
    };
  };
  return make_clausal_engine(model, request, std::move(monitor), prepare);
}

}  // namespace trompo
