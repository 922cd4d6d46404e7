#include <gtest/gtest.h>

#include "native/model/objective.hpp"
#include "native/portfolio/checker.hpp"
#include "native/portfolio/engines.hpp"
#include "native/portfolio/neighbourhood_worker.hpp"
#include "tests/native/portfolio/models.hpp"

namespace trompo::testing {
namespace {

struct Trace {
  std::vector<Integer> costs;
  Outcome ending;
  std::uint64_t nodes;
  std::vector<WorkerReport> workers;
};

Trace minimise(const Problem& problem, const EngineOptions& options, const Limits& limits = {},
               std::uint64_t seed = 0) {
  SearchPlan plan;
  plan.variables = problem.labeled;
  plan.objective = Objective{problem.cost};
  plan.limits = limits;
  plan.seed = seed;
  const auto engine = make_engine(std::make_shared<const Model>(problem.model), options, {.plan = plan});
  Trace run{{}, engine->next(), 0, {}};
  for (; run.ending == Outcome::kAnswer; run.ending = engine->next())
    run.costs.push_back(engine->answer().bounds(problem.cost).min);
  run.nodes = engine->statistics().nodes;
  run.workers = engine->workers();
  for (const WorkerReport& worker : run.workers) EXPECT_EQ(worker.rejected, 0) << worker.name;
  return run;
}

TEST(Auto, StaysDepthFirstOnASmallProblem) {
  const Problem problem = assignment(7, /*is_circuit=*/false, 1);
  const Trace run = minimise(problem, {.freedom = Freedom::kFull});
  EXPECT_TRUE(run.workers.empty());
  EXPECT_EQ(run.costs, minimise(problem, {.kind = EngineKind::kKernel}).costs);
}

TEST(Auto, GoesOnAsAPortfolioAndRepeatsExactly) {
  const Problem problem = assignment(30, /*is_circuit=*/true, 2);
  const Trace run = minimise(problem, {.freedom = Freedom::kFull});
  EXPECT_EQ(run.ending, Outcome::kExhausted);
  EXPECT_GT(run.workers.size(), 3);
  const Trace again = minimise(problem, {.freedom = Freedom::kFull});
  EXPECT_EQ(again.costs, run.costs);
  EXPECT_EQ(again.nodes, run.nodes);
}

TEST(LocalSearch, ComesNearTheOptimumOfAssignmentsToursAndRotas) {
  for (const Problem& problem :
       {assignment(15, /*is_circuit=*/false, 3), assignment(15, /*is_circuit=*/true, 4), rota(6, 14), balance()}) {
    const Trace exact = minimise(problem, {.kind = EngineKind::kPortfolio});
    const Trace local = minimise(problem, {.kind = EngineKind::kLocal}, {.nodes = 500'000});
    ASSERT_EQ(exact.ending, Outcome::kExhausted);
    ASSERT_FALSE(local.costs.empty());
    EXPECT_GE(local.costs.back(), exact.costs.back());
    EXPECT_LE(10 * local.costs.back(), 11 * exact.costs.back());
  }
}

TEST(Neighbourhoods, ImproveAPoorSolutionToTheOptimum) {
  const Problem problem = rota(6, 14);
  const Structure structure(problem.model, problem.labeled, unfold(problem.model, {1, problem.cost}).terms);
  // Nobody works, so each column is short by 5.
  Solution idle{std::vector<Integer>(problem.model.domains.size(), 5), 5 * 14};
  for (const Var x : problem.labeled) idle.values[index_of(x)] = 0;
  idle.values[index_of(problem.cost)] = idle.cost;
  Meter meter({}, {});
  Checker checker(problem.model);
  Board board;
  board.offer(idle);
  const SearchRequest request{.variables = problem.labeled, .objective = Objective{problem.cost}};
  const auto worker = make_neighbourhood_worker(problem.model, structure, request, {0, meter, board, nullptr});
  const Integer optimum = 5 * 14 - 6 * 7;
  while (board.best()->cost > optimum && meter.effort() < 1'000'000'000) {
    worker->run(1'000'000);
    ASSERT_TRUE(checker.accepts(board.best()->values, meter));
  }
  EXPECT_EQ(board.best()->cost, optimum);
  EXPECT_FALSE(board.is_settled());
}

TEST(Checker, RefusesABrokenConstraintAndAValueOutsideItsDomain) {
  Problem problem;
  problem.model.add(AllDifferent{{problem.label(1, 3), problem.label(1, 3)}});
  Checker checker(problem.model);
  Meter meter({}, {});
  EXPECT_FALSE(checker.accepts({2, 2}, meter));
  EXPECT_FALSE(checker.accepts({1, 4}, meter));
  EXPECT_TRUE(checker.accepts({1, 3}, meter));
}

}  // namespace
}  // namespace trompo::testing
