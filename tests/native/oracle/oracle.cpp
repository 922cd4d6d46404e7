#include "tests/native/oracle/oracle.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace trompo::testing {
namespace {

using Checks = std::vector<std::vector<const Constraint*>>;

void extend(const Model& model, const Checks& checks, Assignment& partial, std::vector<Assignment>& found) {
  for (const Constraint* constraint : checks[partial.size()]) {
    if (!holds(*constraint, partial)) return;
  }
  if (partial.size() == model.domains.size()) return found.push_back(partial);
  for (const Range& range : model.domains[partial.size()].ranges()) {
    for (Integer value = range.min; value <= range.max; value += 1) {
      partial.push_back(value);
      extend(model, checks, partial, found);
      partial.pop_back();
    }
  }
}

void expect_optimum(const Answers& answers, const Objective& objective, const std::vector<Assignment>& solutions) {
  const auto cost = [&](const Assignment& values) {
    return values[index_of(objective.variable)] * (objective.minimize ? 1 : -1);
  };
  for (std::size_t i = 1; i < answers.found.size(); ++i) ASSERT_LT(cost(answers.found[i]), cost(answers.found[i - 1]));
  const Assignment& best = *std::ranges::min_element(solutions, {}, cost);
  ASSERT_EQ(cost(answers.found.back()), cost(best));
  ASSERT_EQ(answers.statistics.bound, best[index_of(objective.variable)]);
}

}  // namespace

unsigned cases_or(unsigned usual) {
  const char* setting = std::getenv("TROMPO_CASES");
  return setting != nullptr ? std::stoul(setting) : usual;
}

Vars all_variables(const Model& model) {
  Vars variables;
  while (variables.size() < model.domains.size()) variables.push_back(var_at(variables.size()));
  return variables;
}

Assignment project(const Assignment& solution, const Vars& variables) {
  Assignment values;
  for (const Var x : variables) values.push_back(solution[index_of(x)]);
  return values;
}

bool is_solution(const Model& model, const Assignment& values) {
  return std::ranges::equal(model.domains, values,
                            [](const Domain& domain, const Integer& value) { return domain.contains(value); }) &&
         std::ranges::all_of(model.constraints,
                             [&](const Constraint& constraint) { return holds(constraint, values); });
}

std::vector<Assignment> all_solutions(const Model& model) {
  Checks checks(model.domains.size() + 1);
  for (const Constraint& constraint : model.constraints) {
    const Vars variables = variables_of(constraint);
    checks[variables.empty() ? 0 : index_of(std::ranges::max(variables)) + 1].push_back(&constraint);
  }
  Assignment partial;
  std::vector<Assignment> found;
  extend(model, checks, partial, found);
  return found;
}

Answers drain(Engine& engine, const Model& model) {
  Answers answers{{}, engine.next(), {}};
  for (; answers.ending == Outcome::kAnswer; answers.ending = engine.next()) {
    Assignment& values = answers.found.emplace_back();
    for (std::size_t i = 0; i < model.domains.size(); ++i) values.push_back(engine.answer().domain(var_at(i)).min());
  }
  answers.statistics = engine.statistics();
  return answers;
}

void expect_answers(Engine& engine, const Model& model, const SearchRequest& request,
                    const std::vector<Assignment>& solutions) {
  const Answers answers = drain(engine, model);
  ASSERT_EQ(answers.ending, Outcome::kExhausted);
  ASSERT_EQ(answers.found.empty(), solutions.empty());
  std::multiset<Assignment> shown;
  for (const Assignment& answer : answers.found) {
    ASSERT_TRUE(std::ranges::binary_search(solutions, answer)) << ::testing::PrintToString(answer);
    shown.insert(project(answer, request.variables));
  }
  if (solutions.empty()) return;
  if (request.objective) return expect_optimum(answers, *request.objective, solutions);
  std::set<Assignment> expected;
  for (const Assignment& solution : solutions) expected.insert(project(solution, request.variables));
  ASSERT_TRUE(std::ranges::equal(shown, expected)) << shown.size() << " answers for " << expected.size();
}

LearningOptions checked(const std::vector<Assignment>& solutions, unsigned seed) {
  LearningOptions options;
  if (!solutions.empty()) options.known_solution = solutions[(seed * 7919) % solutions.size()];
  return options;
}

}  // namespace trompo::testing
