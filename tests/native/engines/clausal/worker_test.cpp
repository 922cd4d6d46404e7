// The learning engine as one worker among others: short runs, and solutions from elsewhere.
#include <gtest/gtest.h>

#include <random>

#include "native/engines/clausal/learning_worker.hpp"
#include "native/model/objective.hpp"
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

/// A weighted sum of partial sums of the variables of `model`, with all weights multiplied by `unit`.
Var add_nested_cost(Model& model, std::vector<Assignment>& solutions, std::int64_t unit, std::mt19937& random) {
  const auto define = [&](std::vector<Term> terms) {
    Range range{0, 0};
    for (const auto& [weight, x] : terms) {
      range.min += weight * (weight > 0 ? model.domain(x).min() : model.domain(x).max());
      range.max += weight * (weight > 0 ? model.domain(x).max() : model.domain(x).min());
    }
    for (Assignment& solution : solutions) {
      Integer total = 0;
      for (const auto& [weight, x] : terms) total += weight * solution[index_of(x)];
      solution.push_back(total);
    }
    terms.push_back({-1, model.new_variable({range.min, range.max})});
    model.add(Linear{terms, Relation::kEqual, 0});
    return terms.back().variable;
  };
  std::array<std::vector<Term>, 3> parts;
  for (const Var x : all_variables(model)) {
    parts[random() % 3].push_back({unit * (static_cast<int>(random() % 9) - 3) + static_cast<int>(random() % 2), x});
  }
  return define({{1, define(parts[0])}, {3, define(parts[1])}, {-2, define(parts[2])}});
}

/// Any two of some 0/1 variables exclude each other with even odds.
Model random_packing(std::mt19937& random) {
  Model model;
  for (std::size_t x = 0; x < 12; ++x) {
    model.new_variable({0, 1});
    for (std::size_t y = 0; y < x; ++y) {
      if (random() % 2 == 0) model.add(Clause{{}, {var_at(x), var_at(y)}});
    }
  }
  return model;
}

TEST(LearningWorker, ReachesTheOptimumOfANestedSumByEitherApproach) {
  constexpr std::array kFamilies{Family::kMixed,   Family::kPermutations, Family::kTours,
                                 Family::kAliases, Family::kSequences,    Family::kElements};
  unsigned proved_by_cores = 0;
  const unsigned cases = cases_or(120);
  for (unsigned seed = 0; seed < cases; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Model model = seed % 7 == 6 ? random_packing(random) : random_model(kFamilies[seed % 7], seed);
    std::vector<Assignment> solutions = all_solutions(model);
    const Var objective = add_nested_cost(model, solutions, seed % 3 == 0 ? 1'000'000'000'000 : 1, random);
    const SearchRequest request{.variables = all_variables(model), .objective = Objective{objective, seed % 2 == 0}};
    const auto cost_in = [&](const Assignment& solution) { return oriented(*request.objective, solution.back()); };
    std::ranges::sort(solutions, {}, cost_in);
    const Integer optimum = solutions.empty() ? Integer::sup() : cost_in(solutions[0]);

    const WeightedSum sum = unfold(model, {1, objective});
    for (const Assignment& solution : solutions) {
      Integer total = sum.constant;
      for (const auto& [weight, x] : sum.terms) total += weight * solution[index_of(x)];
      ASSERT_EQ(total, solution.back());
    }
    for (const clausal::Approach approach : {clausal::Approach::kCores, clausal::Approach::kDescent}) {
      Bench bench({model, request});
      const std::unique_ptr<Worker> worker = bench.make({.approach = approach, .learning = checked(solutions, 0)});
      Worker::Result result = Worker::Result::kPaused;
      while (result == Worker::Result::kPaused || result == Worker::Result::kAnswer) {
        result = worker->run(random() % 2000);
        ASSERT_LE(bench.board.bound(), optimum);
        ASSERT_TRUE(result != Worker::Result::kAnswer || is_solution(model, bench.answer_of(*worker)));
        if (solutions.empty() || random() % 8 != 0) continue;
        const Assignment& other = solutions[random() % solutions.size()];
        bench.board.offer({other, cost_in(other)});
      }
      if (result == Worker::Result::kRetired) continue;
      ASSERT_EQ(bench.board.best() ? bench.board.best()->cost : Integer::sup(), optimum);
      proved_by_cores += approach == clausal::Approach::kCores ? 1 : 0;
    }
  }
  EXPECT_GT(proved_by_cores, cases * 3 / 4);
}

TEST(LearningWorker, LeavesCoresAloneForASingleTerm) {
  Bench bench(job_shop(3, 3, 1));
  EXPECT_EQ(bench.make({.approach = clausal::Approach::kCores})->run(1), Worker::Result::kRetired);
}

TEST(Unfold, FollowsDefinitionsButNotOtherEqualities) {
  Model model;
  const Var a = model.new_variable({0, 3});
  const Var b = model.new_variable({0, 3});
  const Var c = model.new_variable({0, 3});
  const Var part = model.new_variable({1, 10});
  const Var cost = model.new_variable({5, 100});
  model.add(Linear{{{1, a}, {1, b}, {1, c}}, Relation::kEqual, 4});
  model.add(Linear{{{1, a}, {2, b}, {-1, part}}, Relation::kEqual, -1});
  model.add(Linear{{{1, cost}, {-3, part}, {-1, c}, {-1, a}}, Relation::kEqual, 0});
  const WeightedSum sum = unfold(model, {1, cost});
  EXPECT_EQ(sum.constant, 3);
  std::vector<std::pair<Integer, Var>> terms;
  for (const auto& [weight, x] : sum.terms) terms.emplace_back(weight, x);
  EXPECT_EQ(terms, (decltype(terms){{4, a}, {6, b}, {1, c}}));
}

}  // namespace
}  // namespace trompo::testing
