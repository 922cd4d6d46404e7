#include "native/flatzinc/planning.hpp"

#include <algorithm>
#include <memory>

#include "native/search/control/random.hpp"

namespace trompo::flatzinc {
namespace {

/// Weighted degrees cost time at each node for each open variable, so more than this many are taken in order.
constexpr std::size_t kMostWeighedVariables = 5000;

class Planner {
 public:
  explicit Planner(const Problem& problem) : problem_(problem), positions_(problem.model.domains.size()) {}

  SearchPlan plan(const Options& options, EngineKind engine) {
    plan_.objective = problem_.objective;
    plan_.threads = options.threads;
    plan_.seed = options.seed;
    const bool enumerates = !problem_.objective && (options.all_answers || options.most_answers.value_or(1) > 1);
    // To a portfolio the annotated order is only advice. It must not make hidden variables count in an enumeration.
    const bool is_portfolio = engine >= EngineKind::kPortfolio;
    if (!options.ignores_annotations || (is_portfolio && problem_.objective)) add_stages();
    add_other_variables(enumerates, is_portfolio);
    if (!options.ignores_annotations) add_other_advice();
    // Only its tree search can take such a model, and that does badly if it never starts again.
    if (is_portfolio && !std::ranges::all_of(problem_.model.domains, &Domain::is_finite)) plan_.restarts = Restarts{};
    return std::move(plan_);
  }

 private:
  bool is_open(Var x) const { return !problem_.model.domains[index_of(x)].is_fixed(); }

  /// Those of `variables` that are in no phase yet. An objective left to itself comes last, best value first. Fixed
  /// ones keep their places in the plan, so that an array is still a grid there.
  Phase& add_phase(const Vars& variables, bool takes_objective) {
    Phase& phase = plan_.phases.emplace_back();
    for (const Var x : variables) {
      const bool is_objective = problem_.objective && problem_.objective->variable == x;
      if (!is_open(x)) plan_.variables.push_back(x);
      if (!is_open(x) || positions_[index_of(x)] || (is_objective && !takes_objective)) continue;
      positions_[index_of(x)] = phase.positions.emplace_back(plan_.variables.size());
      plan_.variables.push_back(x);
    }
    return phase;
  }

  void add_stages() {
    for (const SearchStage& stage : problem_.advice.stages) {
      Phase& phase = add_phase(stage.variables, /*takes_objective=*/true);
      phase.variable_order = stage.variable_order;
      phase.value_order = stage.value_order;
      phase.branching = stage.branching;
    }
  }

  void add_unadvised(const Vars& variables) {
    Phase& phase = add_phase(variables, /*takes_objective=*/false);
    phase.variable_order = phase.positions.size() <= kMostWeighedVariables ? VariableOrder::kDomainOverWeightedDegree
                                                                           : VariableOrder::kLeftmost;
    if (phase.positions.empty()) plan_.phases.pop_back();
  }

  /// Variables that are neither shown nor chosen need only some value, which a completion gives them.
  void add_other_variables(bool enumerates, bool is_portfolio) {
    const auto among = [&](Vars variables, bool finite) {
      std::erase_if(variables, [&](Var x) { return problem_.model.domains[index_of(x)].is_finite() != finite; });
      return variables;
    };
    Vars shown;
    for (const Output& output : problem_.outputs)
      shown.insert(shown.end(), output.variables.begin(), output.variables.end());
    Vars all;
    for (std::size_t x = 0; x < positions_.size(); ++x) {
      if (is_open(var_at(x))) all.push_back(var_at(x));
    }
    add_unadvised(among(enumerates ? shown : problem_.decisions, true));
    const bool completes = enumerates || is_portfolio;
    for (const bool finite : {true, false}) {
      add_phase(among(completes ? shown : all, finite), /*takes_objective=*/false).variable_order =
          VariableOrder::kLeftmost;
    }
    if (completes) plan_.completed = std::move(all);
    plan_.completes_infinite = true;
  }

  void add_other_advice() {
    const SearchAdvice& advice = problem_.advice;
    plan_.restarts = advice.restarts;
    if (!advice.warm_start.empty()) plan_.hint.resize(plan_.variables.size());
    for (const auto& [x, value] : advice.warm_start) {
      if (const std::optional<Position> position = positions_[index_of(x)]) plan_.hint[*position] = value;
    }
    if (advice.relaxation && plan_.objective) plan_.neighbourhood.emplace().choose = relax(*advice.relaxation);
  }

  NeighbourhoodChoice relax(const Relaxation& relaxation) const {
    std::vector<double> chances_to_keep(plan_.variables.size());
    for (const Var x : relaxation.variables) {
      if (const std::optional<Position> position = positions_[index_of(x)])
        chances_to_keep[*position] = relaxation.share_kept;
    }
    return [chances_to_keep, random = std::make_shared<RandomSource>(plan_.seed)](const Integers& /*values*/) {
      std::vector<std::size_t> freed;
      for (std::size_t position = 0; position < chances_to_keep.size(); ++position) {
        if (random->fraction() >= chances_to_keep[position]) freed.push_back(position);
      }
      return freed;
    };
  }

  const Problem& problem_;
  SearchPlan plan_;
  /// For each variable of the model.
  std::vector<std::optional<Position>> positions_;
};

}  // namespace

EngineKind engine_for(const Problem& problem, const Options& options) {
  const SearchAdvice& advice = problem.advice;
  const bool has_orders =
      !options.ignores_annotations && (!advice.stages.empty() || advice.restarts || advice.relaxation);
  return options.engine == EngineKind::kAuto && !has_orders ? EngineKind::kPortfolio : options.engine;
}

bool repeats_answers(const Problem& problem, const SearchPlan& plan) {
  std::vector<bool> is_shown(problem.model.domains.size());
  for (const Output& output : problem.outputs) {
    for (const Var x : output.variables) is_shown[index_of(x)] = true;
  }
  return !plan.objective && !std::ranges::all_of(plan.variables, [&](Var x) {
    return is_shown[index_of(x)] || problem.model.domains[index_of(x)].is_fixed();
  });
}

SearchPlan plan_search(const Problem& problem, const Options& options, EngineKind engine) {
  return Planner(problem).plan(options, engine);
}

}  // namespace trompo::flatzinc
