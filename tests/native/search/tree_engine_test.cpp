#include <gtest/gtest.h>

#include <map>
#include <string>

#include "native/search/control/restarts.hpp"
#include "tests/native/search/small_problem.hpp"

namespace trompo::testing {
namespace {

constexpr std::uint64_t kProblems = 60;

/// One plan for each explorer, with orders that change with the seed.
std::map<std::string, SearchPlan> plans_for(std::uint64_t seed) {
  SearchPlan plain;
  plain.seed = seed;
  plain.variable_order = static_cast<VariableOrder>(seed % (static_cast<int>(VariableOrder::kRandom) + 1));
  plain.value_order = static_cast<ValueOrder>(seed % 4);
  plain.branching = static_cast<Branching>(seed % 3);
  std::map<std::string, SearchPlan> plans{{"depth first", plain}};
  (plans["luby"] = plain).restarts = Restarts{1};
  (plans["geometric"] = plain).restarts = Restarts{1, 1.2};
  (plans["discrepancies"] = plain).discrepancies = seed % 3;
  (plans["phases"] = plain).phases = {{{1}, VariableOrder::kLargestDomain, ValueOrder::kLargest, Branching::kBisect}};
  (plans["parallel"] = plain).threads = 3;
  (plans["parallel luby"] = plans["luby"]).threads = 2;
  return plans;
}

std::vector<Values> sorted_rows(std::vector<Values> rows) {
  std::sort(rows.begin(), rows.end());
  return rows;
}

TEST(TreeEngine, GivesTheAnswersInLexicographicOrderByDefault) {
  for (std::uint64_t seed = 0; seed < kProblems; ++seed) {
    const SmallProblem problem = SmallProblem::random(seed);
    ASSERT_EQ(answers_of(search_of(problem, {})).rows, problem.solutions()) << seed;
  }
}

TEST(TreeEngine, EveryExplorerGivesEachAnswerOnce) {
  for (std::uint64_t seed = 0; seed < kProblems; ++seed) {
    const SmallProblem problem = SmallProblem::random(seed);
    for (const auto& [name, plan] : plans_for(seed)) {
      const Answers answers = answers_of(search_of(problem, plan));
      ASSERT_EQ(answers.end, Outcome::kExhausted) << name << seed;
      ASSERT_EQ(sorted_rows(answers.rows), problem.solutions()) << name << seed;
    }
  }
}

TEST(TreeEngine, EveryExplorerImprovesUntilTheOptimum) {
  for (std::uint64_t seed = 0; seed < kProblems; ++seed) {
    const SmallProblem problem = SmallProblem::random(seed);
    const int sign = seed % 2 == 0 ? 1 : -1;
    std::set<int> possible;
    for (const Values& row : problem.solutions()) possible.insert(sign * problem.sum_of(row));

    auto plans = plans_for(seed);
    (plans["neighbourhoods"] = plans["luby"]).neighbourhood = Neighbourhood{40};
    (plans["chosen neighbourhoods"] = plans["parallel luby"]).neighbourhood =
        Neighbourhood{0, [](const auto&) { return std::vector<std::size_t>{0}; }};
    for (auto& [name, plan] : plans) {
      SCOPED_TRACE(name + std::to_string(seed));
      plan.objective = Objective{problem.sum_variable(), sign > 0};
      const Answers answers = answers_of(search_of(problem, plan));
      ASSERT_EQ(answers.end, Outcome::kExhausted);
      ASSERT_EQ(answers.rows.empty(), possible.empty());
      if (possible.empty()) continue;
      for (std::size_t later = 1; later < answers.rows.size(); ++later) {
        ASSERT_LT(sign * problem.sum_of(answers.rows[later]), sign * problem.sum_of(answers.rows[later - 1]));
      }
      ASSERT_EQ(sign * problem.sum_of(answers.rows.back()), *possible.begin());
      ASSERT_EQ(answers.statistics.bound, Integer(sign * *possible.begin()));
    }
  }
}

TEST(TreeEngine, AStoppedSearchKeepsItsLimitAndReportsATrueBound) {
  for (std::uint64_t seed = 0; seed < kProblems; ++seed) {
    const SmallProblem problem = SmallProblem::random(seed);
    for (auto& [name, plan] : plans_for(seed)) {
      SCOPED_TRACE(name + std::to_string(seed));
      plan.objective = Objective{problem.sum_variable()};
      plan.limits.nodes = seed % 20;
      const Statistics statistics = answers_of(search_of(problem, plan)).statistics;
      ASSERT_LE(statistics.nodes, seed % 20);
      for (const Values& row : problem.solutions()) {
        ASSERT_LE(statistics.bound.value_or(Integer::inf()), problem.sum_of(row));
      }
    }
  }
}

TEST(TreeEngine, ResumesAfterAPath) {
  const SmallProblem problem{{{0, 1, 2}, {0, 1}, {0}}, {}, {0, 0}};
  TreeSearch search = search_of(problem, {});
  search.resume_from = {
      {{Choice::Kind::kValue, 0, 0}, 1, 2}, {{Choice::Kind::kValue, 0, 1}, 0, 2}, {{Choice::Kind::kValue, 1, 0}, 1, 2}};
  EXPECT_EQ(answers_of(std::move(search)).rows, (std::vector<Values>{{1, 1}, {2, 0}, {2, 1}}));
}

TEST(TreeEngine, TriesTheHintFirst) {
  const SmallProblem problem{{{0, 1, 2}, {0, 1, 2}, {0}}, {}, {0, 0}};
  SearchPlan plan;
  plan.hint = {Integer(2), Integer(1)};
  EXPECT_EQ(answers_of(search_of(problem, plan)).rows.front(), (Values{2, 1}));
}

TEST(Restarts, RunsFollowLubysSequence) {
  Values lengths;
  for (std::uint64_t run = 0; run < 8; ++run) lengths.push_back(static_cast<int>(run_length({10}, run)));
  EXPECT_EQ(lengths, (Values{10, 10, 20, 10, 10, 20, 40, 10}));
}

}  // namespace
}  // namespace trompo::testing
