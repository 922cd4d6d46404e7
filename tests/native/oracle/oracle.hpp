#pragma once
// Runs the engines, and finds by brute force what they should say. TROMPO_CASES sets the number of random cases.
#include <set>

#include "native/engines/clausal/engines.hpp"
#include "tests/native/oracle/catalogue.hpp"

namespace trompo::testing {

unsigned cases_or(unsigned usual);

Vars all_variables(const Model& model);
Assignment project(const Assignment& solution, const Vars& variables);
bool is_solution(const Model& model, const Assignment& values);

/// Every solution, in ascending order. Each constraint is checked as soon as its variables have values.
std::vector<Assignment> all_solutions(const Model& model);

struct Answers {
  /// A value for each variable of the model, in the order found.
  std::vector<Assignment> found;
  Outcome ending;
  Statistics statistics;
};
Answers drain(Engine& engine, const Model& model);

/// Checks that `engine` gives each projection of `solutions` once or, with an objective, improves up to an optimum.
void expect_answers(Engine& engine, const Model& model, const SearchRequest& request,
                    const std::vector<Assignment>& solutions);

/// Checked mode against one of `solutions`, if there is any.
LearningOptions checked(const std::vector<Assignment>& solutions, unsigned seed);

}  // namespace trompo::testing
