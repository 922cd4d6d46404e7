// The relaxation against brute force: its rows and cuts, and then the whole worker in checked mode.
#include <gtest/gtest.h>

#include "native/engines/clausal/flat/flatten.hpp"
#include "native/engines/clausal/learning/learning_solver.hpp"
#include "native/engines/relaxation/cuts/cutter.hpp"
#include "native/engines/relaxation/program/stages.hpp"
#include "native/engines/relaxation/relaxation.hpp"
#include "native/search/control/random.hpp"
#include "native/search/control/team.hpp"
#include "tests/native/engines/relaxation/costed_models.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

using relaxation::Program;
using relaxation::Row;
using relaxation::Wide;
using Point = std::vector<std::int64_t>;

/// A program, and the values of its columns in some of the solutions.
struct Sampled {
  Program program;
  std::vector<Point> points;
};

Sampled sample(const CostedModel& costed, Meter& meter) {
  constexpr std::size_t kMostPoints = 200;
  const auto translation = clausal::translate(costed.model, meter);
  Sampled sampled;
  clausal::Strategy strategy{.cost = clausal::view_of(costed.cost())};
  strategy.make_adviser = [&](const clausal::FlatModel& flat, auto cost, clausal::Trail& trail, Meter& own) {
    sampled.program = relaxation::make_program(flat, trail, cost, own);
    return nullptr;
  };
  const auto solver = clausal::make_learning_solver(translation->flat, strategy, meter);
  for (std::size_t i = 0; i < costed.solutions.size(); i += 1 + costed.solutions.size() / kMostPoints) {
    clausal::Literals values;
    for (const Var x : all_variables(costed.model)) {
      const std::int64_t value = costed.solutions[i][index_of(x)].word();
      values.insert(values.end(), {at_least(clausal::view_of(x), value), at_most(clausal::view_of(x), value)});
    }
    EXPECT_EQ(solver->solve(values, Meter::kUnlimited), clausal::Verdict::kSolved);
    Point& point = sampled.points.emplace_back();
    for (const auto& [literal, is_boolean] : sampled.program.columns) {
      point.push_back(is_boolean ? holds_in(solver->solution(), literal) : value_in(solver->solution(), literal.view));
    }
  }
  return sampled;
}

bool holds_at_all(const Row& row, const std::vector<Point>& points) {
  return std::ranges::all_of(points, [&](const Point& point) {
    Wide activity = 0;
    for (const auto [column, coefficient] : row.entries) activity += Wide{coefficient} * point[column];
    return row.lower <= activity && activity <= row.upper;
  });
}

/// Should the relaxation retire, the learning engine finishes the search.
class Relieved final : public Worker {
 public:
  Relieved(const std::shared_ptr<const clausal::Translation>& translation, const SearchRequest& request,
           const WorkerContext& context, const LearningOptions& options)
      : worker_(relaxation::make_relaxation_worker(translation, request, context, options)),
        relief_(clausal::make_learning_worker(translation, request, context)) {}

  Result run(std::uint64_t effort) override {
    const Result result = worker_->run(effort);
    if (result != Result::kRetired || !relief_) return result;
    worker_ = std::move(relief_);
    return Result::kPaused;
  }
  Range bounds(Var x) const override { return worker_->bounds(x); }

 private:
  std::unique_ptr<Worker> worker_;
  std::unique_ptr<Worker> relief_;
};

class EachCostedFamily : public ::testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Random, EachCostedFamily, ::testing::Range(0, costed_family_count()),
                         [](const auto& family) { return costed_family_name(family.param); });

TEST_P(EachCostedFamily, NoRowOrCutExcludesASolution) {
  constexpr int kMostRounds = 40;
  for (unsigned seed = 0; seed < cases_or(16); ++seed) {
    SCOPED_TRACE(seed);
    Meter meter({}, {});
    const auto [program, points] = sample(costed_model(GetParam(), seed), meter);
    if (points.empty()) continue;
    for (const Row& row : program.rows) ASSERT_TRUE(holds_at_all(row, points));
    if (program.goal) {
      ASSERT_TRUE(holds_at_all(program.goal->row, points));
    }
    relaxation::LinearProgram relaxed(program, meter);
    const relaxation::OwnEffort effort(meter);
    relaxation::Cutter cutter(program, relaxed, effort, meter);
    for (int round = 0; round < kMostRounds; ++round) {
      if (relaxed.solve(std::numeric_limits<double>::infinity(), Meter::kUnlimited) !=
          relaxation::Simplex::Status::kOptimal)
        break;
      cutter.end_round();
      if (!relaxed.add_violated_rows() && !cutter.add_structural_cuts() && !cutter.add_cuts_at_root()) break;
      for (const Row* row : relaxed.rows_in_play()) ASSERT_TRUE(holds_at_all(*row, points));
    }
  }
}

TEST_P(EachCostedFamily, AgreesWithBruteForce) {
  for (unsigned seed = 0; seed < cases_or(24); ++seed) {
    SCOPED_TRACE(seed);
    RandomSource random(seed);
    const auto& [model, solutions] = costed_model(GetParam(), seed);
    for (int round = 0; round < 3; ++round) {
      SearchRequest request{.variables = all_variables(model), .seed = random.below(3)};
      if (round < 2) request.objective = {request.variables.back(), round == 0};
      if (round == 2) request.variables.resize(std::min<std::size_t>(3, request.variables.size()));
      if (random.one_in(6)) request.threads = 2;
      while (seed % 5 == 0 && request.hint.size() < request.variables.size())
        request.hint.emplace_back(random.below(3));
      // The best solution stays in reach longest, and so checks the most explanations.
      LearningOptions options;
      if (!solutions.empty() && request.threads == 1) {
        const auto cost = [&](const Assignment& values) { return round == 0 ? values.back() : -values.back(); };
        options.known_solution = std::ranges::min(solutions, {}, cost);
      }
      const auto prepare = [&, &source = model](Meter& meter) -> WorkerFactory {
        return [&, translation = clausal::translate(source, meter)](const WorkerContext& context) {
          return std::make_unique<Relieved>(translation, request, context, options);
        };
      };
      const auto engine = make_engine(Team{request, prepare, {}, model.domains.size()});
      ASSERT_NO_FATAL_FAILURE(expect_answers(*engine, model, request, solutions));
    }
  }
}

}  // namespace
}  // namespace trompo::testing
