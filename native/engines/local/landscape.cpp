#include "native/engines/local/landscape.hpp"

#include <algorithm>
#include <stdexcept>

#include "native/engines/local/compiler.hpp"
#include "native/model/decompose.hpp"

namespace trompo::local {
namespace {

/// A copy of a model, with a decomposition for each constraint that `Compiler` does not take.
class Lowering final : public ModelBuilder {
 public:
  Lowering(const Model& source, Meter& meter)
      : meter_(meter), most_constraints_(kGrowth * source.constraints.size() + kAllowance) {
    model.domains = source.domains;
    for (const Constraint& constraint : source.constraints) add(constraint);
  }

  Var new_variable(const Domain& values) override {
    if (values.empty()) model.add(Clause{});
    return model.new_variable(values.empty() ? Domain(0, 0) : values);
  }
  Domain domain(Var x) const override { return model.domain(x); }
  void add(Constraint constraint) override {
    meter_.work(kWorkPerConstraint);
    if (model.constraints.size() > most_constraints_)
      throw std::length_error("the model is too large for local search");
    Compiler::takes(model, constraint) ? model.add(std::move(constraint)) : decompose(constraint, *this);
  }

  Model model;

 private:
  /// Decompositions may multiply the constraints by this, and add so many more.
  static constexpr std::size_t kGrowth = 30;
  static constexpr std::size_t kAllowance = 400'000;
  /// It includes finding the definitions.
  static constexpr std::int64_t kWorkPerConstraint = 600;

  Meter& meter_;
  std::size_t most_constraints_;
};

/// The variables of a sum that allows at most one of them to be 1, or none.
Vars exclusive_variables(const Model& model, const Constraint& constraint, Relation relation) {
  const auto* linear = std::get_if<Linear>(&constraint);
  if (linear == nullptr || linear->truth || linear->relation != relation || linear->constant == 0) return {};
  Vars variables;
  for (const auto& [coefficient, x] : linear->terms) {
    const Domain& values = model.domains[index_of(x)];
    if (coefficient != linear->constant || values.min() != 0 || values.max() > 1) return {};
    variables.push_back(x);
  }
  return relation == Relation::kEqual || linear->constant > 0 ? variables : Vars{};
}

// One choice among several keeps such a sum true, where flips of single variables would have to pass through breaches.
std::vector<Decision> choose_decisions(const Model& model, const Definitions& definitions) {
  std::vector<bool> is_free(model.domains.size());
  for (const Var x : definitions.decisions) is_free[index_of(x)] = true;
  std::vector<Decision> decisions;
  for (const Relation relation : {Relation::kEqual, Relation::kAtMost}) {
    for (const Constraint& constraint : model.constraints) {
      Vars group = exclusive_variables(model, constraint, relation);
      const auto is_open = [&](Var x) { return !model.domains[index_of(x)].is_fixed(); };
      std::ranges::sort(group);
      const bool is_usable = std::ranges::count_if(group, is_open) >= 2 &&
                             std::ranges::adjacent_find(group) == group.end() &&
                             std::ranges::all_of(group, [&](Var x) { return is_free[index_of(x)] || !is_open(x); });
      if (!is_usable) continue;
      Domain places = relation == Relation::kAtMost ? Domain(-1, -1) : Domain();
      for (std::int64_t place = 0; place < std::ssize(group); ++place) {
        if (is_open(group[place])) places.append(place, place);
        is_free[index_of(group[place])] = false;
      }
      decisions.push_back({Choices(places), std::move(group), /*is_selection=*/true});
    }
  }
  for (const Var x : definitions.decisions) {
    if (is_free[index_of(x)]) decisions.push_back({Choices(model.domains[index_of(x)]), {x}});
  }
  return decisions;
}

}  // namespace

Value Decision::value_in(const std::vector<Integer>& values) const {
  if (!is_selection) {
    // A decomposition may have brought a decision of its own.
    const std::size_t x = index_of(variables[0]);
    return choices.nearest(x < values.size() ? std::clamp(values[x].word(), choices.range().min, choices.range().max)
                                             : 0);
  }
  const auto chosen =
      std::ranges::find_if(variables, [&](Var x) { return index_of(x) < values.size() && values[index_of(x)] == 1; });
  return choices.nearest(chosen == variables.end() ? -1 : chosen - variables.begin());
}

Landscape make_landscape(const Model& model, const Structure& structure, const std::optional<Objective>& objective,
                         Meter& meter) {
  for (const Domain& values : model.domains) {
    if (!values.is_finite()) throw std::domain_error("local search needs a finite domain for every variable");
  }
  const Model lowered = std::move(Lowering(model, meter).model);
  const Incidence incidence = incidence_of(lowered);
  const Definitions definitions = find_definitions(lowered, incidence, structure.definitions.decisions, structure.costs,
                                                   /*takes_all_labeled=*/true);
  std::vector<Decision> decisions = choose_decisions(lowered, definitions);

  GraphBuilder builder(meter);
  Compiler compiler(lowered, incidence, builder);
  std::vector<NodeId> decision_of(lowered.domains.size(), Landscape::kNoDecision);
  for (NodeId number = 0; number < decisions.size(); ++number) {
    compiler.declare(decisions[number]);
    for (const Var x : decisions[number].variables) {
      if (!lowered.domains[index_of(x)].is_fixed()) decision_of[index_of(x)] = number;
    }
  }
  compiler.compile(definitions.rules, structure.costs);

  Expression total;
  if (objective) GraphBuilder::add(total, compiler.expression_of(objective->variable), objective->minimize ? 1 : -1);
  const Reading cost = builder.read(std::move(total));
  std::vector<Expression> variables;
  for (std::size_t x = 0; x < model.domains.size(); ++x) variables.push_back(compiler.expression_of(var_at(x)));
  Graph graph = builder.blueprint().assemble(cost.node, meter);
  return {std::move(decisions),           std::move(decision_of), std::move(variables), cost,
          std::move(builder.blueprint()), std::move(graph)};
}

}  // namespace trompo::local
