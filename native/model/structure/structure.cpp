#include "native/model/structure/structure.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace trompo {
namespace {

/// Enough for a grid of three axes, such as person, day and shift.
constexpr std::size_t kMostStrides = 3;

/// For each variable, the one decision of which it is a function, or `kNone`.
std::vector<std::uint32_t> sole_decisions(const Model& model, const Definitions& definitions) {
  std::vector<std::uint32_t> sole(model.domains.size(), Structure::kNone);
  for (std::uint32_t place = 0; place < definitions.decisions.size(); ++place) {
    sole[index_of(definitions.decisions[place])] = place;
  }
  for (const Rule& rule : definitions.rules) {
    if (rule.inputs.empty()) continue;
    const std::uint32_t first = sole[index_of(rule.inputs[0])];
    if (!std::ranges::all_of(rule.inputs, [&](Var x) { return sole[index_of(x)] == first; })) continue;
    for (const Var x : rule.outputs) sole[index_of(x)] = first;
  }
  return sole;
}

/// The gap that at least half of the neighbours have, or 0.
std::size_t stride_of(const Scope& scope, const std::vector<std::uint32_t>& position_of) {
  std::vector<std::uint32_t> positions;
  for (const std::uint32_t member : scope.members) {
    if (position_of[member] != Structure::kNone) positions.push_back(position_of[member]);
  }
  if (positions.size() < 2) return 0;
  std::ranges::sort(positions);
  std::vector<std::size_t> gaps;
  for (std::size_t i = 1; i < positions.size(); ++i) gaps.push_back(positions[i] - positions[i - 1]);
  std::ranges::sort(gaps);
  const std::size_t median = gaps[(gaps.size() - 1) / 2];
  return 2 * std::ranges::count(gaps, median) >= std::ssize(gaps) ? median : 0;
}

std::vector<std::size_t> commonest_strides(const std::vector<Scope>& scopes, std::size_t decisions) {
  std::map<std::size_t, std::size_t> steps;
  for (const Scope& scope : scopes) {
    if (scope.stride > 1) steps[scope.stride] += scope.members.size() - 1;
  }
  std::vector<std::size_t> strides{1};
  while (!steps.empty() && strides.size() < kMostStrides) {
    const auto commonest = std::ranges::max_element(steps, {}, [](const auto& entry) { return entry.second; });
    // An axis passes through a good part of the decisions.
    if (4 * commonest->second < decisions) break;
    strides.push_back(commonest->first);
    steps.erase(commonest);
  }
  return strides;
}

}  // namespace

Structure::Structure(const Model& model, const Vars& labeled, std::vector<Term> cost_terms)
    : costs(std::move(cost_terms)),
      incidence(incidence_of(model)),
      definitions(find_definitions(model, incidence, labeled, costs)),
      position_of(definitions.decisions.size(), kNone),
      decision_at(labeled.size(), kNone) {
  const std::vector<std::uint32_t> sole = sole_decisions(model, definitions);
  for (std::uint32_t position = 0; position < labeled.size(); ++position) {
    const std::uint32_t decision = sole[index_of(labeled[position])];
    if (decision == kNone || definitions.decisions[decision] != labeled[position]) continue;
    decision_at[position] = decision;
    position_of[decision] = position;
  }
  std::set<std::vector<std::uint32_t>> seen;
  for (const Constraint& constraint : model.constraints) {
    Scope scope;
    for (const Var x : variables_of(constraint)) {
      if (sole[index_of(x)] != kNone) scope.members.push_back(sole[index_of(x)]);
    }
    std::ranges::sort(scope.members);
    scope.members.erase(std::unique(scope.members.begin(), scope.members.end()), scope.members.end());
    if (scope.members.size() < 2 || !seen.insert(scope.members).second) continue;
    scope.stride = stride_of(scope, position_of);
    scopes.push_back(std::move(scope));
  }
  strides = commonest_strides(scopes, definitions.decisions.size());
}

}  // namespace trompo
