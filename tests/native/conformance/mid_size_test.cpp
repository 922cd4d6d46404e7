// Searches long enough for restarts, neighbourhoods, threads and completion to take part, compared across engines.
#include <gtest/gtest.h>

#include <algorithm>
#include <ctime>
#include <set>

#include "native/portfolio/engines.hpp"
#include "tests/native/conformance/mid_size_models.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

std::unique_ptr<Engine> engine_for(EngineKind kind, const Model& model, const SearchPlan& plan) {
  return make_engine(std::make_shared<const Model>(model), {.kind = kind}, {.plan = plan});
}

SearchPlan plan_for(const Vars& variables) {
  SearchPlan plan;
  plan.variables = variables;
  return plan;
}

/// A model with the solutions of a plain search on the kernel. Every other search must agree with them.
struct Solved : MidSizeModel {
  std::vector<Assignment> solutions;
  std::uint64_t nodes = 0;

  explicit Solved(MidSizeModel problem) : MidSizeModel(std::move(problem)) {
    const Answers answers = drain(*engine_for(EngineKind::kKernel, model, plan_for(decisions)), model);
    solutions = answers.found;
    nodes = answers.statistics.nodes;
    std::ranges::sort(solutions);
    for (const Assignment& solution : solutions) EXPECT_TRUE(is_solution(model, solution));
    EXPECT_FALSE(solutions.empty());
  }
};

const std::vector<Solved>& solved_models() {
  static const std::vector<Solved> all = [] {
    // A round of all subjects costs about as much as this many samples of the catalogue.
    constexpr unsigned kCasesInARound = 200;
    std::vector<Solved> models;
    for (unsigned seed = 0; seed * kCasesInARound < cases_or(kCasesInARound); ++seed) {
      for (std::size_t subject = 0; subject < names_of(Subject{}).size(); ++subject) {
        models.emplace_back(mid_size_model(static_cast<Subject>(subject), seed));
      }
    }
    return models;
  }();
  return all;
}

/// Those of the first round, that is; a long run also draws a few easy ones.
TEST(MidSizeModels, HaveThousandsOfNodes) {
  for (std::size_t subject = 0; subject < names_of(Subject{}).size(); ++subject) {
    EXPECT_GT(solved_models()[subject].nodes, 2000) << names_of(Subject{})[subject];
  }
}

class MidSize : public ::testing::TestWithParam<int> {
 protected:
  static EngineKind kind() { return static_cast<EngineKind>(GetParam()); }

  /// Runs each model under the plan as `adjust` leaves it, and adds up the work.
  static Statistics expect_agreement(bool optimises, const std::function<void(SearchPlan&)>& adjust) {
    Statistics total;
    for (const Solved& solved : solved_models()) {
      const std::size_t number = &solved - solved_models().data();
      SCOPED_TRACE(number);
      SearchPlan plan = plan_for(solved.decisions);
      plan.seed = number;
      if (optimises) plan.objective = Objective{solved.cost, number % 2 == 0};
      adjust(plan);
      EXPECT_TRUE(kind() == EngineKind::kAuto || choose_engine(kind(), solved.model, plan) == kind());
      const auto engine = engine_for(kind(), solved.model, plan);
      expect_answers(*engine, solved.model, plan, solved.solutions);
      total.add_counts(engine->statistics());
    }
    return total;
  }
};
// Local search proves nothing, and has its own tests below.
INSTANTIATE_TEST_SUITE_P(Engines, MidSize, ::testing::Range(0, static_cast<int>(EngineKind::kLocal)),
                         [](const auto& kind) { return std::string(names_of(EngineKind{})[kind.param]); });

TEST_P(MidSize, FindsTheSameSolutionsAndOptima) {
  for (const bool optimises : {false, true}) expect_agreement(optimises, [](SearchPlan& /*plan*/) {});
}

TEST_P(MidSize, AgreesAcrossRestarts) {
  for (const bool optimises : {false, true}) {
    const Statistics work = expect_agreement(optimises, [](SearchPlan& plan) {
      plan.restarts = Restarts{2, std::nullopt};
    });
    // CaDiCaL restarts by its own rules.
    EXPECT_TRUE(kind() == EngineKind::kSat || work.restarts > solved_models().size());
  }
}

TEST_P(MidSize, ProvesTheOptimumThroughNeighbourhoods) {
  expect_agreement(true, [](SearchPlan& plan) { plan.neighbourhood = Neighbourhood{}; });
  if (kind() == EngineKind::kPortfolio) return;  // It chooses its own.
  std::size_t moves = 0;
  const auto every_other = [&](const Integers& values) {
    std::vector<std::size_t> freed;
    for (std::size_t position = ++moves % 2; position < values.size(); position += 2) freed.push_back(position);
    return freed;
  };
  expect_agreement(true, [&](SearchPlan& plan) { plan.neighbourhood = Neighbourhood{.choose = every_other}; });
  EXPECT_GT(moves, solved_models().size());
}

TEST_P(MidSize, AgreesOnThreads) {
  solved_models();
  const double process_before = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
  const double own_before = seconds_on(CLOCK_THREAD_CPUTIME_ID);
  for (const bool optimises : {false, true}) expect_agreement(optimises, [](SearchPlan& plan) { plan.threads = 3; });
  expect_agreement(true, [](SearchPlan& plan) {
    plan.threads = 2;
    plan.restarts = Restarts{10, std::nullopt};
  });
  const double own = seconds_on(CLOCK_THREAD_CPUTIME_ID) - own_before;
  EXPECT_GT(seconds_on(CLOCK_PROCESS_CPUTIME_ID) - process_before - own, own / 10) << "the other threads were idle";
}

/// The values of `shown` in each answer.
std::multiset<Assignment> answers_on(EngineKind kind, const Model& model, const SearchPlan& plan, const Vars& shown) {
  std::multiset<Assignment> answers;
  for (const Assignment& answer : drain(*engine_for(kind, model, plan), model).found)
    answers.insert(project(answer, shown));
  return answers;
}

std::set<Assignment> projections(const Solved& solved, const Vars& shown) {
  std::set<Assignment> all;
  for (const Assignment& solution : solved.solutions) all.insert(project(solution, shown));
  return all;
}

TEST_P(MidSize, AnswersOnlyWhatTheOtherVariablesCanComplete) {
  std::size_t refuted_by_completion = 0;
  for (const Solved& solved : solved_models()) {
    SCOPED_TRACE(&solved - solved_models().data());
    const Vars labeled{solved.decisions[0], solved.decisions[3], solved.decisions[6]};
    SearchPlan plan = plan_for(labeled);
    const std::size_t leaves = answers_on(kind(), solved.model, plan, labeled).size();
    plan.completed = all_variables(solved.model);
    const std::set<Assignment> expected = projections(solved, labeled);
    EXPECT_TRUE(std::ranges::equal(answers_on(kind(), solved.model, plan, labeled), expected));
    refuted_by_completion += leaves - expected.size();

    plan.objective = Objective{solved.cost};
    const Vars cost_first{solved.cost, labeled[0], labeled[1], labeled[2]};
    const std::set<Assignment> costed = projections(solved, cost_first);
    for (const int threads : {1, 2}) {
      plan.threads = threads;
      const std::multiset<Assignment> improving = answers_on(kind(), solved.model, plan, cost_first);
      ASSERT_FALSE(improving.empty());
      EXPECT_TRUE(std::ranges::includes(costed, improving));
      EXPECT_EQ(improving.begin()->front(), costed.begin()->front());
    }
  }
  EXPECT_EQ(refuted_by_completion > 0, explores_a_tree(kind()));
}

std::unique_ptr<Engine> portfolio_of(std::vector<Method> methods, const Model& model, const SearchPlan& plan) {
  return make_engine(std::make_shared<const Model>(model),
                     {.kind = EngineKind::kPortfolio, .methods = std::move(methods)}, {.plan = plan});
}

WorkerReport report_of(const Engine& engine, Method method) {
  for (const WorkerReport& report : engine.workers()) {
    EXPECT_EQ(report.rejected, 0) << report.name;
    if (report.name == name_of(method)) return report;
  }
  return {};
}

TEST(Portfolio, ProvesTheOptimumWithEachCompleteMethodAndWithAll) {
  using enum Method;
  const std::vector<std::vector<Method>> crews{
      {kDepthFirst}, {kLearning}, {kRelaxation}, {kCores}, {kLocal, kLearning, kRelaxation, kCores, kNeighbourhoods}};
  for (const std::vector<Method>& methods : crews) {
    for (const Solved& solved : solved_models()) {
      const std::size_t number = &solved - solved_models().data();
      SCOPED_TRACE(::testing::Message() << name_of(methods[0]) << number);
      SearchPlan plan = plan_for(solved.decisions);
      plan.objective = Objective{solved.cost, number % 2 == 0};
      plan.threads = methods.size() > 1 ? 1 + static_cast<int>(number % 3) : 1;
      const auto engine = portfolio_of(methods, solved.model, plan);
      expect_answers(*engine, solved.model, plan, solved.solutions);
      report_of(*engine, kNeighbourhoods);
    }
  }
}

TEST(Portfolio, ReachesTheOptimumByLocalSearchAndClaimsNothing) {
  for (const Solved& solved : solved_models()) {
    SCOPED_TRACE(&solved - solved_models().data());
    MidSizeModel problem = solved;
    // Without the equation that makes solutions rare.
    problem.model.constraints.erase(problem.model.constraints.end() - 2);
    SearchPlan plan = plan_for(problem.decisions);
    plan.objective = Objective{problem.cost};
    const Answers exact = drain(*engine_for(EngineKind::kLearning, problem.model, plan), problem.model);
    plan.limits.nodes = 300'000;
    const auto engine = engine_for(EngineKind::kLocal, problem.model, plan);
    const Answers answers = drain(*engine, problem.model);
    EXPECT_EQ(answers.ending, Outcome::kStopped);
    EXPECT_LE(answers.statistics.nodes, plan.limits.nodes);
    for (const Assignment& answer : answers.found) EXPECT_TRUE(is_solution(problem.model, answer));
    EXPECT_EQ(report_of(*engine, Method::kLocal).best, exact.found.back()[index_of(problem.cost)]);
  }
}

TEST(Portfolio, ListsAnswersInTheOrderOfTheTreeWhenItMust) {
  for (const Solved& solved : solved_models()) {
    for (const ValueOrder order : {ValueOrder::kSmallest, ValueOrder::kLargest}) {
      SearchPlan plan = plan_for(solved.decisions);
      plan.value_order = order;
      const Answers expected = drain(*engine_for(EngineKind::kKernel, solved.model, plan), solved.model);
      for (const Method method : {Method::kLearning, Method::kRelaxation}) {
        const EngineOptions options{.freedom = Freedom::kInOrder, .methods = {method}};
        const auto engine = make_engine(std::make_shared<const Model>(solved.model), options, {.plan = plan});
        EXPECT_EQ(drain(*engine, solved.model).found, expected.found) << &solved - solved_models().data();
      }
    }
  }
}

}  // namespace
}  // namespace trompo::testing
