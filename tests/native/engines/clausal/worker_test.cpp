// The learning engine as one worker among others: short runs, and solutions from elsewhere.
#include <gtest/gtest.h>

#include <random>

#include "native/engines/clausal/learning_worker.hpp"
#include "tests/native/engines/clausal/problems.hpp"
#include "tests/native/engines/clausal/random_model.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

/// Workers on one meter and one board.
struct Bench {
  explicit Bench(Problem stated) : problem(std::move(stated)) {}

  std::unique_ptr<Worker> make(const clausal::WorkerOptions& options = {}, int variant = 0) {
    return clausal::make_learning_worker(clausal::translate(problem.model, meter), problem.request,
                                         {variant, meter, board, {}}, options);
  }
  Assignment answer_of(const Worker& worker) const {
    Assignment values;
    for (const Var x : all_variables(problem.model)) values.push_back(worker.bounds(x).min.word());
    return values;
  }

  Problem problem;
  Meter meter{{}, {}};
  Board board;
};

TEST(LearningWorker, ComesBackAfterAboutTheEffortGiven) {
  constexpr std::uint64_t kEffort = 100'000;
  Bench bench(pigeons(12));
  const std::unique_ptr<Worker> worker = bench.make();
  for (int run = 0; run < 50; ++run) {
    const std::uint64_t before = bench.meter.effort();
    ASSERT_EQ(worker->run(kEffort), Worker::Result::kPaused);
    ASSERT_GE(bench.meter.effort() - before, kEffort);
    ASSERT_LT(bench.meter.effort() - before, 3 * kEffort);
  }
}

TEST(LearningWorker, SearchesTheSameHoweverOftenItPauses) {
  const auto failures_with = [](std::uint64_t effort) {
    Bench bench(pigeons(6));
    const std::unique_ptr<Worker> worker = bench.make();
    while (worker->run(effort) != Worker::Result::kExhausted) {
    }
    return bench.meter.failures();
  };
  EXPECT_EQ(failures_with(1000), failures_with(Meter::kUnlimited));
}

TEST(LearningWorker, EnumeratesInShortRuns) {
  Bench bench(queens(7));
  const std::unique_ptr<Worker> worker = bench.make();
  std::multiset<Assignment> found;
  for (Worker::Result result{}; (result = worker->run(1)) != Worker::Result::kExhausted;) {
    if (result == Worker::Result::kAnswer) found.insert(bench.answer_of(*worker));
  }
  EXPECT_EQ(found.size(), 40);
  EXPECT_EQ(std::set(found.begin(), found.end()).size(), 40);
}

TEST(LearningWorker, ProvesTheOptimumAmongSolutionsFromElsewhere) {
  for (unsigned seed = 0; seed < cases_or(60); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Bench bench({random_model(static_cast<Family>(seed % names_of(Family{}).size()), seed), {}});
    const std::vector<Assignment> solutions = all_solutions(bench.problem.model);
    if (solutions.empty()) continue;
    SearchRequest& request = bench.problem.request;
    request.variables = all_variables(bench.problem.model);
    const std::size_t cost = random() % request.variables.size();
    request.objective = {var_at(cost), true};
    const std::unique_ptr<Worker> worker =
        bench.make({.searches_neighbourhoods = seed % 3 != 0, .learning = checked(solutions, seed)}, seed % 4);
    for (Worker::Result result{}; (result = worker->run(random() % 500)) != Worker::Result::kExhausted;) {
      ASSERT_TRUE(result != Worker::Result::kAnswer || is_solution(bench.problem.model, bench.answer_of(*worker)));
      const Assignment& other = solutions[random() % solutions.size()];
      if (random() % 2 == 0) bench.board.offer({{other.begin(), other.end()}, other[cost]});
    }
    const auto cost_in = [&](const Assignment& solution) { return solution[cost]; };
    ASSERT_EQ(bench.board.best()->cost, cost_in(std::ranges::min(solutions, {}, cost_in)));
  }
}

}  // namespace
}  // namespace trompo::testing
