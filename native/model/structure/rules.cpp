#include "native/model/structure/rules.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace trompo {
namespace {

void keep_open(const Model& model, Vars& variables) {
  std::erase_if(variables, [&](Var x) { return model.domains[index_of(x)].is_fixed(); });
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
}

/// Each set of variables that the others of a constraint determine.
struct OutputSets {
  using Sets = std::vector<Vars>;
  Sets operator()(const Linear& c) const { return c.truth ? Sets{{*c.truth}} : Sets{}; }
  Sets operator()(const Arithmetic& c) const { return {{c.result}}; }
  Sets operator()(const Member& c) const { return {{c.truth}}; }
  Sets operator()(const Element& c) const { return {{c.value}}; }
  Sets operator()(const Cardinality& c) const { return {c.counts}; }
  Sets operator()(const BinPacking& c) const { return {c.loads}; }
  Sets operator()(const Count& c) const { return {{c.count}}; }
  Sets operator()(const Among& c) const { return {{c.count}}; }
  Sets operator()(const DistinctCount& c) const { return {{c.count}}; }
  Sets operator()(const Inverse& c) const { return {c.backward, c.forward}; }
  Sets operator()(const Sorting& c) const { return {c.sorted}; }
  Sets operator()(const Extremum& c) const { return {{c.value}}; }
  Sets operator()(const ExtremumPosition& c) const { return {{c.position}}; }
  Sets operator()(const ResourceCostAllDifferent& c) const { return {{c.total}}; }
  Sets operator()(const CostRegular& c) const {
    Sets sets{c.counters};
    sets[0].push_back(c.total);
    return sets;
  }
  Sets operator()(const auto& /*other*/) const { return {}; }
};

class RuleFinder {
 public:
  RuleFinder(const Model& model, const Incidence& incidence) : model_(model), incidence_(incidence) {}

  std::vector<Rule> find(const std::vector<Term>& costs) {
    for (std::uint32_t number = 0; number < model_.constraints.size(); ++number) {
      add_functions(number);
      const std::vector<Signed> literals = literals_of(number);
      if (literals.size() == 2) pairs_.emplace(key_of(literals[0], literals[1]), number);
    }
    for (std::uint32_t number = 0; number < model_.constraints.size(); ++number) add_gate(number);
    add_slacks(costs);
    add_slack_pairs(costs);
    return std::move(rules_);
  }

 private:
  /// Twice a variable, plus 1 if it is negated.
  using Signed = std::uint32_t;

  static std::uint64_t key_of(Signed a, Signed b) { return std::uint64_t{std::min(a, b)} << 32U | std::max(a, b); }

  void add_functions(std::uint32_t number) {
    const Constraint& constraint = model_.constraints[number];
    for (Vars& outputs : std::visit(OutputSets{}, static_cast<const AnyConstraint&>(constraint))) {
      // An output that is an input too occurs twice, and is no function of the others.
      Vars inputs = variables_of(constraint);
      std::ranges::sort(inputs);
      std::erase_if(outputs, [&](Var x) {
        return std::ranges::upper_bound(inputs, x) - std::ranges::lower_bound(inputs, x) > 1;
      });
      keep_open(model_, outputs);
      keep_open(model_, inputs);
      std::erase_if(inputs, [&](Var x) { return std::ranges::binary_search(outputs, x); });
      if (!outputs.empty()) rules_.push_back({Rule::Kind::kFunction, {number}, std::move(inputs), std::move(outputs)});
    }
  }

  /// The open literals of a clause that may yet be false, newest first; none for any other constraint.
  std::vector<Signed> literals_of(std::uint32_t number) const {
    std::vector<Signed> literals;
    const auto* clause = std::get_if<Clause>(&model_.constraints[number]);
    if (clause == nullptr) return literals;
    for (const int negated : {0, 1}) {
      for (const Var x : negated == 0 ? clause->positive : clause->negative) {
        const Domain& values = model_.domains[index_of(x)];
        if (!values.is_fixed()) {
          literals.push_back(2 * index_of(x) + negated);
        } else if (values.min() != negated) {
          return {};
        }
      }
    }
    std::ranges::sort(literals, std::greater());
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    return literals;
  }

  // In an exactly-one every literal would do. The newest variable is the likeliest to have been made for the purpose.
  void add_gate(std::uint32_t number) {
    std::vector<Signed> literals = literals_of(number);
    if (literals.size() < 2 || literals.size() != open_variables(model_, model_.constraints[number]).size()) return;
    for (const Signed output : literals) {
      Rule gate{Rule::Kind::kGate, {number}, {}, {var_at(output / 2)}};
      for (const Signed input : literals) {
        if (input == output) continue;
        const auto pair = pairs_.find(key_of(input ^ 1U, output ^ 1U));
        if (pair == pairs_.end()) break;
        gate.constraints.push_back(pair->second);
        gate.inputs.push_back(var_at(input / 2));
      }
      if (gate.constraints.size() == literals.size()) return rules_.push_back(std::move(gate));
    }
  }

  /// The inequalities that push a cost up; none unless that is all that matters about its variable.
  std::vector<std::uint32_t> pushing(const Term& cost) const {
    std::vector<std::uint32_t> found;
    int equations = 0;
    for (const std::uint32_t number : incidence_[index_of(cost.variable)]) {
      const auto* linear = std::get_if<Linear>(&model_.constraints[number]);
      if (linear == nullptr || linear->truth || linear->relation == Relation::kNotEqual) return {};
      if (linear->relation == Relation::kEqual) {
        if (++equations > 1) return {};
        continue;
      }
      if (std::ranges::count(linear->terms, cost.variable, &Term::variable) > 1) return {};
      const Integer& coefficient = std::ranges::find(linear->terms, cost.variable, &Term::variable)->coefficient;
      if (coefficient.sign() == -cost.coefficient.sign()) found.push_back(number);
    }
    return found;
  }

  // Where one inequality can push any of several costs, as in a covering problem, those costs are the choices.
  void add_slacks(const std::vector<Term>& costs) {
    std::vector<Rule> slacks;
    std::unordered_map<std::uint32_t, int> costs_pushed;
    for (const Term& cost : costs) {
      slacks.push_back({Rule::Kind::kSlack, pushing(cost), {}, {cost.variable}});
      for (const std::uint32_t number : slacks.back().constraints) ++costs_pushed[number];
    }
    for (Rule& slack : slacks) {
      const auto is_shared = [&](std::uint32_t number) { return costs_pushed[number] > 1; };
      if (slack.constraints.empty() || std::ranges::any_of(slack.constraints, is_shared)) continue;
      for (const std::uint32_t number : slack.constraints) {
        const Vars variables = variables_of(model_.constraints[number]);
        slack.inputs.insert(slack.inputs.end(), variables.begin(), variables.end());
      }
      keep_open(model_, slack.inputs);
      std::erase(slack.inputs, slack.outputs[0]);
      rules_.push_back(std::move(slack));
    }
  }

  // Each of the two occurs only in this equation and in the one that sums the costs.
  void add_slack_pairs(const std::vector<Term>& costs) {
    std::map<std::uint32_t, std::vector<Term>> pushes_by_equation;
    for (const Term& cost : costs) {
      const std::span numbers = incidence_[index_of(cost.variable)];
      for (const std::uint32_t number : numbers.size() <= 2 ? numbers : numbers.first(0)) {
        const Linear* equation = as_equation(model_.constraints[number]);
        if (equation == nullptr || pushes_by_equation[number].size() > 2) continue;
        const Integer& coefficient = std::ranges::find(equation->terms, cost.variable, &Term::variable)->coefficient;
        const bool is_plain =
            abs(coefficient) == 1 && std::ranges::count(equation->terms, cost.variable, &Term::variable) == 1;
        pushes_by_equation[number].push_back({is_plain ? coefficient * cost.coefficient.sign() : 0, cost.variable});
      }
    }
    for (const auto& [number, pushes] : pushes_by_equation) {
      if (pushes.size() != 2 || pushes[0].coefficient * pushes[1].coefficient != -1) continue;
      Rule pair{Rule::Kind::kSlackPair,
                {number},
                open_variables(model_, model_.constraints[number]),
                {pushes[0].variable, pushes[1].variable}};
      for (const Var x : pair.outputs) std::erase(pair.inputs, x);
      rules_.push_back(std::move(pair));
    }
  }

  const Model& model_;
  const Incidence& incidence_;
  std::vector<Rule> rules_;
  /// The number of each clause of two literals.
  std::unordered_map<std::uint64_t, std::uint32_t> pairs_;
};

}  // namespace

const Linear* as_equation(const Constraint& constraint) {
  const auto* linear = std::get_if<Linear>(&constraint);
  return linear != nullptr && !linear->truth && linear->relation == Relation::kEqual ? linear : nullptr;
}

Vars open_variables(const Model& model, const Constraint& constraint) {
  Vars variables = variables_of(constraint);
  keep_open(model, variables);
  return variables;
}

Incidence incidence_of(const Model& model) {
  Incidence::Entries entries;
  for (std::uint32_t number = 0; number < model.constraints.size(); ++number) {
    for (const Var x : open_variables(model, model.constraints[number])) entries.emplace_back(index_of(x), number);
  }
  return {model.domains.size(), entries};
}

std::vector<Rule> offered_rules(const Model& model, const Incidence& incidence, const std::vector<Term>& costs) {
  return RuleFinder(model, incidence).find(costs);
}

}  // namespace trompo
