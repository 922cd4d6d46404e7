#include "native/search/tree/descent.hpp"

#include <gtest/gtest.h>

#include "native/search/tree/depth_first.hpp"
#include "tests/native/search/small_problem.hpp"

namespace trompo::testing {
namespace {

/// Follows the moves of a descent as the Prolog driver does, with recursion for its choice points.
class Driver {
 public:
  Driver(const SmallProblem& problem, const SearchPlan& plan, std::uint64_t patience, bool has_engine)
      : search_(search_of(problem, plan)),
        descent_(search_.plan, {.patience = patience}, meter_, nullptr),
        has_engine_(has_engine) {
    SmallSpace root(problem);
    if (root.propagate()) obey(descent_.choose(0, root), 0, root);
  }

  std::vector<Values> rows;

 private:
  void obey(const Move& move, std::size_t depth, const SmallSpace& node) {
    if (move.kind == Move::Kind::kBacktrack) return;
    if (move.kind == Move::Kind::kHandOver) return hand_over(depth, node);
    if (move.kind == Move::Kind::kLeaf) {
      Values& row = rows.emplace_back();
      for (const Var x : search_.plan.variables) row.push_back(node.min(x).to_int());
      return;
    }
    SmallSpace child = node;
    const std::size_t below = move.kind == Move::Kind::kImprove ? depth : depth + 1;
    if (narrow(child, search_.plan.variable_at(move.decision.position), move.decision) && child.propagate()) {
      obey(descent_.choose(below, child), below, child);
    }
    if (move.kind == Move::Kind::kFirst) obey(descent_.retry(depth), depth, node);
  }

  void hand_over(std::size_t depth, const SmallSpace& node) {
    if (!has_engine_) {
      descent_.stay();
      return obey(descent_.choose(depth, node), depth, node);
    }
    TreeSearch rest = search_;
    rest.make_space = [&](const Poll&) { return std::make_unique<SmallSpace>(node); };
    rest.resume_from = descent_.path();
    rest.plan.cost_to_beat = descent_.best_cost();
    for (const Values& row : answers_of(std::move(rest)).rows) rows.push_back(row);
  }

  TreeSearch search_;
  Meter meter_{{}, nullptr};
  Descent descent_;
  bool has_engine_;
};

TEST(Descent, GivesTheEnginesAnswersWheneverItHandsOverOrIsRefused) {
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    const SmallProblem problem = SmallProblem::random(seed);
    SearchPlan plan;
    plan.branching = static_cast<Branching>(seed % 4);
    plan.fragmentation.parts = 3;
    if (seed % 2 == 1) plan.picks = seed % 5;
    if (seed % 3 == 0) plan.objective = Objective{problem.sum_variable()};
    const std::vector<Values> expected = answers_of(search_of(problem, plan)).rows;
    for (const std::uint64_t patience : {std::uint64_t{1}, 2 + seed % 9, Descent::kNever}) {
      ASSERT_EQ(Driver(problem, plan, patience, true).rows, expected) << seed << ' ' << patience;
      ASSERT_EQ(Driver(problem, plan, patience, false).rows, expected) << seed << ' ' << patience;
    }
  }
}

}  // namespace
}  // namespace trompo::testing
