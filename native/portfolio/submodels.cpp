#include "native/portfolio/submodels.hpp"

#include <algorithm>

namespace trompo {
namespace {

/// An unlabeled decision is freed with any constraint on it that has at most this many variables.
constexpr std::size_t kLargestServedConstraint = 8;
constexpr std::int64_t kEffortPerConstraint = 120;
constexpr std::int64_t kEffortPerOccurrence = 6;

}  // namespace

Submodels::Submodels(const Model& model, const Structure& structure, Var objective)
    : model_(model),
      structure_(structure),
      objective_(objective),
      is_auxiliary_(model.domains.size()),
      names_(model.domains.size()),
      has_rule_(structure.definitions.rules.size()),
      has_constraint_(model.constraints.size()) {
  const auto& [decisions, rules] = structure.definitions;
  Lists<std::uint32_t>::Entries readers;
  for (std::uint32_t rule = 0; rule < rules.size(); ++rule) {
    for (const Var x : rules[rule].inputs) readers.emplace_back(index_of(x), rule);
  }
  readers_ = {model.domains.size(), readers};
  for (std::size_t place = 0; place < decisions.size(); ++place) {
    is_auxiliary_[index_of(decisions[place])] = structure.position_of[place] == Structure::kNone;
    has_auxiliaries_ = has_auxiliaries_ || structure.position_of[place] == Structure::kNone;
  }
  objective_is_decision_ = std::ranges::count(decisions, objective) > 0;
}

void Submodels::open(Var x, Submodel& part) {
  if (names_[index_of(x)]) return;
  names_[index_of(x)] = part.model.new_variable(model_.domains[index_of(x)]);
  part.originals.push_back(x);
}

void Submodels::open_dependents(Submodel& part, std::size_t first) {
  for (std::size_t next = first; next < part.originals.size(); ++next) {
    for (const std::uint32_t rule : readers_[index_of(part.originals[next])]) {
      if (has_rule_[rule]) continue;
      has_rule_[rule] = true;
      rules_.push_back(rule);
      for (const Var x : structure_.definitions.rules[rule].outputs) open(x, part);
    }
  }
}

void Submodels::open_auxiliaries(Submodel& part) {
  const std::size_t count = part.originals.size();
  for (std::size_t next = 0; next < count; ++next) {
    for (const std::uint32_t number : structure_.incidence[index_of(part.originals[next])]) {
      const Vars variables = variables_of(model_.constraints[number]);
      if (variables.size() > kLargestServedConstraint) continue;
      for (const Var x : variables) {
        if (is_auxiliary_[index_of(x)]) open(x, part);
      }
    }
  }
  open_dependents(part, count);
}

Constraint Submodels::restricted(const Constraint& constraint, const std::vector<Integer>& values, Submodel& part,
                                 Meter& meter) {
  const auto name_of = [&](Var x) {
    if (const std::optional<Var> name = names_[index_of(x)]) return *name;
    const Integer& value = values[index_of(x)];
    const auto [constant, is_new] = constants_.try_emplace(value);
    if (is_new) constant->second = part.model.new_variable({value, value});
    return constant->second;
  };
  if (const auto* linear = std::get_if<Linear>(&constraint)) {
    meter.work(kEffortPerConstraint + kEffortPerOccurrence * std::ssize(linear->terms));
    Linear rest{{}, linear->relation, linear->constant};
    if (linear->truth) rest.truth = name_of(*linear->truth);
    for (const auto& [coefficient, x] : linear->terms) {
      names_[index_of(x)] ? rest.terms.push_back({coefficient, name_of(x)})
                          : void(rest.constant -= coefficient * values[index_of(x)]);
    }
    return rest;
  }
  Constraint copy = constraint;
  const std::vector<Var*> places = variable_places(copy);
  meter.work(kEffortPerConstraint + 4 * kEffortPerOccurrence * std::ssize(places));
  for (Var* place : places) *place = name_of(*place);
  return copy;
}

std::optional<Submodel> Submodels::cut(const std::vector<std::size_t>& freed, const std::vector<Integer>& values,
                                       Meter& meter) {
  Submodel part;
  for (const std::size_t place : freed) open(structure_.definitions.decisions[place], part);
  part.decisions = part.originals.size();
  if (objective_is_decision_) open(objective_, part);
  open_dependents(part, 0);
  if (has_auxiliaries_) open_auxiliaries(part);

  const std::optional<Var> objective = names_[index_of(objective_)];
  std::vector<std::uint32_t> numbers;
  for (const Var x : part.originals) {
    for (const std::uint32_t number : structure_.incidence[index_of(x)]) {
      if (objective && !has_constraint_[number]) numbers.push_back(number);
      has_constraint_[number] = objective.has_value();
    }
  }
  std::ranges::sort(numbers);
  for (const std::uint32_t number : numbers) {
    has_constraint_[number] = false;
    part.model.add(restricted(model_.constraints[number], values, part, meter));
  }

  for (const Var x : part.originals) names_[index_of(x)].reset();
  for (const std::uint32_t rule : std::exchange(rules_, {})) has_rule_[rule] = false;
  constants_.clear();
  if (!objective) return std::nullopt;
  part.objective = *objective;
  return part;
}

}  // namespace trompo
