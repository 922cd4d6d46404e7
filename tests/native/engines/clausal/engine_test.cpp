// What both engines promise beside their answers: limits, interrupts, hints, neighbourhoods and errors.
#include <gtest/gtest.h>

#include <thread>

#include "tests/native/engines/clausal/problems.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

class BothEngines : public ::testing::TestWithParam<bool> {
 protected:
  static std::unique_ptr<Engine> make(const Problem& problem, Monitor monitor = {}) {
    return GetParam() ? make_sat_engine(problem.model, problem.request, std::move(monitor))
                      : make_learning_engine(problem.model, problem.request, std::move(monitor));
  }
  static Answers solve(const Problem& problem, Monitor monitor = {}) {
    return drain(*make(problem, std::move(monitor)), problem.model);
  }
};
INSTANTIATE_TEST_SUITE_P(Engine, BothEngines, ::testing::Bool(),
                         [](const auto& is_sat) { return is_sat.param ? "sat" : "learning"; });

TEST_P(BothEngines, StopsAtTheFailureLimit) {
  Problem problem = pigeons(20);
  problem.request.limits.failures = 50;
  const Answers answers = solve(problem);
  EXPECT_EQ(answers.ending, Outcome::kStopped);
  EXPECT_LE(answers.statistics.failures, 50);
  EXPECT_GE(answers.statistics.failures, 49);
}

TEST_P(BothEngines, StopsAtTheNodeLimit) {
  Problem problem = pigeons(20);
  problem.request.limits.nodes = 70;
  const Answers answers = solve(problem);
  EXPECT_EQ(answers.ending, Outcome::kStopped);
  EXPECT_EQ(answers.statistics.nodes, 70);
}

TEST_P(BothEngines, StopsAtTheTimeLimitAndStaysStopped) {
  for (const int threads : {1, 3}) {
    Problem problem = pigeons(20);
    problem.request.limits.seconds = 0.05;
    problem.request.threads = threads;
    const std::unique_ptr<Engine> engine = make(problem);
    EXPECT_EQ(engine->next(), Outcome::kStopped);
    EXPECT_EQ(engine->next(), Outcome::kStopped);
  }
}

TEST_P(BothEngines, AsksTheMonitorOnlyOnTheCallingThread) {
  Problem problem = pigeons(20);
  problem.request.threads = 3;
  const std::thread::id caller = std::this_thread::get_id();
  const auto monitor = [&](const Statistics& statistics) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    return statistics.failures > 0;
  };
  EXPECT_EQ(solve(problem, monitor).ending, Outcome::kStopped);
}

TEST_P(BothEngines, PassesOnWhatTheMonitorThrows) {
  struct Interrupt : std::exception {};
  Problem problem = pigeons(20);
  problem.request.threads = 2;
  const auto monitor = [](const Statistics& statistics) { return statistics.failures > 0 ? throw Interrupt{} : false; };
  EXPECT_THROW(solve(problem, monitor), Interrupt);
}

TEST_P(BothEngines, EndsItsThreadsWhenDestroyedInMidSearch) {
  Problem problem = job_shop(5, 4, 1);
  problem.request.threads = 4;
  EXPECT_EQ(make(problem)->next(), Outcome::kAnswer);
}

TEST_P(BothEngines, GivesAValidHintAsItsFirstAnswer) {
  Problem problem = queens(8);
  const Assignment known{5, 3, 1, 7, 2, 8, 6, 4};
  problem.request.hint.assign(known.begin(), known.end());
  const Answers answers = solve(problem);
  ASSERT_EQ(answers.found.size(), 92);
  EXPECT_EQ(answers.found[0], known);
}

TEST_P(BothEngines, IgnoresAHintThatIsNoAnswer) {
  Problem problem = queens(6);
  problem.request.hint = {1, 1, std::nullopt, -7, Integer::sup(), 99};
  EXPECT_EQ(solve(problem).found.size(), 4);
}

TEST_P(BothEngines, ShowsTheBestAnswerToANeighbourhoodAndStillProvesOptimality) {
  Problem problem = job_shop(4, 3, 2);
  const Integer optimum = *solve(problem).statistics.bound;
  int calls = 0;
  problem.request.neighbourhood.emplace().choose = [&](const Integers& values) {
    EXPECT_EQ(values.size(), problem.request.variables.size());
    return std::vector<std::size_t>{++calls % values.size()};
  };
  const Answers answers = solve(problem);
  EXPECT_EQ(answers.ending, Outcome::kExhausted);
  EXPECT_EQ(answers.statistics.bound, optimum);
  EXPECT_GT(calls, 0);
}

TEST_P(BothEngines, GivesOneAnswerForAnEmptyModel) { EXPECT_EQ(solve({}).found.size(), 1); }

TEST_P(BothEngines, RefusesNumbersOutOfRange) {
  for (const Domain& domain :
       {Domain(0, Integer::sup()), Domain(0, std::int64_t{1} << 53), Domain(-Integer::kSmallLimit, 0)}) {
    Problem problem;
    problem.model.new_variable(domain);
    EXPECT_THROW(solve(problem), std::domain_error) << domain;
  }
  Problem problem = queens(4);
  problem.model.add(Linear{{{Integer(Integer::kSmallLimit) * 8, var_at(0)}, {1, var_at(1)}}, Relation::kAtMost, 0});
  EXPECT_THROW(solve(problem), std::domain_error);
}

TEST(SatEngine, RefusesWideDomains) {
  const Problem problem = job_shop(3, 3, 1, 1'000'000);
  EXPECT_THROW(make_sat_engine(problem.model, problem.request, {})->next(), std::length_error);
}

}  // namespace
}  // namespace trompo::testing
