// Both engines against brute force. The learning engine runs in checked mode.
#include <gtest/gtest.h>

#include <random>

#include "tests/native/engines/clausal/random_model.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

/// Any mixture of projection, objective, orders, restarts, hints, neighbourhoods and threads.
SearchRequest random_request(const Model& model, std::mt19937& random) {
  SearchRequest request{.variables = all_variables(model), .seed = random() % 3};
  std::ranges::shuffle(request.variables, random);
  if (random() % 2 == 0) request.objective = {request.variables.back(), random() % 2 == 0};
  if (random() % 2 == 0) request.variables.resize(random() % request.variables.size());
  if (random() % 2 == 0) request.variable_order = static_cast<VariableOrder>(random() % 17);
  if (random() % 2 == 0) request.value_order = static_cast<ValueOrder>(random() % 4);
  if (random() % 2 == 0) request.restarts = Restarts{1, std::nullopt};
  if (random() % 4 == 0) request.neighbourhood = Neighbourhood{};
  if (random() % 8 == 0) request.threads = 2 + random() % 4;
  for (const bool is_hinted = random() % 4 == 0; is_hinted && request.hint.size() < request.variables.size();) {
    request.hint.push_back(random() % 3 == 0 ? std::nullopt : std::optional<Integer>(random() % 4));
  }
  return request;
}

class EachFamily : public ::testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Random, EachFamily, ::testing::Range<int>(0, names_of(Family{}).size()),
                         [](const auto& family) { return std::string(names_of(Family{})[family.param]); });

TEST_P(EachFamily, AgreesWithBruteForceUnderAnyOptions) {
  const unsigned cases = cases_or(36);
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < cases; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Model model = random_model(static_cast<Family>(GetParam()), seed);
    const std::vector<Assignment> solutions = all_solutions(model);
    satisfiable += solutions.empty() ? 0 : 1;
    for (int round = 0; round < 4; ++round) {
      const SearchRequest request = random_request(model, random);
      LearningOptions options = checked(solutions, random());
      if (round > 0) options.branching = static_cast<LearningBranching>(round - 1);
      options.nogoods = static_cast<NogoodLanguage>(random() % 2);
      ASSERT_NO_FATAL_FAILURE(
          expect_answers(*make_learning_engine(model, request, {}, options), model, request, solutions));
    }
    const SearchRequest request = random_request(model, random);
    const SatOptions options{static_cast<CounterEncoding>(seed % 3)};
    ASSERT_NO_FATAL_FAILURE(expect_answers(*make_sat_engine(model, request, {}, options), model, request, solutions));
  }
  EXPECT_GT(satisfiable, cases / 5);
}

}  // namespace
}  // namespace trompo::testing
