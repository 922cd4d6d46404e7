// The learning engine on problems beyond brute force: checked mode, agreement with CaDiCaL, and wide domains.
#include <gtest/gtest.h>

#include "tests/native/engines/clausal/problems.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

constexpr std::int64_t kWidest = (std::int64_t{1} << 53) - 1;

Answers learn(const Problem& problem, const LearningOptions& options = {}) {
  return drain(*make_learning_engine(problem.model, problem.request, {}, options), problem.model);
}

/// CaDiCaL shares no propagator with the learning engine. Its optimum is the solution that no clause may lose.
void expect_optimum_of_sat(const Problem& problem) {
  const Answers expected = drain(*make_sat_engine(problem.model, problem.request, {}), problem.model);
  ASSERT_TRUE(is_solution(problem.model, expected.found.back()));
  for (const NogoodLanguage nogoods : {NogoodLanguage::kBounds, NogoodLanguage::kDisjunctive}) {
    for (const LearningBranching branching : {LearningBranching::kVsids, LearningBranching::kTasks}) {
      const Answers answers = learn(problem, {nogoods, branching, checked({expected.found.back()}, 0).known_solution});
      ASSERT_TRUE(is_solution(problem.model, answers.found.back()));
      ASSERT_EQ(answers.statistics.bound, expected.statistics.bound);
    }
  }
}

TEST(LearningEngine, AgreesWithSatOnJobShops) {
  for (unsigned seed = 0; seed < cases_or(80) / 20; ++seed) {
    ASSERT_NO_FATAL_FAILURE(expect_optimum_of_sat(job_shop(7, 5, seed))) << "seed " << seed;
  }
}

TEST(LearningEngine, AgreesWithSatOnProjects) {
  for (unsigned seed = 0; seed < cases_or(80) / 20; ++seed) {
    ASSERT_NO_FATAL_FAILURE(expect_optimum_of_sat(cumulative_project(10, seed))) << "seed " << seed;
  }
}

TEST(LearningEngine, AgreesWithSatOnAssemblyLines) {
  std::uint64_t failures = 0;
  for (unsigned seed = 0; seed < cases_or(30); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = assembly_line(40, seed);
    const auto sat = make_sat_engine(problem.model, problem.request, {}, {static_cast<CounterEncoding>(seed % 3)});
    const Outcome expected = sat->next();
    LearningOptions options;
    if (expected == Outcome::kAnswer) {
      Integers& known = options.known_solution.emplace();
      for (const Var x : all_variables(problem.model)) known.push_back(sat->answer().domain(x).min());
    }
    const auto learner = make_learning_engine(problem.model, problem.request, {}, options);
    ASSERT_EQ(learner->next(), expected);
    failures += learner->statistics().failures;
  }
  EXPECT_GT(failures, 100);
}

TEST(LearningEngine, CheckedModeRejectsAFalseSolution) {
  EXPECT_THROW(learn(queens(4), checked({{1, 2, 3, 4}}, 0)), std::logic_error);
}

TEST(LearningEngine, CountsTheQueensThroughRestartsAndClauseDeletion) {
  EXPECT_EQ(learn(queens(10)).found.size(), 724);
}

TEST(LearningEngine, RepeatsItselfForOneSeed) {
  const Problem problem = job_shop(8, 6, 3);
  EXPECT_EQ(learn(problem).found, learn(problem).found);
}

TEST(LearningEngine, WorksNoHarderOnALongHorizon) {
  constexpr std::int64_t kUnit = 1'000'000'000;
  for (const auto& [plain, stretched] : {std::pair(job_shop(8, 6, 1), job_shop(8, 6, 1, kUnit)),
                                         std::pair(cumulative_project(12, 1), cumulative_project(12, 1, kUnit))}) {
    const Statistics expected = learn(plain).statistics;
    const Statistics found = learn(stretched).statistics;
    EXPECT_EQ(found.bound, *expected.bound * kUnit);
    EXPECT_LT(found.propagations, 30 * expected.propagations);
  }
}

TEST(LearningEngine, RefutesACycleOfPrecedencesWithoutClimbingIt) {
  for (const bool is_conditional : {false, true}) {
    Problem problem;
    Model& model = problem.model;
    const Var x = model.new_variable({-kWidest, kWidest});
    const Var y = model.new_variable({-kWidest, kWidest});
    const Var pause = model.new_variable({0, 5});
    const Var truth = model.new_variable({is_conditional ? 0 : 1, 1});
    model.add(Linear{{{1, x}, {1, pause}, {-1, y}}, Relation::kAtMost, 0});
    model.add(Linear{{{1, y}, {-1, x}}, Relation::kAtMost, -1, truth});
    problem.request = {.variables = {truth}, .hint = {1}};
    const Answers answers = learn(problem);
    EXPECT_EQ(answers.found.size(), is_conditional ? 1 : 0);
    EXPECT_LT(answers.statistics.propagations, 10'000);
  }
}

TEST(LearningEngine, FactorsAndOptimisesOverWideDomains) {
  Problem problem;
  Model& model = problem.model;
  const Var x = model.new_variable({2, kWidest});
  const Var y = model.new_variable({2, kWidest});
  model.add(Arithmetic{Function::kTimes, x, y, model.new_variable({9973 * 10007, 9973 * 10007})});
  problem.request.variables = {x, y};
  EXPECT_EQ(learn(problem).found.size(), 2);

  model.constraints = {Linear{{{3, x}, {5, y}}, Relation::kAtMost, kWidest}};
  problem.request.objective = {x, false};
  const Answers answers = learn(problem);
  EXPECT_EQ(answers.statistics.bound, Integer((kWidest - 10) / 3));
  EXPECT_LT(answers.found.size(), 400);
}

TEST(LearningEngine, MultipliesAndDividesPast32Bits) {
  constexpr std::int64_t kRoot = 94'906'265;
  Problem problem;
  Model& model = problem.model;
  const Var x = model.new_variable({-kWidest, kWidest});
  const Var square = model.new_variable({0, kRoot * kRoot - 1});
  const Var quotient = model.new_variable({-kWidest, kWidest});
  model.add(Arithmetic{Function::kTimes, x, x, square});
  model.add(Arithmetic{Function::kFloorQuotient, square, model.new_variable({1000, 1000}), quotient});
  problem.request = {.variables = {x}, .objective = Objective{quotient, false}};
  EXPECT_EQ(learn(problem).statistics.bound, Integer((kRoot - 1) * (kRoot - 1) / 1000));
}

TEST(LearningEngine, RefutesAPigeonholeAmongScatteredValuesAtOnce) {
  constexpr int kHoles = 16;
  Problem problem;
  Integers scattered;
  for (int hole = 0; hole < kHoles; ++hole) scattered.emplace_back(2 * hole);
  Vars& all = problem.request.variables;
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon)
    all.push_back(problem.model.new_variable(Domain::of_values(scattered)));
  all.push_back(problem.model.new_variable({0, 2 * kHoles}));
  problem.model.add(AllDifferent{all});
  const Answers answers = learn(problem);
  EXPECT_TRUE(answers.found.empty());
  EXPECT_EQ(answers.statistics.failures, 0);
}

TEST(LearningEngine, SchedulesAMachineWithTooManyTasksForPairs) {
  Problem problem = job_shop(450, 1, 1);
  problem.request.objective.reset();
  const auto engine = make_learning_engine(problem.model, problem.request, {});
  ASSERT_EQ(engine->next(), Outcome::kAnswer);
  Assignment values;
  for (const Var x : all_variables(problem.model)) values.push_back(engine->answer().domain(x).min().word());
  EXPECT_TRUE(is_solution(problem.model, values));
}

TEST(LearningEngine, KeepsWideVariablesApartWithoutValueLiterals) {
  Problem problem;
  Linear sum{{}, Relation::kAtMost, 7};
  for (int i = 0; i < 4; ++i) {
    problem.request.variables.push_back(problem.model.new_variable({0, kWidest}));
    sum.terms.push_back({1, var_at(i)});
  }
  problem.model.constraints = {AllDifferent{problem.request.variables}, sum};
  // The orders of {0, 1, 2, 3} and of {0, 1, 2, 4}.
  EXPECT_EQ(learn(problem).found.size(), 48);
}

}  // namespace
}  // namespace trompo::testing
