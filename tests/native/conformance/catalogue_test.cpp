// Every description on every engine, against brute force. TROMPO_CASES sets the number of samples of each.
#include <gtest/gtest.h>

#include <algorithm>

#include "native/engines/gecode/filter.hpp"
#include "native/engines/gecode/search_space.hpp"
#include "native/engines/kernel/kernel_space.hpp"
#include "native/engines/local/walk.hpp"
#include "native/model/decompose.hpp"
#include "native/portfolio/engines.hpp"
#include "tests/native/conformance/nodes.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

/// Walks the whole tree of a sample by random choices. Each leaf must be a solution, no solution may be lost, and each
/// node must keep the promises.
class TreeCheck {
 public:
  TreeCheck(const Model& sample, std::vector<Promise> promises, unsigned seed)
      : sample_(sample), promises_(std::move(promises)), random_(seed) {}

  /// `space` has `variable_count` variables, of which those past the sample's must be functions of the others.
  void run(SearchSpace& space, std::size_t variable_count, const std::vector<Assignment>& solutions) {
    variable_count_ = variable_count;
    if (space.propagate()) {
      // The sample is entered twice, since what a propagator sets up below the root must not outlive backtracking.
      space.save();
      enter_sample(space);
      space.restore(0, true);
      if (enter_sample(space)) walk(space, 0);
    }
    if (::testing::Test::HasFatalFailure()) return;
    std::ranges::sort(leaves_);
    ASSERT_EQ(leaves_, solutions);
  }

 private:
  /// The space may have begun with wider domains.
  bool enter_sample(SearchSpace& space) {
    Vars order = all_variables(sample_);
    std::ranges::shuffle(order, random_);
    return std::ranges::all_of(order, [&](Var x) { return narrow_to(space, x, sample_.domain(x)); });
  }

  void walk(SearchSpace& space, std::size_t depth) {
    const Box box = box_of(space, sample_.domains.size());
    const Vars open = open_variables(box);
    if (open.empty()) {
      for (std::size_t i = box.size(); i < variable_count_; ++i) ASSERT_EQ(space.size(var_at(i)), 1) << "x" << i;
      return leaves_.push_back(least_values(box));
    }
    for (const Promise& promise : promises_) {
      ASSERT_TRUE(keeps(promise, box)) << promise.name << " at depth " << depth << ::testing::PrintToString(box);
    }
    const Var x = open[random_() % open.size()];
    const Domain part = random_part(box[index_of(x)], random_);
    space.save();
    if (narrow_to(space, x, part)) walk(space, depth + 1);
    if (::testing::Test::HasFatalFailure()) return;
    space.restore(depth, true);
    ASSERT_TRUE(space.propagate());  // A copying space may have left some of it to be redone.
    ASSERT_EQ(box_of(space, box.size()), box);
    if (narrow_to(space, x, box[index_of(x)].without(part))) walk(space, depth);
  }

  const Model& sample_;
  std::vector<Promise> promises_;
  std::mt19937 random_;
  std::size_t variable_count_ = 0;
  std::vector<Assignment> leaves_;
};

/// Turns a propagation that would never end into a failure with a seed.
Poll patience() {
  constexpr int kMostPolls = 20'000;
  return [polls = std::make_shared<int>(0)] { return ++*polls > kMostPolls; };
}

Model in_core_constraints(Model model) {
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    if (!model.constraints[i].is_core()) decompose(std::exchange(model.constraints[i], Linear{}), model);
  }
  return model;
}

struct Trial {
  unsigned seed;
  bool has_repeats;
  Sample sample;
  std::vector<Assignment> solutions;

  const Constraint& constraint() const { return sample.model.constraints[0]; }
  /// Half of the trials with repeats, and half of the others, are posted on the wide domains.
  Model as_posted() const {
    Model model = sample.model;
    if (seed % 4 >= 2) model.domains = sample.wide_domains;
    return model;
  }
  void check(SearchSpace& space, const Model& posted, bool is_promised) const {
    std::vector<Promise> promises = promises_of(constraint());
    std::erase_if(promises, [&](const Promise& promise) {
      return !is_promised || has_repeats ||
             !std::ranges::all_of(promise.constants, [&](Var x) { return posted.domain(x).is_fixed(); });
    });
    TreeCheck(sample.model, promises, seed).run(space, posted.domains.size(), solutions);
  }
};

std::string name_of(const ::testing::TestParamInfo<std::size_t>& index) {
  return std::string(description_names()[index.param]);
}

class EveryDescription : public ::testing::TestWithParam<std::size_t> {
 protected:
  /// `run` gives false if the engine does not take the sample. So that a test cannot pass by excuses, it must take at
  /// least `least_percent` of them, and enough of those must have solutions.
  static void for_each_trial(unsigned usual_count, unsigned least_percent,
                             const std::function<bool(const Trial&)>& run) {
    const unsigned count = cases_or(usual_count);
    unsigned taken = 0;
    unsigned satisfiable = 0;
    for (unsigned seed = 0; seed < count && !HasFailure(); ++seed) {
      Trial trial{seed, seed % 2 == 1, draw_sample(GetParam(), seed, seed % 2 == 1)};
      trial.solutions = all_solutions(trial.sample.model);
      SCOPED_TRACE("seed " + std::to_string(seed) + ": " + text_of(trial.sample.model));
      bool is_taken = false;
      ASSERT_NO_THROW(is_taken = run(trial));
      if (!is_taken) continue;
      ++taken;
      satisfiable += trial.solutions.empty() ? 0 : 1;
    }
    if (HasFailure()) return;
    EXPECT_GE(100 * taken, least_percent * count);
    EXPECT_GT(satisfiable, taken / 8);
  }

  /// The learning and SAT engines may refuse a sample, but only for its large numbers.
  static bool answers_or_refuses(Engine& engine, const Trial& trial, const SearchRequest& request) {
    try {
      expect_answers(engine, trial.sample.model, request, trial.solutions);
      return true;
    } catch (const std::length_error&) {
    } catch (const std::domain_error&) {
    }
    EXPECT_GT(trial.sample.unit, 1);
    return false;
  }
};
INSTANTIATE_TEST_SUITE_P(Catalogue, EveryDescription,
                         ::testing::Range<std::size_t>(0, std::variant_size_v<AnyConstraint>), name_of);

TEST_P(EveryDescription, OnTheKernel) {
  for_each_trial(240, 100, [](const Trial& trial) {
    const bool rewrites = trial.seed % 8 >= 4;
    const Model posted = trial.as_posted();
    // What the kernel filters by itself keeps its strength past Gecode's range, unless an offset is huge.
    const auto* different = std::get_if<AllDifferent>(&trial.constraint());
    const bool has_huge_offsets =
        different != nullptr && !different->offsets.empty() && !Domains::is_safe(trial.sample.unit.word());
    const bool is_promised =
        fits_gecode(trial.sample.model) || (!hosts_in_gecode(trial.constraint(), rewrites) && !has_huge_offsets);
    trial.check(*make_kernel_space(posted, patience(), rewrites), posted, is_promised);
    return true;
  });
}

TEST_P(EveryDescription, OnGecode) {
  for_each_trial(160, 60, [](const Trial& trial) {
    const Model posted = fits_gecode(trial.as_posted()) ? trial.as_posted() : trial.sample.model;
    if (!fits_gecode(posted)) return false;
    trial.check(*make_gecode_space(posted, patience()), posted, /*is_promised=*/true);
    return true;
  });
}

class EveryGlobal : public EveryDescription {};
INSTANTIATE_TEST_SUITE_P(Catalogue, EveryGlobal,
                         ::testing::Range(kCoreDescriptions, std::variant_size_v<AnyConstraint>), name_of);

TEST_P(EveryGlobal, AsItsDecomposition) {
  for_each_trial(80, 100, [](const Trial& trial) {
    const Model posted = in_core_constraints(trial.as_posted());
    trial.check(*make_kernel_space(posted, patience(), /*rewrites=*/false), posted, /*is_promised=*/false);
    if (fits_gecode(posted)) trial.check(*make_gecode_space(posted, patience()), posted, /*is_promised=*/false);
    return true;
  });
}

TEST_P(EveryDescription, OnTheLearningEngine) {
  for_each_trial(60, 70, [](const Trial& trial) {
    const SearchRequest request{.variables = all_variables(trial.sample.model)};
    const auto engine = make_learning_engine(trial.sample.model, request, {}, checked(trial.solutions, trial.seed));
    return answers_or_refuses(*engine, trial, request);
  });
}

TEST_P(EveryDescription, OnTheSatEngine) {
  for_each_trial(40, 65, [](const Trial& trial) {
    const SearchRequest request{.variables = all_variables(trial.sample.model)};
    return answers_or_refuses(*make_sat_engine(trial.sample.model, request, {}), trial, request);
  });
}

/// Some of the variables in some order, which decides which of them local search takes as defined by others.
SearchPlan plan_of(const Trial& trial) {
  SearchPlan plan;
  plan.variables = all_variables(trial.sample.model);
  plan.seed = trial.seed;
  RandomSource(trial.seed).shuffle(plan.variables);
  if (trial.seed % 3 == 0) plan.variables.resize(plan.variables.size() / 2);
  return plan;
}

std::unique_ptr<Engine> engine_of(const Trial& trial, const EngineOptions& options, const SearchPlan& plan) {
  return make_engine(std::make_shared<const Model>(trial.sample.model), options, {.plan = plan});
}

std::uint64_t rejected_by_check(const Engine& engine) {
  std::uint64_t count = 0;
  for (const WorkerReport& worker : engine.workers()) count += worker.rejected;
  return count;
}

TEST_P(EveryDescription, HasNoViolationInLocalSearchAtAnySolution) {
  for_each_trial(60, 70, [](const Trial& trial) {
    const SearchPlan plan = plan_of(trial);
    const Structure structure(trial.sample.model, plan.variables, {});
    Meter meter({}, {});
    std::optional<local::Walk> walk;
    try {
      walk.emplace(trial.sample.model, structure, plan, trial.seed, meter);
    } catch (const std::domain_error&) {
      EXPECT_GT(trial.sample.unit, 1);
      return false;
    }
    for (const Assignment& solution : trial.solutions) {
      walk->forget_best();
      walk->go_to(solution);
      EXPECT_TRUE(walk->is_feasible() && walk->best_solution() == solution) << ::testing::PrintToString(solution);
    }
    return true;
  });
}

TEST_P(EveryDescription, GetsOnlySolutionsFromLocalSearch) {
  for_each_trial(30, 65, [](const Trial& trial) {
    SearchPlan plan = plan_of(trial);
    plan.limits.nodes = 4000;
    const auto engine = engine_of(trial, {.kind = EngineKind::kLocal}, plan);
    Answers answers;
    try {
      answers = drain(*engine, trial.sample.model);
    } catch (const std::domain_error&) {
      EXPECT_GT(trial.sample.unit, 1);
      return false;
    }
    EXPECT_EQ(answers.ending, Outcome::kStopped);
    EXPECT_EQ(rejected_by_check(*engine), 0);
    EXPECT_EQ(answers.found.empty(), trial.solutions.empty());
    for (const Assignment& answer : answers.found) EXPECT_TRUE(std::ranges::binary_search(trial.solutions, answer));
    return true;
  });
}

// Depth-first search would answer before any other worker had a turn.
TEST_P(EveryDescription, OnThePortfolio) {
  for_each_trial(24, 60, [](const Trial& trial) {
    SearchPlan plan = plan_of(trial);
    const Vars all = all_variables(trial.sample.model);
    if (trial.seed % 4 != 0 && !all.empty())
      plan.objective = Objective{all[trial.seed % all.size()], trial.seed % 2 == 0};
    EngineOptions options{
        .kind = EngineKind::kPortfolio,
        .methods = {Method::kLocal, Method::kNeighbourhoods, Method::kRelaxation, Method::kCores, Method::kLearning}};
    const auto engine = engine_of(trial, options, plan);
    const bool has_answered = answers_or_refuses(*engine, trial, plan);
    EXPECT_EQ(rejected_by_check(*engine), 0);
    return has_answered;
  });
}

}  // namespace
}  // namespace trompo::testing
